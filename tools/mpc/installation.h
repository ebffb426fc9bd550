// The running compiler, and the files that come with it. They are found from the executable's own
// place, so an installation may be moved.

#pragma once

#include <string>

namespace mpc::driver {

std::string standardLibraryFolder();
std::string hostRuntime(); // The shared library for C++ hosts.
std::string runtimeArchive();

// What --sanitize adds to that.
std::string sanitizerArchive();

// What --mpi adds.
std::string clusterArchive();

// Differs between any two builds of the compiler that differ.
const std::string &compilerBuildId();

} // namespace mpc::driver
