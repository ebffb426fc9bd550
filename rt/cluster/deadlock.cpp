#include "rt/cluster/deadlock.h"

#include "rt/cluster/keeper.h"
#include "rt/cluster/record.h"
#include "rt/cluster/router.h"
#include "rt/cluster/trail.h"
#include "rt/cluster/wait.h"
#include "rt/report/blocked.h"
#include "rt/sync/channel.h"
#include "rt/sync/gate.h"

#include <optional>
#include <utility>

namespace mp::rt::cluster {

namespace {

// In every rank but 0.
constinit bool isAsked = false;

// In rank 0.
constinit bool isRoundOpen = false;
constinit int missingAnswers = 0;
constinit Counts totals;
constinit std::optional<Counts> lastTotals;
constinit int countedRanks = 0;

struct Question : Control {
  void arrive(int /*from*/, Bytes /*payload*/) const { isAsked = true; }
};

struct Tally : Control {
  Counts counts;

  void arrive(int /*from*/, Bytes /*payload*/) const {
    totals.sent += counts.sent;
    totals.received += counts.received;
    --missingAnswers;
  }
};

// One of rank 0's own in the place of any rank's, since a report looks only in the slots of those.
std::uint64_t standInFor(std::uint64_t identity) {
  static auto &known = *new std::unordered_map<std::uint64_t, std::uint64_t>;
  std::uint64_t &standIn = known[identity];
  return standIn != 0 ? standIn : standIn = newIdentity();
}

// What a report reads of a blocked process. Never freed.
struct StandIn {
  Trail trail;
  std::vector<abi::Event> events{};
  abi::Scope scope{};
  Process process{};

  void enqueue(Waiter &waiter, const abi::Event &event, Choice *choice) {
    const std::uint64_t identity = standInFor(event.identity);
    Slot &slot = slotOf(identity);
    if (kindOf(event) == abi::EventKind::Lock)
      enterInTurn(slot, identity, 1, 1); // A report knows a gate by somebody's being inside.
    waiter.key =
        keyOf(identity, kindOf(event) == abi::EventKind::Send ? End::Sending : End::Receiving);
    waiter.process = &process;
    waiter.choice = choice;
    append(slot.find(waiter.key), waiter);
  }
};

// The payload is its trail and its events.
struct Blocked {
  Offset resumeAddress;
  bool isAlt;

  void arrive(int /*from*/, Bytes payload) const {
    StandIn &standIn = *new StandIn{Trail(payload)};
    while (!payload.empty())
      standIn.events.push_back(take<abi::Event>(payload));
    for (abi::Scope &scope : standIn.trail.gates)
      scope.gate = standInFor(scope.gate);
    standIn.trail.attach(standIn.process, standIn.scope);
    standIn.process.context.address = addressAt<const void>(resumeAddress);
    if (!isAlt)
      return standIn.enqueue(standIn.process.waiter, standIn.events.front(), nullptr);
    Choice &choice = Choice::create(standIn.process, standIn.events, nullptr);
    for (Waiter &waiter : choice.waiters()) {
      waiter.key = 0;
      if (hasSlot(choice.eventOf(waiter)))
        standIn.enqueue(waiter, choice.eventOf(waiter), &choice);
    }
  }
};

struct Counted {
  void arrive(int /*from*/, Bytes /*payload*/) const {
    if (++countedRanks == job.size)
      reportDeadlock();
  }
};

void postBlocked(const Wait &wait) {
  post(0, Blocked{offsetOf(wait.process->context.address), wait.isAlt()});
  addTrailOf(*wait.process);
  if (wait.isAlt())
    return addPayload(bytesOf(wait.events));
  abi::Event event = wait.only;
  event.kindAndArm =
      static_cast<std::uint32_t>(wait.request == Request::Send      ? abi::EventKind::Send
                                 : wait.request == Request::Receive ? abi::EventKind::Receive
                                                                    : abi::EventKind::Lock);
  addPayload(bytesOf(std::span(&event, 1)));
}

// Rank 0 gets it first, so that its wait table is empty before the stand-ins come.
struct Census {
  void arrive(int /*from*/, Bytes /*payload*/) const {
    recordAll();
    for (const auto &[serial, wait] : waits())
      postBlocked(wait);
    post(0, Counted{});
    if (job.rank == 0)
      for (int rank = 1; rank != job.size; ++rank)
        post(rank, Census{});
  }
};

struct Relief {
  void arrive(int /*from*/, Bytes /*payload*/) const {
    if (!isOnlyBusyWorker() || admitOneOutOfOrder() || admitOutOfOrder())
      return;
    if (job.rank + 1 != job.size)
      post(job.rank + 1, Relief{});
    else
      post(0, Census{});
  }
};

} // namespace

void noteStall() {
  if (job.rank != 0) {
    if (std::exchange(isAsked, false))
      post(0, Tally{{}, counts});
    return;
  }
  if (missingAnswers != 0)
    return;
  if (std::exchange(isRoundOpen, false)) {
    totals.sent += counts.sent;
    totals.received += counts.received;
    if (std::exchange(lastTotals, totals) == totals && totals.sent == totals.received) {
      lastTotals.reset();
      return post(0, Relief{});
    }
  }
  isRoundOpen = true;
  missingAnswers = job.size - 1;
  totals = {};
  for (int rank = 1; rank != job.size; ++rank)
    post(rank, Question{});
}

} // namespace mp::rt::cluster
