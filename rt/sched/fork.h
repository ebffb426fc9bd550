// Lazy PAR.
//
// A parent runs the components of its PAR itself, in the order of the text, and those not yet begun
// exist only as an entry in its Fork. They become processes when the parent is about to wait, when
// a thief asks, or when they have been put off for too long. Only the parent's worker ever reads or
// changes a Fork, but for its count of children, so starting and ending a PAR is a few plain
// stores.

#pragma once

#include "rt/sched/process.h"

namespace mp::rt {

inline bool mayHaveUnstartedComponents(const Process &self) {
  return self.forks != nullptr || self.range.next != self.range.end;
}

void releaseComponentsSlowly(Process &self);

// Makes a fresh process of all that `self` has put off. It must be called before `self` is put
// where another worker can find it.
inline void releaseComponents(Process &self) {
  if (mayHaveUnstartedComponents(self)) [[unlikely]]
    releaseComponentsSlowly(self);
}

// Called once a slice: releases what has stood still behind a component that runs and runs.
void releaseOverdueComponents(Process &self);

// Whether `self` has put off anything.
bool hasUnstartedComponents(Process &self);

// A process for about half of the oldest work that `self` has put off, provided that an earlier
// call saw that work too: what is gone by then would not have repaid the move. Otherwise null.
Process *splitOffComponents(Process &self);

// A process for half of the values of one that has not started, or null if it has at most one.
Process *splitRange(Process &fresh);

} // namespace mp::rt
