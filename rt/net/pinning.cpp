#include "rt/net/pinning.h"

#include "rt/net/affinity.h"
#include "rt/sched/fork.h"
#include "rt/sched/monitor.h"
#include "rt/sched/team.h"

#include <algorithm>
#include <mutex>

namespace mp::rt {

namespace {

// About what it takes to wake a thread.
constexpr Nanoseconds spinTime = 50 * microsecond;

struct alignas(64) Inbox {
  SpinLock mutex;
  ProcessQueue processes;           // Guarded by `mutex`.
  std::atomic<bool> isFull = false; // Changed only under `mutex`.
  std::atomic<std::uint32_t> bell = 0;
};

Inbox &inboxOf(std::size_t seat) {
  static auto *const inboxes = new Inbox[team.seats.size()];
  return inboxes[seat];
}

void ring(Inbox &inbox) {
  ++inbox.bell;
  inbox.bell.notify_one();
}

bool isStray(const abi::Process *process) {
  return process != &worker.home && homeOf(*static_cast<const Process *>(process)) != worker.number;
}

void post(Process &process) {
  if (hasStarted(process)) // What it has put off stays where it is.
    releaseComponents(process);
  const unsigned home = homeOf(process);
  Inbox &inbox = inboxOf(home);
  ++team.posted;
  {
    const std::lock_guard lock(inbox.mutex);
    inbox.processes.pushBack(process);
    inbox.isFull = true;
  }
  ring(inbox);
  if (const Worker *holder = team.seats[home].holder)
    holder->raise(attention::news);
  else
    recruitSurely();
}

void forwardNewest(ProcessQueue &queue) {
  while (!queue.empty() && isStray(&queue[queue.size() - 1]))
    post(queue.popBack());
}

} // namespace

abi::Process *forwardStrays(abi::Process *next) {
  if (worker.seat == nullptr)
    return next;
  forwardNewest(worker.ready);
  forwardNewest(worker.fresh);
  for (; isStray(next); next = nextProcess())
    post(*static_cast<Process *>(next));
  return next;
}

abi::Process *letComponentsTravel(Process &self) {
  if (!mayHaveUnstartedComponents(self) || isStray(&self))
    return &self;
  releaseComponents(self);
  wake(self);
  return worker.fresh.empty() ? nextProcess() : &worker.fresh.popBack();
}

void emptyInbox() {
  Inbox &inbox = inboxOf(worker.number);
  if (!inbox.isFull)
    return;
  const std::lock_guard lock(inbox.mutex);
  team.posted -= inbox.processes.size();
  inbox.processes.moveTo(worker.ready, inbox.processes.size());
  inbox.isFull = false;
}

void awaitPinnedWork() {
  // A call for a thread may be answered by one that takes another seat than was meant.
  if (std::ranges::any_of(team.seats, [](const Seat &seat) { return seat.holder == nullptr; }))
    recruitSurely();
  Inbox &inbox = inboxOf(worker.number);
  const Nanoseconds start = now();
  for (unsigned turn = 0;; ++turn) {
    const std::uint32_t rung = inbox.bell;
    if (inbox.isFull) {
      // In a watched run nobody counts on being alone, so a worker may make itself busy.
      busyWorkers.add();
      markBusy(worker);
      return wakeMonitorIfDormant();
    }
    if (takeOver())
      return;
    if (now() < start + spinTime) {
      backOff(turn);
      continue;
    }
    if (busyWorkers.size() == 0 && earliestDeadline() != never)
      wakeMonitor();
    inbox.bell.wait(rung);
  }
}

void ringPinnedWorkers() {
  for (std::size_t seat = 0; seat < team.seats.size(); ++seat)
    ring(inboxOf(seat));
}

} // namespace mp::rt
