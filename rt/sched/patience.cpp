#include "rt/sched/patience.h"

#include <cstdio>
#include <cstdlib>
#include <string>
#include <sys/syscall.h>
#include <tuple>
#include <unistd.h>

namespace mp::rt {

namespace {

constexpr Nanoseconds shortPatience = 250 * millisecond;
constexpr Nanoseconds longPatience = 3 * second;

// Once the run is no longer one that repeats.
constexpr Nanoseconds lastPatience = 5 * millisecond;

// By the system call that the thread is in: its number and arguments, or the word "running".
Nanoseconds patienceWith(pid_t thread) {
  char line[64] = {};
  const std::string path = "/proc/self/task/" + std::to_string(thread) + "/syscall";
  if (std::FILE *file = std::fopen(path.c_str(), "re")) {
    std::ignore = std::fgets(line, sizeof line, file);
    std::fclose(file);
  }
  char *rest = nullptr;
  const long call = std::strtol(line, &rest, 10);
  if (rest == line || call < 0)
    return longPatience;
  const long file = std::strtol(rest, nullptr, 16);
  if ((call == SYS_write || call == SYS_writev) && (file == STDOUT_FILENO || file == STDERR_FILENO))
    return never;
  const bool awaitsPipe = call == SYS_read && file == STDIN_FILENO && isatty(STDIN_FILENO) == 0;
  return awaitsPipe ? longPatience : shortPatience;
}

} // namespace

bool isOutOfPatience(pid_t thread, Nanoseconds waited) {
  static constinit bool wasOut = false;
  if (wasOut)
    return waited > lastPatience;
  wasOut = waited > shortPatience && waited > patienceWith(thread);
  if (wasOut)
    std::fputs(
        "note: a foreign call holds up other processes; they go on, so this run may not repeat\n",
        stderr);
  return wasOut;
}

} // namespace mp::rt
