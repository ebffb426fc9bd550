// What the workers share.
//
// There are MP_WORKERS seats, and a thread runs processes only while it has one. A seated worker is
// busy or idle. It becomes busy in two ways alone: a busy worker gives it work, or nobody at all is
// busy. So no work ever waits for a thread that has not started, and a worker that finds itself the
// only busy one stays so until it decides otherwise (see `isAlone`).
//
// An orphan is a process that can run and has no worker: it comes from a host's thread, or from a
// worker that lost its seat or gave up its work.

#pragma once

#include "rt/sched/timers.h"
#include "rt/sched/worker.h"

#include <span>

namespace mp::rt {

struct Seat {
  alignas(64) std::atomic<Worker *> holder = nullptr;
  std::atomic<bool> isBusy = false;
  std::atomic<Nanoseconds> restsUntil = 0; // It takes no work from others before then.
  Nanoseconds rest = 0;                    // The length of its last rest. The holder's.
  Nanoseconds sliceStart = 0;              // The holder's.
  std::atomic<std::uint32_t> pace = 0;     // Operations a millisecond, in its last slice.
  unsigned slicesInCall = 0;               // That its holder has missed in a row. The monitor's.
  alignas(64) std::atomic<Worker *> thief = nullptr;
  alignas(64) TimerQueue timers;
};

struct Team {
  std::span<Seat> seats;
  std::atomic<bool> isListingWanted = false;

  // Idle workers, and threads on their way to a seat.
  alignas(64) std::atomic<unsigned> seekers = 0;
  std::atomic<unsigned> roots = 0;     // Processes without a parent.
  std::atomic<unsigned> absent = 0;    // Threads in a foreign call that have lost their seat.
  std::atomic<std::size_t> posted = 0; // Processes in the inboxes of pinned workers.
  std::atomic<unsigned> outsiders = 0; // See `addOutsider`.
  // No process can run, and only an outsider can change that.
  std::atomic<bool> isWaitingForOutsiders = false;

  std::atomic<std::uint64_t> startedRoots = 0;
  std::atomic<unsigned> visitors = 0; // See `Visit`.

  // The pace of the last worker that was alone for a slice, and when that stops being trusted.
  alignas(64) std::atomic<std::uint32_t> lonePace = 0;
  std::atomic<Nanoseconds> lonePaceExpiry = 0;

  alignas(64) SpinLock orphanMutex;
  ProcessQueue orphans;                 // Guarded by `orphanMutex`.
  std::atomic<bool> hasOrphans = false; // Changed only under `orphanMutex`.
};

extern constinit Team team;

// Stands around the use of a seat's holder by another thread. The holder may be a host's thread,
// which can leave the seat and end at any time, and whose Worker ends with it.
struct Visit {
  Visit() {
    if (isHosted)
      ++team.visitors;
  }
  Visit(const Visit &) = delete;
  Visit &operator=(const Visit &) = delete;
  ~Visit() {
    if (isHosted)
      --team.visitors;
  }
};

// For a thread that has left its seat, and is about to end.
void awaitVisitors();

bool takeSeat();

// Returns false if work has turned up meanwhile that no other worker may have seen.
bool leaveSeat();

// Whether a seat is empty and not resting.
bool hasIdleSeat();

void markBusy(Worker &idle);
void becomeIdle();

// Becomes idle, and leaves its processes to the others.
void retire();

// Makes the caller busy if nobody is and there is something to do.
bool takeOver();

// Whether there is something to do that belongs to no worker.
bool hasNews();

// Whether, unless a busy worker has a process, none will run again until somebody steps in: to move
// a virtual clock, to open a gate out of turn, or to report a deadlock.
bool isStalled();

// Whether somebody must become busy, if nobody is.
inline bool needsWorker() { return hasNews() || isStalled(); }

void alertBusyWorker();

// Makes orphans of all that `source` has queued.
void abandonQueues(Worker &source);
void abandon(Process &process);
void adoptOrphans();

// For a thread that comes back from a foreign call to find its seat gone.
void returnFromAbsence(Process &self);

// An outsider is whatever may still wake a process from outside the scheduler, such as a host's
// thread or a signal. While there is one, a stall is no deadlock; but virtual time moves on, and
// gates open out of turn. Any thread may call these. The last thing that an outsider does is to be
// removed.
void addOutsider();
void removeOutsider();
void wakeFromOutside(Process &process);

// Asks for one more thread to look for work, unless one is looking. It need not ever come.
void recruit();

// Makes sure that one more thread comes.
void recruitSurely();

// For a thread that brings work and will not do it.
void ensureWorker();

// Makes the calling thread one that `recruit` can wake, for ever.
[[noreturn]] void serve();

} // namespace mp::rt
