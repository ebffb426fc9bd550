// Signals as the interrupts of interrupt processes.
//
// The handler only counts. A plain thread, the relay, hands what has been counted to the processes
// in DOIO. It is no worker and so may not touch the wait table; they have queues of their own.

#pragma once

#include "rt/abi.h"

#include <atomic>
#include <csignal>
#include <vector>

namespace mp::rt {

struct Process;
struct Waiter;

struct InterruptVector {
  std::atomic<std::uint64_t> count = 0; // Only the handler changes it without the lock.
  std::uint64_t claims = 0;
  Waiter *waiters = nullptr;
  struct sigaction former = {};

  // Null unless a signal has been counted and a process waits for it.
  Process *serve();
};

// By signal. Outside interrupt.cpp, only a debugger reads them.
extern constinit InterruptVector vectors[NSIG];

// A signal is caught and counted from its first claim until each claim has been released.
void claimSignal(unsigned number);
void releaseSignal(unsigned number);

struct SignalWait {
  const abi::Site *site;
  unsigned number;
};

// One for each process in DOIO.
std::vector<SignalWait> signalWaits();

} // namespace mp::rt
