// What depends on the processor, which is an x86-64.

#pragma once

#include "rt/abi.h"

#include <csignal>

namespace mp::rt {

// The two words to which a frame pointer points.
struct FrameLink {
  const void *frame;
  const void *address;
};

// What prepareStart keeps at the top of the stack.
inline constexpr unsigned startReserve = 16;

extern "C" void mp_process_start();

// Makes `process` call `entry` on the stack that ends at `top` when it is first resumed. If that
// returns, the process ends with the operation `exit`.
inline void prepareStart(abi::Process &process, char *top, abi::Entry entry, void *environment,
                         abi::Process *(*exit)()) {
  auto *words = reinterpret_cast<void **>(top - startReserve) - 2;
  words[0] = reinterpret_cast<void *>(entry);
  words[1] = environment;
  words[2] = reinterpret_cast<void *>(exit);
  process.context = {words, nullptr, reinterpret_cast<void *>(&mp_process_start)};
}

// The Site of the operation in which a process is.
const abi::Site &siteOf(const abi::Process &process);

// Where a signal's handler interrupted its thread.
abi::Context interruptedContext(const ucontext_t &context);

// As DWARF numbers it.
inline constexpr int framePointerRegister = 6;

// Tells the processor that this is a turn of a spin loop.
inline void relax() { __builtin_ia32_pause(); }

} // namespace mp::rt

extern "C" {

// Saves the caller in `home`, gives the rest of its stack to operations, and resumes `process`.
// Returns when an operation returns `home`.
void mp_resume(mp::abi::Process *home, mp::abi::Process *process);

// Performs an operation for C++ code that runs as a process. It has a Site only in a host.
void mp_perform(std::uint64_t first, std::uint64_t second, std::uint64_t third,
                std::uint64_t fourth, const void *operation);
}

// Marks a function that runs as part of a process, and so may go on in another thread after a call.
// It must not touch thread-local variables itself, and sanitizers, which do, must leave it alone.
#define MP_RUNS_IN_PROCESS __attribute__((noinline, disable_sanitizer_instrumentation))
