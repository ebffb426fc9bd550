// Running a path expression.
//
// A prologue or an epilogue is one step under one lock, that of the instance's slot, however many
// semaphores it has. Whoever hands a permit to a waiter also does the rest of that waiter's
// prologue, and wakes it only if that ends. This is one of the schedules that separate semaphores
// allow, and in it an epilogue never waits, so a burst needs no semaphore of its own.
//
// A semaphore's count is the P's begun less the V's, so an instance starts as zero, and those past
// its permits are the waiters. A burst's count is those inside, or `opening` while its first caller
// waits further out; those who come meanwhile queue at the burst.

#pragma once

#include "rt/sync/object_wait.h"
#include "rt/sync/path_expression.h"

namespace mp::rt {

inline const PathExpression &expressionOf(const abi::PathState &state) {
  return *static_cast<const PathExpression *>(state.path);
}

// The instance at which a process waits.
inline const abi::PathState &pathOf(const Waiter &waiter) {
  const std::int64_t *counts = objectOf<std::int64_t>(waiter) - waiter.maximum;
  return reinterpret_cast<const abi::PathState *>(counts)[-1];
}

// An operation of one instance.
struct PathOperation {
  abi::PathState *state = nullptr;
  std::uint32_t number = 0;
};

bool hasWaiters(abi::PathState &state);

} // namespace mp::rt
