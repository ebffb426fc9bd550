// What the library's C++ half does for the rest of the runtime.

#pragma once

namespace mp::rt {

// Writes out the buffers of standard output and of every open file, as the program ends. Other
// threads may still be writing, or may never give up their lock, so this takes each lock if it
// comes soon and goes on without it otherwise; it keeps them, so nothing follows. Returns 0, or the
// errno of a failed write to standard output. Never calls `fail`.
int flushAtExit();

// Remembers the command line, before any module starts.
void setArguments(int count, char **arguments);

} // namespace mp::rt
