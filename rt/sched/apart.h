// Code that runs apart from the scheduler: a signal handler, which may have interrupted any
// instruction of the runtime, and a handler of C's atexit. Its polls do nothing and its foreign
// calls are not watched. It must not use channels, gates, ALT or PAR.

#pragma once

#include "rt/abi.h"
#include "rt/sched/settings.h"

namespace mp::rt {

inline bool isApart(const abi::Thread &thread) { return thread.apartTurns % 2 != 0; }

// Whether the running process is the thread's guest (host/calls.h), which has no worker either.
inline bool isGuest() { return isHosted && mp_thread.process == mp_thread.guest; }

bool isOnSignalStack();

// Runs `entry` on the caller's stack, as a process that nobody else knows of.
void runApart(abi::Entry entry, void *environment);

} // namespace mp::rt
