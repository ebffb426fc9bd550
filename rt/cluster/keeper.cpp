// Two bound offers are paired at once. Each ALT among the two must be asked first: the one with the
// lesser name is held while the other is asked, and since all keepers ask in that order, no ring of
// them can wait for each other.
//
// A Record is *settled* when it has no deal and none is possible. Only then are ALTs told that they
// are queued, and only then does it move.

#include "rt/cluster/keeper.h"

#include "rt/cluster/identity.h"
#include "rt/cluster/record.h"

#include <algorithm>
#include <ranges>
#include <tuple>
#include <utility>

namespace mp::rt::cluster {

namespace {

// Becoming local and ceasing to be costs about as much as this many offers.
constexpr unsigned fullPatience = 16;

// Moving costs a few messages, and each event in the wrong rank costs at least two.
constexpr unsigned streakToMove = 8;

struct Hint {
  std::uint64_t identity;
  int keeper;
};
constinit Hint hints[1 << 12] = {};

bool fits(const Record &record, const Entry &entry) {
  return entry.amount <= entry.maximum - record.inside;
}

void countEvent(Record &record, int one, int other) {
  auto &[first, second] = record.regulars;
  const auto takesPart = [&](int rank) { return rank == one || rank == other; };
  if (takesPart(job.rank)) {
    record.streak = 0;
  } else if (record.streak == 0 || (!takesPart(first) && !takesPart(second))) {
    record.regulars = {one, other};
    record.streak = 1;
  } else {
    record.regulars = {takesPart(first) ? first : second, takesPart(second) ? second : first};
    ++record.streak;
  }
}

// Null at a gate.
const Entry *senderOf(Deal &deal) {
  for (const Queue::iterator party : deal.all())
    if (party->request == Request::Send)
      return &*party;
  return nullptr;
}

// If so, the receiver gets the error, and the sender must not go on.
bool doSizesDiffer(const Deal &deal) {
  return deal.count == 2 && deal.parties[0]->amount != deal.parties[1]->amount;
}

bool isAskedLast(const Deal &deal, std::size_t index) {
  return deal.parties[index]->isRevocable && !doSizesDiffer(deal) &&
         (index + 1 == deal.count || !deal.parties[index + 1]->isRevocable);
}

void notify(Deal &deal, std::size_t index, bool isQuestion) {
  const Entry &party = *deal.parties[index];
  const Entry *sender = party.request == Request::Receive ? senderOf(deal) : nullptr;
  const Complete completion{party.ticket, sender != nullptr ? sender->site : 0};
  const Bytes message = sender != nullptr ? Bytes(sender->message) : Bytes();
  if (!isQuestion)
    post(party.ticket.rank(), completion, message);
  else if (isAskedLast(deal, index))
    post(party.ticket.rank(), Ask{completion, true}, message);
  else
    post(party.ticket.rank(), Ask{completion, false});
}

// Asks the next ALT, or ends the deal if all have agreed.
void pursue(Record &record) {
  Deal &deal = record.deal;
  if (deal.agreed != deal.count && deal.parties[deal.agreed]->isRevocable)
    return notify(deal, deal.agreed, true);
  for (std::size_t index = 0; index != deal.count; ++index)
    if (!isAskedLast(deal, index) &&
        (deal.parties[index]->request != Request::Send || !doSizesDiffer(deal)))
      notify(deal, index, false);
  if (deal.parties[0]->request == Request::Enter)
    record.inside += deal.parties[0]->amount;
  countEvent(record, deal.all().front()->ticket.rank(), deal.all().back()->ticket.rank());
  for (const Queue::iterator party : deal.all())
    record.queueOf(party->request).erase(party);
  deal = {};
}

// The ALT that was asked last is no longer waiting. The other party keeps its place.
void abandonDeal(Record &record) {
  Deal &deal = record.deal;
  if (deal.agreed != 0)
    post(deal.parties[0]->ticket.rank(), Release{deal.parties[0]->ticket});
  deal.parties[deal.agreed]->isWithdrawn = true;
  for (const Queue::iterator party : deal.all())
    if (party->isWithdrawn)
      record.queueOf(party->request).erase(party);
  deal = {};
}

bool admit(Record &record, Queue::iterator entrant) {
  if (entrant == record.takers.end())
    return false;
  record.deal = {{entrant}, 1};
  pursue(record);
  return true;
}

// TRY, LOCKED, or the end of a LOCK.
void serveAtOnce(Record &record) {
  const Entry &entry = record.givers.front();
  const bool hasRoom = entry.request != Request::Leave && fits(record, entry);
  post(entry.ticket.rank(), Complete{entry.ticket, 0});
  if (entry.request == Request::Leave)
    record.inside -= entry.amount;
  else
    addPayload(bytesOf(std::span(&hasRoom, 1)));
  if (entry.request == Request::Try && hasRoom)
    record.inside += entry.amount;
  countEvent(record, entry.ticket.rank(), entry.ticket.rank());
  record.givers.pop_front();
}

bool pair(Record &record) {
  const auto firstBut = [](Queue &queue, const Entry &partner) {
    return std::ranges::find_if(
        queue, [&](const Entry &entry) { return entry.ticket.wait != partner.ticket.wait; });
  };
  auto sender = record.givers.begin();
  auto receiver = firstBut(record.takers, *sender);
  if (receiver == record.takers.end()) { // An ALT never meets itself.
    receiver = record.takers.begin();
    sender = firstBut(record.givers, *receiver);
  }
  if (sender == record.givers.end())
    return false;
  const auto order = [](Queue::iterator party) {
    return std::tuple(!party->isRevocable, party->ticket.wait);
  };
  record.deal = {{receiver, sender}, 2};
  if (order(sender) < order(receiver))
    std::swap(record.deal.parties[0], record.deal.parties[1]);
  pursue(record);
  return true;
}

// Makes something happen, or begins to. Returns false if nothing can.
bool step(Record &record) {
  if (!record.givers.empty() && record.givers.front().request != Request::Send) {
    serveAtOnce(record);
    return true;
  }
  if (record.takers.empty())
    return false;
  const Entry &first = record.takers.front();
  if (first.request == Request::Receive)
    return !record.givers.empty() && pair(record);
  // An ALT may stand in line with several weights.
  const auto end = first.isRevocable ? record.takers.end() : std::next(record.takers.begin());
  const auto entrant = std::find_if(record.takers.begin(), end, [&](const Entry &entry) {
    return entry.ticket.wait == first.ticket.wait && fits(record, entry);
  });
  return entrant != end && admit(record, entrant);
}

void reportRivals(const Queue &queue, const Entry &later) {
  for (auto earlier = queue.begin(); &*earlier != &later; ++earlier) {
    if (earlier->ticket.wait == later.ticket.wait)
      continue;
    const Rivalry rivalry{earlier->ticket, later.ticket, earlier->site, !earlier->isRevocable};
    post(rivalry.suspect().rank(), rivalry);
    if (!earlier->isRevocable)
      return;
  }
}

void answerNewcomers(Queue &queue) {
  for (Entry &entry : queue | std::views::reverse) {
    if (std::exchange(entry.isAnswered, true))
      return;
    if (entry.isRevocable)
      post(entry.ticket.rank(), Queued{entry.ticket});
    if (entry.request != Request::Enter && (entry.ticket.identity & abi::manyToMany) == 0)
      reportRivals(queue, entry);
  }
}

// A home lends, and a borrower only gives back, so the home always knows where to pass an offer.
void move(Record &record) {
  const int home = homeOf(record.identity);
  record.keeper = home == job.rank ? record.regulars[0] : home;
  post(record.keeper, Entrust{record.identity, std::exchange(record.inside, 0)});
  for (Queue *queue : {&record.givers, &record.takers})
    for (const Entry &entry : std::exchange(*queue, {}))
      post<Offer>(record.keeper, entry, entry.message);
  record.streak = 0;
  if (home != job.rank)
    forget(record);
}

// May destroy the Record.
void settle(Record &record) {
  while (record.deal.count == 0 && step(record)) {
  }
  if (record.deal.count != 0)
    return;
  answerNewcomers(record.givers);
  answerNewcomers(record.takers);
  if (record.streak >= streakToMove || !isOursByDefault(record.identity))
    move(record);
  else if (record.patience == 0)
    dropRecordIfLocal(record);
}

// The next rank on the way to the keeper. It is this one if the message has arrived.
int nextHop(std::uint64_t identity) {
  if (const Record *record = findRecord(identity))
    return record->keeper;
  return isOursByDefault(identity) ? job.rank : homeOf(identity);
}

} // namespace

bool isKeptHere(std::uint64_t identity) { return nextHop(identity) == job.rank; }

int routeTo(std::uint64_t identity) {
  const int hop = nextHop(identity);
  const Hint &hint = placeIn(hints, identity);
  return hop != job.rank && homeOf(identity) != job.rank && hint.identity == identity ? hint.keeper
                                                                                      : hop;
}

void noteKeeper(std::uint64_t identity, int rank) {
  if (rank != job.rank)
    placeIn(hints, identity) = {identity, rank};
}

void tidyRecords() {
  constexpr std::size_t fewest = 1024;
  static constinit std::size_t limit = fewest;
  if (records().size() < limit)
    return;
  for (auto next = records().begin(); next != records().end();)
    dropRecordIfLocal(next++->second);
  limit = 2 * records().size() + fewest;
}

bool admitOneOutOfOrder() {
  recordBorrowed();
  for (auto &[identity, record] : records()) {
    const auto enters = [&](const Entry &entry) {
      return entry.request == Request::Enter && fits(record, entry);
    };
    if (admit(record, std::ranges::find_if(record.takers, enters)))
      return true;
  }
  return false;
}

void Offer::arrive(int /*from*/, Bytes payload) const {
  if (const int hop = nextHop(ticket.identity); hop != job.rank)
    return post(hop, *this, payload);
  Record &record = recordOf(ticket.identity);
  if (ticket.rank() != job.rank || isAnswered)
    record.patience = fullPatience;
  else if (record.patience != 0)
    --record.patience;
  record.queueOf(request).push_back({*this, {payload.begin(), payload.end()}});
  settle(record);
}

void Withdraw::arrive(int /*from*/, Bytes /*payload*/) const {
  if (const int hop = nextHop(ticket.identity); hop != job.rank)
    return post(hop, *this);
  Record *record = findRecord(ticket.identity);
  if (record == nullptr)
    return;
  for (Queue *queue : {&record->givers, &record->takers}) {
    const auto entry = std::ranges::find(*queue, ticket, &Entry::ticket);
    if (entry == queue->end())
      continue;
    entry->isWithdrawn = true;
    if (std::ranges::none_of(record->deal.all(), [&](auto party) { return &*party == &*entry; }))
      queue->erase(entry);
  }
  // So a channel that an ALT keeps offering for comes to it, although nothing ever happens there.
  countEvent(*record, ticket.rank(), ticket.rank());
  settle(*record);
}

void Reply::arrive(int /*from*/, Bytes /*payload*/) const {
  Record &record = *findRecord(identity);
  if (isYes) {
    ++record.deal.agreed;
    pursue(record);
  } else {
    abandonDeal(record);
  }
  settle(record);
}

void Entrust::arrive(int /*from*/, Bytes /*payload*/) const {
  if (homeOf(identity) != job.rank)
    if (Record *evicted = borrow(identity))
      settle(*evicted);
  Record &record = *findRecord(identity);
  record.keeper = job.rank;
  record.inside = inside;
  record.patience = fullPatience;
}

} // namespace mp::rt::cluster
