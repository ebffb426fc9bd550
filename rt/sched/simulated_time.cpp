// The TIME, DELAY and AWAIT of Path Pascal, on the logical clock.

#include "rt/report/report.h"
#include "rt/sched/family.h"
#include "rt/sched/fork.h"
#include "rt/sched/watch.h"
#include "rt/sync/choice.h"

namespace mp::rt {

namespace {

abi::Process *sleepUntil(std::int32_t moment) {
  static constinit abi::Event timeout{};
  Process &self = currentProcess();
  const Activation *activation = activationOf(self);
  releaseComponents(self);
  Choice &choice = Choice::create(self, {}, reinterpret_cast<abi::Event **>(&self.waiter.data));
  choice.timeout = &timeout;
  choice.set(moment, activation != nullptr ? activation->info->rank : abi::mainRank);
  return nextProcess();
}

abi::Process *awaitMoment(std::int32_t moment) {
  if (moment <= programTime())
    return mp_op_yield();
  return isWatched() ? watch([=] { return sleepUntil(moment); }) : sleepUntil(moment);
}

} // namespace

extern "C" {

// The first thing that a program does if it uses any of the others.
abi::Process *mp_op_use_logical_clock() {
  programClock.kind = ClockKind::Logical;
  programClock.virtualTime = 0;
  return mp_thread.process;
}

abi::Process *mp_op_read_logical_clock(std::int32_t *time) {
  *time = programTime();
  return mp_thread.process;
}

abi::Process *mp_op_await_moment(std::int32_t moment) { return awaitMoment(moment); }

abi::Process *mp_op_delay(std::int32_t span) {
  const Process &self = currentProcess();
  const std::int32_t present = programTime();
  if (span < 0)
    failAt(siteOf(self), self, "the delay %d is outside the range 0..%d", span, INT32_MAX);
  if (span > INT32_MAX - present)
    failAt(siteOf(self), self, "overflow: a delay of %d at time %d ends after MAXINT", span,
           present);
  return awaitMoment(present + span);
}
}

} // namespace mp::rt
