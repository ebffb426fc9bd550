// How a host's thread runs a library's code.
//
// Code that needs no scheduler runs on the caller's own stack, as the thread's *guest*: a process
// that no worker knows of, and whose polls do nothing. All else becomes a root process
// (sched/host_call.h).

#pragma once

#include "rt/abi.h"

namespace mp::rt {

// Starts the runtime, unless that has been done. It makes no thread.
void startForLibraries();

// The scope of the process that has called the host on this thread, or else the outermost.
const abi::Scope &callersScope();

// Returns on the same thread, when `entry` has returned.
void callLibrary(abi::Entry entry, void *environment, bool needsScheduler, const abi::Scope &scope);

} // namespace mp::rt
