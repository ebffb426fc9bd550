// Faults of the processor as run-time errors.

#pragma once

namespace mp::rt {

// Reports stack overflows and bad addresses from here on, on this thread and on those that call
// `provideSignalStack`.
void catchFaults();

// Gives the calling thread a stack for signal handlers, unless it has one.
void provideSignalStack();

} // namespace mp::rt
