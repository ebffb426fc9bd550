#include "rt/cluster/lock.h"

#include <unistd.h>

namespace mp::rt::cluster {

namespace {

constinit SeatLock mutex;
constinit thread_local bool isHolder = false;
constinit std::atomic<bool> isEndWanted = false;

// Once the end is wanted, all others stand aside for ever.
void waitTurn(unsigned turn) {
  if (!isEndWanted.load(std::memory_order_relaxed))
    return backOff(turn);
  if (isHolder)
    mutex.unlock();
  while (true)
    pause();
}

} // namespace

ClusterLock::ClusterLock() {
  for (unsigned turn = 0; isEndWanted.load(std::memory_order_relaxed) || !mutex.try_lock(); ++turn)
    waitTurn(turn);
  isHolder = true;
}

ClusterLock::~ClusterLock() {
  isHolder = false;
  mutex.unlock();
}

void lockForGood() {
  isEndWanted = true;
  while (!isHolder && !mutex.try_lock())
    usleep(100);
  isHolder = true;
}

AllSeatLocks::AllSeatLocks() : held(seatLocks, isAlone() ? 0 : team.seats.size()) {
  // A seat's holder may have met a run-time error, and then waits for the cluster's lock.
  for (SeatLock &lock : held)
    for (unsigned turn = 0; !lock.try_lock(); ++turn)
      waitTurn(turn);
}

AllSeatLocks::~AllSeatLocks() {
  for (SeatLock &lock : held)
    lock.unlock();
}

} // namespace mp::rt::cluster
