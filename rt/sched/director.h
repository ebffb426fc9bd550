// A director makes every choice of a run, on one worker and in virtual time, so the run repeats.
//
// Channels, gates and ALT do not know of it. The worker's attention is always raised, so every poll
// comes here; a watched operation is put off until the director performs it; and the worker's
// `home` stands first in its ready queue, so a process that waits returns to the director too,
// which then collects all that has been woken or made.

#pragma once

#include "rt/sched/watch.h"

#include <sys/types.h>

namespace mp::rt {

class Director {
public:
  // Lets a process run for a while. Returns false if none can before the next timer.
  bool step();

  // The running process polls. Returns it, or the worker's home.
  virtual abi::Process *poll(Process &self) = 0;

  // Keeps an operation of the running process for later, and returns the worker's home.
  abi::Process *defer(const Operation &operation);

  // The process that an operation is performed for has nothing to do but to try again.
  virtual void noteYield() {}

  virtual void carry(const Message & /*message*/) {}

  Nanoseconds time() const { return present; }

  // As the running process sees it.
  virtual Nanoseconds timeOfProcess() = 0;

  // Changes whenever the director is in control.
  std::uint64_t steps() const { return stepCount.load(std::memory_order_relaxed); }

  // Whether another process than the running one could use the worker. Any thread may ask.
  bool isWanted() const { return areOthersReady.load(std::memory_order_relaxed); }

  // That last ran a process.
  pid_t thread() const { return lastThread.load(std::memory_order_relaxed); }

protected:
  ~Director() = default;

  // A process can run. It `isNew` if it never has.
  virtual void admit(Process &process, bool isNew) = 0;

  // Does the next thing, if there is one.
  virtual bool advance() = 0;

  // Whether it has a process that can run, or soon will, beside the one that it is about to run.
  virtual bool hasOthers() const = 0;

  // Before each step. The last may never have ended: see `isDeposed`.
  virtual void recover() {}

  // Runs a process up to its next operation, and returns that; none if it waits already.
  Operation run(Process &process);

  // Returns whether the process can go on. It is not admitted again then.
  bool perform(Process &process, const Operation &operation, std::uint32_t randomness);

  // Admits what the worker has queued.
  void collect();

  // Ends the turn of the running process at a poll.
  abi::Process *interrupt();

  void moveTo(Nanoseconds moment);
  void countStep() { stepCount.store(steps() + 1, std::memory_order_relaxed); }

  // Whether the caller lost its seat while a process was in a foreign call. Another thread is the
  // director now, and this one must leave it alone.
  static bool isDeposed() { return worker.seat == nullptr; }

  Nanoseconds present = 0;
  std::atomic<bool> areOthersReady = false;

private:
  void guardQueues();
  void take(Process &process);

  Operation deferred;
  std::atomic<pid_t> lastThread = 0;
  std::atomic<std::uint64_t> stepCount = 0;
};

// Null in an ordinary run.
inline constinit Director *director = nullptr;

// Set by a program that brings its own.
inline constinit Director *(*createDirector)() = nullptr;

// For MP_SEED.
Director *createReplay(std::uint64_t seed);

} // namespace mp::rt
