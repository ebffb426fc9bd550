#include "rt/sched/stack.h"

#include "rt/report/failure.h"
#include "rt/sched/pages.h"
#include "rt/sched/process.h"
#include "rt/sched/spin_lock.h"
#include "rt/sched/stack_sizes.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <new>

namespace mp::rt {

namespace {

constexpr std::size_t canarySize = 512;
constexpr char canaryByte = 0x5A;

// Stands at the end of a borrowed stack.
struct alignas(16) Loan {
  const char *outerLimit;
  BlockClass outerClass;
};

// A recursion through PAR that took just what each level needs would borrow at every level. So each
// loan is several times the last, which also keeps the waste below a fixed share of what is in use.
std::size_t grownSize(BlockClass present) {
  constexpr std::size_t growth = 4;
  return present == largeClass ? abi::unboundedNeed : growth * sizeOfClass(present);
}

// Free stacks of a size that is asked for again and again.
struct KeptStacks {
  SpinLock mutex; // Guards the rest.
  std::size_t count = 0;
  std::array<char *, 64> ends{};
};

KeptStacks *keptOfSize(std::size_t size) {
  static constinit KeptStacks forHosts;
  static constinit KeptStacks forMain;
  return size == hostStack ? &forHosts : size == mainStack ? &forMain : nullptr;
}

} // namespace

Stack allocateCanaryStack(std::size_t size) {
  if (size + canarySize > largestSmallBlock)
    return allocateStack(abi::unboundedNeed);
  const BlockClass sizeClass = classFor(size + canarySize);
  char *end = allocateBlock(sizeClass);
  std::memset(end - size - canarySize, canaryByte, canarySize);
  return {end, end - size, sizeClass};
}

Stack allocateDebuggedStack(std::size_t size) {
  // A program with millions of processes must still fit into memory.
  constexpr std::uint64_t mostMade = 10'000;
  static constinit std::atomic<std::uint64_t> made = 0;
  return blockCaches[largeClass].loaded != nullptr || made++ < mostMade
             ? allocateStack(abi::unboundedNeed)
             : allocateSmallStack(size);
}

Stack allocateOutsizeStack(std::size_t size) {
  if (KeptStacks *kept = keptOfSize(size)) {
    kept->mutex.lock();
    char *end = kept->count != 0 ? kept->ends[--kept->count] : nullptr;
    kept->mutex.unlock();
    if (end != nullptr)
      return {end, end - size, largeClass};
  }
  const std::size_t promise = roundUp(settings.processStack, pageSize);
  char *limit = mapGuardedStack(promise + roundUp(size, pageSize)) + promise;
  return {limit + roundUp(size, pageSize), limit, largeClass};
}

void releaseOutsizeStack(const Stack &stack) {
  if (KeptStacks *kept = keptOfSize(stack.end - stack.limit)) {
    kept->mutex.lock();
    const bool hasRoom = kept->count != kept->ends.size();
    if (hasRoom)
      kept->ends[kept->count++] = stack.end;
    kept->mutex.unlock();
    if (hasRoom)
      return;
  }
  const std::size_t size = roundUp(settings.processStack, pageSize) + (stack.end - stack.limit);
  unmapGuardedStack(stack.end - size, size);
}

void checkCanary(const char *limit) {
  const char *changed =
      std::find_if(limit - canarySize, limit, [](char byte) { return byte != canaryByte; });
  if (changed != limit)
    fail("a process overran its computed stack bound by %td bytes; this is a fault of mpc",
         limit - changed);
}

// The two halves of mp_stub_call_on_stack.

extern "C" void *mp_borrow_stack(std::uint32_t need, std::uint32_t nests) {
  Process &self = currentProcess();
  std::size_t size = sizeof(Loan) + need;
  if (nests != 0 && !settings.checksStackBounds)
    size = std::max(size, grownSize(self.stackClass));
  const Stack stack = allocateStack(size);
  auto *loan = new (stack.end - sizeof(Loan)) Loan{self.stackLimit, self.stackClass};
  self.useStack(stack.limit, stack.sizeClass);
  return loan;
}

extern "C" void mp_return_stack(void *top) {
  Process &self = currentProcess();
  const Stack stack{static_cast<char *>(top) + sizeof(Loan), self.stackLimit, self.stackClass};
  const Loan &loan = *static_cast<Loan *>(top);
  self.useStack(loan.outerLimit, loan.outerClass);
  releaseStack(stack);
}

} // namespace mp::rt
