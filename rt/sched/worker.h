// A worker: a thread's share of the scheduler.
//
// Its queues are private, so that waking and dispatching take no atomic instruction. Others ask for
// something by raising a bit of its attention, which its process polls in loops, recursions and
// PARs. The one exception is the monitor, which may empty the queues while the worker is held up in
// a foreign call.

#pragma once

#include "rt/sched/clock.h"
#include "rt/sched/process.h"
#include "rt/sched/process_queue.h"

namespace mp::rt {

struct HostCall;
struct Seat;

// The bits of abi::Thread::attention.
namespace attention {
inline constexpr std::uint8_t tick = 1;    // A time slice has ended.
inline constexpr std::uint8_t request = 2; // A thief waits for an answer.
inline constexpr std::uint8_t news = 4;    // A timer is due, or there are orphans.
inline constexpr std::uint8_t seizure = 8; // The monitor has taken the queues, or is about to.
inline constexpr std::uint8_t always = 16; // A director sees every poll.
} // namespace attention

enum class Answer : std::uint8_t { Pending, Refused, Given };

struct Worker {
  ProcessQueue ready; // Have run before; first in, first out.
  // Have not. The newest goes first, so a tree of PARs unfolds depth first and stays small, and the
  // oldest, which stands for the most work, is left for thieves.
  ProcessQueue fresh;
  std::uint32_t dispatches = 0;
  // In this slice: uses of channels and gates, and of waiting places that another worker used last.
  std::uint32_t operations = 0;
  std::uint32_t crossings = 0;
  std::uint16_t number = 0; // Of its seat.
  std::uint32_t random = 0;

  Seat *seat = nullptr; // Null while it may run no process.
  abi::Thread *thread = nullptr;
  const HostCall *call = nullptr; // If it is a host's thread: the call that it works for.
  Process home{};                 // The loop that looks for work.

  // When it last weighed its ready queue.
  Nanoseconds weighedAt = 0;
  std::uint32_t dispatchesThen = 0;

  alignas(64) std::atomic<Answer> answer = Answer::Pending;

  // A xorshift generator. The result is below `bound`.
  std::uint32_t draw(std::uint32_t bound) {
    random ^= random << 13;
    random ^= random >> 17;
    random ^= random << 5;
    return std::uint64_t{random} * bound >> 32;
  }

  void raise(std::uint8_t bits) const { thread->attention.fetch_or(bits); }
};

extern constinit thread_local Worker worker;

// How many workers have processes. Only one of those can raise it from 1, by giving work away.
class alignas(64) BusyWorkers {
public:
  unsigned size() const { return word & ~watched; }
  void add() { ++word; }
  void remove() { --word; } // Releases the caller's work to one who is then alone.

  bool addFirst() {
    unsigned nobody = word & watched;
    return word.compare_exchange_strong(nobody, nobody + 1);
  }

  void watch() { word |= watched; }

private:
  friend bool isAlone();
  friend bool isWatched();

  static constexpr unsigned watched = 1U << 31;
  std::atomic<unsigned> word = 0;
};
inline constinit BusyWorkers busyWorkers;

// Whether the caller, a busy worker, is the only one, and not watched. Then it needs no lock to
// touch what processes share. Acquires the work of those that have gone idle.
inline bool isAlone() { return busyWorkers.word.load(std::memory_order_acquire) == 1; }

// See watch.h. It never changes once a process has run.
inline bool isWatched() {
  return (busyWorkers.word.load(std::memory_order_relaxed) & BusyWorkers::watched) != 0;
}

// A woken process joins its waker, so that processes that talk to each other share a cache.
inline void wake(Process &process) { worker.ready.pushBack(process); }

// What to resume when the running process waits or ends.
inline abi::Process *nextProcess() {
  // How many dispatches processes that keep each other ready may take before a fresh one starts.
  constexpr std::uint32_t turn = 64;
  ++worker.dispatches;
  if (!worker.ready.empty() && (worker.dispatches % turn != 0 || worker.fresh.empty())) [[likely]]
    return &worker.ready.popFront();
  return worker.fresh.empty() ? &worker.home : &worker.fresh.popBack();
}

// Puts the running process behind all others.
abi::Process *yield(Process &self);

// Answers the attention bits when no process is running, and returns the next one.
abi::Process *attendBetweenProcesses();

// Runs processes on the calling thread for as long as it has a seat and finds work.
void work();

} // namespace mp::rt
