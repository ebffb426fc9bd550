#include "rt/report/call_chain.h"

#include "rt/report/lines.h"
#include "rt/report/report.h"
#include "rt/sched/family.h"
#include "rt/sched/pages.h"

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <span>
#include <unistd.h>

// Only a program with C++ in it has this.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" [[gnu::weak]] char *__cxa_demangle(const char *, char *, std::size_t *, int *);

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

  // A procedure that only performs operations calls nothing, so LLVM aligns its stack to one word.
  const FrameLink *linkAt(const void *frame) {
    const auto *link = static_cast<const FrameLink *>(frame);
    const bool isLink = link != nullptr &&
                        reinterpret_cast<std::uintptr_t>(link) % alignof(FrameLink) == 0 &&
                        isReadable(&link->frame) && isReadable(&link->address);
    return isLink ? link : nullptr;
  }

private:
  bool isReadable(const void *word) {
    const std::uintptr_t page = reinterpret_cast<std::uintptr_t>(word) / pageSize;
    char byte = 0;
    if (page != goodPage &&
        (!isOpen || write(ends[1], word, 1) != 1 || read(ends[0], &byte, 1) != 1))
      return false;
    goodPage = page;
    return true;
  }

  int ends[2] = {};
  bool isOpen = false;
  std::uintptr_t goodPage = ~std::uintptr_t{0};
};

// Line tables hold whole paths; a user wants to read the short one.
const char *shortened(const char *path) {
  static constinit char folder[4096] = {};
  if (folder[0] == '\0' && getcwd(folder, sizeof folder) == nullptr)
    return path;
  const std::size_t length = std::strlen(folder);
  return std::strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : path;
}

// For a report that ends the program: the text is never freed.
const char *demangled(const char *name) {
  const char *plain = __cxa_demangle != nullptr && std::strncmp(name, "_Z", 2) == 0
                          ? __cxa_demangle(name, nullptr, nullptr, nullptr)
                          : nullptr;
  return plain != nullptr ? plain : name;
}

} // namespace

CallChain::CallChain(FrameLink innermost, const abi::Process *process) {
  constexpr std::size_t mostFrames = std::size_t{1} << 26; // A damaged chain may be a ring.
  Prober prober;
  std::size_t frames = 0;
  for (FrameLink link = innermost;;) {
    add(link.address);
    if (const FrameLink *next = prober.linkAt(link.frame); next && ++frames < mostFrames) {
      link = *next;
      continue;
    }
    if (const Activation *activation = process ? activationOf(*process) : nullptr)
      start = activation->start;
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

std::optional<abi::Site> CallChain::placeInProgram() const {
  for (const Call &call : std::span(calls).first(count))
    if (const std::optional<SourceCall> found = usersCallAt(call.address))
      return abi::Site{shortened(found->file), nullptr, static_cast<std::uint32_t>(found->line), 1};
  return std::nullopt;
}

void CallChain::writeErrorHeading() const {
  if (const std::optional<abi::Site> place = placeInProgram())
    std::fprintf(reportFile(), "%s:%u:%u: ", place->file, place->line, place->column);
  std::fputs("runtime error: ", reportFile());
}

void CallChain::write() const {
  const char *relation = "in";
  bool isAtMain = false; // The C library's frames above it tell nothing.
  for (std::size_t index = 0; index < count && !isAtMain; ++index) {
    if (index == innerCalls && omitted != 0) {
      std::fprintf(reportFile(), "  ... %zu more calls ...\n", omitted);
      relation = "called from";
    }
    bool isShown = false;
    visitCallsAt(calls[index].address, [&](const SourceCall &call) {
      const auto [file, line, name] = call;
      std::fprintf(reportFile(), "  %s %s at %s", relation, demangled(name), shortened(file));
      std::fprintf(reportFile(), line != 0 ? ":%d\n" : "\n", line);
      relation =
          std::strcmp(name, abi::componentName) == 0 ? "started by the PAR in" : "called from";
      isShown = true;
      isAtMain = isHosted && std::strcmp(name, "main") == 0;
      return false;
    });
    if (isShown && calls[index].repeats > 1)
      std::fprintf(reportFile(), "  ... the same %zu more time%s\n", calls[index].repeats - 1,
                   calls[index].repeats == 2 ? "" : "s");
  }
  if (start != nullptr)
    std::fprintf(reportFile(), "  started at %s:%u\n", start->file, start->line);
}

} // namespace mp::rt
