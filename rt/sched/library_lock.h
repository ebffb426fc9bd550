// A lock for state that the library shares between processes, such as a file's buffer.
//
// The holder may block in a system call. A process that has to wait for long sleeps as a process,
// so that a full pipe does not cost a thread for each writer; it may wake on another thread, so
// errno and thread-local addresses do not last across `lock`. Without processes it is free.

#pragma once

#include <atomic>

namespace mp::rt {

// Set while the program has a scheduler: lets others run for a moment that grows with `attempt`.
// Returns false if the caller must go on without the lock.
inline constinit bool (*waitForLibraryLock)(unsigned attempt) = nullptr;

class LibraryLock {
public:
  bool try_lock() { // NOLINT(readability-identifier-naming): the standard's Lockable.
    // Acquires what the last holder released in `unlock`.
    return !held.load(std::memory_order_relaxed) && !held.exchange(true, std::memory_order_acquire);
  }

  void lock() {
    if (waitForLibraryLock == nullptr)
      return;
    for (unsigned attempt = 0; !try_lock() && waitForLibraryLock(attempt);)
      ++attempt;
  }

  void unlock() { held.store(false, std::memory_order_release); }

private:
  std::atomic<bool> held = false;
};

} // namespace mp::rt
