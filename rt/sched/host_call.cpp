#include "rt/sched/host_call.h"

#include "rt/sched/apart.h"
#include "rt/sched/monitor.h"
#include "rt/sched/scheduler.h"
#include "rt/sched/stack_sizes.h"
#include "rt/sched/strangers.h"
#include "rt/unit/instance.h"

namespace mp::rt {

namespace {

// Set where the call has ended on its caller's own thread, which then needs no lock to learn it.
constinit thread_local const HostCall *endedHere = nullptr;

abi::Process *endHostCall() {
  Process &self = currentProcess();
  HostCall &call = *static_cast<HostCall *>(self.caller);
  destroyProcess(self);
  // From here on the caller may do anything.
  if (call.caller == Caller::Absent)
    ++team.absent;
  else
    removeKnownThread();
  --team.roots;
  if (worker.call != &call) {
    endForSleeper(call);
    return attendBetweenProcesses();
  }
  call.isEnded = true;
  endedHere = &call;
  return &worker.home;
}

// Keeps an idle worker from taking the root away, which would make a short call a long one.
bool startAsOnlyWorker(const HostCall &call, Process &process) {
  if (call.caller != Caller::Helping || team.roots != 0 || !takeSeat() || !busyWorkers.addFirst())
    return false;
  markBusy(worker);
  wakeMonitorIfDormant();
  ++team.startedRoots;
  ++team.roots;
  wake(process);
  return true;
}

// Being put to sleep and woken takes several times as long as a message.
void spinBriefly(const HostCall &call) {
  const Nanoseconds end = now() + lingerTime;
  for (unsigned turn = 0; !call.isEnded && now() < end; ++turn)
    backOff(turn);
}

} // namespace

void callAsRoot(abi::Entry entry, void *environment, const abi::Scope &scope, Caller caller) {
  startSchedulerForHost();
  HostCall call{caller == Caller::Helping && isWatched() ? Caller::Waiting : caller};
  Process &process =
      createProcess(allocateStack(hostStack), entry, environment, &scope, endHostCall);
  process.caller = &call;
  process.context.frame = __builtin_frame_address(0); // So call chains go on into the host.
  if (!startAsOnlyWorker(call, process))
    startRoot(process);
  if (caller == Caller::Absent)
    --team.absent;
  else
    addKnownThread();

  do {
    if (worker.seat != nullptr || call.mayWork()) {
      worker.call = &call;
      work();
      worker.call = nullptr;
    }
    ensureWorker();
    if (std::exchange(endedHere, nullptr) == &call)
      return;
    if (team.roots > 1)
      spinBriefly(call);
  } while (!sleepAsCaller(call));
  ensureWorker(); // It may have been recruited just before the end.
}

extern "C" void mp_call_from_host(abi::Entry entry, void *environment) {
  if (isApart(mp_thread) || isOnSignalStack())
    return runApart(entry, environment);
  callAsRoot(entry, environment, mainScope(), Caller::Waiting);
}

} // namespace mp::rt
