// Timers. Each seat keeps those that were set on it, and any busy worker fires them all.

#pragma once

#include "rt/sched/clock.h"
#include "rt/sched/spin_lock.h"

#include <map>
#include <utility>

namespace mp::rt {

class Timer;

// A time and a rank.
using Due = std::pair<Nanoseconds, int>;

struct TimerQueue {
  SpinLock mutex; // May be taken while waiting places are locked, never the other way round.
  std::multimap<Due, Timer *> timers;
  std::atomic<Nanoseconds> earliest = never; // Changed only under `mutex`.
};

class Timer {
public:
  // For `programTime`. In virtual time, timers that are due together fire by rising rank, and then
  // in the order in which they were set.
  void set(Nanoseconds deadline, int rank = 0);

  // Once this returns, `claim` is not running and will not be called. Returns the deadline, or 0 if
  // the timer was no longer set.
  Nanoseconds cancel();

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
  std::multimap<Due, Timer *>::iterator position;
  bool isQueued = false; // Guarded by the queue's lock.
};

// Or `never`.
Nanoseconds earliestTimer();

// The real time at which a timer will be due, or `never`.
inline Nanoseconds earliestDeadline() { return isTimeVirtual() ? never : earliestTimer(); }

inline bool isTimerDue() {
  const Nanoseconds deadline = earliestDeadline();
  return deadline != never && deadline <= now();
}

// Earliest first. For a busy worker.
void fireDueTimers();

} // namespace mp::rt
