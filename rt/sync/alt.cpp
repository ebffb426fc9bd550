// An ALT first tries its events one at a time. If none can happen it locks all their slots, tries
// again, and waits at all of them at once. Since it is in no queue while it tries, it never meets
// itself, and of two ALTs that could meet the second always finds the first.

#include "rt/sync/alt.h"

#include "rt/sched/fork.h"
#include "rt/sched/watch.h"
#include "rt/sync/channel.h"
#include "rt/sync/gate.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace mp::rt {

namespace {

using Kind = abi::EventKind;

End endOf(const abi::Event &event) {
  return kindOf(event) == Kind::Send ? End::Sending : End::Receiving;
}

// Holds the slots of all events.
class SlotLocks {
public:
  explicit SlotLocks(std::span<const abi::Event> events) {
    if (isAlone())
      return;
    static constinit thread_local std::vector<Slot *> *spare = nullptr;
    slots = spare != nullptr ? spare : spare = new std::vector<Slot *>;
    slots->clear();
    for (const abi::Event &event : events)
      if (hasSlot(event))
        slots->push_back(&slotOf(event.identity));
    std::ranges::sort(*slots);
    slots->erase(std::unique(slots->begin(), slots->end()), slots->end());
    for (Slot *slot : *slots)
      slot->lockAmongOthers();
  }

  void unlock() const {
    if (slots != nullptr)
      for (Slot *slot : *slots)
        slot->unlock();
  }

private:
  std::vector<Slot *> *slots = nullptr;
};

// Where to start trying. A repeated ALT takes its events in turn, which is fair and which the
// processor can predict. Now and then, and at any other ALT, it is a matter of chance: two uses of
// one ALT that alternate could otherwise keep each other at the same places.
std::size_t firstToTry(Process &self, std::size_t count) {
  constexpr std::uint32_t turnsPerDraw = 16;
  const auto alt =
      static_cast<std::uint16_t>(reinterpret_cast<std::uintptr_t>(self.context.address));
  if (std::exchange(self.lastAlt, alt) != alt || worker.draw(turnsPerDraw) == 0) [[unlikely]]
    return worker.draw(count);
  return self.nextEvent < count ? self.nextEvent : 0;
}

class Alt {
public:
  Alt(std::span<abi::Event> events, abi::Event **chosen) : events(events), chosen(chosen) {}

  template <bool isLone> abi::Process *run() {
    checkEvents(self, events);
    return tryEvents<!isLone>() ? complete<isLone>() : await(isLone);
  }

private:
  [[gnu::noinline]] abi::Process *await(bool wasAlone) {
    const Timeout timeout = findTimeout(events);
    if (timeout.isDue) {
      *chosen = timeout.event;
      return yield(self); // Whoever polls is waiting for somebody.
    }

    const SlotLocks locks(events);
    if (!wasAlone && tryEvents<false>()) {
      locks.unlock();
      return complete<false>();
    }
    releaseComponents(self);
    enqueue(timeout);
    locks.unlock();
    return nextProcess();
  }

  template <bool locks> [[gnu::always_inline]] bool tryEvent(abi::Event &event) {
    if (!hasSlot(event))
      return kindOf(event) == Kind::Always;
    Slot &slot = slotOf(event.identity);
    if constexpr (locks)
      slot.lockAmongOthers();
    const bool happens =
        kindOf(event) == Kind::Lock
            ? enterInTurn(slot, event.identity, event.extra, event.amount)
            : (partner = claimPartner(slot, keyOf(event.identity, endOf(event)))) != nullptr;
    if constexpr (locks)
      slot.unlock();
    return happens;
  }

  template <bool locks> [[gnu::always_inline]] bool tryEvents() {
    std::size_t index = firstToTry(self, events.size());
    for (std::size_t left = events.size(); left != 0; --left) {
      if (tryEvent<locks>(events[index])) {
        *chosen = &events[index];
        self.nextEvent = index + 1;
        return true;
      }
      index = index + 1 == events.size() ? 0 : index + 1;
    }
    return false;
  }

