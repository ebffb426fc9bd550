#include "rt/sync/gate.h"

#include "rt/report/report.h"
#include "rt/sched/fork.h"
#include "rt/sched/watch.h"

#include <mutex>
#include <utility>

namespace mp::rt {

namespace {

constexpr BlockClass entryClass = classFor(sizeof(Waiter));

constinit std::atomic<bool> mayWeightsDiffer = false;

// Takes what Slot::find gave for a gate's identity.
bool fits(Waiter *const *entry, std::uint32_t maximum, std::uint32_t weight) {
  return weight <= maximum - (*entry != nullptr ? (*entry)->amount : 0);
}

void book(Waiter **entry, std::uint64_t gate, std::uint32_t weight) {
  if (*entry != nullptr) {
    (*entry)->amount += weight;
    return;
  }
  Waiter &made = *new (allocateBlock(entryClass) - sizeof(Waiter)) Waiter;
  made.key = gate;
  made.process = nullptr;
  made.amount = weight;
  append(entry, made);
}

void dropIfEmpty(Waiter **link) {
  Waiter &entry = **link;
  if (entry.amount != 0)
    return;
  *link = entry.nextQueue;
  releaseBlock(reinterpret_cast<char *>(&entry + 1), entryClass);
}

// Returns false if somebody else has claimed the waiter.
bool admit(Slot &slot, Waiter **queue, Waiter &waiter, Choice *&claimed) {
  if (!claim(queue, waiter))
    return false;
  book(slot.find(gateOf(waiter)), gateOf(waiter), waiter.amount);
  if (waiter.choice != nullptr)
    waiter.choice->nextClaimed = std::exchange(claimed, waiter.choice);
  else
    wake(*waiter.process);
  return true;
}

// The first live waiter if it fits. An ALT may stand in line with several weights.
Waiter *nextToEnter(Waiter *const *queue, Waiter *const *entry) {
  Waiter *waiter = findWaiter(queue, isLive);
  if (waiter == nullptr)
    return nullptr;
  for (const Process *process = waiter->process; !fits(entry, waiter->maximum, waiter->amount);) {
    waiter = waiter->next;
    if (waiter == *queue || waiter->process != process)
      return nullptr;
  }
  return waiter;
}

void checkIsSet(const abi::Site &site, std::uint64_t gate) {
  if (gate == 0)
    failAt(site, currentProcess(), "gate '%s' is used before INIT", site.text);
}

// Lets in one waiter that fits, at any gate of the slot.
bool admitAny(Slot &slot, Choice *&claimed) {
  for (Waiter *entry = slot.queues; entry != nullptr; entry = entry->nextQueue) {
    if (!isEntry(*entry))
      continue;
    Waiter **queue = slot.find(queueOfGate(entry->key));
    const auto enters = [&](Waiter &waiter) {
      return fits(&entry, waiter.maximum, waiter.amount) && admit(slot, queue, waiter, claimed);
    };
    if (findWaiter(queue, enters) != nullptr)
      return true;
  }
  return false;
}

} // namespace

void checkRequest(const abi::Site &site, std::uint64_t gate, std::uint32_t maximum,
                  std::uint32_t weight) {
  checkIsSet(site, gate);
  if (weight > maximum)
    failAt(site, currentProcess(), "the weight %u is above the maximum of gate '%s', which is %u",
           weight, site.text, maximum);
}

bool enterInTurn(Slot &slot, std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight) {
  if (weight == 0)
    return true;
  Waiter **entry = slot.find(gate);
  if (!fits(entry, maximum, weight) || findWaiter(slot.find(queueOfGate(gate)), isLive) != nullptr)
    return false;
  book(entry, gate, weight);
  return true;
}

std::uint32_t takeWeightInside(Slot &slot, std::uint64_t identity) {
  Waiter **entry = slot.find(identity);
  if (*entry == nullptr || !isEntry(**entry))
    return 0;
  const std::uint32_t weight = std::exchange((*entry)->amount, 0);
  dropIfEmpty(entry);
  return weight;
}

void admitWaiters(Slot &slot, std::uint64_t gate, Choice *&claimed) {
  while (true) {
    Waiter **queue = slot.find(queueOfGate(gate));
    Waiter *waiter = nextToEnter(queue, slot.find(gate));
    if (waiter == nullptr)
      return;
    admit(slot, queue, *waiter, claimed);
  }
}

std::uint64_t newGate(std::uint32_t maximum) {
  if (maximum > 1 && !mayWeightsDiffer.load(std::memory_order_relaxed))
    mayWeightsDiffer = true;
  return newIdentity();
}

bool admitOutOfOrder() {
  if (!mayWeightsDiffer) // In a host, this is asked whenever processes wait for a thread.
    return false;
  // The caller is the only busy worker, so it needs no lock.
  Choice *claimed = nullptr;
  for (Slot &slot : usedSlots()) {
    if (admitAny(slot, claimed)) {
      finish(claimed);
      return true;
    }
  }
  return false;
}

namespace {

void joinQueue(Waiter **queue, Process &self, std::uint64_t gate, std::uint32_t maximum,
               std::uint32_t weight) {
  Waiter &waiter = self.waiter;
  waiter.key = queueOfGate(gate);
  waiter.process = &self;
  waiter.amount = weight;
  waiter.maximum = maximum;
  waiter.choice = nullptr;
  append(queue, waiter);
}

[[gnu::noinline]] abi::Process *enter(std::uint64_t gate, std::uint32_t maximum,
                                      std::uint32_t weight) {
  Process &self = currentProcess();
  if (gate == 0 || weight > maximum) [[unlikely]]
    checkRequest(siteOf(self), gate, maximum, weight);
  Slot &slot = slotOf(gate);
  const std::lock_guard lock(slot);
  if (enterInTurn(slot, gate, maximum, weight))
    return &self;
  releaseComponents(self);
  joinQueue(slot.find(queueOfGate(gate)), self, gate, maximum, weight);
  return nextProcess();
}

[[gnu::noinline]] abi::Process *leave(std::uint64_t gate, std::uint32_t weight) {
  if (weight == 0)
    return mp_thread.process;
  Slot &slot = slotOf(gate);
  Choice *claimed = nullptr;
  slot.lock();
  Waiter &entry = **slot.find(gate);
  entry.amount -= weight;
  if (*slot.find(queueOfGate(gate)) != nullptr)
    admitWaiters(slot, gate, claimed);
  dropIfEmpty(slot.find(gate));
  slot.unlock();
  if (claimed != nullptr)
    finish(claimed);
  return mp_thread.process;
}

abi::Process *tryToEnter(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight,
                         bool *isInside) {
  checkIsSet(siteOf(currentProcess()), gate);
  Slot &slot = slotOf(gate);
  const std::lock_guard lock(slot);
  Waiter **entry = slot.find(gate);
  *isInside = fits(entry, maximum, weight);
  if (*isInside && weight != 0)
    book(entry, gate, weight);
  return mp_thread.process;
}

abi::Process *test(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight, bool *hasRoom) {
  checkIsSet(siteOf(currentProcess()), gate);
  Slot &slot = slotOf(gate);
  const std::lock_guard lock(slot);
  *hasRoom = fits(slot.find(gate), maximum, weight);
  return mp_thread.process;
}

// The first waiter at the gate of `entry`, if it comes next in the slot and is no ALT.
Waiter *plainQueueAfter(const Waiter &entry) {
  Waiter *first = entry.nextQueue;
  return first != nullptr && first->key == queueOfGate(entry.key) && first->choice == nullptr
             ? first
             : nullptr;
}

} // namespace

extern "C" {

abi::Process *mp_op_init_gate(std::uint64_t *gate, std::uint32_t maximum) {
  Process &self = currentProcess();
  if (maximum == 0)
    failAt(siteOf(self), self, "the maximum of a gate must be at least 1, but is 0");
  gate[0] = newGate(maximum);
  gate[1] = maximum;
  return &self;
}

// The common cases of `enter`, for a worker that is alone: nobody is inside, or a queue stands.
abi::Process *mp_op_enter_gate(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight) {
  Process &self = currentProcess();
  ++worker.operations;
  if (isAlone() && weight != 0 && weight <= maximum && gate != 0) [[likely]] {
    Slot &slot = slotOf(gate);
    Waiter *entry = slot.queues;
    if (entry == nullptr) {
      book(&slot.queues, gate, weight);
      return &self;
    }
    if (entry->key == gate && plainQueueAfter(*entry) && !mayHaveUnstartedComponents(self)) {
      joinQueue(&entry->nextQueue, self, gate, maximum, weight);
      return nextProcess();
    }
  }
  return isWatched() ? watch([=] { return enter(gate, maximum, weight); })
                     : enter(gate, maximum, weight);
}

abi::Process *mp_op_try_gate(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight,
                             bool *isInside) {
  ++worker.operations;
  const auto body = [=] { return tryToEnter(gate, maximum, weight, isInside); };
  return isWatched() ? watch(body) : body();
}

abi::Process *mp_op_test_gate(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight,
                              bool *hasRoom) {
  const auto body = [=] { return test(gate, maximum, weight, hasRoom); };
  return isWatched() ? watch(body) : body();
}

// The common cases of `leave`: nobody waits, or the first waiter takes just our place in a full
// gate.
abi::Process *mp_op_leave_gate(std::uint64_t gate, std::uint32_t weight) {
  if (isAlone()) [[likely]] {
    Slot &slot = slotOf(gate);
    if (Waiter *entry = slot.queues; entry != nullptr && entry->key == gate) [[likely]] {
      if (entry->nextQueue == nullptr) {
        entry->amount -= weight;
        dropIfEmpty(&slot.queues);
        return mp_thread.process;
      }
      if (Waiter *first = plainQueueAfter(*entry);
          first != nullptr && first->amount == weight && entry->amount == first->maximum) {
        remove(&entry->nextQueue, *first);
        // If we ran on, we would most likely queue up again, and the queue would never drain.
        wake(currentProcess());
        return first->process;
      }
    }
  }
  return isWatched() ? watch([=] { return leave(gate, weight); }) : leave(gate, weight);
}
}

} // namespace mp::rt
