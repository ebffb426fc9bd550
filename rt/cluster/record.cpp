#include "rt/cluster/record.h"

#include "rt/cluster/identity.h"
#include "rt/cluster/lock.h"
#include "rt/cluster/wait.h"
#include "rt/sync/channel.h"
#include "rt/sync/gate.h"

#include <algorithm>
#include <mutex>
#include <optional>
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

// Moves waiters out of the wait table, under all seats' locks. Timers still fire meanwhile, and
// one that ends an ALT may open a gate for another. So an ALT stays claimed until it has neither a
// timer nor a waiter at a gate.
class Adoption {
public:
  explicit Adoption(std::uint64_t identity) {
    for (include(identity); !open.empty();) {
      Record &record = *open.back();
      open.pop_back();
      adoptWaiters(record);
    }
    for (Choice *choice : claimed)
      choice->isClaimed.store(false, std::memory_order_relaxed);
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
      Wait *wait = waiter->choice != nullptr
                       ? waitOf(*waiter->choice, *waiter)
                       : &adoptPlainWait(*waiter->process, request,
                                         {record.identity, waiter->data, waiter->amount, 0, 0,
                                          request == Request::Enter ? waiter->maximum : 0});
      if (wait == nullptr)
        continue;
      remove(slot.find(key), *waiter);
      waiter->key = 0;
      const std::size_t event = wait->isAlt() ? waiter - waiter->choice->waiters().data() : 0;
      if (wait->isAlt())
        wait->parts[event].progress = Wait::Progress::Queued;
      Offer offer = offerOf(*wait, event);
      offer.isAnswered = true;
      const Bytes message = messageOf(*wait, event);
      record.queueOf(offer.request).push_back({offer, {message.begin(), message.end()}});
    }
  }

  // Null if somebody else has claimed it.
  Wait *waitOf(Choice &choice, const Waiter &waiter) {
    if (choice.clusterWait != 0)
      return findWait(choice.clusterWait);
    if (!choice.claimFor(choice.eventOf(waiter)))
      return nullptr;
    claimed.push_back(&choice);
    for (const abi::Event &event : choice.events)
      if (kindOf(event) == abi::EventKind::Lock)
        include(event.identity);
    return &adoptAlt(choice);
  }

  std::vector<Record *> open;
  std::vector<Choice *> claimed;
};

bool canBePutBack(const Entry &entry) {
  if (entry.ticket.rank() != job.rank)
    return false;
  if (!entry.isRevocable)
    return true;
  const Wait *wait = findWait(entry.ticket.wait.serial);
  return wait != nullptr && wait->stage == Wait::Stage::Settled && !wait->isHeld &&
         !wait->isClaimed() && entry.request != Request::Enter;
}

void putBack(Slot &slot, const Entry &entry) {
  const auto [identity, name, event] = entry.ticket;
  Wait &wait = *findWait(name.serial);
  Waiter &waiter = wait.isAlt() ? choiceOf(wait).waiters()[event] : wait.process->waiter;
  waiter.key = keyOf(identity, entry.request == Request::Send ? End::Sending : End::Receiving);
  waiter.process = wait.process;
  waiter.data = wait.events[event].data;
  waiter.amount = entry.amount;
  waiter.maximum = entry.maximum;
  waiter.choice = wait.choice;
  append(slot.find(waiter.key), waiter);
  if (wait.isAlt())
    wait.parts[event].progress = Wait::Progress::Local;
  else
    waits().erase(name.serial);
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
  const auto all = [&](auto test) {
    return std::ranges::all_of(record.givers, test) && std::ranges::all_of(record.takers, test);
  };
  if (record.keeper != job.rank || record.deal.count != 0 || !all(canBePutBack))
    return;
  // A local partner on one of its other channels must not find an ALT half put back.
  std::optional<AllSeatLocks> locks;
  if (!all([](const Entry &entry) { return !entry.isRevocable; })) {
    locks.emplace();
    if (!all(canBePutBack))
      return;
  }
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
