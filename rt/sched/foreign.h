// For the runtime's own C++ code that a process has called as a foreign procedure, and that wants
// to act as that process for a while.

#pragma once

#include "rt/sched/machine.h"

namespace mp::rt {

// Set while the program has a scheduler.
inline constinit abi::Process *(*pollOperation)() = nullptr;

// Returns the former mark. Out of line, so that each call finds the thread anew.
bool markForeignCall(bool isInside);

// Returns whether the caller was in a foreign call; `markForeignCall` then takes it back there.
MP_RUNS_IN_PROCESS inline bool leaveForeignCall() {
  const bool wasInside = markForeignCall(false);
  if (wasInside)
    mp_perform(0, 0, 0, 0, reinterpret_cast<const void *>(pollOperation));
  return wasInside;
}

} // namespace mp::rt
