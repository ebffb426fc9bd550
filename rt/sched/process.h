// A process. It stands at the end of its own first stack.
//
// Whoever holds a process owns it: the worker that runs it or has it in a queue, the place where it
// waits, or the last child of the PAR that it has joined.

#pragma once

#include "rt/abi.h"
#include "rt/sched/machine.h"
#include "rt/sched/stack.h"

#include <new>

namespace mp::rt {

struct Choice;
struct Process;

// A place in the queue of a channel's end or of a gate.
struct Waiter {
  std::uint64_t key;
  Waiter *nextQueue; // In a queue's first waiter: the first of the slot's next queue.
  Waiter *next;      // With `previous`, a ring in order of arrival.
  Waiter *previous;
  Process *process;
  void *data;
  std::uint32_t amount;  // Bytes or weight.
  std::uint32_t maximum; // Of a gate.
  Choice *choice;        // Of a waiting ALT, or null.
};

struct alignas(16) Process : abi::Process {
  abi::Fork *origin; // Null for the main program and for a call from a host's thread.
  union {
    const abi::Component *component; // With an origin.
    void *caller;                    // Without: the host's thread that waits for it.
  };
  std::uint32_t progress;  // Of `range`, when `patience` was last counted.
  std::uint16_t lastAlt;   // Some bits of its last ALT's address,
  std::uint16_t nextEvent; // and the event after the one that happened there.
  Waiter waiter;           // For a send, a receive or a LOCK.

  void useStack(const char *limit, BlockClass sizeClass) {
    stackLimit = limit;
    stackClass = sizeClass;
    isOnLargeStack = sizeClass == largeClass;
  }
};
static_assert(sizeof(Process) == 160);

inline Process &currentProcess() { return *static_cast<Process *>(mp_thread.process); }

inline bool hasStarted(const Process &process) {
  return process.context.address != reinterpret_cast<const void *>(&mp_process_start);
}

// What a process takes of its stack before its entry is called.
inline constexpr std::size_t processOverhead = sizeof(Process) + startReserve;

// A process with no origin and no range, which calls `entry` and ends with the operation `exit`.
inline Process &createProcess(const Stack &stack, abi::Entry entry, void *environment,
                              const abi::Scope *scope, abi::Process *(*exit)()) {
  char *top = stack.end - sizeof(Process);
  Process &process = *new (top) Process;
  prepareStart(process, top, entry, environment, exit);
  process.forks = nullptr;
  process.range = {};
  process.scope = scope;
  process.useStack(stack.limit, stack.sizeClass);
  process.patience = {};
  process.origin = nullptr;
  process.lastAlt = process.nextEvent = 0;
  return process;
}

inline void destroyProcess(Process &process) {
  releaseStack({reinterpret_cast<char *>(&process + 1), process.stackLimit, process.stackClass});
}

} // namespace mp::rt
