// MP_PLACEMENT=strict: a process runs only on the worker that its processor belongs to.
//
// Nothing is stolen. Each seat has a thread that keeps it, and an inbox for the processes that
// other workers wake or make.

#pragma once

#include "rt/sched/settings.h"
#include "rt/sched/worker.h"

namespace mp::rt {

inline bool isPinned() { return settings.isPlacementStrict; }

// Sends off what belongs elsewhere, `next` included, and returns what to resume.
abi::Process *forwardStrays(abi::Process *next);

// After an AT. The components that come after the process's own may have ATs too, so they run
// first.
abi::Process *letComponentsTravel(Process &self);

void emptyInbox();

// For a worker that is idle: waits until it is busy again.
void awaitPinnedWork();

// Makes every waiting worker look for news.
void ringPinnedWorkers();

} // namespace mp::rt
