// A stranger is a thread of the program that is not ours and waits in no call to us. It may call
// yet, so while there is one a stall is no deadlock.
//
// Nobody tells us of such threads. When a stall lasts, the monitor compares the kernel's count of
// threads with that of the known ones. An idle thread of oneTBB's pool shows that it is no stranger
// by taking a task of the lowest priority.

#pragma once

#include "rt/sched/clock.h"

namespace mp::rt {

// Makes strangers count, as one outsider. For a program whose procedures C code can call.
void expectStrangers();

// For a thread that can do nothing but the scheduler's work, until it is removed. Any thread may
// remove it.
void addKnownThread();
void removeKnownThread();

// For the monitor, while nobody is busy. Returns when to call again at the latest.
Nanoseconds lookForStrangers();

} // namespace mp::rt
