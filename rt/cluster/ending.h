// The end of the program, wherever it comes from.
//
// Rank 0 ends the job. It stops the others, each of which flushes its files and sends its last
// output, and only then writes its own report, if there is one. Another rank that fails sends its
// report to rank 0, where the first to come is the only one written. Rank 0 alone exits with the
// program's status, which so becomes mpirun's.

#pragma once

namespace mp::rt::cluster {

// Once MPI has started.
void catchEnd();

} // namespace mp::rt::cluster
