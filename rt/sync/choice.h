// An ALT that waits.
//
// It has a waiter in the queue of each of its events, and perhaps a timer. Whoever would make one
// of those happen first claims the Choice, which only one can. The winner does the event, lets go
// of its lock, and then finishes the Choice: it takes the other waiters out of their queues and
// wakes the process. Until then they are dead, and everybody passes them by.

#pragma once

#include "rt/sched/timers.h"
#include "rt/sync/wait_table.h"

namespace mp::rt {

// Followed in memory by its waiters: one for each event, whose key is 0 if it is in no queue.
struct Choice final : Timer {
  Process *process;
  std::span<abi::Event> events;
  abi::Event **chosen;
  abi::Event *timeout; // The earliest, or null.
  std::atomic<bool> isClaimed = false;
  Choice *nextClaimed = nullptr; // For a winner that has several to finish.
  // If not 0, some of its events are waited for in other ranks, and this names that wait. Once it
  // is finished it then goes to `disposeOfChoice`.
  std::uint64_t clusterWait = 0;

  static Choice &create(Process &process, std::span<abi::Event> events, abi::Event **chosen);

  std::span<Waiter> waiters() { return {reinterpret_cast<Waiter *>(this + 1), events.size()}; }
  abi::Event &eventOf(const Waiter &waiter) { return events[&waiter - waiters().data()]; }

  bool claimFor(abi::Event &event) {
    // The slots' locks order all else; this only picks the winner.
    if (isClaimed.load(std::memory_order_relaxed))
      return false;
    if (isAlone())
      isClaimed.store(true, std::memory_order_relaxed);
    else if (isClaimed.exchange(true, std::memory_order_relaxed))
      return false;
    *chosen = &event;
    return true;
  }

private:
  bool claim() override { return claimFor(*timeout); }
  void expire() override;
};

inline constinit void (*disposeOfChoice)(Choice &finished) = nullptr;

void destroy(Choice &choice);

inline bool isLive(const Waiter &waiter) {
  return waiter.choice == nullptr || !waiter.choice->isClaimed.load(std::memory_order_relaxed);
}

// Makes a waiter ours. One of an ALT stays in its queue until its Choice is finished.
inline bool claim(Waiter **link, Waiter &waiter) {
  if (waiter.choice != nullptr)
    return waiter.choice->claimFor(waiter.choice->eventOf(waiter));
  remove(link, waiter);
  return true;
}

// Finishes a list of claimed Choices. No slot may be locked.
void finish(Choice *claimed);

// Lets the process of a claimed waiter go on. No slot may be locked.
inline void release(Waiter &waiter) {
  if (waiter.choice != nullptr)
    finish(waiter.choice);
  else
    wake(*waiter.process);
}

inline abi::EventKind kindOf(const abi::Event &event) {
  return static_cast<abi::EventKind>(event.kindAndArm);
}

inline bool hasSlot(const abi::Event &event) {
  return kindOf(event) == abi::EventKind::Send || kindOf(event) == abi::EventKind::Receive ||
         kindOf(event) == abi::EventKind::Lock;
}

// Of one alternative of the ALT in which `process` is.
inline const abi::Site &siteOf(const Process &process, const abi::Event &event) {
  return (&siteOf(process))[1 + (event.kindAndArm >> 8)];
}

inline const abi::Site &siteOf(const Waiter &waiter) {
  return waiter.choice != nullptr ? siteOf(*waiter.process, waiter.choice->eventOf(waiter))
                                  : siteOf(*waiter.process);
}

} // namespace mp::rt
