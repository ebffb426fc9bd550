#include "rt/sched/pages.h"

#include "rt/report/failure.h"

#include <atomic>
#include <cerrno>
#include <cstdint>
#include <sys/mman.h>

namespace mp::rt {

namespace {

// Our code probes each page of a frame. C code does not, so the guard is wider than its usual
// frames.
constexpr std::size_t guardSize = 64 << 10;

// MADV_GUARD_INSTALL, from Linux 6.13 on. It keeps the guard in the page table, while mprotect
// splits the mapping, of which a program may have only about 65,000.
constexpr int installGuard = 102;

char *map(std::size_t size, int flags, const char *purpose) {
  void *pages = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | flags, -1, 0);
  if (pages == MAP_FAILED)
    fail("out of memory or mappings for %s: the system refused %zu more bytes", purpose, size);
  return static_cast<char *>(pages);
}

} // namespace

char *mapPages(std::size_t size, const char *purpose) { return map(size, 0, purpose); }

char *mapHugePage(const char *purpose) {
  char *pages = mapPages(2 * hugePageSize, purpose);
  const auto address = reinterpret_cast<std::uintptr_t>(pages);
  // The highest aligned one, since the kernel maps downwards and can then merge it with the last.
  const std::size_t below = hugePageSize - address % hugePageSize;
  munmap(pages, below);
  if (below != hugePageSize)
    munmap(pages + below + hugePageSize, hugePageSize - below);
  madvise(pages + below, hugePageSize, MADV_HUGEPAGE);
  return pages + below;
}

char *mapGuardedStack(std::size_t size) {
  static constinit std::atomic<bool> canInstallGuards = true;
  char *pages = map(guardSize + size, MAP_STACK, "a stack");
  const bool isSeparate =
      separateGuards.load(std::memory_order_relaxed) > 0 && separateGuards.fetch_sub(1) > 0;
  if (!isSeparate && canInstallGuards.load(std::memory_order_relaxed)) {
    if (madvise(pages, guardSize, installGuard) == 0)
      return pages + guardSize;
    if (errno == EINVAL)
      canInstallGuards.store(false, std::memory_order_relaxed);
  }
  if (mprotect(pages, guardSize, PROT_NONE) != 0)
    fail("out of mappings for a stack: too many processes are inside recursive, indirect or "
         "foreign calls at once; raise vm.max_map_count, or use Linux 6.13 or later");
  return pages + guardSize;
}

void unmapGuardedStack(char *stack, std::size_t size) {
  munmap(stack - guardSize, guardSize + size);
}

} // namespace mp::rt
