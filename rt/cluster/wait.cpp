#include "rt/cluster/wait.h"

#include "rt/cluster/keeper.h"
#include "rt/cluster/lock.h"
#include "rt/cluster/record.h"
#include "rt/cluster/router.h"
#include "rt/sched/fork.h"
#include "rt/sync/alt.h"
#include "rt/sync/channel.h"

#include <algorithm>
#include <set>
#include <utility>

namespace mp::rt::cluster {

namespace {

using Kind = abi::EventKind;
using Stage = Wait::Stage;
using Progress = Wait::Progress;

// An ALT that tries a far event first keeps its near ones waiting. Where that was in vain, none
// does so again for this many times as long.
constexpr Nanoseconds restAfterFarFirst = 4;
constinit Nanoseconds nextFarFirst = 0;

constinit std::uint64_t lastSerial = 0;

// The process whose operation is running, until its wait ends.
constinit Process *caller = nullptr;

// With the serial number of the wait.
std::set<std::pair<Nanoseconds, std::uint64_t>> &timeouts() {
  static auto &instance = *new std::set<std::pair<Nanoseconds, std::uint64_t>>;
  return instance;
}

Wait &createWait(Process &process) {
  Wait &wait = waits()[++lastSerial];
  wait.name = {lastSerial, job.rank};
  wait.process = &process;
  return wait;
}

bool isAlways(const abi::Event &event) {
  return kindOf(event) == Kind::Always || (kindOf(event) == Kind::Lock && event.amount == 0);
}

bool needsKeeper(const abi::Event &event) { return hasSlot(event) && !isAlways(event); }

Request requestOf(const Wait &wait, std::size_t event) {
  if (!wait.isAlt())
    return wait.request;
  const Kind kind = kindOf(wait.events[event]);
  return kind == Kind::Send      ? Request::Send
         : kind == Kind::Receive ? Request::Receive
                                 : Request::Enter;
}

const abi::Site &siteOf(const Wait &wait, std::size_t event) {
  return wait.isAlt() ? rt::siteOf(*wait.process, wait.events[event]) : rt::siteOf(*wait.process);
}

void offer(Wait &wait, std::size_t event) {
  post(routeTo(wait.events[event].identity), offerOf(wait, event), messageOf(wait, event));
  if (wait.isAlt()) {
    wait.parts[event].progress = Progress::Offered;
    ++wait.unanswered;
  }
}

// Any worker adds to this list, with no lock.
constinit std::atomic<Choice *> finishedChoices = nullptr;

void attach(Wait &wait, Choice &choice) {
  wait.choice = &choice;
  choice.clusterWait = wait.name.serial;
  if (disposeOfChoice == nullptr)
    disposeOfChoice = [](Choice &finished) {
      finished.nextClaimed = finishedChoices.load();
      while (!finishedChoices.compare_exchange_weak(finished.nextClaimed, &finished)) {
      }
    };
}

// Destroys a wait that has ended.
void forget(Wait &wait) {
  for (std::size_t event = 0; event != wait.parts.size(); ++event)
    if (const auto [identity, progress] = wait.parts[event]; progress == Progress::Queued)
      post(routeTo(identity), Withdraw{{identity, wait.name, event}});
  for (const Wait::DeferredAsk &deferred : wait.asks)
    post(deferred.from, Reply{deferred.ask.completion.ticket.identity, false});
  timeouts().erase({wait.deadline, wait.name.serial});
  waits().erase(std::uint64_t{wait.name.serial});
}

// Makes the event the winner, unless a local one has just won.
bool claim(Wait &wait, abi::Event &event) {
  if (wait.choice != nullptr)
    return wait.choice->claimFor(event);
  if (wait.isAlt())
    *wait.chosen = &event;
  return true;
}

// Lets the process of a claimed wait go on, and destroys the wait.
void end(Wait &wait) {
  if (wait.choice != nullptr) {
    finish(wait.choice);
    return reapWaits();
  }
  if (wait.process == caller)
    caller = nullptr;
  else
    wake(*wait.process);
  forget(wait);
}

void choose(Wait &wait, abi::Event &event) {
  if (claim(wait, event))
    end(wait);
}

bool complete(Wait &wait, const Complete &completion, Bytes payload) {
  const std::size_t index = completion.ticket.event;
  abi::Event &event = wait.events[index];
  if (!claim(wait, event))
    return false;
  if (requestOf(wait, index) == Request::Receive && payload.size() != event.amount)
    failSizes(*wait.process, siteOf(wait, index), event.amount,
              *addressAt<const abi::Site>(completion.senderSite), payload.size());
  take(payload, event.data, payload.size());
  if (wait.isAlt())
    wait.parts[index].progress = Progress::Unoffered;
  end(wait);
  return true;
}

// A local partner could not wait for the outcome, so none of its channels may be local meanwhile.
bool hold(Wait &wait) {
  for (const auto [identity, progress] : wait.parts)
    if (progress == Progress::Local && !wait.isClaimed())
      recordOf(identity);
  return wait.isHeld = !wait.isClaimed();
}

void answer(Wait &wait, const Ask &ask, int from, Bytes payload) {
  const bool isYes = ask.isFinal ? complete(wait, ask.completion, payload) : hold(wait);
  post(from, Reply{ask.completion.ticket.identity, isYes});
}

// The wait is settled, so it counts as waiting.
void confirm(Wait &wait, Rivalry rivalry) {
  const std::size_t event = rivalry.later.event;
  if (!std::exchange(rivalry.isEarlierConfirmed, true))
    post(rivalry.later.rank(), rivalry);
  else if (claim(wait, wait.events[event]))
    failRival(*wait.process, siteOf(wait, event),
              requestOf(wait, event) == Request::Send ? End::Sending : End::Receiving,
              *addressAt<const abi::Site>(rivalry.earlierSite));
}

template <typename Test> void offerRest(Wait &wait, Test test) {
  for (std::size_t step = 0; step != wait.events.size(); ++step) {
    const std::size_t event = (wait.start + step) % wait.events.size();
    if (wait.parts[event].progress == Progress::Unoffered && needsKeeper(wait.events[event]) &&
        test(wait.events[event].identity))
      offer(wait, event);
  }
}

// Takes an ALT as far as it can go. It may end.
void advance(Wait &wait) {
  if (wait.isHeld || wait.unanswered != 0 || wait.isClaimed())
    return;
  switch (wait.stage) {
  case Stage::First:
    if (wait.farFirstSince != never)
      nextFarFirst = now() + restAfterFarFirst * (now() - wait.farFirstSince);
    wait.stage = Stage::Near;
    offerRest(wait, isKeptHere);
    return advance(wait);
  case Stage::Near:
    if (const auto always = std::ranges::find_if(wait.events, isAlways);
        always != wait.events.end())
      return choose(wait, *always);
    wait.stage = Stage::Far;
    offerRest(wait, [](std::uint64_t) { return true; });
    return advance(wait);
  case Stage::Far:
    wait.stage = Stage::Settled;
    if (wait.deadline != never)
      timeouts().emplace(wait.deadline, wait.name.serial);
    break;
  case Stage::Settled:
    break;
  }
  if (wait.deadline != never && wait.deadline <= now())
    return choose(wait, *wait.timeout);
  for (const Rivalry &rivalry : std::exchange(wait.rivalries, {}))
    confirm(wait, rivalry);
  for (const auto [identity, progress] : wait.parts)
    if (Record *record = progress == Progress::Queued ? findRecord(identity) : nullptr;
        record != nullptr && record->patience == 0)
      dropRecordIfLocal(*record);
}

// Whether the event at the start would have to race with one that takes another way.
bool hasCompetitor(const Wait &wait) {
  const int route = routeTo(wait.events[wait.start].identity);
  return std::ranges::any_of(wait.events, [&](const abi::Event &event) {
    return isAlways(event) || (hasSlot(event) && routeTo(event.identity) != route);
  });
}

// The ALT has an event that needs a keeper, or one that is always ready.
void begin(Wait &wait) {
  const std::size_t count = wait.events.size();
  wait.stage = Stage::First;
  do
    wait.start = worker.draw(count);
  while (!hasSlot(wait.events[wait.start]) && !isAlways(wait.events[wait.start]));
  abi::Event &first = wait.events[wait.start];
  if (isAlways(first))
    return choose(wait, first);
  if (isKeptHere(first.identity)) {
    offer(wait, wait.start);
  } else if (const Nanoseconds present = now(); present >= nextFarFirst && hasCompetitor(wait)) {
    wait.farFirstSince = present;
    offer(wait, wait.start);
  }
  advance(wait);
}

// Runs `start`, which makes a wait for the running process, and tells whether that has ended.
template <typename Start> bool endsAtOnce(Process &self, Start start) {
  releaseComponents(self);
  const ClusterLock lock;
  reapWaits();
  caller = &self;
  start();
  dispatch();
  return std::exchange(caller, nullptr) == nullptr;
}

} // namespace

std::unordered_map<std::uint64_t, Wait> &waits() {
  static auto &instance = *new std::unordered_map<std::uint64_t, Wait>;
  return instance;
}

Wait *findWait(std::uint64_t serial) {
  const auto found = waits().find(serial);
  return found != waits().end() ? &found->second : nullptr;
}

void reapWaits() {
  if (finishedChoices.load(std::memory_order_relaxed) == nullptr)
    return;
  for (Choice *next = finishedChoices.exchange(nullptr); Choice *choice = next;) {
    next = choice->nextClaimed;
    forget(*findWait(choice->clusterWait));
    destroy(*choice);
  }
}

Choice &choiceOf(Wait &wait) {
  if (wait.choice == nullptr) {
    attach(wait, Choice::create(*wait.process, wait.events, wait.chosen));
    for (Waiter &waiter : wait.choice->waiters())
      waiter.key = 0;
  }
  return *wait.choice;
}

Offer offerOf(const Wait &wait, std::size_t event) {
  const Request request = requestOf(wait, event);
  return {.ticket = {wait.events[event].identity, wait.name, event},
          .site = request == Request::Leave ? 0 : offsetOf(&siteOf(wait, event)),
          .amount = wait.events[event].amount,
          .maximum = static_cast<std::uint32_t>(wait.events[event].extra),
          .request = request,
          .isRevocable = wait.isAlt(),
          .isAnswered = false};
}

Bytes messageOf(const Wait &wait, std::size_t event) {
  if (requestOf(wait, event) != Request::Send)
    return {};
  return {static_cast<const char *>(wait.events[event].data), wait.events[event].amount};
}

Wait &adoptPlainWait(Process &process, Request request, const abi::Event &event) {
  Wait &wait = createWait(process);
  wait.only = event;
  wait.events = {&wait.only, 1};
  wait.request = request;
  return wait;
}

Wait &adoptAlt(Choice &choice) {
  Wait &wait = createWait(*choice.process);
  wait.events = choice.events;
  wait.chosen = choice.chosen;
  attach(wait, choice);
  for (const abi::Event &event : wait.events)
    wait.parts.push_back({event.identity, hasSlot(event) ? Progress::Local : Progress::Unoffered});
  wait.timeout = choice.timeout;
  if (wait.timeout != nullptr) {
    wait.deadline = choice.cancel();
    timeouts().emplace(wait.deadline, wait.name.serial);
  }
  return wait;
}

abi::Process *awaitEvent(Request request, const abi::Event &event) {
  Process &self = currentProcess();
  return endsAtOnce(self, [&] { offer(adoptPlainWait(self, request, event), 0); }) ? &self
                                                                                   : nextProcess();
}

abi::Process *awaitAlt(std::span<abi::Event> events, abi::Event **chosen) {
  Process &self = currentProcess();
  checkEvents(self, events);
  const Timeout timeout = findTimeout(events);
  const bool isOver = endsAtOnce(self, [&] {
    Wait &wait = createWait(self);
    wait.events = events;
    wait.chosen = chosen;
    for (const abi::Event &event : events)
      wait.parts.push_back({event.identity, Progress::Unoffered});
    wait.timeout = timeout.event;
    wait.deadline = timeout.deadline;
    begin(wait);
  });
  if (!isOver)
    return nextProcess();
  return *chosen == timeout.event ? yield(self) : &self; // Whoever polls is waiting for somebody.
}

Nanoseconds earliestTimeout() { return timeouts().empty() ? never : timeouts().begin()->first; }

void expireWaits(Nanoseconds present) {
  while (earliestTimeout() <= present)
    advance(*findWait(timeouts().extract(timeouts().begin()).value().second));
}

void Queued::arrive(int from, Bytes /*payload*/) const {
  noteKeeper(ticket.identity, from);
  Wait *wait = findWait(ticket.wait.serial);
  if (wait == nullptr)
    return post(from, Withdraw{ticket});
  wait->parts[ticket.event].progress = Progress::Queued;
  --wait->unanswered;
  advance(*wait);
}

void Complete::arrive(int from, Bytes payload) const {
  noteKeeper(ticket.identity, from);
  complete(*findWait(ticket.wait.serial), *this, payload);
}

void Ask::arrive(int from, Bytes payload) const {
  const Ticket &ticket = completion.ticket;
  noteKeeper(ticket.identity, from);
  Wait *wait = findWait(ticket.wait.serial);
  if (wait == nullptr)
    post(from, Reply{ticket.identity, false});
  else if (wait->isHeld)
    wait->asks.push_back({*this, from, {payload.begin(), payload.end()}});
  else
    answer(*wait, *this, from, payload);
}

void Release::arrive(int /*from*/, Bytes /*payload*/) const {
  Wait &wait = *findWait(ticket.wait.serial);
  wait.isHeld = false;
  if (wait.asks.empty())
    return advance(wait);
  const Wait::DeferredAsk next = std::move(wait.asks.front());
  wait.asks.erase(wait.asks.begin());
  answer(wait, next.ask, next.from, next.payload);
}

void Rivalry::arrive(int /*from*/, Bytes /*payload*/) const {
  Wait *wait = findWait(suspect().wait.serial);
  if (wait == nullptr)
    return;
  if (!wait->isAlt())
    return confirm(*wait, *this);
  wait->rivalries.push_back(*this);
  advance(*wait);
}

} // namespace mp::rt::cluster
