#include "rt/sched/strangers.h"

#include "rt/sched/team.h"

#include <algorithm>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <sys/stat.h>
#include <unistd.h>

// ThreadSanitizer's, which has a thread of its own.
extern "C" [[gnu::weak]] void __tsan_init(); // NOLINT(readability-identifier-naming)

namespace mp::rt {

namespace {

// The pauses between counts double, so a host that is long idle pays next to nothing.
constexpr Nanoseconds firstPause = 20 * millisecond;
constexpr Nanoseconds longestProbe = 50 * millisecond;

constinit std::atomic<bool> areExpected = false;
constinit std::atomic<int> knownThreads = 0;
constinit std::atomic<int> waitingProbes = 0;

bool isAllStill() {
  return team.isWaitingForOutsiders && team.outsiders == 1 && team.absent == 0 &&
         busyWorkers.size() == 0 && !team.hasOrphans && team.roots != 0 &&
         earliestDeadline() == never;
}

// Negative if it cannot be told just now.
int countStrangers() {
  const std::uint64_t calls = team.startedRoots;
  if (!isAllStill())
    return -1;
  const int known = knownThreads;
  struct stat folder = {}; // It has two links, and one more for each thread.
  if (stat("/proc/self/task", &folder) != 0)
    return isHosted ? -1 : 0;
  const int strangers = static_cast<int>(folder.st_nlink) - 2 - known - (__tsan_init ? 1 : 0);
  return isAllStill() && calls == team.startedRoots && known == knownThreads
             ? std::max(strangers, 0)
             : -1;
}

// Returns the count. With no stranger left, nothing can start another.
int dismissIfNone() {
  const int strangers = countStrangers();
  if (strangers == 0 && areExpected.exchange(false))
    removeOutsider();
  return strangers;
}

// Each probe holds its thread for a while, so that the next must take another.
void probePool(int strangers, Nanoseconds time) {
  using Control = tbb::global_control;
  const int poolSize =
      std::max(static_cast<int>(Control::active_value(Control::max_allowed_parallelism)) - 1, 1);
  if (strangers > poolSize)
    return;
  static tbb::task_arena &arena = *new tbb::task_arena(poolSize, 0, tbb::task_arena::priority::low);
  for (; waitingProbes < strangers; ++waitingProbes)
    arena.enqueue([time] {
      --waitingProbes;
      addKnownThread();
      if (dismissIfNone() > 0)
        usleep(time / microsecond);
      removeKnownThread();
    });
}

} // namespace

void expectStrangers() {
  areExpected = true;
  addOutsider();
}

void addKnownThread() { ++knownThreads; }
void removeKnownThread() { --knownThreads; }

Nanoseconds lookForStrangers() {
  static constinit std::uint64_t calls = 0;
  static constinit Nanoseconds pause = 0;
  static constinit Nanoseconds due = never;
  if (!areExpected || !team.isWaitingForOutsiders || team.roots == 0)
    return due = never;
  if (const std::uint64_t latest = team.startedRoots;
      std::exchange(calls, latest) != latest || due == never) {
    pause = firstPause;
    return due = now() + pause;
  }
  if (now() < due)
    return due;
  if (const int strangers = dismissIfNone(); strangers > 0)
    probePool(strangers, std::min(pause / 4, longestProbe));
  pause *= 2;
  return due = now() + pause;
}

} // namespace mp::rt
