// Where processes wait for channels and gates.
//
// A channel has no state while nobody waits, nor a gate while nobody is inside. So each is only an
// identity, and what state there is hangs in a table that the identity indexes, as with futexes.
// Nothing is ever freed or left dangling. Identities that were made together get neighbouring
// slots.
//
// A slot holds a list of queues, each with a key: an identity, plus 1 for a channel's receivers or
// a gate's waiters. A slot's lock guards its queues. Several are taken in the order of their
// addresses. A worker that is the only busy one skips them.

#pragma once

#include "rt/sched/spin_lock.h"
#include "rt/sched/worker.h"

#include <span>

namespace mp::rt {

class Slot {
public:
  void lock() {
    if (!isAlone()) [[unlikely]]
      lockAmongOthers();
  }

  // For one who knows that it is not alone.
  void lockAmongOthers() {
    mutex.lock();
    if (lastWorker != worker.number) {
      lastWorker = worker.number;
      ++worker.crossings;
    }
  }

  void unlock() { mutex.unlock(); }

  // The link to the first waiter of a queue; it holds null if nobody waits.
  Waiter **find(std::uint64_t key) {
    Waiter **link = &queues;
    while (*link != nullptr && (*link)->key != key)
      link = &(*link)->nextQueue;
    return link;
  }

  Waiter *queues;

private:
  SpinLock mutex;
  std::uint16_t lastWorker;
};
static_assert(sizeof(Slot) == 16);

// 32 MiB of addresses, of which a program touches only the slots that it uses.
inline constexpr std::size_t slotCount = std::size_t{1} << 21;
inline constexpr unsigned identityShift = 2;

extern constinit Slot *waitTable;

void createWaitTable();

inline Slot &slotOf(std::uint64_t key) { return waitTable[(key >> identityShift) % slotCount]; }

// Those that any identity so far can have.
std::span<Slot> usedSlots();

// A multiple of 4, not 0, that has never been returned before.
std::uint64_t newIdentity();

// `link` is what Slot::find gave for the waiter's key.
inline void append(Waiter **link, Waiter &waiter) {
  Waiter *first = *link;
  if (first == nullptr) {
    waiter.nextQueue = nullptr;
    waiter.next = waiter.previous = *link = &waiter;
    return;
  }
  waiter.next = first;
  waiter.previous = first->previous;
  first->previous->next = &waiter;
  first->previous = &waiter;
}

inline void remove(Waiter **link, Waiter &waiter) {
  if (waiter.next == &waiter) {
    *link = waiter.nextQueue;
    return;
  }
  waiter.previous->next = waiter.next;
  waiter.next->previous = waiter.previous;
  if (*link == &waiter) {
    waiter.next->nextQueue = waiter.nextQueue;
    *link = waiter.next;
  }
}

// The first waiter of the queue at `link` for which `test` holds, or null.
template <typename Test> Waiter *findWaiter(Waiter *const *link, Test test) {
  Waiter *const first = *link;
  if (first == nullptr)
    return nullptr;
  Waiter *waiter = first;
  do {
    if (test(*waiter))
      return waiter;
    waiter = waiter->next;
  } while (waiter != first);
  return nullptr;
}

} // namespace mp::rt
