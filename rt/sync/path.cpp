#include "rt/sync/path.h"

#include "rt/report/failure.h"
#include "rt/sched/fork.h"
#include "rt/sched/watch.h"

#include <mutex>
#include <utility>

namespace mp::rt {

namespace {

using Index = PathExpression::Index;
constexpr Index none = PathExpression::none;

constexpr std::int64_t opening = -1;

// One instance, locked.
class Passage {
public:
  explicit Passage(abi::PathState &state)
      : slot(slotOf(state.identity)), lock(slot), counters(expressionOf(state).counters.data()),
        operations(expressionOf(state).operations.data()),
        counts(reinterpret_cast<std::int64_t *>(&state + 1)) {}

  // Does a prologue. Returns the counter at which it must wait, or `none`.
  Index enter(std::uint32_t operation) {
    return enterFrom(operations[operation].firstToEnter, operation);
  }

  void leave(std::uint32_t operation) {
    Waiter *served = nullptr; // The outermost first, as the V's of the translation come.
    for (Index at = operations[operation].firstToLeave; at != none; at = counters[at].nextToLeave) {
      const std::int64_t before = counts[at]--;
      if (counters[at].isBurst) {
        if (before != 1)
          break;
      } else if (before > counters[at].permits) {
        Waiter *first = dequeue(at);
        first->next = std::exchange(served, first);
      }
    }
    while (served != nullptr) {
      Waiter &waiter = *std::exchange(served, served->next);
      resume(waiter, counters[waiter.maximum].nextToEnter);
    }
  }

  void enqueue(Waiter &waiter, Index at) {
    waiter.key = keyOf(at);
    waiter.maximum = at;
    append(slot.find(waiter.key), waiter);
  }

  bool hasWaiterAt(Index at) { return *slot.find(keyOf(at)) != nullptr; }

private:
  std::uint64_t keyOf(Index at) const { return keyOfObject(counts + at, ObjectWait::Path); }

  // Null if nobody waits.
  Waiter *dequeue(Index at) {
    Waiter **queue = slot.find(keyOf(at));
    Waiter *first = *queue;
    if (first != nullptr)
      remove(queue, *first);
    return first;
  }

  [[gnu::always_inline]] Index enterFrom(Index at, std::uint32_t operation) {
    for (; at != none; at = counters[at].nextToEnter) {
      std::int64_t &count = counts[at];
      if (!counters[at].isBurst) [[likely]] {
        if (count++ >= counters[at].permits)
          return at;
      } else if (count == opening) {
        return at;
      } else if (count == 0) {
        count = opening;
      } else {
        ++count;
        break;
      }
    }
    if (operations[operation].entersBurst) [[unlikely]]
      openBursts(operations[operation].firstToEnter, at);
    return none;
  }

  // A prologue has ended at `end`. It is the first in each burst on its way there.
  [[gnu::noinline]] void openBursts(Index at, Index end) {
    for (; at != end; at = counters[at].nextToEnter) {
      if (!counters[at].isBurst)
        continue;
      counts[at] = 1;
      while (Waiter *joiner = dequeue(at))
        resume(*joiner, at);
    }
  }

  void resume(Waiter &waiter, Index from) {
    if (const Index stop = enterFrom(from, waiter.amount); stop != none)
      enqueue(waiter, stop);
    else
      wake(*waiter.process);
  }

  Slot &slot;
  const std::lock_guard<Slot> lock;
  const PathExpression::Counter *counters;
  const PathExpression::Operation *operations;
  std::int64_t *counts;
};

abi::Process *enter(abi::PathState *state, std::uint32_t operation, const abi::Site *call) {
  Process &self = currentProcess();
  ++worker.operations;
  Passage passage(*state);
  const Index stop = passage.enter(operation);
  if (stop == none)
    return &self;
  releaseComponents(self);
  Waiter &waiter = self.waiter;
  waiter.process = &self;
  waiter.data = const_cast<abi::Site *>(call);
  waiter.amount = operation;
  waiter.choice = nullptr;
  passage.enqueue(waiter, stop);
  return nextProcess();
}

abi::Process *leave(abi::PathState *state, std::uint32_t operation) {
  Passage(*state).leave(operation);
  return mp_thread.process;
}

} // namespace

bool hasWaiters(abi::PathState &state) {
  Passage passage(state);
  for (Index at = 0; at != expressionOf(state).counters.size(); ++at)
    if (passage.hasWaiterAt(at))
      return true;
  return false;
}

extern "C" {

abi::Process *mp_op_init_path(abi::PathState *state, const void **cache, const char *text) {
  const std::atomic_ref known(*cache);
  // Acquires the translation that the exchange below has released, perhaps on another thread.
  const void *path = known.load(std::memory_order_acquire);
  if (path == nullptr) {
    std::string problem;
    std::unique_ptr<PathExpression> made = PathExpression::translate(text, problem);
    if (made == nullptr)
      fail("the path '%s' is faulty %s", text, problem.c_str());
    if (known.compare_exchange_strong(path, made.get()))
      path = made.release();
  }
  *state = {newIdentity(), path};
  return mp_thread.process;
}

abi::Process *mp_op_enter_path(abi::PathState *state, std::uint32_t operation,
                               const abi::Site *call) {
  const auto body = [=] { return enter(state, operation, call); };
  return isWatched() ? watch(body) : body();
}

abi::Process *mp_op_leave_path(abi::PathState *state, std::uint32_t operation) {
  return isWatched() ? watch([=] { return leave(state, operation); }) : leave(state, operation);
}
}

} // namespace mp::rt
