// Where workers' threads come from.
//
// The program's main thread and the spares are our own, and sleep here. All others are oneTBB's: a
// worker's loop is a task that ends when it finds no work, so a C++ host shares its pool with us,
// and its limits hold. Such a task may therefore never start, and whatever progress depends on gets
// a thread of our own. A host's thread that sleeps in a call leaves its core free, so it may be
// woken as a worker, or else one of our own may stand in for it.

#include "rt/net/pinning.h"
#include "rt/report/failure.h"
#include "rt/sched/host_call.h"
#include "rt/sched/scheduler.h"
#include "rt/sched/strangers.h"
#include "rt/sched/team.h"

#include <algorithm>
#include <condition_variable>
#include <cstring>
#include <mutex>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <pthread.h>
#include <utility>

namespace mp::rt {

namespace {

struct Pool {
  std::mutex mutex; // Guards the rest.
  std::condition_variable call;
  unsigned sleepers = 0;
  unsigned calls = 0;   // Threads of our own that are to wake up or start, and have not yet.
  unsigned tasks = 0;   // Given to oneTBB, and not ended.
  unsigned working = 0; // In a host: threads of our own that are awake.
  unsigned sleepingCallers = 0;
  HostCall *helper = nullptr; // A sleeping caller that could work when it fell asleep.
  std::atomic<unsigned> unstartedTasks = 0; // Needs no lock.
};

// It and the arena are never destroyed: threads may still use them while the program ends.
Pool &pool() {
  static Pool &instance = *new Pool;
  return instance;
}

tbb::task_arena &arena() {
  static tbb::task_arena &instance = []() -> tbb::task_arena & {
    using Control = tbb::global_control;
    const std::size_t seats = team.seats.size();
    // oneTBB's pool has a thread for each core. Where a host has set a limit, the lower one wins.
    if (seats > static_cast<std::size_t>(tbb::info::default_concurrency())) {
      [[maybe_unused]] static const auto *control =
          new Control(Control::max_allowed_parallelism, seats);
    }
    return *new tbb::task_arena(static_cast<int>(seats) - 1, 0);
  }();
  return instance;
}

std::size_t mostWorkers() {
  if (!isHosted)
    return team.seats.size();
  arena(); // It may raise the limit.
  using Control = tbb::global_control;
  return std::min(team.seats.size(), Control::active_value(Control::max_allowed_parallelism));
}

void runTask() {
  --pool().unstartedTasks;
  --team.seekers;
  // C++ that a process has called may wait for its own tasks here, and take ours meanwhile.
  if (mp_thread.process == nullptr) {
    addKnownThread();
    work();
    removeKnownThread();
  }
  const std::lock_guard lock(pool().mutex);
  --pool().tasks;
}

[[noreturn]] void answerCalls(bool isSleeper) {
  Pool &threads = pool();
  while (true) {
    admitHostSignals(false);
    std::unique_lock lock(threads.mutex);
    threads.sleepers += isSleeper ? 1 : 0;
    threads.working -= isSleeper ? 1 : 0;
    threads.call.wait(lock, [&] { return threads.calls != 0; });
    --threads.calls;
    --threads.sleepers;
    ++threads.working;
    lock.unlock();
    admitHostSignals(true);
    --team.seekers;
    work();
    isSleeper = true;
  }
}

// Under the pool's lock.
void callOwnThread() {
  Pool &threads = pool();
  ++team.seekers;
  if (HostCall *helper = std::exchange(threads.helper, nullptr); helper && helper->mayWork()) {
    helper->isRecruited = true;
    return helper->wakeUp.notify_one();
  }
  if (++threads.calls <= threads.sleepers)
    return threads.call.notify_one();

  constexpr std::size_t stackSize = 512 << 10; // For operations; processes have their own.
  ++threads.sleepers;
  addKnownThread();
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stackSize);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread{};
  const auto start = [](void *) -> void * { answerCalls(false); };
  if (const int error = pthread_create(&thread, &attributes, start, nullptr))
    fail("out of threads, with %u processes in foreign calls that block: %s", team.absent.load(),
         std::strerror(error));
  pthread_attr_destroy(&attributes);
}

} // namespace

void recruit() {
  Pool &threads = pool();
  // A host's own work, or its calls to us, may keep a task from ever starting.
  if (team.seekers > (isHosted ? threads.unstartedTasks.load() : 0))
    return;
  const std::size_t limit = mostWorkers();
  if (busyWorkers.size() >= limit)
    return;
  std::unique_lock lock(threads.mutex);
  const bool mayAddTask = threads.tasks + 1 < limit;
  const bool hasFreeCore = isHosted ? threads.sleepingCallers > threads.working + threads.calls
                                    : threads.sleepers > threads.calls;
  if (hasFreeCore || (!mayAddTask && team.absent != 0))
    return callOwnThread();
  if (!mayAddTask || threads.unstartedTasks != 0)
    return;
  ++threads.tasks;
  ++threads.unstartedTasks;
  ++team.seekers;
  lock.unlock();
  arena().enqueue([] { runTask(); });
}

void recruitSurely() {
  if (isPinned()) {
    ringPinnedWorkers();
    if (std::ranges::all_of(team.seats, [](const Seat &seat) { return seat.holder != nullptr; }))
      return;
  }
  const std::lock_guard lock(pool().mutex);
  if (pool().calls == 0)
    callOwnThread();
}

void ensureWorker() {
  // Whoever has a seat looks for news once more when it leaves.
  const auto isTaken = [](const Seat &seat) { return seat.holder != nullptr; };
  if (busyWorkers.size() == 0 && needsWorker() &&
      (isPinned() || std::ranges::none_of(team.seats, isTaken)))
    recruitSurely();
}

bool sleepAsCaller(HostCall &call) {
  Pool &threads = pool();
  std::unique_lock lock(threads.mutex);
  if (call.mayWork())
    threads.helper = &call;
  ++threads.sleepingCallers;
  call.wakeUp.wait(lock, [&] { return call.isEnded || call.isRecruited; });
  --threads.sleepingCallers;
  if (threads.helper == &call)
    threads.helper = nullptr;
  if (std::exchange(call.isRecruited, false))
    --team.seekers;
  return call.isEnded;
}

void endForSleeper(HostCall &call) {
  const std::lock_guard lock(pool().mutex);
  call.isEnded = true;
  call.wakeUp.notify_one();
}

void serve() {
  work();
  answerCalls(true);
}

} // namespace mp::rt
