// A lock for a few instructions' work.

#pragma once

#include "rt/sched/machine.h"

#include <atomic>
#include <sched.h>

namespace mp::rt {

// One turn of a loop that waits for another thread. That thread may have lost its core to us, so
// after a few microseconds we give ours up.
inline void backOff(unsigned turn) {
  constexpr unsigned turnsBeforeYielding = 100;
  if (turn < turnsBeforeYielding)
    relax();
  else
    sched_yield();
}

class SpinLock {
public:
  void lock() {
    // Acquires what the last holder released in `unlock`.
    while (held.exchange(true, std::memory_order_acquire))
      for (unsigned turn = 0; held.load(std::memory_order_relaxed); ++turn)
        backOff(turn);
  }

  bool try_lock() { // NOLINT(readability-identifier-naming): the standard's Lockable.
    return !held.exchange(true, std::memory_order_acquire);
  }

  void unlock() { held.store(false, std::memory_order_release); }

private:
  std::atomic<bool> held = false;
};

} // namespace mp::rt
