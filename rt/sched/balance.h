// How work moves between workers.
//
// An idle worker, the thief, asks a busy one, which answers at its next poll. Moving a process
// costs as much as dozens of rendezvous, so the victim gives only work that has shown itself worth
// it: put off since the last request, or queued behind a long wait. If the move turns out to make
// processes talk across cores all the time, one of the workers hands everything back and rests.
//
// Queues that thieves could take from themselves would put an atomic instruction, or a fence, into
// every wake-up and every PAR, and would rule out running without locks while one worker is busy.

#pragma once

#include "rt/sched/process.h"

namespace mp::rt {

// For an idle worker. Returns true once it is busy, and false if it had better sleep.
bool seekWork();

// For the victim. `self` is its running process, or null.
void answerThief(Process *self);

// Whether it is worth waking a thread to come and ask.
bool hasWorkToSpare(Process *self);

// Called once a slice, with no process running. If it returns true the worker is idle.
bool retreatIfHarmful();

} // namespace mp::rt
