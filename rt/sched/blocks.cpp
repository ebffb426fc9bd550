#include "rt/sched/blocks.h"

#include "rt/sched/pages.h"
#include "rt/sched/settings.h"
#include "rt/sched/spin_lock.h"

#include <mutex>
#include <utility>

namespace mp::rt {

constinit thread_local BlockCache blockCaches[largeClass + 1] = {};

namespace {

struct alignas(64) Depot {
  SpinLock mutex;
  std::atomic<FreeBlock *> magazines = nullptr; // Changed only under `mutex`.
};

constinit Depot depots[largeClass + 1];

// What is left of the thread's latest slab.
constinit thread_local char *slabNext = nullptr;
constinit thread_local char *slabEnd = nullptr;

unsigned magazineSize(BlockClass sizeClass) { return sizeClass < steppedClasses ? 256 : 16; }

char *newSmallBlock(std::size_t size) {
  if (static_cast<std::size_t>(slabEnd - slabNext) < size) {
    // The first slab is paid for page by page, so that small programs stay small.
    slabNext = slabNext == nullptr ? mapPages(hugePageSize, "processes") : mapHugePage("processes");
    slabEnd = slabNext + hugePageSize;
  }
  return slabNext += size;
}

char *newLargeStack() {
  // Stacks that all ended at a page's end would compete for the same few cache sets.
  static constinit thread_local unsigned made = 0;
  const std::size_t stagger = made++ * 3 % 32 * blockStep;
  const std::size_t size = roundUp(settings.processStack + largeStackSpare, pageSize) + pageSize;
  return mapGuardedStack(size) + size - stagger;
}

FreeBlock *takeMagazine(Depot &depot) {
  if (depot.magazines.load(std::memory_order_relaxed) == nullptr)
    return nullptr;
  const std::lock_guard lock(depot.mutex);
  FreeBlock *magazine = depot.magazines.load(std::memory_order_relaxed);
  if (magazine != nullptr)
    depot.magazines.store(magazine->nextMagazine, std::memory_order_relaxed);
  return magazine;
}

} // namespace

char *allocateBlockSlowly(BlockClass sizeClass) {
  BlockCache &cache = blockCaches[sizeClass];
  cache.loaded = cache.spare != nullptr ? std::exchange(cache.spare, nullptr)
                                        : takeMagazine(depots[sizeClass]);
  if (cache.loaded == nullptr)
    return sizeClass == largeClass ? newLargeStack() : newSmallBlock(sizeOfClass(sizeClass));
  cache.room = 0;
  return allocateBlock(sizeClass);
}

void makeRoomForBlock(BlockClass sizeClass) {
  BlockCache &cache = blockCaches[sizeClass];
  if (cache.spare != nullptr) {
    Depot &depot = depots[sizeClass];
    const std::lock_guard lock(depot.mutex);
    cache.spare->nextMagazine = depot.magazines.load(std::memory_order_relaxed);
    depot.magazines.store(cache.spare, std::memory_order_relaxed);
  }
  cache.spare = std::exchange(cache.loaded, nullptr);
  cache.room = magazineSize(sizeClass);
}

void returnThreadBlocks() {
  for (BlockClass sizeClass = 0; sizeClass <= largeClass; ++sizeClass) {
    makeRoomForBlock(sizeClass); // Each gives the depot one magazine, which need not be full.
    makeRoomForBlock(sizeClass);
  }
}

} // namespace mp::rt
