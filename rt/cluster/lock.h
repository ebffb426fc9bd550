// The locks of the cluster runtime.
//
// One lock guards all of its state, and MPI. Whoever ends the program takes it for good.
//
// An operation on a local channel or gate does not take it. If other workers are busy, it holds the
// lock of its own seat, from its finding that the identity is local to its end. So whoever holds
// the locks of all seats, which are taken after the cluster's, may make an identity cease to be
// local.

#pragma once

#include "rt/sched/team.h"

namespace mp::rt::cluster {

class ClusterLock {
public:
  ClusterLock();
  ClusterLock(const ClusterLock &) = delete;
  ~ClusterLock();
};

// The calling thread may hold the lock already. If it comes second, it never returns.
void lockForGood();

struct alignas(64) SeatLock : SpinLock {};

// By the seat's number.
inline constinit SeatLock *seatLocks = nullptr;

class AllSeatLocks {
public:
  AllSeatLocks();
  AllSeatLocks(const AllSeatLocks &) = delete;
  ~AllSeatLocks();

private:
  std::span<SeatLock> held;
};

} // namespace mp::rt::cluster
