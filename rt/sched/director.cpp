#include "rt/sched/director.h"

#include "rt/sched/team.h"

#include <algorithm>
#include <unistd.h>
#include <utility>

namespace mp::rt {

bool Director::step() {
  countStep();
  if (programClock.kind == ClockKind::Modelled)
    present = std::max(present, programTime());
  recover();
  collect();
  if (advance())
    return true;
  if (team.absent == 0 || programClock.kind != ClockKind::Modelled || earliestTimer() == never)
    return false;
  // A foreign call that blocks takes real time, so a time-out that waits for it does too.
  usleep(millisecond / microsecond);
  moveTo(std::min(present + millisecond, earliestTimer()));
  return true;
}

abi::Process *Director::defer(const Operation &operation) {
  deferred = operation;
  return &worker.home;
}

abi::Process *Director::interrupt() {
  return defer(Operation([] { return mp_thread.process; }));
}

void Director::guardQueues() {
  worker.dispatches = 0; // So that it is never the turn of a fresh process.
  wake(worker.home);
}

Operation Director::run(Process &process) {
  static constinit thread_local pid_t own = 0;
  own = own != 0 ? own : gettid();
  lastThread.store(own, std::memory_order_relaxed);
  guardQueues();
  areOthersReady.store(hasOthers(), std::memory_order_relaxed);
  if ((mp_thread.attention.load(std::memory_order_relaxed) & attention::always) == 0)
    worker.raise(attention::always);
  mp_resume(&worker.home, &process);
  if (isDeposed())
    return {};
  collect();
  return std::exchange(deferred, {});
}

bool Director::perform(Process &process, const Operation &operation, std::uint32_t randomness) {
  mp_thread.process = &process;
  worker.random = randomness | 1;
  process.lastAlt = 0; // So that an ALT draws where to start.
  guardQueues();
  abi::Process *next = operation();
  if (next != &process)
    take(*static_cast<Process *>(next));
  collect();
  return next == &process;
}

void Director::take(Process &process) {
  if (&process != &worker.home)
    admit(process, !hasStarted(process));
}

void Director::collect() {
  while (!worker.ready.empty())
    take(worker.ready.popFront());
  while (!worker.fresh.empty())
    take(worker.fresh.popBack());
}

void Director::moveTo(Nanoseconds moment) {
  present = moment;
  if (programClock.kind == ClockKind::Modelled)
    programClock.virtualTime.store(moment, std::memory_order_relaxed);
}

} // namespace mp::rt
