#include "rt/sched/monitor.h"

#include "rt/net/pinning.h"
#include "rt/report/failure.h"
#include "rt/report/signals.h"
#include "rt/sched/apart.h"
#include "rt/sched/director.h"
#include "rt/sched/fork.h"
#include "rt/sched/pages.h"
#include "rt/sched/patience.h"
#include "rt/sched/scheduler.h"
#include "rt/sched/strangers.h"
#include "rt/sched/team.h"

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <linux/membarrier.h>
#include <mutex>
#include <pthread.h>
#include <semaphore.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <utility>

namespace mp::rt {

namespace {

// A slice is shorter while a seat is empty, since its end is when a busy worker calls for help.
constexpr Nanoseconds shortSlice = millisecond;
constexpr Nanoseconds longSlice = 2 * millisecond;

constinit std::atomic<Nanoseconds> sliceLimit = never;
constinit std::atomic<Nanoseconds> sliceLimitExpiry = 0;

Nanoseconds sliceLimitAt(Nanoseconds present) {
  return present < sliceLimitExpiry ? sliceLimit.load() : never;
}

// How long the workers get to list the blocked processes.
constexpr Nanoseconds listingTime = 500 * millisecond;

sem_t wakeUp;
constinit std::atomic<bool> isDormant = false;
constinit std::mutex seizureMutex;

// Acts as a full fence on every thread of the program, so that they need none of their own.
void fenceAllThreads() {
  static const bool hasCall =
      syscall(SYS_membarrier, MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED, 0, 0) == 0;
  if (hasCall && syscall(SYS_membarrier, MEMBARRIER_CMD_PRIVATE_EXPEDITED, 0, 0) == 0)
    return;
  // Taking away a right to a page that is in use interrupts each core that runs us.
  static char *const page = mapPages(pageSize, "the monitor");
  mprotect(page, pageSize, PROT_READ | PROT_WRITE);
  *static_cast<volatile char *>(page) = 0;
  mprotect(page, pageSize, PROT_READ);
}

// Under `seizureMutex`, while `process` is in a foreign call.
void unseat(Worker &held, Process &process) {
  releaseComponents(process);
  abandonQueues(held);
  abandonQueues(worker); // The components have landed in the caller's own.
  ++team.absent;
  if (director != nullptr) { // What it has ready is as good as orphaned.
    const std::lock_guard lock(team.orphanMutex);
    team.hasOrphans = true;
  }
  Seat &seat = *std::exchange(held.seat, nullptr);
  seat.isBusy = false;
  busyWorkers.remove();
  seat.holder = nullptr;
  alertBusyWorker();
  if (isPinned())
    recruitSurely();
}

// A worker clears its mark and then polls; we raise its attention and then read the mark. With the
// fence between our two steps, either we see that it has left the call, or it waits for us.
void seize(Worker &held) {
  const std::lock_guard lock(seizureMutex);
  held.raise(attention::seizure);
  fenceAllThreads();
  // What a signal handler shows of the thread says nothing of the worker.
  const abi::Thread &thread = *held.thread;
  const std::uint32_t turns = thread.apartTurns;
  if (isApart(thread) || !thread.isInForeignCall)
    return;
  auto *process = static_cast<Process *>(thread.process);
  if (thread.apartTurns != turns || held.seat == nullptr)
    return;
  unseat(held, *process);
}

void watchDirector(Nanoseconds present) {
  static constinit std::uint64_t steps = 0;
  static constinit Nanoseconds since = 0;
  Worker *holder = team.seats.front().holder;
  const std::uint64_t latest = director->steps();
  if (std::exchange(steps, latest) != latest || holder == nullptr)
    since = present;
  if (present == since || !holder->thread->isInForeignCall ||
      !(director->isWanted() || team.hasOrphans || earliestTimer() != never) ||
      !isOutOfPatience(director->thread(), present - since))
    return;
  seize(*holder);
}

void endSlices() {
  const Visit visit;
  // A debugger makes any call look as if it blocked, and loses a process that changes thread.
  constexpr unsigned debuggedPatience = 50;
  const unsigned patience = settings.isDebugged && team.absent == 0 ? debuggedPatience : 0;
  for (Seat &seat : team.seats) {
    Worker *holder = seat.holder;
    if (holder == nullptr || !seat.isBusy)
      continue;
    const bool missedLast =
        (holder->thread->attention.fetch_or(attention::tick) & attention::tick) != 0;
    seat.slicesInCall = missedLast && holder->thread->isInForeignCall ? seat.slicesInCall + 1 : 0;
    if (seat.slicesInCall > patience)
      seize(*holder);
  }
}

// Only code that no PAR component can reach runs without polls, so there is nothing to list.
void answerForSilentWorker(Nanoseconds present) {
  static constinit Nanoseconds deadline = never;
  if (!team.isListingWanted)
    deadline = never;
  else if (deadline == never)
    deadline = present + listingTime;
  else if (present > deadline && team.isListingWanted.exchange(false))
    std::fputs("the program is running, and no process is blocked\n", stderr);
}

void sleepUntil(Nanoseconds moment) {
  if (moment == never) {
    sem_wait(&wakeUp);
    return;
  }
  timespec time{};
  const Nanoseconds span = std::max<Nanoseconds>(moment - now(), 0);
  clock_gettime(CLOCK_MONOTONIC, &time);
  const Nanoseconds end = time.tv_nsec + span;
  time = {time.tv_sec + end / second, end % second};
  sem_clockwait(&wakeUp, CLOCK_MONOTONIC, &time);
}

void *keepWatch(void * /*argument*/) {
  admitHostSignals(false);
  provideSignalStack();
  Nanoseconds sliceEnd = now() + shortSlice;
  while (true) {
    if (const Nanoseconds present = now(); present >= sliceEnd) {
      if (director != nullptr)
        watchDirector(present);
      else
        endSlices();
      answerForSilentWorker(present);
      sliceEnd = present + std::min(hasIdleSeat() ? shortSlice : longSlice, sliceLimitAt(present));
    }
    if (busyWorkers.size() != 0) {
      sleepUntil(sliceEnd);
      continue;
    }
    // A worker raises the count and then reads the flag, so one of us sees the other.
    isDormant = true;
    if (busyWorkers.size() == 0) {
      const bool isNeeded = needsWorker();
      if (isNeeded)
        recruitSurely();
      sleepUntil(isNeeded ? now() + shortSlice : std::min(earliestDeadline(), lookForStrangers()));
    }
    const bool wasWokenByWorker = !isDormant.exchange(false);
    sliceEnd = now() + shortSlice;
    if (wasWokenByWorker) // Or each of a host's short calls would have to wake us.
      sleepUntil(sliceEnd);
  }
}

} // namespace

void startMonitor() {
  sem_init(&wakeUp, 0, 0);
  addKnownThread();
  pthread_t thread{};
  if (const int error = pthread_create(&thread, nullptr, keepWatch, nullptr))
    fail("out of threads: cannot start the scheduler: %s", std::strerror(error));
  pthread_detach(thread);
}

void limitSlices(Nanoseconds length, Nanoseconds until) {
  sliceLimit = length;
  sliceLimitExpiry = until;
}

void wakeMonitor() { sem_post(&wakeUp); }

void wakeMonitorIfDormant() {
  if (isDormant && isDormant.exchange(false))
    wakeMonitor();
}

void giveUpSeat() {
  {
    const std::lock_guard lock(seizureMutex);
    if (worker.seat == nullptr)
      return;
    unseat(worker, currentProcess());
  }
  ensureWorker();
}

void awaitSeizure() { const std::lock_guard lock(seizureMutex); }

} // namespace mp::rt
