// The messages between a process that waits (wait.h) and the keepers of its channels and gates
// (keeper.h). docs/clusters.md states the invariants.

#pragma once

#include "rt/abi.h"
#include "rt/cluster/transport.h"

#include <compare>

namespace mp::rt::cluster {

// Never used twice. Their order is that in which ALTs are asked.
struct WaitName {
  std::uint64_t serial;
  std::int64_t rank;

  auto operator<=>(const WaitName &) const = default;
};

// One event of a wait.
struct Ticket {
  std::uint64_t identity;
  WaitName wait;
  std::uint64_t event;

  int rank() const { return static_cast<int>(wait.rank); }
  bool operator==(const Ticket &) const = default;
};

enum class Request : std::uint8_t { Send, Receive, Enter, Try, Test, Leave };

// To the keeper. Any other rank passes these two on.

// A sender's has the message as its payload.
struct Offer {
  Ticket ticket;
  Offset site;
  std::uint32_t amount; // Bytes or weight.
  std::uint32_t maximum;
  Request request;
  bool isRevocable; // An ALT's.
  bool isAnswered;  // It has been found to have no partner.

  void arrive(int from, Bytes payload) const;
};

// Only for an offer that has been answered with Queued, which it therefore cannot overtake.
struct Withdraw {
  Ticket ticket;

  void arrive(int from, Bytes payload) const;
};

// To the rank that has sent an Ask, and stays the keeper until then.
struct Reply {
  std::uint64_t identity;
  bool isYes;

  void arrive(int from, Bytes payload) const;
};

// Makes the addressee the keeper. The offers that were queued follow in the same batch.
struct Entrust {
  std::uint64_t identity;
  std::uint32_t inside;

  void arrive(int from, Bytes payload) const;
};

// To the rank of a wait.

// An ALT's event cannot happen yet.
struct Queued {
  Ticket ticket;

  void arrive(int from, Bytes payload) const;
};

// The event has happened. The payload is a receiver's message, or the result of TRY or LOCKED.
struct Complete {
  Ticket ticket;
  Offset senderSite;

  void arrive(int from, Bytes payload) const;
};

// Whether the ALT is still waiting. If it is, and this is final, the event happens as by Complete.
// Otherwise the ALT is *held*: nothing else may happen to it until Complete or Release comes.
struct Ask {
  Complete completion;
  bool isFinal;

  void arrive(int from, Bytes payload) const;
};

struct Release {
  Ticket ticket;

  void arrive(int from, Bytes payload) const;
};

// Two offers have met at one end of a 1:1 channel. An ALT's may be stale, so it is an error only if
// first the one and then the other is found to be waiting still.
struct Rivalry {
  Ticket earlier;
  Ticket later;
  Offset earlierSite;
  bool isEarlierConfirmed;

  const Ticket &suspect() const { return isEarlierConfirmed ? later : earlier; }
  void arrive(int from, Bytes payload) const;
};

} // namespace mp::rt::cluster
