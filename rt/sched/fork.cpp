#include "rt/sched/fork.h"

#include "rt/sched/watch.h"

#include <algorithm>
#include <span>
#include <utility>

namespace mp::rt {

namespace {

// A search among the Forks of a process looks no further out, so a deep nest costs nothing extra.
constexpr unsigned forksSearched = 128;

std::span<const abi::Component> componentsOf(const abi::Fork &fork) {
  return {reinterpret_cast<const abi::Component *>(fork.info + 1), fork.info->count};
}

abi::Range *rangeOf(abi::Fork &fork, const abi::Component &component) {
  return component.range == abi::noRange
             ? nullptr
             : reinterpret_cast<abi::Range *>(&fork + 1) + component.range;
}

std::uint64_t sizeOf(const abi::Range &range) { return range.end - range.next; }

abi::Range takeUpper(abi::Range &range, std::uint64_t count) {
  range.end -= count;
  return {range.end, range.end + count};
}

abi::Range takeUpperHalf(abi::Range &range) {
  return takeUpper(range, sizeOf(range) - sizeOf(range) / 2);
}

bool isUnstarted(abi::Fork &fork, const abi::Component &component) {
  const abi::Range *range = rangeOf(fork, component);
  return range != nullptr ? sizeOf(*range) != 0
                          : &component >= componentsOf(fork).data() + fork.claimed;
}

const abi::Component *firstUnstarted(abi::Fork &fork) {
  for (const abi::Component &component : componentsOf(fork))
    if (isUnstarted(fork, component))
      return &component;
  return nullptr;
}

// Adds to the count of a PAR's running processes, and returns the new count.
std::uint64_t count(abi::Fork &fork, std::int64_t change) {
  // Each child releases its writes here, and whoever brings the count to 0 acquires them all.
  if (!isAlone())
    return fork.running.fetch_add(change, std::memory_order_acq_rel) + change;
  const std::uint64_t running = fork.running.load(std::memory_order_relaxed) + change;
  fork.running.store(running, std::memory_order_relaxed);
  return running;
}

abi::Process *endChildNow() {
  Process &self = currentProcess();
  abi::Fork &fork = *self.origin;
  destroyProcess(self);
  return count(fork, -1) == 0 ? fork.parent : attendBetweenProcesses();
}

abi::Process *endChild() {
  return isWatched() ? watch([] { return endChildNow(); }) : endChildNow();
}

Process &spawn(abi::Fork &fork, const abi::Component &component, abi::Range range) {
  count(fork, 1);
  Process &child = createProcess(allocateStack(processOverhead + *component.need), component.entry,
                                 fork.environment, fork.scope, endChild);
  child.origin = &fork;
  child.component = &component;
  child.range = range;
  return child;
}

// From here on the parent must join.
void share(Process &self, abi::Fork &fork) {
  if (fork.isShared != 0)
    return;
  fork.isShared = 1;
  fork.parent = &self;
  fork.running.store(1, std::memory_order_relaxed);
}

// Leaves the first of the text on top of the fresh queue.
void releaseFork(Process &self, abi::Fork &fork) {
  const auto components = componentsOf(fork);
  for (std::size_t index = components.size(); index-- != 0;) {
    const abi::Component &component = components[index];
    if (!isUnstarted(fork, component))
      continue;
    share(self, fork);
    abi::Range *range = rangeOf(fork, component);
    worker.fresh.pushBack(spawn(
        fork, component, range != nullptr ? takeUpper(*range, sizeOf(*range)) : abi::Range{}));
  }
  fork.claimed = components.size();
}

// Empties a list of Forks. It runs from the inside out, but the innermost is to end on top.
void releaseForks(Process &self, abi::Fork *&list) {
  abi::Fork *outermost = nullptr;
  while (abi::Fork *fork = list) {
    list = fork->outer;
    fork->outer = std::exchange(outermost, fork);
  }
  while (abi::Fork *fork = outermost) {
    outermost = std::exchange(fork->outer, nullptr);
    releaseFork(self, *fork);
  }
}

// Calls `visit` for the Forks with unstarted components, from the inside out, and drops the others.
// Returns whether it came to the end.
template <typename Visit> bool forEachOpenFork(Process &self, Visit visit) {
  abi::Fork **link = &self.forks;
  for (unsigned searched = 0; *link != nullptr && searched < forksSearched;) {
    abi::Fork &fork = **link;
    if (const abi::Component *component = firstUnstarted(fork)) {
      visit(fork, *component);
      ++searched;
      link = &fork.outer;
    } else {
      share(self, fork); // Or its end would put a stale `outer` back into the list.
      *link = fork.outer;
    }
  }
  return *link == nullptr;
}

// Counts a slice, and tells whether the work has stood still for too many.
//
// A component that spins until a later one has run looks just like one that computes. Starting more
// at every slice would bring a large computation to life all at once, so the more processes are
// ready, the longer the wait.
template <typename Progress>
bool isOverdue(abi::Patience &patience, Progress &recorded,
               std::type_identity_t<Progress> progress) {
  constexpr std::size_t readyPerSlice = 16;
  constexpr std::size_t mostSlices = 10'000;
  if (patience.ticks == 0 || recorded != progress) {
    recorded = progress;
    patience.ticks = 0;
  }
  if (patience.ticks++ <= std::min(worker.ready.size() / readyPerSlice, mostSlices))
    return false;
  patience.ticks = 0;
  return true;
}

abi::Process *join(abi::Fork *fork) {
  Process &self = currentProcess();
  if (self.forks == fork)
    self.forks = fork->outer;
  // Acquires the writes of the children, which released them in `count`.
  if (fork->running.load(std::memory_order_acquire) == 1)
    return &self;
  releaseComponents(self);
  return count(*fork, -1) == 0 ? &self : nextProcess();
}

} // namespace

void releaseComponentsSlowly(Process &self) {
  if (sizeOf(self.range) != 0)
    worker.fresh.pushBack(
        spawn(*self.origin, *self.component, takeUpper(self.range, sizeOf(self.range))));
  releaseForks(self, self.forks);
}

void releaseOverdueComponents(Process &self) {
  if (sizeOf(self.range) != 0 && isOverdue(self.patience, self.progress, self.range.next))
    wake(spawn(*self.origin, *self.component, takeUpperHalf(self.range)));

  abi::Fork *overdue = nullptr;
  const bool isSearchedWhole =
      forEachOpenFork(self, [&](abi::Fork &fork, const abi::Component &component) {
        const abi::Range *range = rangeOf(fork, component);
        if (isOverdue(fork.patience, fork.progress, range != nullptr ? range->next : fork.claimed))
          overdue = &fork;
      });
  if (overdue == nullptr)
    return;
  // Those beyond the search have stood still for at least as long.
  const std::size_t before = worker.fresh.size();
  if (!isSearchedWhole)
    releaseForks(self, overdue->outer);
  releaseFork(self, *overdue);
  while (worker.fresh.size() != before)
    wake(worker.fresh.popBack());
}

bool hasUnstartedComponents(Process &self) {
  bool isFound = sizeOf(self.range) != 0;
  forEachOpenFork(self, [&](abi::Fork &, const abi::Component &) { isFound = true; });
  return isFound;
}

Process *splitOffComponents(Process &self) {
  if (sizeOf(self.range) != 0 && std::exchange(self.patience.wasSeen, true))
    return &spawn(*self.origin, *self.component, takeUpperHalf(self.range));

  abi::Fork *oldest = nullptr;
  forEachOpenFork(self, [&](abi::Fork &fork, const abi::Component &) {
    if (std::exchange(fork.patience.wasSeen, true))
      oldest = &fork;
  });
  if (oldest == nullptr)
    return nullptr;
  share(self, *oldest);
  const abi::Component &component = *firstUnstarted(*oldest);
  if (abi::Range *range = rangeOf(*oldest, component))
    return &spawn(*oldest, component, takeUpperHalf(*range));
  oldest->claimed = &component - componentsOf(*oldest).data() + 1;
  return &spawn(*oldest, component, {});
}

Process *splitRange(Process &fresh) {
  return sizeOf(fresh.range) > 1
             ? &spawn(*fresh.origin, *fresh.component, takeUpperHalf(fresh.range))
             : nullptr;
}

extern "C" abi::Process *mp_op_join(abi::Fork *fork) {
  return isWatched() ? watch([=] { return join(fork); }) : join(fork);
}

} // namespace mp::rt
