#include "rt/cluster/trail.h"

#include <array>

namespace mp::rt::cluster {

namespace {

// Of each, only the innermost: a call must not cost more for being nested deeply.
constexpr std::size_t mostWords = 24;
constexpr std::size_t mostScopes = 256;

class Words {
public:
  bool isFull() const { return words[0] == mostWords; }
  void add(std::uint64_t word) { words[++words[0]] = word; }
  void post() const { addPayload(bytesOf(std::span(words).first(1 + words[0]))); }

private:
  std::array<std::uint64_t, 1 + mostWords> words{}; // The first is their number.
};

void addFramesOf(const Process *process) {
  Words addresses;
  const void *frame = process->context.frame;
  while (!addresses.isFull()) {
    FrameLink link{};
    if (frame != nullptr) {
      link = *static_cast<const FrameLink *>(frame);
    } else if (const abi::Fork *origin = process->origin) {
      link = {origin->frame, origin->address};
      process = static_cast<const Process *>(origin->parent);
    } else {
      break;
    }
    addresses.add(offsetOf(link.address));
    frame = link.frame;
    if (hasForeignFrames)
      break;
  }
  addresses.post();
}

} // namespace

void addTrailOf(const Process &process) {
  addFramesOf(&process);
  Words gates;
  const abi::Scope *scope = process.scope;
  for (std::size_t seen = 0; scope != nullptr && seen != mostScopes && !gates.isFull(); ++seen) {
    if (scope->gate != 0)
      gates.add(scope->gate);
    scope = scope->outer;
  }
  gates.post();
}

Trail::Trail(Bytes &payload) {
  frames.resize(take<std::uint64_t>(payload));
  for (FrameLink &link : frames)
    link = {&link == &frames.back() ? nullptr : &link + 1,
            addressAt<const void>(take<Offset>(payload))};
  gates.resize(take<std::uint64_t>(payload));
  for (abi::Scope &scope : gates) {
    scope.outer = &scope == &gates.back() ? nullptr : &scope + 1;
    scope.gate = take<std::uint64_t>(payload);
  }
}

void Trail::attach(Process &process, abi::Scope &innermost) {
  process.context.frame = frames.empty() ? nullptr : frames.data();
  innermost.outer = gates.empty() ? nullptr : gates.data();
  process.scope = &innermost;
}

} // namespace mp::rt::cluster
