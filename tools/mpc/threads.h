// Threads whose stacks are large enough for the most deeply nested program that the front end
// takes.

#pragma once

#include "llvm/ADT/STLFunctionalExtras.h"

#include <cstddef>

namespace mpc::driver {

void runOnLargeStack(llvm::function_ref<void()> work);

// That mpc may use.
unsigned coreCount();

// Calls `work` for each index below `count`, lowest first, on as many cores as mpc may use. The
// calling thread takes part, so it must have a large stack.
void forEachInParallel(std::size_t count, llvm::function_ref<void(std::size_t)> work);

} // namespace mpc::driver
