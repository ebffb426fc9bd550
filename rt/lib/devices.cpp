// ISO's channels that are no files: the null channel, and the one that reads the command line.
// Each is opened when it is first asked for.

#include "rt/lib/arguments.h"
#include "rt/lib/stream.h"
#include "rt/report/failure.h"

#include <cstring>
#include <mutex>

namespace mp::rt {
namespace {

constinit Stream nullStream{
    .name = "the null channel", .readable = true, .writable = true, .strict = true};
constinit Stream argumentStream{.name = "the command line", .readable = true, .strict = true};
constinit int currentArgument = 1; // Guarded by the lock of `argumentStream`.

void attach(Stream &stream, FILE *file) {
  if (file == nullptr)
    fail("out of memory: cannot open %s", stream.name);
  stream.opened = file;
  stream.forgetPosition(false);
}

FILE *openNothing() {
  cookie_io_functions_t functions = {};
  functions.read = [](void *, char *, size_t) -> ssize_t { return 0; };
  functions.write = [](void *, const char *, size_t size) -> ssize_t { return size; };
  functions.seek = [](void *, off64_t *position, int) -> int { return *position = 0; };
  return fopencookie(nullptr, "r+", functions);
}

FILE *openArgument() {
  if (currentArgument >= mp_argument_count)
    return openNothing();
  char *argument = mp_arguments[currentArgument];
  return fmemopen(argument, strlen(argument), "r");
}

} // namespace

extern "C" {

Stream *mp_null_stream() {
  std::lock_guard guard(nullStream.lock);
  if (nullStream.opened == nullptr)
    attach(nullStream, openNothing());
  return &nullStream;
}

Stream *mp_argument_stream() {
  std::lock_guard guard(argumentStream.lock);
  if (argumentStream.opened == nullptr)
    attach(argumentStream, openArgument());
  return &argumentStream;
}

bool mp_argument_present() {
  std::lock_guard guard(argumentStream.lock);
  return currentArgument < mp_argument_count;
}

void mp_argument_next() {
  std::lock_guard guard(argumentStream.lock);
  if (argumentStream.opened != nullptr)
    fclose(argumentStream.opened);
  if (currentArgument < mp_argument_count)
    ++currentArgument;
  attach(argumentStream, openArgument());
}

} // extern "C"

} // namespace mp::rt
