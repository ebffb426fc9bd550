// Memory straight from the kernel. A refusal is a run-time error.

#pragma once

#include <atomic>
#include <cstddef>

namespace mp::rt {

inline constexpr std::size_t pageSize = 4096;
inline constexpr std::size_t hugePageSize = std::size_t{2} << 20;

constexpr std::size_t roundUp(std::size_t size, std::size_t unit) {
  return (size + unit - 1) / unit * unit;
}

// Zeroed, and paid for only when touched. `purpose` completes "out of memory for ...".
char *mapPages(std::size_t size, const char *purpose);

// One huge page, if the kernel has one: it costs one fault and one TLB entry in place of 512.
char *mapHugePage(const char *purpose);

// `size` bytes, below which any access faults.
char *mapGuardedStack(std::size_t size);

// So many more guards get a mapping of their own. gdb's gcore drops all that follows any other.
inline constinit std::atomic<std::ptrdiff_t> separateGuards = 0;
void unmapGuardedStack(char *stack, std::size_t size);

} // namespace mp::rt
