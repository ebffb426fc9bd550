// Faults of the processor as run-time errors.

#pragma once

namespace mp::rt {

// Reports stack overflows and bad addresses from here on, on this thread and on those that call
// `provideSignalStack`. In a host, only of Modula-P code, and only if the host has no handler.
void catchFaults();

// Gives the calling thread a stack for signal handlers, unless it has one.
void provideSignalStack();

// For a thread that ends.
void withdrawSignalStack();

} // namespace mp::rt