  template <bool isLone> [[gnu::always_inline]] abi::Process *complete() {
    if (partner != nullptr) {
      const abi::Event &event = **chosen;
      if (partner->amount != event.amount)
        failSizes(siteOf(self, event), endOf(event), event.amount, *partner);
      copyMessage(endOf(event), event.data, partner->data, event.amount);
      if (!isLone && isWatched()) [[unlikely]]
        noteRendezvous(siteOf(self, event), endOf(event), event.data, *partner);
      release(*partner);
    }
    return &self;
  }

  void enqueue(const Timeout &timeout) {
    Choice &choice = Choice::create(self, events, chosen);
    choice.timeout = timeout.event;
    // The first in a queue wins, so a channel that is named twice must not always start with one.
    const std::size_t start = worker.draw(events.size());
    for (std::size_t index = start; index != start + events.size(); ++index) {
      Waiter &waiter = choice.waiters()[index < events.size() ? index : index - events.size()];
      const abi::Event &event = choice.eventOf(waiter);
      waiter.key = 0;
      if (!hasSlot(event))
        continue;
      waiter.process = &self;
      waiter.data = event.data;
      waiter.amount = event.amount;
      waiter.choice = &choice;
      Slot &slot = slotOf(event.identity);
      if (kindOf(event) == Kind::Lock) {
        waiter.key = queueOfGate(event.identity);
        waiter.maximum = event.extra;
        append(slot.find(waiter.key), waiter);
      } else {
        waiter.key = keyOf(event.identity, endOf(event));
        awaitPartner(slot, waiter);
      }
    }
    // Last, since from here on another worker may finish the Choice.
    if (timeout.event != nullptr)
      choice.set(timeout.deadline);
  }

  Process &self = currentProcess();
  std::span<abi::Event> events;
  abi::Event **chosen;
  Waiter *partner = nullptr;
};

[[gnu::noinline]] abi::Process *chooseAmongOthers(abi::Event *events, std::uint64_t count,
                                                  abi::Event **chosen) {
  return Alt({events, count}, chosen).run<false>();
}

abi::Process *sleep(Nanoseconds span) {
  static constinit abi::Event timeout{};
  Process &self = currentProcess();
  releaseComponents(self);
  Choice &choice = Choice::create(self, {}, reinterpret_cast<abi::Event **>(&self.waiter.data));
  choice.timeout = &timeout;
  choice.set(programTime() + span);
  return nextProcess();
}

} // namespace

Timeout findTimeout(std::span<abi::Event> events) {
  Timeout earliest;
  Nanoseconds entered = 0;
  for (abi::Event &event : events) {
    if (kindOf(event) != Kind::Delay && kindOf(event) != Kind::After)
      continue;
    if (earliest.event == nullptr)
      entered = programTime();
    const Nanoseconds deadline =
        kindOf(event) == Kind::After
            ? momentAfter(event.amount, entered)
            : entered + std::max(static_cast<std::int32_t>(event.amount), 0) * clockTick;
    if (deadline < earliest.deadline)
      earliest = {&event, deadline, deadline <= entered};
  }
  return earliest;
}

abi::Process *sleepFor(Nanoseconds span) {
  // A logical clock is the program's, and stands still while another process is in a foreign call.
  if (programClock.kind == ClockKind::Logical)
    return mp_op_yield();
  return isWatched() ? watch([=] { return sleep(span); }) : sleep(span);
}

extern "C" abi::Process *mp_op_alt(abi::Event *events, std::uint64_t count, abi::Event **chosen) {
  ++worker.operations;
  if (isAlone())
    return Alt({events, count}, chosen).run<true>();
  return isWatched() ? watch([=] { return chooseAmongOthers(events, count, chosen); })
                     : chooseAmongOthers(events, count, chosen);
}

} // namespace mp::rt
