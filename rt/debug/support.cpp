// What a program that was built with -g has for its debugger.
//
// This is the one file of the runtime that is compiled with debug information. So gdb/modulap.py
// reads the scheduler's records by their own types, in a core file too.

#include "rt/debug/abi.h"

#include "rt/sched/pages.h"
#include "rt/sched/settings.h"
#include "rt/sched/team.h"
#include "rt/sync/choice.h"
#include "rt/sync/interrupt.h"

#include <cstdio>
#include <cstring>

namespace mp::rt {

// A program has only those that it uses.
// NOLINTBEGIN(readability-redundant-declaration)
[[gnu::weak]] extern constinit Team team;
[[gnu::weak]] extern constinit Slot *waitTable;
[[gnu::weak]] extern constinit InterruptVector vectors[NSIG];
// NOLINTEND(readability-redundant-declaration)

struct DebugSupport {
  const Team *team = &rt::team;
  Slot *const *waitTable = &rt::waitTable;
  const InterruptVector (*vectors)[NSIG] = &rt::vectors;
  std::size_t slotCount = rt::slotCount;
  std::size_t timerKeySize = sizeof(Due);
  std::ptrdiff_t threadOffset = 0; // Of mp_thread, from the thread pointer.
  const abi::Site *site = nullptr; // Only for its type.
};

extern "C" {
constinit DebugSupport mp_debug_support;
}

namespace {

template <typename Test> bool hasLine(const char *path, Test test) {
  std::FILE *file = std::fopen(path, "re");
  if (file == nullptr)
    return false;
  char line[256];
  bool isFound = false;
  while (!isFound && std::fgets(line, sizeof line, file) != nullptr)
    isFound = test(line);
  std::fclose(file);
  return isFound;
}

// A tracer such as strace must see the program as it always runs.
bool isUnderDebugger() {
  int tracer = 0;
  hasLine("/proc/self/status",
          [&](const char *line) { return std::sscanf(line, "TracerPid: %d", &tracer) == 1; });
  char path[32];
  std::snprintf(path, sizeof path, "/proc/%d/comm", tracer);
  return tracer != 0 && hasLine(path, [](const char *name) {
           return std::strstr(name, "gdb") != nullptr || std::strstr(name, "lldb") != nullptr;
         });
}

} // namespace

extern "C" void mp_prepare_for_debugger() {
  if (mp_debug_support.threadOffset != 0)
    return;
  mp_debug_support.threadOffset =
      reinterpret_cast<char *>(&mp_thread) - static_cast<char *>(__builtin_thread_pointer());
  separateGuards = 12'000; // Each takes two of the 65,000 mappings that a program may have.
  settings.isDebugged = isUnderDebugger();
}

} // namespace mp::rt
