// The heap behind Storage.ALLOCATE and DEALLOCATE.
//
// Small blocks come in size classes, eight bytes apart. Each class cuts its blocks from chunks of
// its own, and a table gives the class of any address. So a block needs no header, and freeing
// ignores the size that the program names, which old code often gets wrong. An address that is in
// no chunk belongs to malloc, as all large blocks do.
//
// Each thread keeps free blocks for itself, and trades them with the others in full batches: a
// thread that only frees does not hoard, and every operation takes constant time. A chunk stays
// with its class for good.
//
// Nothing here parks a process, so the thread stays the same throughout a call.

#include "rt/report/failure.h"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <pthread.h>
#include <utility>

namespace mp::rt {
namespace {

struct FreeBlock {
  FreeBlock *next;
  union {
    uintptr_t mark;       // `freeMark(this)`, which exposes a second DEALLOCATE.
    FreeBlock *nextBatch; // Instead, in the first block of a batch in the depot.
  };
};

constexpr size_t grain = 8;
constexpr size_t largestSmall = 512;
constexpr size_t classCount = largestSmall / grain + 1; // Class n has blocks of n grains.
constexpr unsigned batchSize = 256;

constexpr unsigned chunkBits = 16, leafBits = 16, addressBits = 47;
constexpr size_t chunkSize = size_t{1} << chunkBits;
constexpr size_t leafSize = size_t{1} << leafBits;
constexpr size_t leafCount = size_t{1} << (addressBits - leafBits - chunkBits);
constexpr size_t regionSize = 32 * chunkSize;

struct ThreadCache {
  FreeBlock *blocks;
  unsigned count;       // Of `blocks`; at most a batch.
  FreeBlock *fullBatch; // Keeps a thread that hovers round a batch away from the depot.
  char *fresh, *freshEnd;
};

// The class of each chunk by its address, and 0 elsewhere.
constinit std::atomic<uint8_t *> classTable[leafCount] = {};

constinit pthread_mutex_t depotMutex = PTHREAD_MUTEX_INITIALIZER; // Guards the rest.
constinit FreeBlock *depot[classCount] = {};
constinit char *region = nullptr, *regionEnd = nullptr;

#ifdef MP_HOSTED

// A library that dlopen loads gets little thread-local storage, and a host's threads come and go.
// So a thread borrows its caches, and the next one takes them over.
struct Caches {
  ThreadCache ofClass[classCount];
  Caches *nextSpare;
};

constinit thread_local Caches *caches = nullptr;
constinit Caches *spareCaches = nullptr; // Guarded by `depotMutex`.

void returnCaches(void * /*value*/) {
  pthread_mutex_lock(&depotMutex);
  caches->nextSpare = std::exchange(spareCaches, caches);
  pthread_mutex_unlock(&depotMutex);
  caches = nullptr;
}

[[gnu::noinline]] void borrowCaches() {
  static const pthread_key_t key = [] {
    pthread_key_t made{};
    pthread_key_create(&made, returnCaches);
    return made;
  }();
  pthread_mutex_lock(&depotMutex);
  if ((caches = spareCaches) != nullptr)
    spareCaches = caches->nextSpare;
  pthread_mutex_unlock(&depotMutex);
  if (caches == nullptr && (caches = static_cast<Caches *>(calloc(1, sizeof(Caches)))) == nullptr)
    fail("out of memory for the heap of a thread");
  pthread_setspecific(key, caches);
}

ThreadCache &cacheOf(size_t sizeClass) {
  if (caches == nullptr) [[unlikely]]
    borrowCaches();
  return caches->ofClass[sizeClass];
}

#else

constinit thread_local ThreadCache caches[classCount] = {};

ThreadCache &cacheOf(size_t sizeClass) { return caches[sizeClass]; }

#endif

uintptr_t freeMark(const FreeBlock *block) {
  return reinterpret_cast<uintptr_t>(block) ^ 0xD15C'A4DE'DB10'C5A7;
}

size_t classOf(const void *address) {
  uintptr_t chunk = reinterpret_cast<uintptr_t>(address) >> chunkBits;
  // Acquires the zeros of a new leaf from `takeChunk`.
  const uint8_t *leaf = classTable[(chunk / leafSize) % leafCount].load(std::memory_order_acquire);
  return leaf == nullptr ? 0 : leaf[chunk % leafSize];
}

// Called under the mutex. Null when memory has run out.
char *takeChunk(size_t sizeClass) {
  if (region == regionEnd) {
    char *more = static_cast<char *>(aligned_alloc(chunkSize, regionSize));
    if (more == nullptr)
      return nullptr;
    region = more;
    regionEnd = more + regionSize;
  }
  uintptr_t chunk = reinterpret_cast<uintptr_t>(region) >> chunkBits;
  std::atomic<uint8_t *> &entry = classTable[(chunk / leafSize) % leafCount];
  uint8_t *leaf = entry.load(std::memory_order_relaxed);
  if (leaf == nullptr && (leaf = static_cast<uint8_t *>(calloc(leafSize, 1))) == nullptr)
    return nullptr;
  leaf[chunk % leafSize] = sizeClass;
  entry.store(leaf, std::memory_order_release);
  return std::exchange(region, region + chunkSize);
}

[[noreturn]] void failOutOfMemory(size_t size) {
  fail("out of memory: cannot allocate %zu more bytes", size);
}

// Gives an empty cache a batch of free blocks, or else fresh memory.
[[gnu::noinline]] void refill(ThreadCache &cache, size_t sizeClass) {
  FreeBlock *batch = std::exchange(cache.fullBatch, nullptr);
  if (batch == nullptr) {
    pthread_mutex_lock(&depotMutex);
    batch = depot[sizeClass];
    if (batch != nullptr)
      depot[sizeClass] = batch->nextBatch;
    char *chunk = batch == nullptr ? takeChunk(sizeClass) : nullptr;
    pthread_mutex_unlock(&depotMutex);

    if (batch == nullptr) {
      size_t size = sizeClass * grain;
      if (chunk == nullptr)
        failOutOfMemory(size);
      cache.fresh = chunk;
      cache.freshEnd = chunk + chunkSize / size * size;
      return;
    }
  }
  cache.blocks = batch;
  cache.count = batchSize;
}

[[gnu::noinline]] void setBatchAside(ThreadCache &cache, size_t sizeClass) {
  if (FreeBlock *older = cache.fullBatch) {
    pthread_mutex_lock(&depotMutex);
    older->nextBatch = std::exchange(depot[sizeClass], older);
    pthread_mutex_unlock(&depotMutex);
  }
  cache.fullBatch = std::exchange(cache.blocks, nullptr);
  cache.count = 0;
}

} // namespace

extern "C" {

void *mp_heap_allocate(uint64_t size) {
  if (size > largestSmall) {
    void *large = malloc(size);
    if (large == nullptr)
      failOutOfMemory(size);
    return large;
  }

  size_t sizeClass = (std::max(size, sizeof(FreeBlock)) + grain - 1) / grain;
  ThreadCache &cache = cacheOf(sizeClass);
  if (cache.blocks == nullptr && cache.fresh == cache.freshEnd)
    refill(cache, sizeClass);
  FreeBlock *block = cache.blocks;
  if (block != nullptr) {
    cache.blocks = block->next;
    --cache.count;
  } else {
    block = reinterpret_cast<FreeBlock *>(cache.fresh);
    cache.fresh += sizeClass * grain;
  }
  *block = {};
  return block;
}

void mp_heap_free(void *address) {
  size_t sizeClass = classOf(address);
  if (sizeClass == 0) {
    free(address);
    return;
  }

  auto *block = static_cast<FreeBlock *>(address);
  if (block->mark == freeMark(block))
    fail("DEALLOCATE or DISPOSE of memory that is already free");
  ThreadCache &cache = cacheOf(sizeClass);
  if (cache.count == batchSize)
    setBatchAside(cache, sizeClass);
  block->next = std::exchange(cache.blocks, block);
  block->mark = freeMark(block);
  ++cache.count;
}

bool mp_heap_has_room(uint64_t size) {
  void *volatile trial = malloc(std::max(size, regionSize + chunkSize)); // Not to be optimised out.
  bool possible = trial != nullptr;
  free(trial);
  return possible;
}

} // extern "C"

} // namespace mp::rt
