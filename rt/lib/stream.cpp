// The standard streams, the table of open files, and what all of them share.

#include "rt/lib/stream.h"

#include "rt/lib/hooks.h"
#include "rt/report/failure.h"

#include <cstring>
#include <unistd.h>

namespace mp::rt {

constinit Stream standardInput{
    .standard = &stdin, .name = "standard input", .readable = true, .strict = true};
constinit Stream standardOutput{
    .standard = &stdout, .name = "standard output", .writable = true, .strict = true};
constinit Stream standardError{.standard = &stderr, .name = "standard error", .writable = true};

constinit Stream fileStreams[maxFiles];
constinit std::atomic<size_t> fileStreamsUsed = 0;

namespace {

// Returns the errno of a failure, or 0.
int flushForGood(Stream &stream) {
  constexpr int attempts = 100;
  constexpr useconds_t pause = 1000;
  for (int attempt = 0; attempt < attempts && !stream.lock.try_lock(); ++attempt)
    usleep(pause);
  FILE *file = stream.file();
  if (file == nullptr)
    return 0;
  return fflush_unlocked(file) == 0 ? 0 : errno;
}

} // namespace

bool Stream::turnSlowly(Direction wanted) {
  if (!(wanted == Direction::Reading ? readable : writable))
    return false;
  // stdio asks for a seek between reading and writing.
  if (direction != Direction::None && fseek(file(), 0, SEEK_CUR) != 0 && lastError() != ESPIPE)
    return false;
  direction = wanted;
  return true;
}

void Stream::failed(Direction attempt, int number) {
  error.store(number, std::memory_order_relaxed);
  if (!strict)
    return;
  if (file() == nullptr)
    failNotOpen();
  bool reading = attempt == Direction::Reading;
  const char *reason = strerror(number);
  if (!(reading ? readable : writable))
    reason = reading ? "it is not open for reading" : "it is not open for writing";
  fail("cannot %s %s: %s", reading ? "read from" : "write to", name, reason);
}

int lastError() { return errno; }

void failNotOpen() { fail("the file or channel is not open"); }

void flush(Stream &stream) {
  writeTo(stream, [](FILE *file) { return fflush_unlocked(file) == 0; });
}

int flushAtExit() {
  size_t used = fileStreamsUsed.load(std::memory_order_relaxed);
  for (size_t index = 0; index < used; ++index) {
    Stream &stream = fileStreams[index];
    if (!stream.writable)
      continue;
    if (int error = flushForGood(stream))
      dprintf(STDERR_FILENO, "warning: cannot write to %s: %s\n", stream.name, strerror(error));
  }
  if (int error = flushForGood(standardOutput))
    return error;
  // A failure that only C code saw has left no errno. One of ours has been reported.
  bool unreported = standardOutput.error.load(std::memory_order_relaxed) == 0;
  return unreported && ferror_unlocked(stdout) ? EIO : 0;
}

extern "C" {

constinit Stream *mp_standard_input = &standardInput;
constinit Stream *mp_standard_output = &standardOutput;
constinit Stream *mp_standard_error = &standardError;

// Where InOut is redirected to.
constinit Stream *mp_inout_input = &standardInput;
constinit Stream *mp_inout_output = &standardOutput;

// ISO's default channels.
constinit Stream *mp_default_input = &standardInput;
constinit Stream *mp_default_output = &standardOutput;
constinit Stream *mp_default_error = &standardError;

} // extern "C"

} // namespace mp::rt
