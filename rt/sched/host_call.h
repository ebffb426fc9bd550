// A call from a thread that runs no process: the code becomes a process without a parent, a root,
// and the thread waits for its end.
//
// While its root is the only one, the caller can be a worker meanwhile, so a short call involves no
// other thread. It stops as soon as there is a second root: it could otherwise be held up in a
// foreign call of that one's, long after its own had ended.

#pragma once

#include "rt/sched/team.h"

#include <condition_variable>

namespace mp::rt {

enum class Caller : std::uint8_t {
  Helping, // It may be a worker.
  Waiting, // It may not.
  Absent,  // It is a worker in a foreign call, and has lost its seat.
};

void callAsRoot(abi::Entry entry, void *environment, const abi::Scope &scope, Caller caller);

struct HostCall {
  Caller caller;
  std::atomic<bool> isEnded = false;
  bool isRecruited = false; // Guarded, as is the next, by the lock of sched/threads.cpp.
  std::condition_variable wakeUp = {};

  bool mayWork() const { return caller == Caller::Helping && !isEnded && team.roots == 1; }
};

// Whether this thread is a caller that must stop being a worker.
inline bool mustResign() { return worker.call != nullptr && !worker.call->mayWork(); }

// How long a caller, and a worker with nothing to do, stay awake for each other.
inline constexpr Nanoseconds lingerTime = 30 * microsecond;

// In sched/threads.cpp. The first returns true when the call has ended, or false when a worker is
// wanted.
bool sleepAsCaller(HostCall &call);
void endForSleeper(HostCall &call);

} // namespace mp::rt
