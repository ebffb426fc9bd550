// Timers. Each seat keeps those that were set on it, and any busy worker fires them all.

#pragma once

#include "rt/sched/clock.h"
#include "rt/sched/spin_lock.h"

#include <map>

namespace mp::rt {

class Timer;

struct TimerQueue {
  SpinLock mutex; // May be taken while waiting places are locked, never the other way round.
  std::multimap<Nanoseconds, Timer *> timers;
  std::atomic<Nanoseconds> earliest = never; // Changed only under `mutex`.
};

class Timer {
public:
  void set(Nanoseconds deadline);

  // Once this returns, `claim` is not running and will not be called.
  void cancel();

protected:
  ~Timer() = default;

private:
  friend void fireDueTimers();

  // Called under the queue's lock when the time has come. If it returns true, `expire` follows
  // without the lock. Otherwise the timer is not touched again.
  virtual bool claim() = 0;
  virtual void expire() = 0;

  void remove();

  TimerQueue *queue = nullptr;
  std::multimap<Nanoseconds, Timer *>::iterator position;
  bool isQueued = false; // Guarded by the queue's lock.
};

// Or `never`.
Nanoseconds earliestDeadline();

inline bool isTimerDue() {
  const Nanoseconds deadline = earliestDeadline();
  return deadline != never && deadline <= now();
}

// Earliest first. For a busy worker.
void fireDueTimers();

} // namespace mp::rt
