// The start and the end of a program, with or without a scheduler.

#pragma once

#include "rt/sched/process.h"

namespace mp::rt {

// Reads the settings, lays out the modules, and returns the process that runs them.
Process &startProgram(int count, char **arguments, abi::Module &main, std::uint32_t flags);

} // namespace mp::rt
