#include "rt/cluster/wait.h"

#include "rt/cluster/keeper.h"
#include "rt/cluster/lock.h"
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

// Null if it has ended.
Wait *findWait(std::uint64_t serial) {
  const auto found = waits().find(serial);
  return found != waits().end() ? &found->second : nullptr;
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

Ticket ticketOf(const Wait &wait, std::size_t event) {
  return {wait.events[event].identity, wait.name, event};
}

void offer(Wait &wait, std::size_t event) {
  post(routeTo(wait.events[event].identity), offerOf(wait, event), messageOf(wait, event));
  if (wait.isAlt()) {
    wait.progress[event] = Progress::Offered;
    ++wait.unanswered;
  }
}

// Destroys the wait.
void end(Wait &wait, abi::Event &winner) {
  if (wait.isAlt()) {
    *wait.chosen = &winner;
    for (std::size_t event = 0; event != wait.events.size(); ++event)
      if (wait.progress[event] == Progress::Queued && &wait.events[event] != &winner)
        post(routeTo(wait.events[event].identity), Withdraw{ticketOf(wait, event)});
    for (const Wait::DeferredAsk &deferred : wait.asks)
      post(deferred.from, Reply{deferred.ask.completion.ticket.identity, false});
    timeouts().erase({wait.deadline, wait.name.serial});
  }
  if (wait.choice != nullptr)
    finish(wait.choice);
  else if (wait.process == caller)
    caller = nullptr;
  else
    wake(*wait.process);
  waits().erase(std::uint64_t{wait.name.serial});
}

void complete(Wait &wait, const Complete &completion, Bytes payload) {
  const std::size_t index = completion.ticket.event;
  abi::Event &event = wait.events[index];
  if (requestOf(wait, index) == Request::Receive && payload.size() != event.amount)
    failSizes(*wait.process, siteOf(wait, index), event.amount,
              *addressAt<const abi::Site>(completion.senderSite), payload.size());
  take(payload, event.data, payload.size());
  end(wait, event);
}

void answer(Wait &wait, const Ask &ask, int from, Bytes payload) {
  post(from, Reply{ask.completion.ticket.identity, true});
  wait.isHeld = true;
  if (ask.isFinal)
    complete(wait, ask.completion, payload);
}

// The wait is settled, so it counts as waiting.
void confirm(const Wait &wait, Rivalry rivalry) {
  const std::size_t event = rivalry.later.event;
  if (std::exchange(rivalry.isEarlierConfirmed, true))
    failRival(*wait.process, siteOf(wait, event),
              requestOf(wait, event) == Request::Send ? End::Sending : End::Receiving,
              *addressAt<const abi::Site>(rivalry.earlierSite));
  post(rivalry.later.rank(), rivalry);
}

template <typename Test> void offerRest(Wait &wait, Test test) {
  for (std::size_t step = 0; step != wait.events.size(); ++step) {
    const std::size_t event = (wait.start + step) % wait.events.size();
    if (wait.progress[event] == Progress::Unoffered && needsKeeper(wait.events[event]) &&
        test(wait.events[event].identity))
      offer(wait, event);
  }
}

// Takes an ALT as far as it can go. It may end.
void advance(Wait &wait) {
  if (wait.isHeld || wait.unanswered != 0)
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
      return end(wait, *always);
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
    return end(wait, *wait.timeout);
  for (const Rivalry &rivalry : std::exchange(wait.rivalries, {}))
    confirm(wait, rivalry);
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
    return end(wait, first);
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

Offer offerOf(const Wait &wait, std::size_t event) {
  const Request request = requestOf(wait, event);
  return {.ticket = ticketOf(wait, event),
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
  wait.choice = &choice;
  for (const abi::Event &event : wait.events)
    wait.progress.push_back(hasSlot(event) ? Progress::Queued : Progress::Unoffered);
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
    wait.progress.resize(events.size());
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
  wait->progress[ticket.event] = Progress::Queued;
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
