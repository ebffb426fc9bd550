// Shows ThreadSanitizer the processes of the language in place of our threads.
//
// Each is an actor, with one of the sanitizer's fibers. So is each component that its parent runs
// itself, and each value of a replicator. A switch between fibers orders nothing; the only orders
// are those that the language promises, whatever the schedule was.
//
// A thread is in an actor's fiber only while it runs that actor's code. For an operation it goes
// back to its own, since the process may be resumed elsewhere before the operation returns. The
// runtime is not instrumented, and must use no lock here that the sanitizer would take for an
// order.

#include "rt/debug/abi.h"

#include "rt/sched/spin_lock.h"
#include "rt/sched/watch.h"
#include "rt/sync/wait_table.h"

#include <deque>
#include <mutex>
#include <sanitizer/tsan_interface.h>
#include <sanitizer/tsan_interface_atomic.h>
#include <unordered_map>
#include <utility>

// NOLINTBEGIN(readability-identifier-naming): the names are the sanitizer's and the linker's.
extern "C" {
void __tsan_func_entry(void *returnAddress);
void __tsan_func_exit();
void __tsan_read_range_pc(const void *memory, std::size_t size, const void *address);
void __tsan_write_range_pc(const void *memory, std::size_t size, const void *address);
void AnnotateIgnoreSyncBegin(const char *file, int line);
void AnnotateIgnoreSyncEnd(const char *file, int line);
void AnnotateIgnoreWritesBegin(const char *file, int line);
void AnnotateIgnoreWritesEnd(const char *file, int line);

decltype(mp_perform) __real_mp_perform;
}

// The public interface has no way to say that a stack has a new owner. This is what the sanitizer's
// own malloc calls, in the static library of the one version that we link with.
namespace __tsan {
struct ThreadState;
void MemoryResetRange(ThreadState *thread, unsigned long pc, unsigned long address,
                      unsigned long size);
} // namespace __tsan
// NOLINTEND(readability-identifier-naming)

struct mp::abi::Actor {
  void *fiber;
  std::deque<Actor *> *rest; // Where it goes when it has ended.
  Actor *outer = nullptr;    // Whose turn it took.
  rt::Nanoseconds time = 0;  // The logical time that it has been ordered after.
  std::size_t depth = 0;     // Of its calls.
};

namespace mp::rt {

namespace {

using abi::Actor;

// The sanitizer frees nothing of a fiber, so those of one name are used again, after this many more
// have ended. A race between two lives of one fiber is missed. The sanitizer itself tells only 256
// apart; a prime is an unlikely distance between two values of a replicator.
constexpr std::size_t restingActors = 211;

// The sanitizer's record of a fiber's calls has a fixed size, and no check.
constexpr std::size_t deepestRecordedCall = 2000;

constinit thread_local Actor *current = nullptr;
constinit thread_local void *ownFiber = nullptr;

struct Cast {
  SpinLock mutex; // Guards the rest.
  std::unordered_map<const char *, std::deque<Actor *>> resting;
  std::unordered_map<const abi::Process *, Actor *> paused;

