// The side of a process that waits for a channel or gate that is not local.
//
// It makes an offer to the keeper of each. That of a plain statement is binding, so the keeper just
// completes it. An ALT's are revocable, and its Wait is the one place that says which event wins.

#pragma once

#include "rt/cluster/protocol.h"
#include "rt/sync/choice.h"

#include <unordered_map>
#include <vector>

namespace mp::rt::cluster {

struct Wait {
  // An ALT makes its offers in stages, each when all offers before it are known to be queued. So
  // the event that is drawn to go first is not outrun by nearer ones, an event in this rank needs
  // no message, and a time-out is taken only when nothing else is ready.
  enum class Stage : std::uint8_t { First, Near, Far, Settled };
  enum class Progress : std::uint8_t { Unoffered, Offered, Queued };

  struct DeferredAsk {
    Ask ask;
    int from;
    std::vector<char> payload;
  };

  bool isAlt() const { return chosen != nullptr; }

  WaitName name{};
  Process *process = nullptr;
  std::span<abi::Event> events;

  // Of a plain statement.
  abi::Event only{};
  Request request = Request::Send;

  // Of an ALT.
  abi::Event **chosen = nullptr;
  Choice *choice = nullptr; // If it began in rt/sync. Claimed, and in no queue.
  Stage stage = Stage::Settled;
  std::vector<Progress> progress;
  std::size_t start = 0;
  std::size_t unanswered = 0;
  Nanoseconds farFirstSince = never;
  abi::Event *timeout = nullptr;
  Nanoseconds deadline = never;
  bool isHeld = false;
  std::vector<DeferredAsk> asks;  // While it is held.
  std::vector<Rivalry> rivalries; // Until it is settled and not held.
};

// By their serial numbers.
std::unordered_map<std::uint64_t, Wait> &waits();

// Operations of the running process. The event's `extra` is a gate's maximum.
abi::Process *awaitEvent(Request request, const abi::Event &event);
abi::Process *awaitAlt(std::span<abi::Event> events, abi::Event **chosen);

// For a process that has been waiting in rt/sync, and for its Choice, which the caller has claimed.
Wait &adoptPlainWait(Process &process, Request request, const abi::Event &event);
Wait &adoptAlt(Choice &choice);

Offer offerOf(const Wait &wait, std::size_t event);
Bytes messageOf(const Wait &wait, std::size_t event);

// Of the ALTs' time-outs, or `never`.
Nanoseconds earliestTimeout();
void expireWaits(Nanoseconds present);

} // namespace mp::rt::cluster
