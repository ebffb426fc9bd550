#include "rt/sched/family.h"

#include "rt/report/report.h"
#include "rt/sched/fork.h"
#include "rt/sched/pages.h"
#include "rt/sched/watch.h"
#include "rt/sync/interrupt.h"
#include "rt/sync/object_wait.h"
#include "rt/unit/instance.h"

#include <algorithm>
#include <cstring>
#include <mutex>
#include <utility>

namespace mp::rt {

namespace {

// Up to this many ready processes, new ones run in the order of their starts. Beyond it they are
// fresh, so that a tree of processes unfolds depth first and stays small.
constexpr std::size_t mostStartedInOrder = 1024;

// With this many fresh ones, a starter lets one run for each that it adds.
constexpr std::size_t mostFresh = 65'536;

void join(abi::Family &family) {
  constexpr std::uint64_t change = family::member + family::birth;
  if (isAlone())
    family.state.store(family.state.load(std::memory_order_relaxed) + change,
                       std::memory_order_relaxed);
  else
    family.state.fetch_add(change, std::memory_order_relaxed);
}

void wakeWaiter(abi::Family &family) {
  Process &process = *static_cast<Process *>(family.waiter);
  Slot &slot = waitTable[process.waiter.amount];
  const std::lock_guard lock(slot);
  remove(slot.find(process.waiter.key), process.waiter);
  wake(process);
}

// Unless somebody waits, the family may be gone once its last member has left.
void leave(abi::Family &family) {
  std::uint64_t state = family.state.load(std::memory_order_relaxed);
  const auto isLastAwaited = [&] {
    return state % family::birth == family::member + family::awaited;
  };
  const auto rest = [&] {
    return state - family::member - (isLastAwaited() ? family::awaited : 0);
  };
  if (isAlone())
    family.state.store(rest(), std::memory_order_relaxed);
  else // Each member releases its writes here; the last one, or mp_op_await_family, acquires them.
    while (!family.state.compare_exchange_weak(state, rest(), std::memory_order_acq_rel))
      relax();
  if (isLastAwaited())
    wakeWaiter(family);
}

abi::Process *endActivationNow() {
  Process &self = currentProcess();
  const Activation activation = *activationOf(self);
  destroyProcess(self);
  if (activation.info->signal != 0)
    releaseSignal(activation.info->signal);
  for (abi::Family *family = activation.family; family != nullptr;)
    leave(*std::exchange(family, family->parent));
  return attendBetweenProcesses();
}

abi::Process *endActivation() {
  return isWatched() ? watch([] { return endActivationNow(); }) : endActivationNow();
}

Stack allocateStackFor(const abi::StartInfo &info, std::size_t header) {
  const std::size_t need = *info.need == abi::unboundedNeed ? largestSmallBlock : *info.need;
  const std::size_t size = processOverhead + header + need;
  if (info.stackSize <= settings.processStack)
    return allocateStack(size);
  return allocateOutsizeStack(std::max(size + info.stackSize, largeStackSpare + 1));
}

abi::Process *start(const abi::StartInfo *info, const void *arguments, abi::Family *family) {
  Process &self = currentProcess();
  const std::size_t header = sizeof(Activation) + roundUp(info->argumentSize, alignof(Activation));
  Process &child = createProcess(allocateStackFor(*info, header), info->entry, nullptr,
                                 &mainScope(), endActivation);
  child.isStarted = true;
  new (reinterpret_cast<Activation *>(&child) - 1) Activation{info, family, &siteOf(self)};
  char *copy = reinterpret_cast<char *>(&child) - header;
  std::memcpy(copy, arguments, info->argumentSize);
  prepareStart(child, copy, info->entry, copy, endActivation);

  for (; family != nullptr; family = family->parent)
    join(*family);
  if (info->signal != 0)
    claimSignal(info->signal);
  if (worker.fresh.empty() && worker.ready.size() < mostStartedInOrder) {
    wake(child);
    return &self;
  }
  worker.fresh.pushBack(child);
  return worker.fresh.size() < mostFresh ? &self : yield(self);
}

abi::Process *await(abi::Family *family, std::uint32_t *births) {
  Process &self = currentProcess();
  std::uint64_t state = family->state.load(std::memory_order_acquire);
  *births += state / family::birth;
  if (family::membersOf(state) == 0)
    return &self;
  if ((state & family::awaited) != 0)
    failAt(siteOf(self), self, "DISPOSE of a variable that another process is disposing of");

  releaseComponents(self);
  Slot &slot = slotOf(newIdentity());
  Waiter &waiter = self.waiter;
  waiter.key = keyOfObject(family, ObjectWait::Family);
  waiter.process = &self;
  waiter.amount = &slot - waitTable;
  waiter.choice = nullptr;
  family->waiter = &self;
  // The last member takes this lock before it looks at the queue.
  const std::lock_guard lock(slot);
  while (!family->state.compare_exchange_weak(state, state | family::awaited,
                                              std::memory_order_acq_rel))
    if (family::membersOf(state) == 0)
      return &self;
  append(slot.find(waiter.key), waiter);
  return nextProcess();
}

} // namespace

extern "C" {

abi::Process *mp_op_start(const abi::StartInfo *info, const void *arguments, abi::Family *family) {
  const auto body = [=] { return start(info, arguments, family); };
  return isWatched() ? watch(body) : body();
}

abi::Process *mp_op_await_family(abi::Family *family, std::uint32_t *births) {
  return isWatched() ? watch([=] { return await(family, births); }) : await(family, births);
}
}

} // namespace mp::rt
