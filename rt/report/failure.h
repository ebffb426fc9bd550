// How the runtime's own code ends the program.

#pragma once

namespace mp::rt {

// Flushes output, prints "runtime error: " and the text at the place of the program's innermost
// call, adds the call chain, and ends with status 70. May be called on any thread.
[[noreturn]] void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Runs the finalizers, flushes output and ends with the status.
[[noreturn]] void halt(int status);

} // namespace mp::rt
