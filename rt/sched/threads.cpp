// Where workers' threads come from.
//
// The program's main thread and the spares are our own, and sleep here. All others are oneTBB's: a
// worker's loop is a task that ends when it finds no work, so a C++ host shares its pool with us,
// and its limits hold. Such a task may therefore never start, and whatever progress depends on gets
// a thread of our own.

#include "rt/net/pinning.h"
#include "rt/report/failure.h"
#include "rt/sched/team.h"

#include <algorithm>
#include <condition_variable>
#include <cstring>
#include <mutex>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <pthread.h>

namespace mp::rt {

namespace {

struct Pool {
  std::mutex mutex; // Guards the rest.
  std::condition_variable call;
  unsigned sleepers = 0;
  unsigned calls = 0; // Threads of our own that are to wake up or start, and have not yet.
  unsigned tasks = 0; // Given to oneTBB, and not ended.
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
    if (seats > Control::active_value(Control::max_allowed_parallelism)) {
      [[maybe_unused]] static const auto *control =
          new Control(Control::max_allowed_parallelism, seats);
    }
    return *new tbb::task_arena(static_cast<int>(seats) - 1, 0);
  }();
  return instance;
}

void runTask() {
  --team.seekers;
  work();
  const std::lock_guard lock(pool().mutex);
  --pool().tasks;
}

[[noreturn]] void answerCalls(bool isSleeper) {
  Pool &threads = pool();
  while (true) {
    std::unique_lock lock(threads.mutex);
    threads.sleepers += isSleeper ? 1 : 0;
    threads.call.wait(lock, [&] { return threads.calls != 0; });
    --threads.calls;
    --threads.sleepers;
    lock.unlock();
    --team.seekers;
    work();
    isSleeper = true;
  }
}

// Under the pool's lock.
void callOwnThread() {
  Pool &threads = pool();
  ++team.seekers;
  if (++threads.calls <= threads.sleepers)
    return threads.call.notify_one();

  constexpr std::size_t stackSize = 512 << 10; // For operations; processes have their own.
  ++threads.sleepers;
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
  if (team.seekers != 0)
    return;
  Pool &threads = pool();
  std::unique_lock lock(threads.mutex);
  const bool mayAddTask = threads.tasks + 1 < team.seats.size();
  if (threads.sleepers > threads.calls || (!mayAddTask && team.absent != 0))
    return callOwnThread();
  if (!mayAddTask)
    return;
  ++threads.tasks;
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

void serve() {
  work();
  answerCalls(true);
}

} // namespace mp::rt
