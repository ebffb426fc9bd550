#include "rt/cluster/router.h"

#include "rt/cluster/deadlock.h"
#include "rt/cluster/keeper.h"
#include "rt/cluster/lock.h"
#include "rt/cluster/output.h"
#include "rt/cluster/wait.h"
#include "rt/net/pinning.h"
#include "rt/report/recorder.h"
#include "rt/sched/monitor.h"
#include "rt/unit/instance.h"

#include <algorithm>
#include <cmath>

namespace mp::rt::cluster {

namespace {

// After the last message an idle worker polls for longer than a time slice, which is when a busy
// rank answers. It offers its core to others after the first moments, and it gives up early if it
// could be helping another worker.
constexpr Nanoseconds spinTime = 3 * millisecond;
constexpr Nanoseconds briefSpinTime = 20 * microsecond;

// From then on it sleeps for this part of the time that has passed in silence.
constexpr Nanoseconds pauseShare = 16;
constexpr Nanoseconds longestPause = 4 * millisecond;

// How often in a row it takes a turn among other ready processes, and finds nothing.
constexpr unsigned mostEmptyTurns = 16;

// Behind processes that compute, each step of a dialogue would wait for a time slice. So after such
// a long absence the router, and those that it wakes, go first for a while.
constexpr Nanoseconds longAbsence = 150 * microsecond;
constexpr Nanoseconds burstTime = 40 * microsecond;
constexpr Nanoseconds burstSilence = 10 * microsecond;

// It then also shortens the slices. With a dialogue every `gap`, slices of length s cost this rank
// sliceCost / s of its time and the other s / (2 gap); the sum is least at s = sqrt(2 sliceCost
// gap).
constexpr Nanoseconds sliceCost = 20 * microsecond;
constexpr Nanoseconds shortestSlice = 200 * microsecond;
constexpr Nanoseconds longestGap = 100 * millisecond;

class Router final : Timer {
public:
  Process *process = nullptr;

  abi::Process *takeTurn() {
    fireDueTimers();
    switch (poll()) {
    case Next::Sleep:
      return attendBetweenProcesses();
    case Next::Burst:
      return nextProcess();
    case Next::Pause:
      sched_yield();
      break;
    case Next::Yield:
      break;
    }
    return yield(*process);
  }

  void rouseIfNeeded() {
    if (isAsleep.load(std::memory_order_relaxed) &&
        (activity != seenActivity || earliestTimeout() < alarm) && claim()) {
      cancel();
      expire();
    }
  }

private:
  enum class Next : std::uint8_t { Sleep, Burst, Pause, Yield };

  bool claim() override { return isAsleep.exchange(false); }
  void expire() override { wake(*process); }

  static bool hasOthers() { return !worker.ready.empty() || !worker.fresh.empty(); }

  Next poll() {
    const ClusterLock lock;
    const std::size_t waiting = worker.ready.size();
    const Nanoseconds present = now();
    const bool wasAbsent = present - std::exchange(lastTurn, present) > longAbsence;
    reapWaits();
    const bool hasReceived = receive();
    deliverOwn();
    expireWaits(present);
    deliverOwn();
    sendAll();
    tidyRecords();

    if (std::exchange(seenActivity, activity) != activity) {
      lastActivity = present;
      emptyTurns = 0;
      if (wasAbsent && waiting != 0)
        beginBurst(present);
    }
    if (present < std::min(burstEnd, lastActivity + burstSilence)) {
      goFirst(worker.ready.size() - waiting);
      return Next::Burst;
    }
    if (hasReceived)
      return Next::Yield;
    const Nanoseconds silence = present - lastActivity;
    if (hasOthers())
      return ++emptyTurns < mostEmptyTurns ? Next::Yield : sleep(present);
    if (silence < briefSpinTime)
      return Next::Yield;
    if (silence < spinTime && isOnlyBusyWorker())
      return Next::Pause;

    // A pinned worker makes itself busy before it empties its inbox, so the order counts.
    if (isOnlyBusyWorker() && isStalled() && isOnlyBusyWorker() && earliestTimeout() == never) {
      noteStall();
      sendAll();
    }
    return sleep(present + std::min(silence / pauseShare, longestPause));
  }

  void beginBurst(Nanoseconds present) {
    const Nanoseconds gap = std::min(present - burstEnd, longestGap);
    usualGap = usualGap == 0 ? gap : (usualGap + gap) / 2;
    const auto best = static_cast<Nanoseconds>(std::sqrt(2 * sliceCost * usualGap));
    limitSlices(std::max(best, shortestSlice), present + 4 * usualGap + longAbsence);
    burstEnd = present + burstTime;
  }

  // Puts the last of the ready queue at its front, and the router behind them.
  void goFirst(std::size_t woken) {
    worker.ready.pushFront(*process);
    for (; woken != 0; --woken)
      worker.ready.pushFront(worker.ready.popBack());
  }

  Next sleep(Nanoseconds until) {
    isAsleep = true;
    alarm = std::min(until, earliestTimeout());
    set(alarm);
    return Next::Sleep;
  }

  std::atomic<bool> isAsleep = false; // Whoever clears it wakes the process.
  Nanoseconds alarm = 0;
  std::uint64_t seenActivity = 0;
  Nanoseconds lastActivity = 0;
  Nanoseconds lastTurn = 0;
  Nanoseconds burstEnd = 0;
  Nanoseconds usualGap = 0;
  unsigned emptyTurns = 0;
};

constinit Router *router = nullptr;

// Polling is no part of a processor's recorded load.
abi::Process *takeTurn() {
  abi::Process *next = router->takeTurn();
  if (recorder != nullptr)
    recorder->beginTurn();
  return isPinned() ? forwardStrays(next) : next;
}

MP_RUNS_IN_PROCESS void route(void * /*environment*/, abi::Range * /*range*/) {
  while (true)
    mp_perform(0, 0, 0, 0, reinterpret_cast<const void *>(&takeTurn));
}

} // namespace

abi::Process *startRouter() {
  constexpr std::size_t stackSize = 1024;
  router = new Router;
  router->process = &createProcess(allocateStack(stackSize), route, nullptr, &mainScope(), nullptr);
  wake(*router->process);
  return mp_thread.process;
}

void sendAll() {
  postOutput();
  flush();
}

void dispatch() {
  deliverOwn();
  sendAll();
  router->rouseIfNeeded();
}

} // namespace mp::rt::cluster
