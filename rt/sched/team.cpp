#include "rt/sched/team.h"

#include "rt/net/pinning.h"
#include "rt/report/signals.h"
#include "rt/sched/monitor.h"

#include <algorithm>
#include <mutex>
#include <utility>

namespace mp::rt {

constinit Team team;

namespace {

bool isFree(const Seat &seat, Nanoseconds present) {
  return seat.holder.load(std::memory_order_relaxed) == nullptr &&
         (seat.restsUntil.load(std::memory_order_relaxed) <= present || busyWorkers.size() == 0);
}

} // namespace

void awaitVisitors() {
  for (unsigned turn = 0; team.visitors != 0; ++turn)
    backOff(turn);
}

bool takeSeat() {
  const Nanoseconds present = now();
  if (worker.thread == nullptr) {
    worker.thread = &mp_thread;
    worker.random = static_cast<std::uint32_t>(present) | 1;
    provideSignalStack();
  }
  for (Seat &seat : team.seats) {
    Worker *nobody = nullptr;
    if (isFree(seat, present) && seat.holder.compare_exchange_strong(nobody, &worker)) {
      worker.seat = &seat;
      worker.operations = worker.crossings = 0;
      seat.sliceStart = present;
      worker.number = &seat - team.seats.data();
      return true;
    }
  }
  return false;
}

bool leaveSeat() {
  worker.seat->pace.store(0, std::memory_order_relaxed);
  std::exchange(worker.seat, nullptr)->holder.store(nullptr);
  if (busyWorkers.size() != 0)
    return true;
  // Whoever brought news may have found every seat taken, and left it to us.
  if (needsWorker())
    return false;
  if (earliestDeadline() != never)
    wakeMonitor();
  return true;
}

bool hasIdleSeat() {
  const Nanoseconds present = now();
  return std::ranges::any_of(team.seats, [&](const Seat &seat) { return isFree(seat, present); });
}

void markBusy(Worker &idle) {
  idle.weighedAt = now();
  idle.dispatchesThen = idle.dispatches;
  idle.seat->isBusy.store(true);
}

void becomeIdle() {
  worker.seat->isBusy.store(false);
  busyWorkers.remove();
}

void retire() {
  abandonQueues(worker);
  becomeIdle();
  if (team.hasOrphans)
    alertBusyWorker();
}

bool takeOver() {
  if (busyWorkers.size() != 0 || !needsWorker() || !busyWorkers.addFirst())
    return false;
  markBusy(worker);
  wakeMonitorIfDormant();
  return true;
}

bool hasNews() { return team.hasOrphans || team.isListingWanted || isTimerDue(); }

bool isStalled() {
  // In this order: who raises `roots` is absent then, and makes an orphan before that ends.
  return team.roots != 0 && team.absent == 0 && !team.hasOrphans && team.posted == 0 &&
         earliestDeadline() == never && !(team.isWaitingForOutsiders && team.outsiders != 0);
}

void alertBusyWorker() {
  const Visit visit;
  for (const Seat &seat : team.seats)
    if (const Worker *holder = seat.holder; holder != nullptr && seat.isBusy)
      return holder->raise(attention::news);
}

void abandonQueues(Worker &source) {
  if (source.ready.empty() && source.fresh.empty())
    return;
  const std::lock_guard lock(team.orphanMutex);
  while (!source.ready.empty())
    if (Process &process = source.ready.popFront(); &process != &source.home) // See director.h.
      team.orphans.pushBack(process);
  while (!source.fresh.empty())
    team.orphans.pushBack(source.fresh.popBack());
  team.hasOrphans = !team.orphans.empty();
}

void abandon(Process &process) {
  const std::lock_guard lock(team.orphanMutex);
  team.orphans.pushBack(process);
  team.hasOrphans = true;
}

void adoptOrphans() {
  if (!team.hasOrphans.load(std::memory_order_relaxed))
    return;
  const std::lock_guard lock(team.orphanMutex);
  team.orphans.moveTo(worker.ready, team.orphans.size());
  team.hasOrphans = false;
}

void returnFromAbsence(Process &self) {
  abandon(self);
  --team.absent;
  alertBusyWorker();
  if (isPinned()) // No seat is free, so the caller cannot see to it.
    ringPinnedWorkers();
}

void addOutsider() { ++team.outsiders; }

void removeOutsider() {
  if (--team.outsiders == 0 && team.isWaitingForOutsiders)
    wakeMonitor();
}

void wakeFromOutside(Process &process) {
  abandon(process);
  alertBusyWorker();
  if (busyWorkers.size() == 0)
    recruitSurely();
}

} // namespace mp::rt
