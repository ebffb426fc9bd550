// Starting the scheduler where the main program is not ours, and the processes that have no parent.

#pragma once

#include "rt/sched/process.h"

namespace mp::rt {

// Makes the library's locks work, since several threads may be in it from here on.
void shareLibraryLocks();

// Does nothing if the scheduler runs.
void startSchedulerForHost();

// For a thread of our own in a host. It takes signals only while it runs processes, since a host
// that blocks one in all its threads, to wait for it, knows nothing of ours.
void admitHostSignals(bool isAdmitted);

// Leaves the process as an orphan.
void startRoot(Process &process);

} // namespace mp::rt
