// The router: a process in each rank that receives its messages.
//
// MPI has no way to wait that leaves the core free. So the router polls: all the time while there
// is traffic and its worker has nothing else to do, at the end of each time slice while there is,
// and ever more rarely in a rank that is idle. It is either ready or has a timer set, so the
// scheduler never takes a rank that waits for another for deadlocked.

#pragma once

#include "rt/cluster/transport.h"
#include "rt/sched/spin_lock.h"
#include "rt/sched/watch.h"

namespace mp::rt::cluster {

// Performs an operation that may wait or wake others. No director watches a job of several ranks,
// so it is never put off.
template <typename Body> abi::Process *perform(Body body) {
  return isWatched() ? watch(body) : body();
}

// Also in a watched run, where none is alone.
inline bool isOnlyBusyWorker() { return busyWorkers.size() == 1; }

// An operation.
abi::Process *startRouter();

// Handles or sends what has been posted, and has the router look out for answers. The cluster's
// lock is held.
void dispatch();

// Sends what has been posted, behind the output that was written before.
void sendAll();

// For the start and the end of the program, when there is no router.
template <typename Test> void exchangeUntil(Test isOver) {
  sendAll();
  for (unsigned turn = 0; !isOver(); sendAll())
    if (!receive())
      backOff(turn++);
}

} // namespace mp::rt::cluster
