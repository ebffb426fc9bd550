// Stacks for processes: a small one where the need is known, and a large, guarded one elsewhere.
//
// A process is made with the stack that its component needs, not counting nested components and
// calls of unknown depth. Those borrow another stack while they run, unless the present one will
// do.

#pragma once

#include "rt/abi.h"
#include "rt/sched/blocks.h"
#include "rt/sched/settings.h"

namespace mp::rt {

struct Stack {
  char *end;
  const char *limit; // A large stack has what a process is promised below this.
  BlockClass sizeClass;

  bool isLarge() const { return sizeClass == largeClass; }
};

// When bounds are checked, a small stack is exactly as large as asked for, above a canary.
Stack allocateCanaryStack(std::size_t size);
void checkCanary(const char *limit);

// A known need that a large stack cannot spare gets a mapping of its own.
Stack allocateOutsizeStack(std::size_t size);
void releaseOutsizeStack(const Stack &stack);

inline Stack allocateSmallStack(std::size_t size) {
  const BlockClass sizeClass = classFor(size);
  char *end = allocateBlock(sizeClass);
  return {end, end - sizeOfClass(sizeClass), sizeClass};
}

// A debugger can call procedures only on a large stack, and cannot step into a borrowed one.
Stack allocateDebuggedStack(std::size_t size);

inline Stack allocateStack(std::size_t size) {
  if (size > largestSmallBlock || (isHosted && settings.usesOnlyLargeStacks)) [[unlikely]] {
    if (size > largeStackSpare && size < abi::unboundedNeed)
      return allocateOutsizeStack(size);
    char *end = allocateBlock(largeClass);
    return {end, end - largeStackSpare, largeClass};
  }
  if (settings.checksStackBounds || settings.isDebugged) [[unlikely]]
    return settings.checksStackBounds ? allocateCanaryStack(size) : allocateDebuggedStack(size);
  return allocateSmallStack(size);
}

inline void releaseStack(const Stack &stack) {
  if (static_cast<std::size_t>(stack.end - stack.limit) > largeStackSpare) [[unlikely]]
    return releaseOutsizeStack(stack);
  if (settings.checksStackBounds && !stack.isLarge()) [[unlikely]]
    checkCanary(stack.limit);
  releaseBlock(stack.end, stack.sizeClass);
}

} // namespace mp::rt
