#include "rt/sched/worker.h"

#include "rt/net/pinning.h"
#include "rt/report/blocked.h"
#include "rt/report/recorder.h"
#include "rt/sched/apart.h"
#include "rt/sched/balance.h"
#include "rt/sched/director.h"
#include "rt/sched/fork.h"
#include "rt/sched/host_call.h"
#include "rt/sched/monitor.h"
#include "rt/sched/team.h"
#include "rt/sync/gate.h"

namespace mp::rt {

constinit thread_local Worker worker;

namespace {

std::uint8_t takeAttention() {
  const std::uint8_t bits = mp_thread.attention.exchange(0);
  if ((bits & attention::seizure) != 0)
    awaitSeizure();
  return bits;
}

void takeNews() {
  fireDueTimers();
  adoptOrphans();
  if (isPinned())
    emptyInbox();
  if (team.isListingWanted.load(std::memory_order_relaxed) && team.isListingWanted.exchange(false))
    listBlockedProcesses();
}

// Keeps the promise of progress: whatever has waited for a whole slice gets closer to running.
void endSlice(Process *self) {
  if (self != nullptr)
    releaseOverdueComponents(*self);
  if (!worker.fresh.empty())
    wake(worker.fresh.popFront());
  if (!isPinned() && hasIdleSeat() && hasWorkToSpare(self))
    recruit();
}

abi::Process *attend(Process *self) {
  const std::uint8_t bits = takeAttention();
  if (worker.seat == nullptr) { // Back from a foreign call, during which the seat was seized.
    returnFromAbsence(*self);
    return &worker.home;
  }
  if (director != nullptr) {
    worker.raise(attention::always);
    return self != nullptr ? director->poll(*self) : nextProcess();
  }
  if ((bits & (attention::news | attention::tick)) != 0)
    takeNews();
  if (mustResign()) {
    if (self != nullptr)
      wake(*self);
    return &worker.home;
  }
  if ((bits & attention::request) != 0)
    answerThief(self);
  if ((bits & attention::tick) != 0) {
    endSlice(self);
    if (self != nullptr)
      wake(*self);
    return !isPinned() && retreatIfHarmful() ? &worker.home : nextProcess();
  }
  return self != nullptr ? self : nextProcess();
}

void resolveStall() {
  if (const Nanoseconds timer = earliestTimer(); timer != never) {
    programClock.virtualTime.store(std::max(timer, programTime()), std::memory_order_relaxed);
    return;
  }
  if (admitOutOfOrder())
    return;
  // An outsider that goes after this sees the flag; one that has gone has left its orphans.
  team.isWaitingForOutsiders = true;
  if (team.outsiders == 0 && isStalled())
    reportDeadlock();
}

// Returns false if there was nothing to run.
bool runProcesses() {
  if (director != nullptr)
    return director->step();
  abi::Process *process = isPinned() ? forwardStrays(nextProcess()) : nextProcess();
  if (process == &worker.home)
    return false;
  if (recorder != nullptr)
    recorder->beginTurn();
  mp_resume(&worker.home, process);
  return true;
}

void runUntilIdle() {
  takeAttention();
  while (worker.seat != nullptr && worker.seat->isBusy.load(std::memory_order_relaxed)) {
    takeNews();
    if (team.isWaitingForOutsiders.load(std::memory_order_relaxed) && !worker.ready.empty())
      team.isWaitingForOutsiders = false;
    if (mustResign())
      return retire();
    if (runProcesses())
      continue;
    // A pinned worker makes itself busy before it empties its inbox, so the order counts.
    if (busyWorkers.size() == 1 && isStalled() && busyWorkers.size() == 1)
      resolveStall();
    else
      becomeIdle();
  }
}

[[gnu::noinline]] abi::Process *pollWatched(Process &self) {
  const std::uint8_t bits = mp_thread.attention.load(std::memory_order_relaxed);
  if (director != nullptr)
    return bits == attention::always && worker.seat != nullptr ? director->poll(self)
                                                               : attend(&self);
  // Only the end of a slice ends a turn. A worker that may be losing its seat must touch nothing.
  if ((bits & (attention::tick | attention::seizure)) != attention::tick ||
      worker.seat == nullptr) {
    abi::Process *next = attend(&self);
    return isPinned() ? forwardStrays(next) : next;
  }
  return watch([&self] { return attend(&self); });
}

} // namespace

abi::Process *yield(Process &self) {
  if (director != nullptr)
    director->noteYield();
  releaseComponents(self);
  if (!worker.fresh.empty())
    wake(worker.fresh.popBack());
  wake(self);
  return attendBetweenProcesses();
}

abi::Process *attendBetweenProcesses() {
  return mp_thread.attention.load(std::memory_order_relaxed) != 0 ? attend(nullptr) : nextProcess();
}

void work() {
  while (worker.seat != nullptr || (!mustResign() && takeSeat())) {
    while (worker.seat != nullptr) {
      if (isPinned() && !worker.seat->isBusy)
        awaitPinnedWork();
      if (!worker.seat->isBusy && (mustResign() || !seekWork()))
        break;
      runUntilIdle();
    }
    if (worker.seat != nullptr && leaveSeat())
      break;
  }
  mp_thread.process = nullptr;
}

extern "C" {

abi::Process *mp_op_poll() {
  if (isGuest()) // These bits were meant for the worker that the thread once was.
    mp_thread.attention = 0;
  if (isApart(mp_thread) || isGuest())
    return mp_thread.process;
  return isWatched() ? pollWatched(currentProcess()) : attend(&currentProcess());
}

abi::Process *mp_op_yield() {
  if (isApart(mp_thread) || isGuest())
    return mp_thread.process;
  return isWatched() ? watch([] { return yield(currentProcess()); }) : yield(currentProcess());
}
}

} // namespace mp::rt
