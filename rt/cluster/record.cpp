#include "rt/cluster/record.h"

#include "rt/cluster/identity.h"
#include "rt/cluster/lock.h"
#include "rt/cluster/wait.h"
#include "rt/sync/channel.h"
#include "rt/sync/gate.h"

#include <algorithm>
#include <mutex>
#include <utility>

namespace mp::rt::cluster {

namespace {

Record &createRecord(std::uint64_t identity) {
  Record &record = records()[identity];
  record.identity = identity;
  recordCountOf(identity).fetch_add(1, std::memory_order_relaxed);
  return record;
}

void destroy(Record &record) {
  const std::uint64_t identity = record.identity;
  records().erase(identity);
  // Releases the waiters that have been put back to whoever finds it local, in `isLocal`.
  recordCountOf(identity).fetch_sub(1, std::memory_order_release);
}

// Moves waiters out of the wait table, under all seats' locks. Timers still fire meanwhile, so an
// ALT must be claimed like any partner.
class Adoption {
public:
  explicit Adoption(std::uint64_t identity) {
    for (include(identity); !open.empty();) {
      Record &record = *open.back();
      open.pop_back();
      adoptWaiters(record);
    }
  }

private:
  void include(std::uint64_t identity) {
    if (findRecord(identity) == nullptr)
      open.push_back(&createRecord(identity));
  }

  void adoptWaiters(Record &record) {
    Slot &slot = slotOf(record.identity);
    const std::lock_guard lock(slot);
    record.inside = takeWeightInside(slot, record.identity);
    adoptQueue(record, slot, End::Sending, Request::Send);
    adoptQueue(record, slot, End::Receiving,
               record.inside != 0 ? Request::Enter : Request::Receive);
  }

  void adoptQueue(Record &record, Slot &slot, End end, Request request) {
    const std::uint64_t key = keyOf(record.identity, end);
    std::vector<Waiter *> waiters;
    findWaiter(slot.find(key), [&](Waiter &waiter) {
      waiters.push_back(&waiter);
      return false;
    });
    for (Waiter *waiter : waiters) {
      const Wait *wait = waiter->choice != nullptr
                             ? waitOf(*waiter->choice, *waiter)
                             : &adoptPlainWait(*waiter->process, request,
                                               {record.identity, waiter->data, waiter->amount, 0, 0,
                                                request == Request::Enter ? waiter->maximum : 0});
      if (wait == nullptr)
        continue;
      remove(slot.find(key), *waiter);
      waiter->key = 0;
      const std::size_t event = wait->isAlt() ? waiter - waiter->choice->waiters().data() : 0;
      Offer offer = offerOf(*wait, event);
      offer.isAnswered = true;
      const Bytes message = messageOf(*wait, event);
      record.queueOf(offer.request).push_back({offer, {message.begin(), message.end()}});
    }
  }

  // Null if somebody else has claimed it.
  const Wait *waitOf(Choice &choice, const Waiter &waiter) {
    if (const auto found = alts.find(&choice); found != alts.end())
      return found->second;
    if (!choice.claimFor(choice.eventOf(waiter)))
      return nullptr;
    for (const abi::Event &event : choice.events)
      if (hasSlot(event))
        include(event.identity);
    return alts[&choice] = &adoptAlt(choice);
  }

  std::vector<Record *> open;
  std::unordered_map<const Choice *, const Wait *> alts;
};

void putBack(Slot &slot, const Entry &entry) {
  const auto wait = waits().extract(entry.ticket.wait.serial);
  Process &process = *wait.mapped().process;
  Waiter &waiter = process.waiter;
  waiter.key =
      keyOf(entry.ticket.identity, entry.request == Request::Send ? End::Sending : End::Receiving);
  waiter.process = &process;
  waiter.data = wait.mapped().only.data;
  waiter.amount = entry.amount;
  waiter.maximum = entry.maximum;
  waiter.choice = nullptr;
  append(slot.find(waiter.key), waiter);
}

} // namespace

std::unordered_map<std::uint64_t, Record> &records() {
  static auto &instance = *new std::unordered_map<std::uint64_t, Record>;
  return instance;
}

Record *findRecord(std::uint64_t identity) {
  const auto found = records().find(identity);
  return found != records().end() ? &found->second : nullptr;
}

Record &recordOf(std::uint64_t identity) {
  if (Record *record = findRecord(identity))
    return *record;
  const AllSeatLocks locks;
  const Adoption adoption(identity);
  return *findRecord(identity);
}

void recordBorrowed() {
  for (const std::uint64_t identity : borrowed)
    if (identity != 0 && slotOf(identity).queues != nullptr)
      recordOf(identity);
}

void recordAll() {
  recordBorrowed();
  std::vector<std::uint64_t> identities;
  for (const Slot &slot : usedSlots())
    for (const Waiter *queue = slot.queues; queue != nullptr; queue = queue->nextQueue)
      if (const std::uint64_t identity = queue->key & ~std::uint64_t{1}; isOursByDefault(identity))
        identities.push_back(identity);
  for (const std::uint64_t identity : identities)
    recordOf(identity);
}

Record *borrow(std::uint64_t identity) {
  std::uint64_t &place = placeIn(borrowed, identity);
  Record *evicted = place != 0 && place != identity ? &recordOf(place) : nullptr;
  const AllSeatLocks locks;
  createRecord(identity);
  place = identity;
  return evicted;
}

void forget(Record &record) {
  if (std::uint64_t &place = placeIn(borrowed, record.identity); place == record.identity) {
    const AllSeatLocks locks;
    place = 0;
  }
  destroy(record);
}

void dropRecordIfLocal(Record &record) {
  const auto isLocalOffer = [](const Entry &entry) {
    return !entry.isRevocable && entry.ticket.rank() == job.rank;
  };
  if (!std::ranges::all_of(record.givers, isLocalOffer) ||
      !std::ranges::all_of(record.takers, isLocalOffer))
    return;
  Slot &slot = slotOf(record.identity);
  {
    const std::lock_guard lock(slot);
    enterInTurn(slot, record.identity, record.inside, record.inside);
    for (const Queue *queue : {&record.givers, &record.takers})
      for (const Entry &entry : *queue)
        putBack(slot, entry);
  }
  destroy(record);
}

} // namespace mp::rt::cluster
