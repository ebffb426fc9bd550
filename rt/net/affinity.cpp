#include "rt/net/affinity.h"

#include "rt/net/link.h"
#include "rt/net/network.h"
#include "rt/sched/team.h"

#include <algorithm>

namespace mp::rt {

namespace {

// A longer queue is shared out anyway, and in runs of neighbours.
constexpr std::size_t longestQueue = 64;

// A second worker can at best halve the time, and crossings slow both.
constexpr double bearableShare = 0.25;

constexpr Nanoseconds shortestRest = 32 * millisecond;
constexpr Nanoseconds longestRest = second;

struct alignas(64) Placements {
  std::atomic<Nanoseconds> countFrom = never;
  std::atomic<Nanoseconds> rest = 0; // The length of the last time that they were let go.
};
constinit Placements placements;

// How many of the ready processes may go.
std::size_t spare(bool isRunning) {
  const std::size_t size = worker.ready.size();
  return size == 0 || size > longestQueue || !doPlacementsCount() ? 0 : size - (isRunning ? 0 : 1);
}

// What has not been placed is on processor 0, so that tells nothing.
bool isPlaced(const Process &process) { return process.scope->processor != 0; }

} // namespace

bool doPlacementsCount() {
  const Nanoseconds from = placements.countFrom.load(std::memory_order_relaxed);
  return from != never && from <= now();
}

unsigned homeOf(const Process &process) {
  const Network net = network();
  const int processor = process.scope->processor;
  const auto seats = static_cast<std::int64_t>(team.seats.size());
  if (networkParts == 1)
    return net.blockOf(processor, static_cast<int>(seats));
  return processor * seats * networkParts / net.size() % seats;
}

void notePlacement() {
  if (placements.countFrom.load(std::memory_order_relaxed) == never)
    placements.countFrom.store(0, std::memory_order_relaxed);
}

bool hasStrays(bool isRunning) {
  if (spare(isRunning) == 0)
    return false;
  for (std::size_t index = 0; index < worker.ready.size(); ++index)
    if (const Process &process = worker.ready[index];
        isPlaced(process) && !team.seats[homeOf(process)].isBusy)
      return true;
  return false;
}

bool returnStrays(Worker &thief, bool isRunning) {
  const std::size_t most = spare(isRunning);
  std::size_t given = 0;
  for (std::size_t left = most == 0 ? 0 : worker.ready.size(); left != 0; --left) {
    Process &process = worker.ready.popFront();
    const bool goes = given < most && isPlaced(process) && homeOf(process) == thief.number;
    (goes ? thief : worker).ready.pushBack(process);
    given += goes ? 1 : 0;
  }
  return given != 0;
}

int distanceBetweenSeats(unsigned first, unsigned other) {
  if (!doPlacementsCount())
    return 0;
  const Network net = network();
  const auto seats = static_cast<int>(team.seats.size());
  return net.hops(net.middleOf(static_cast<int>(first), seats),
                  net.middleOf(static_cast<int>(other), seats));
}

void weighPlacements(std::uint32_t crossings, Nanoseconds present) {
  const double traffic = crossings * coreToCore.cost(sizeof(std::uint64_t), 1);
  if (traffic < bearableShare * millisecond || !doPlacementsCount())
    return;
  // Programs have phases: placements that have held for long start with a short rest again.
  const Nanoseconds held = present - placements.countFrom.load(std::memory_order_relaxed);
  const Nanoseconds last = held > longestRest ? 0 : placements.rest.load(std::memory_order_relaxed);
  const Nanoseconds rest = std::clamp(4 * last, shortestRest, longestRest);
  placements.rest.store(rest, std::memory_order_relaxed);
  placements.countFrom.store(present + rest, std::memory_order_relaxed);
}

} // namespace mp::rt
