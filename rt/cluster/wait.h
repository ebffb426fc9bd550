// The side of a process that waits for a channel or gate that is not local.
//
// It makes an offer to the keeper of each. That of a plain statement is binding, so the keeper just
// completes it. An ALT's are revocable, and its Wait is the one place that says which event wins.
//
// A settled ALT also waits in rt/sync, with a Choice, for those of its channels that can be local.
// Otherwise its partners there could not be local either, nor theirs. Whoever claims the Choice has
// then won, and the process may be running again, with its events gone, before the Wait is reaped.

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
  enum class Progress : std::uint8_t { Unoffered, Offered, Queued, Local };

  struct Part {
    std::uint64_t identity;
    Progress progress;
  };

  struct DeferredAsk {
    Ask ask;
    int from;
    std::vector<char> payload;
  };

  bool isAlt() const { return chosen != nullptr; }
  bool isClaimed() const {
    return choice != nullptr && choice->isClaimed.load(std::memory_order_relaxed);
  }

  WaitName name{};
  Process *process = nullptr;
  std::span<abi::Event> events;

  // Of a plain statement.
  abi::Event only{};
  Request request = Request::Send;

  // Of an ALT.
  abi::Event **chosen = nullptr;
  Choice *choice = nullptr; // It has no timer, and waits for no gate.
  Stage stage = Stage::Settled;
  std::vector<Part> parts; // By event.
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

// Null if it has ended.
Wait *findWait(std::uint64_t serial);

// Ends the waits whose Choices have been finished.
void reapWaits();

// Operations of the running process. The event's `extra` is a gate's maximum.
abi::Process *awaitEvent(Request request, const abi::Event &event);
abi::Process *awaitAlt(std::span<abi::Event> events, abi::Event **chosen);

// For a process that has been waiting in rt/sync, and for its Choice, which the caller has claimed.
Wait &adoptPlainWait(Process &process, Request request, const abi::Event &event);
Wait &adoptAlt(Choice &choice);

// Makes one if the ALT has none.
Choice &choiceOf(Wait &wait);

Offer offerOf(const Wait &wait, std::size_t event);
Bytes messageOf(const Wait &wait, std::size_t event);

// Of the ALTs' time-outs, or `never`.
Nanoseconds earliestTimeout();
void expireWaits(Nanoseconds present);

} // namespace mp::rt::cluster
