// Lists of the processes that wait for channels and gates. Both are for a busy worker.

#pragma once

namespace mp::rt {

// Writes the list, and lets the program go on.
void listBlockedProcesses();

[[noreturn]] void reportDeadlock();

} // namespace mp::rt
