// ALT, and sleeping.

#pragma once

#include "rt/abi.h"
#include "rt/sched/clock.h"

namespace mp::rt {

// An operation: the running process sleeps for at least so long. Under a logical clock it only
// yields.
abi::Process *sleepFor(Nanoseconds span);

} // namespace mp::rt
