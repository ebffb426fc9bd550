// The commands that run a program many times. Each ends the process if the program fails.

#pragma once

#include "tools/mpc/command_line.h"

namespace mpc::driver {

// `command` is how mpc was called, for the line that repeats a run.
void explore(const Invocation &invocation, const std::string &command);

void bench(const Invocation &invocation);

} // namespace mpc::driver
