// A stream is standard input, output or error, or an open file. Every I/O module of stdlib/ is a
// thin layer over streams.
//
// The buffer is stdio's, so that C code linked into the program keeps its order with ours. Each
// stream has its own lock, held for the whole of one library call: calls do not interleave, and a
// reader that blocks holds up no writer. Only standard output's lock is ever taken under another.
//
// A Stream is never freed, so a stale reference finds it closed, or open on some other file.

#pragma once

#include "rt/lib/numeral.h"
#include "rt/sched/library_lock.h"

#include <atomic>
#include <cerrno>
#include <cstdint>
#include <cstdio>

namespace mp::rt {

enum class Direction : uint8_t { None, Reading, Writing };

struct Stream {
  // Null when the stream is closed.
  FILE *file() const { return standard != nullptr ? *standard : opened; }

  // Readies an open stream for a transfer, and tells whether it allows one.
  bool turn(Direction wanted) { return direction == wanted || turnSlowly(wanted); }
  bool turnSlowly(Direction wanted);

  // After the file has been opened, closed or positioned.
  void forgetPosition(bool atStart) {
    direction = Direction::None;
    markChecked = !atStart;
    midLine = false;
    lastRead = EOF;
  }

  // Records why a transfer failed, and ends the program if the stream is strict. Called without
  // the lock.
  void failed(Direction attempt, int number);

  LibraryLock lock = {}; // Guards the file's buffer and the fields that are not atomic.
  FILE *const *standard = nullptr;
  FILE *opened = nullptr;
  const char *name = nullptr;
  bool readable = false;
  bool writable = false;
  bool strict = false;      // Its module has no way to report a failure.
  bool markChecked = false; // A byte-order mark has been looked for.
  bool midLine = false;     // Text has been read since the last line end.
  Direction direction = Direction::None;
  int lastRead = EOF; // The character that the last read took last.

  // These are results for the program to ask for; they order no other memory.
  std::atomic<Outcome> outcome = Outcome::Unknown;
  std::atomic<int> error = 0;      // The errno of the last failure since it was opened.
  std::atomic<uint32_t> label = 0; // Belongs to the module that opened it.

  std::atomic<bool> taken = false; // This place in `fileStreams` is in use.
};

extern Stream standardInput, standardOutput, standardError;

constexpr size_t maxFiles = 4096;
extern Stream fileStreams[maxFiles];
extern std::atomic<size_t> fileStreamsUsed; // No later one has ever been taken.

// errno. Out of line, so that its address is not kept from before a wait for a lock.
[[gnu::noinline]] int lastError();

[[noreturn]] void failNotOpen();

// The stream that a program names, where NIL is a file that it has not opened.
inline Stream &named(Stream *stream) {
  if (stream == nullptr)
    failNotOpen();
  return *stream;
}

// Runs `write` on the stream's file, under its lock. `write` tells whether it succeeded.
template <typename Write> void writeTo(Stream &stream, Write write) {
  int error = EBADF;
  stream.lock.lock();
  if (stream.turn(Direction::Writing)) {
    // C code on other threads, such as printf, knows only stdio's lock. That one belongs to a
    // thread, which is safe as nothing under it can move the process.
    FILE *file = stream.file();
    bool threaded = waitForLibraryLock != nullptr;
    if (threaded)
      flockfile(file);
    error = write(file) ? 0 : lastError();
    if (threaded)
      funlockfile(file);
  }
  stream.lock.unlock();
  if (error != 0)
    stream.failed(Direction::Writing, error);
}

void flush(Stream &stream);

} // namespace mp::rt
