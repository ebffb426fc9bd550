// The allocator for stacks and for the records of waiting processes.
//
// A block belongs to a size class, and is reused only within it. Each thread keeps two magazines of
// free blocks a class, and trades whole magazines with a shared depot, so a thread that only frees
// cannot hoard and the common path has no lock. Small blocks are packed side by side in slabs, with
// no guard: whoever uses one as a stack knows its bound. The last class holds the large stacks.

#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace mp::rt {

using BlockClass = std::uint8_t;

// Classes step by 64 bytes, a cache line, up to 1 KiB, and then double.
inline constexpr std::size_t blockStep = 64;
inline constexpr unsigned steppedClasses = 16;
inline constexpr std::size_t largestSmallBlock = 64 << 10;

// For a size from 1 to `largestSmallBlock`.
constexpr BlockClass classFor(std::size_t size) {
  const std::size_t steps = (size - 1) / blockStep;
  return steps < steppedClasses ? steps
                                : steppedClasses - 1 + std::bit_width(steps / steppedClasses);
}

inline constexpr BlockClass largeClass = classFor(largestSmallBlock) + 1;

// For any class but `largeClass`.
constexpr std::size_t sizeOfClass(BlockClass sizeClass) {
  return sizeClass < steppedClasses
             ? (sizeClass + 1) * blockStep
             : steppedClasses * blockStep << (sizeClass + 1 - steppedClasses);
}

// A large stack holds what a process is promised, and this much more for PARs to nest in.
inline constexpr std::size_t largeStackSpare = 768 << 10;

// A block is known by its end, since a stack's lower part may never be touched. A free one ends so.
struct FreeBlock {
  FreeBlock *next;
  FreeBlock *nextMagazine;
};

struct BlockCache {
  FreeBlock *loaded;
  FreeBlock *spare; // A full magazine, or null.
  unsigned room;    // How many more blocks `loaded` takes.
};

extern constinit thread_local BlockCache blockCaches[largeClass + 1];

char *allocateBlockSlowly(BlockClass sizeClass);
void makeRoomForBlock(BlockClass sizeClass);

// For a thread that ends.
void returnThreadBlocks();

// Returns the end of the block, which is aligned to `blockStep`.
inline char *allocateBlock(BlockClass sizeClass) {
  BlockCache &cache = blockCaches[sizeClass];
  FreeBlock *block = cache.loaded;
  if (block == nullptr) [[unlikely]]
    return allocateBlockSlowly(sizeClass);
  cache.loaded = block->next;
  ++cache.room;
  return reinterpret_cast<char *>(block + 1);
}

inline void releaseBlock(char *end, BlockClass sizeClass) {
  BlockCache &cache = blockCaches[sizeClass];
  if (cache.room == 0) [[unlikely]]
    makeRoomForBlock(sizeClass);
  FreeBlock *block = reinterpret_cast<FreeBlock *>(end) - 1;
  block->next = cache.loaded;
  cache.loaded = block;
  --cache.room;
}

} // namespace mp::rt
