// What --mpi and -Rmpi add to a build.

#pragma once

#include "tools/mpc/loaded_program.h"

namespace mpc::driver {

// For the linker, ahead of the ordinary runtime: the cluster runtime, the functions whose place it
// takes, and MPI's libraries.
std::vector<std::string> clusterLinkArguments();

// Those of them that are files.
std::vector<std::string> clusterLinkFiles();

// Fails if the invocation has one of the flags, but the program is not whole. Prints the remarks.
void prepareForCluster(const Invocation &invocation, const LoadedProgram &loaded, bool isWhole);

} // namespace mpc::driver
