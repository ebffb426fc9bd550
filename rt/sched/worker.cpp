#include "rt/sched/worker.h"

#include "rt/report/blocked.h"
#include "rt/sched/apart.h"
#include "rt/sched/balance.h"
#include "rt/sched/fork.h"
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
  if (team.isListingWanted.load(std::memory_order_relaxed) && team.isListingWanted.exchange(false))
    listBlockedProcesses();
}

// Keeps the promise of progress: whatever has waited for a whole slice gets closer to running.
void endSlice(Process *self) {
  if (self != nullptr)
    releaseOverdueComponents(*self);
  if (!worker.fresh.empty())
    wake(worker.fresh.popFront());
  if (hasIdleSeat() && hasWorkToSpare(self))
    recruit();
}

abi::Process *attend(Process *self) {
  const std::uint8_t bits = takeAttention();
  if (worker.seat == nullptr) { // Back from a foreign call, during which the seat was seized.
    returnFromAbsence(*self);
    return &worker.home;
  }
  if ((bits & (attention::news | attention::tick)) != 0)
    takeNews();
  if ((bits & attention::request) != 0)
    answerThief(self);
  if ((bits & attention::tick) != 0) {
    endSlice(self);
    if (self != nullptr)
      wake(*self);
    return retreatIfHarmful() ? &worker.home : nextProcess();
  }
  return self != nullptr ? self : nextProcess();
}

// No process can run, and nothing outside will change that.
void resolveStall() {
  if (!admitOutOfOrder())
    reportDeadlock();
}

void runUntilIdle() {
  takeAttention();
  while (worker.seat != nullptr && worker.seat->isBusy.load(std::memory_order_relaxed)) {
    takeNews();
    if (abi::Process *process = nextProcess(); process != &worker.home)
      mp_resume(&worker.home, process);
    else if (isAlone() && isStalled())
      resolveStall();
    else
      becomeIdle();
  }
}

} // namespace

abi::Process *yield(Process &self) {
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
  while (worker.seat != nullptr || takeSeat()) {
    while (worker.seat != nullptr && (worker.seat->isBusy || seekWork()))
      runUntilIdle();
    if (worker.seat != nullptr && leaveSeat())
      break;
  }
  mp_thread.process = nullptr;
}

extern "C" {

abi::Process *mp_op_poll() {
  return isApart(mp_thread) ? mp_thread.process : attend(&currentProcess());
}

abi::Process *mp_op_yield() {
  return isApart(mp_thread) ? mp_thread.process : yield(currentProcess());
}
}

} // namespace mp::rt
