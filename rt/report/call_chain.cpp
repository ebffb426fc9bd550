#include "rt/report/call_chain.h"

#include "rt/sched/pages.h"
#include "rt/sched/process.h"

#include <algorithm>
#include <backtrace.h>
#include <cstdio>
#include <cstring>
#include <span>
#include <unistd.h>

namespace mp::rt {

namespace {

// C code may keep anything in the frame pointer's register, so a link is tested before it is read.
// The kernel does the test: writing from a bad address to a pipe fails without a fault.
class Prober {
public:
  Prober() { isOpen = pipe(ends) == 0; }
  Prober(const Prober &) = delete;
  Prober &operator=(const Prober &) = delete;
  ~Prober() {
    if (isOpen)
      for (const int end : ends)
        close(end);
  }

  const FrameLink *linkAt(const void *frame) {
    const auto address = reinterpret_cast<std::uintptr_t>(frame);
    if (address == 0 || address % sizeof(FrameLink) != 0)
      return nullptr;
    if (address / pageSize != goodPage) {
      char byte = 0;
      if (!isOpen || write(ends[1], frame, 1) != 1 || read(ends[0], &byte, 1) != 1)
        return nullptr;
      goodPage = address / pageSize;
    }
    return static_cast<const FrameLink *>(frame);
  }

private:
  int ends[2] = {};
  bool isOpen = false;
  std::uintptr_t goodPage = ~std::uintptr_t{0};
};

void ignoreError(void * /*data*/, const char * /*message*/, int /*number*/) {}

// Calls `visit(file, line, name)` for the call before a return address and for those around it that
// it is inlined in, until that returns true.
template <typename Visit> void describe(const void *address, Visit visit) {
  static constinit backtrace_state *state = nullptr; // Only one thread ever reports.
  if (state == nullptr)
    state = backtrace_create_state(nullptr, 0, ignoreError, nullptr);
  if (state == nullptr)
    return;
  const auto forward = [](void *data, std::uintptr_t, const char *file, int line,
                          const char *name) -> int {
    return file != nullptr && name != nullptr && (*static_cast<Visit *>(data))(file, line, name);
  };
  backtrace_pcinfo(state, reinterpret_cast<std::uintptr_t>(address) - 1, forward, ignoreError,
                   &visit);
}

// Line tables hold whole paths; a user wants to read the short one.
const char *shortened(const char *path) {
  static constinit char folder[4096] = {};
  if (folder[0] == '\0' && getcwd(folder, sizeof folder) == nullptr)
    return path;
  const std::size_t length = std::strlen(folder);
  return std::strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : path;
}

// Whether a frame is the program's own, and not the library's or that of C code with line tables.
bool isUsers(const char *file) {
  const char *suffix = std::strrchr(file, '.');
  for (const char *foreign : {".c", ".h", ".cc", ".cpp", ".S"})
    if (suffix != nullptr && std::strcmp(suffix, foreign) == 0)
      return false;
  return std::strstr(file, "/mpc/stdlib/") == nullptr;
}

} // namespace

CallChain::CallChain(FrameLink start, const abi::Process *process) {
  constexpr std::size_t mostFrames = std::size_t{1} << 26; // A damaged chain may be a ring.
  Prober prober;
  std::size_t frames = 0;
  for (FrameLink link = start;;) {
    add(link.address);
    if (const FrameLink *next = prober.linkAt(link.frame); next && ++frames < mostFrames) {
      link = *next;
      continue;
    }
    const abi::Fork *origin = process ? static_cast<const Process *>(process)->origin : nullptr;
    if (origin == nullptr)
      return;
    link = {origin->frame, origin->address};
    process = origin->parent;
  }
}

void CallChain::add(const void *address) {
  if (count != 0 && calls[count - 1].address == address) {
    ++calls[count - 1].repeats;
    return;
  }
  if (count == calls.size()) {
    omitted += calls[innerCalls].repeats;
    std::shift_left(calls.begin() + innerCalls, calls.end(), 1);
    --count;
  }
  calls[count++] = {address, 1};
}

void CallChain::writeErrorHeading() const {
  bool isWritten = false;
  for (std::size_t index = 0; index < count && !isWritten; ++index)
    describe(calls[index].address, [&](const char *file, int line, const char *) {
      isWritten = isUsers(file) && line != 0;
      if (isWritten)
        std::fprintf(stderr, "%s:%d:1: ", shortened(file), line);
      return isWritten;
    });
  std::fputs("runtime error: ", stderr);
}

void CallChain::write() const {
  const char *relation = "in";
  for (std::size_t index = 0; index < count; ++index) {
    if (index == innerCalls && omitted != 0) {
      std::fprintf(stderr, "  ... %zu more calls ...\n", omitted);
      relation = "called from";
    }
    bool isShown = false;
    describe(calls[index].address, [&](const char *file, int line, const char *name) {
      std::fprintf(stderr, "  %s %s at %s", relation, name, shortened(file));
      std::fprintf(stderr, line != 0 ? ":%d\n" : "\n", line);
      relation =
          std::strcmp(name, abi::componentName) == 0 ? "started by the PAR in" : "called from";
      isShown = true;
      return false;
    });
    if (isShown && calls[index].repeats > 1)
      std::fprintf(stderr, "  ... the same %zu more time%s\n", calls[index].repeats - 1,
                   calls[index].repeats == 2 ? "" : "s");
  }
}

} // namespace mp::rt
