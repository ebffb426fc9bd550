// The frame of every fatal report: one thread wins the right to make it, and then ends the program.

#pragma once

#include "rt/abi.h"

#include <cstdio>
#include <string_view>

namespace mp::rt {

inline constexpr int runtimeErrorStatus = 70;

// If set, each thread that wants to end the program calls this first.
inline constinit void (*beforeEnd)() = nullptr;

// Whether the calling thread is the one that ends the program.
bool isEndingThread();

// Flushes the program's output. A thread that comes second never returns.
void beginFatalReport();

// Where reports go: standard error, unless a fatal one is being collected for `reportTaker`.
std::FILE *reportFile();

// If it is set, this gets a fatal report in place of standard error.
inline constinit std::atomic<void (*)(std::string_view report)> reportTaker = nullptr;

// Whether some thread has begun a fatal report, or has halted.
bool isProgramEnding();

// Writes "file:line:column: runtime error: ".
void writeErrorHeading(const abi::Site &site);

[[noreturn]] void endFatalReport();

// As `fail`, for a known place. The call chain is that of `process`, which must not be running.
[[noreturn]] void failAt(const abi::Site &site, const abi::Process &process, const char *format,
                         ...) __attribute__((format(printf, 3, 4)));

// Ends the program normally, unless its output cannot be written.
[[noreturn]] void endProgram(int status);

} // namespace mp::rt