  // Keys. All is released to the first; the second has what that held when the time last changed.
  char past = 0;
  char settledPast = 0;
  Nanoseconds settledTime = 0;
};

// Never destroyed: processes may still run while the program ends.
Cast &cast() {
  static constinit Cast *instance = nullptr; // The main program's actor comes before any thread.
  return *(instance != nullptr ? instance : instance = new Cast);
}

// A logical clock moves only when all processes wait, which orders them all.
void catchUpWithClock(Actor &actor) {
  const Nanoseconds time = programTime();
  if (std::exchange(actor.time, time) == time)
    return;
  Cast &all = cast();
  const std::lock_guard lock(all.mutex);
  if (std::exchange(all.settledTime, time) != time) {
    __tsan_acquire(&all.past);
    __tsan_release(&all.settledPast);
  }
  __tsan_acquire(&all.settledPast);
}

// Null stands for the thread itself.
void become(Actor *actor) {
  const bool isClockAnOrder = programClock.kind == ClockKind::Logical;
  if (current == nullptr)
    ownFiber = __tsan_get_current_fiber();
  else if (isClockAnOrder)
    __tsan_release(&cast().past);
  current = actor;
  __tsan_switch_to_fiber(actor != nullptr ? actor->fiber : ownFiber,
                         __tsan_switch_to_fiber_no_sync);
  if (actor != nullptr && isClockAnOrder)
    catchUpWithClock(*actor);
}

// Reports say that the actor was created at `returnAddress`.
Actor &hire(const char *name, void *returnAddress) {
  Cast &all = cast();
  std::unique_lock lock(all.mutex);
  std::deque<Actor *> &rest = all.resting[name];
  if (rest.size() > restingActors) {
    Actor &actor = *rest.front();
    rest.pop_front();
    return actor;
  }
  lock.unlock();

  AnnotateIgnoreSyncBegin(nullptr, 0);
  __tsan_func_entry(returnAddress);
  void *fiber = __tsan_create_fiber(0);
  __tsan_func_exit();
  AnnotateIgnoreSyncEnd(nullptr, 0);
  __tsan_set_fiber_name(fiber, name);
  return *new Actor{fiber, &rest};
}

// Null for a process that only stands in for a host's thread or another machine.
Actor *actorOf(const abi::Process &process) {
  const std::lock_guard lock(cast().mutex);
  return cast().paused[&process];
}

void notePaused(Actor *actor) {
  const std::lock_guard lock(cast().mutex);
  cast().paused[mp_thread.process] = actor;
}

// The sanitizer keeps a signal with the fiber that it has interrupted, until that does this or
// calls the C library.
void deliverSignals() {
  static constinit const __tsan_atomic8 anything = 0;
  __tsan_atomic8_load(&anything, __tsan_memory_order_relaxed);
}

// The message is copied after all that either process did before, and before all that they do next.
void orderRendezvous(const Message &message) {
  const Actor *sender = actorOf(*message.sender);
  const Actor *receiver = actorOf(*message.receiver);
  if (sender == nullptr || receiver == nullptr)
    return;
  constexpr unsigned inOrder = 0;
  void *own = __tsan_get_current_fiber();
  __tsan_switch_to_fiber(receiver->fiber, __tsan_switch_to_fiber_no_sync);
  __tsan_switch_to_fiber(sender->fiber, inOrder);
  __tsan_read_range_pc(message.source, message.size, message.sender->context.address);
  __tsan_switch_to_fiber(receiver->fiber, inOrder);
  __tsan_write_range_pc(message.target, message.size, message.receiver->context.address);
  __tsan_switch_to_fiber(sender->fiber, inOrder);
  __tsan_switch_to_fiber(own, __tsan_switch_to_fiber_no_sync);
}

[[gnu::constructor]] void watchMessages() {
  cast();
  messageObserver = orderRendezvous;
}

void beginMainProgram() {
  void *thread = __tsan_get_current_fiber();
  __tsan_release(thread); // What C's constructors have done.
  mp_race_begin("the main program");
  __tsan_acquire(thread);
}

} // namespace

extern "C" {

constinit abi::Module mp_race_main = [] {
  abi::Module module{};
  module.body = beginMainProgram;
  return module;
}();

// The C library's functions are mostly called by the runtime, under locks that are not seen.
const char *__tsan_default_options() { // NOLINT(readability-identifier-naming)
  return "ignore_interceptors_accesses=1:report_thread_leaks=0:report_signal_unsafe=0:"
         "atexit_sleep_ms=0:allocator_may_return_null=1:stack_trace_format='    #%n %f %L'";
}

[[gnu::noinline]] void mp_race_begin(const char *name) {
  Actor &actor = hire(name, __builtin_return_address(0));
  actor.outer = current;
  become(&actor);
}

[[gnu::noinline]] void mp_race_end() {
  Actor *actor = current;
  become(actor->outer);
  const std::lock_guard lock(cast().mutex);
  actor->rest->push_back(actor);
}

void mp_race_enter_call(void *returnAddress) {
  if (current == nullptr || current->depth++ < deepestRecordedCall)
    __tsan_func_entry(returnAddress);
}

void mp_race_leave_call() {
  if (current == nullptr || --current->depth < deepestRecordedCall)
    __tsan_func_exit();
}

[[gnu::noinline]] Actor *mp_race_pause() {
  deliverSignals();
  Actor *actor = current;
  become(nullptr);
  deliverSignals();
  notePaused(actor);
  return actor;
}

[[gnu::noinline]] void mp_race_resume(Actor *actor) {
  notePaused(nullptr);
  become(actor);
}

void mp_race_release(const void *key) { __tsan_release(const_cast<void *>(key)); }

void mp_race_acquire(const void *key) { __tsan_acquire(const_cast<void *>(key)); }

void mp_race_forget(const void *key) {
  AnnotateIgnoreWritesBegin(nullptr, 0); // To destroy a mutex counts as writing it.
  __tsan_mutex_destroy(const_cast<void *>(key), 0);
  AnnotateIgnoreWritesEnd(nullptr, 0);
}

const void *mp_race_key_of_gate(std::uint64_t gate) { return &slotOf(gate); }

void *mp_race_renew(void *memory, std::uint64_t size) {
  __tsan::MemoryResetRange(static_cast<__tsan::ThreadState *>(__tsan_get_current_fiber()), 0,
                           reinterpret_cast<std::uintptr_t>(memory), size);
  return memory;
}

// NOLINTNEXTLINE(readability-identifier-naming): the linker puts it in place of the real one.
void __wrap_mp_perform(std::uint64_t first, std::uint64_t second, std::uint64_t third,
                       std::uint64_t fourth, const void *operation) {
  Actor *actor = mp_race_pause();
  __real_mp_perform(first, second, third, fourth, operation);
  mp_race_resume(actor);
}
}

} // namespace mp::rt
