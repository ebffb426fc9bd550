#include "rt/sched/balance.h"

#include "rt/net/affinity.h"
#include "rt/sched/fork.h"
#include "rt/sched/host_call.h"
#include "rt/sched/team.h"

#include <algorithm>
#include <utility>

namespace mp::rt {

namespace {

// A request costs its victim a few cache misses, so the pauses between them double up to a length
// at which that is about 1%.
constexpr Nanoseconds shortestPause = 2 * microsecond;
constexpr Nanoseconds longestPause = 64 * microsecond;

// How long a thief goes on asking. It bridges the sequential gaps between parallel loops.
constexpr Nanoseconds searchTime = 500 * microsecond;

// With nobody busy, only a timer that is this close is worth staying awake for.
constexpr Nanoseconds timerSpin = 150 * microsecond;

// Ready processes move if the last of them would otherwise wait this long.
constexpr Nanoseconds longWait = 4 * microsecond;

// A waiting place that another core used last brings several cache misses with it, of 50 to 250 ns
// each. Fewer in a millisecond than this cannot be much of it.
constexpr std::uint32_t harmlessCrossings = 200;

// A placement may part processes that do little but operations. With more in a millisecond than
// this, the locks that a second worker makes necessary may cost more than it brings.
constexpr std::uint32_t harmlessPace = 30'000;

// Programs have phases, so a pace is measured anew after this long.
constexpr Nanoseconds paceLifetime = 500 * millisecond;

constexpr Nanoseconds shortestRest = 4 * millisecond;
constexpr Nanoseconds longestRest = 128 * millisecond;

Seat *drawBusySeat() {
  const std::size_t count = team.seats.size();
  const std::size_t start = worker.draw(count);
  for (std::size_t offset = 0; offset < count; ++offset)
    if (Seat &seat = team.seats[(start + offset) % count]; seat.isBusy)
      return &seat;
  return nullptr;
}

// The nearer of two, so that a far one is still asked now and then.
Seat *chooseVictim() {
  const auto distance = [](const Seat *seat) {
    return distanceBetweenSeats(worker.number, seat - team.seats.data());
  };
  Seat *first = drawBusySeat();
  Seat *other = drawBusySeat();
  return first != nullptr && other != nullptr && distance(other) < distance(first) ? other : first;
}

bool ask(Seat &victim) {
  worker.answer.store(Answer::Pending, std::memory_order_relaxed);
  {
    const Visit visit;
    const Worker *holder = victim.holder;
    Worker *nobody = nullptr;
    if (holder == nullptr || !victim.thief.compare_exchange_strong(nobody, &worker))
      return false;
    holder->raise(attention::request | (hasNews() ? attention::news : 0));
  }

  const Nanoseconds deadline = now() + longestPause;
  for (unsigned turn = 0;; ++turn) {
    // Acquires the gift, which the victim has put into our queues.
    if (const Answer answer = worker.answer.load(std::memory_order_acquire);
        answer != Answer::Pending)
      return answer == Answer::Given;
    // If the request can no longer be withdrawn, its answer is on the way.
    Worker *self = &worker;
    if ((!victim.isBusy || now() > deadline) && victim.thief.compare_exchange_strong(self, nullptr))
      return false;
    backOff(turn);
  }
}

bool search() {
  const Nanoseconds start = now();
  Nanoseconds pause = shortestPause;
  Nanoseconds nextRequest = start;
  Nanoseconds lastBusy = start;
  for (unsigned turn = 0; !takeOver(); ++turn) {
    const Nanoseconds present = now();
    const bool isAllIdle = busyWorkers.size() == 0;
    lastBusy = isAllIdle ? lastBusy : present;
    if (mustResign())
      return false;
    if (isAllIdle) {
      const bool awaitsHost = isHosted && present < lastBusy + lingerTime;
      if (!awaitsHost && earliestDeadline() > present + timerSpin)
        return false;
    } else if (present > start + searchTime || present < worker.seat->restsUntil) {
      return false;
    } else if (present >= nextRequest) {
      if (Seat *victim = chooseVictim(); victim != nullptr && ask(*victim))
        return true;
      nextRequest = now() + pause;
      pause = std::min(2 * pause, longestPause);
    }
    backOff(turn);
  }
  return true;
}

// Whether the ready queue takes long to go through, at the pace since it was last weighed.
bool isReadyQueueSlow() {
  const Nanoseconds present = now();
  const Nanoseconds elapsed = present - std::exchange(worker.weighedAt, present);
  const std::uint32_t dispatches =
      worker.dispatches - std::exchange(worker.dispatchesThen, worker.dispatches);
  return elapsed * worker.ready.size() > longWait * (dispatches + std::uint64_t{1});
}

bool give(Process *self, Worker &thief) {
  if (returnStrays(thief, self != nullptr))
    return true;
  // We keep a process for ourselves.
  const std::size_t kept = self != nullptr ? 0 : 1;
  if (isReadyQueueSlow() && worker.ready.size() > kept) {
    worker.ready.moveTo(thief.ready, (worker.ready.size() + 1 - kept) / 2);
    return true;
  }
  if (worker.fresh.size() > (worker.ready.empty() ? kept : 0) &&
      std::exchange(worker.fresh.front().patience.wasSeen, true)) {
    // In a tree the oldest outweighs all the rest; a long queue is more likely to hold equals.
    constexpr std::size_t share = 16;
    worker.fresh.moveTo(thief.fresh, 1 + worker.fresh.size() / share);
    return true;
  }
  Process *part = self != nullptr ? splitOffComponents(*self) : nullptr;
  if (part != nullptr)
    thief.fresh.pushBack(*part);
  return part != nullptr;
}

void recordLonePace(std::uint32_t pace, Nanoseconds present) {
  team.lonePace.store(pace, std::memory_order_relaxed);
  team.lonePaceExpiry.store(present + paceLifetime, std::memory_order_relaxed);
}

enum class Verdict : std::uint8_t { Useful, Harmful, Unknown };

// Whether the workers together get more done than one did alone.
Verdict judgeCompany(std::uint32_t ownPace, Nanoseconds present) {
  const std::uint64_t lonePace = team.lonePace.load(std::memory_order_relaxed);
  // Company makes no single worker much faster, so then the program has changed.
  if (present > team.lonePaceExpiry.load(std::memory_order_relaxed) || ownPace > 2 * lonePace)
    return Verdict::Unknown;
  std::uint64_t together = 0;
  for (const Seat &seat : team.seats)
    together += seat.pace.load(std::memory_order_relaxed);
  return together < lonePace ? Verdict::Harmful : Verdict::Useful;
}

} // namespace

bool seekWork() {
  ++team.seekers;
  const bool isFound = search();
  --team.seekers;
  // Where there was work for one, there may be for two.
  if (isFound && busyWorkers.size() > 1 && hasIdleSeat())
    recruit();
  return isFound;
}

void answerThief(Process *self) {
  Worker *thief = worker.seat->thief.exchange(nullptr);
  if (thief == nullptr)
    return;
  const bool isGiven = give(self, *thief);
  if (isGiven) {
    markBusy(*thief);
    busyWorkers.add();
  }
  thief->answer.store(isGiven ? Answer::Given : Answer::Refused, std::memory_order_release);
}

bool hasWorkToSpare(Process *self) {
  return isReadyQueueSlow() || !worker.fresh.empty() || hasStrays(self != nullptr) ||
         (self != nullptr && hasUnstartedComponents(*self));
}

bool retreatIfHarmful() {
  Seat &seat = *worker.seat;
  const Nanoseconds present = now();
  const Nanoseconds length = present - seat.sliceStart;
  if (length < millisecond / 2)
    return false;
  seat.sliceStart = present;
  const std::uint32_t pace = std::exchange(worker.operations, 0) * millisecond / length;
  const std::uint32_t crossings = std::exchange(worker.crossings, 0) * millisecond / length;
  seat.pace.store(pace, std::memory_order_relaxed);
  weighPlacements(crossings, present);
  if (busyWorkers.size() == 1) {
    if (crossings == 0)
      recordLonePace(pace, present);
    return false;
  }

  const bool mayHarm =
      crossings >= harmlessCrossings || (pace >= harmlessPace && doPlacementsCount());
  const Verdict verdict = mayHarm ? judgeCompany(pace, present) : Verdict::Useful;
  if (verdict == Verdict::Useful) {
    seat.rest -= seat.rest / 4;
    return false;
  }
  // The lowest busy seat stays, so that two workers never hand their work to each other.
  if (std::ranges::none_of(team.seats.first(worker.number),
                           [](const Seat &lower) { return lower.isBusy.load(); }))
    return false;
  if (verdict == Verdict::Harmful) {
    seat.rest = std::clamp(4 * seat.rest, shortestRest, longestRest);
    seat.restsUntil = present + seat.rest;
  } else { // A short rest lets the pace be measured, if all others rest too.
    seat.restsUntil = present + shortestRest;
    recordLonePace(pace, present);
  }
  retire();
  return true;
}

} // namespace mp::rt
