// The kinds of build. All print their diagnostics, and end the process on an error.

#pragma once

#include "tools/mpc/command_line.h"

namespace mpc::driver {

// For Action::Link and Action::Run: builds the whole program, and returns the executable's bytes.
std::string buildExecutable(const Invocation &invocation);

// For Action::Library and Action::Header: writes the outputs.
void buildLibrary(const Invocation &invocation);

// For -c, -S, -emit-llvm and -fsyntax-only: takes each source by itself, and writes its output.
void buildModules(const Invocation &invocation);

} // namespace mpc::driver
