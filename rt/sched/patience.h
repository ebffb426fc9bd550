// When to take the seat from a director that is held up in a foreign call.
//
// The run repeats only if that never happens, so a slow call, a slow pipe or a busy machine must
// not pass for a call that blocks.

#pragma once

#include "rt/sched/clock.h"

#include <sys/types.h>

namespace mp::rt {

// For the monitor. Says on standard error when it first returns true.
bool isOutOfPatience(pid_t thread, Nanoseconds waited);

} // namespace mp::rt
