// What a keeper knows of a channel or gate that is not local, and how that state passes from
// rt/sync's wait table and back.

#pragma once

#include "rt/cluster/protocol.h"

#include <array>
#include <list>
#include <unordered_map>
#include <vector>

namespace mp::rt::cluster {

struct Entry : Offer {
  std::vector<char> message;
  bool isWithdrawn = false; // While it was part of a deal.
};

// In the order of arrival. Those that have not been answered are at the end.
using Queue = std::list<Entry>;

// An event that is about to happen, if its ALTs agree. Nothing else happens to the identity
// meanwhile.
struct Deal {
  std::array<Queue::iterator, 2> parties; // In the order of asking, and then those that are bound.
  std::uint8_t count = 0;                 // 0 if there is no deal.
  std::uint8_t agreed = 0;

  std::span<Queue::iterator> all() { return std::span(parties).first(count); }
};

struct Record {
  Queue &queueOf(Request request) {
    return request == Request::Receive || request == Request::Enter ? takers : givers;
  }

  std::uint64_t identity = 0;
  int keeper = job.rank;
  Queue givers;             // Senders; at a gate, the requests that never wait.
  Queue takers;             // Receivers, or those that want to enter.
  std::uint32_t inside = 0; // Of a gate.
  Deal deal;

  // How many offers of this rank's it takes, with none from others, to make it local again.
  unsigned patience = 0;
  // The last `streak` events have happened without this rank, and all of them with these two, which
  // may be the same.
  unsigned streak = 0;
  std::array<int, 2> regulars{};
};

std::unordered_map<std::uint64_t, Record> &records();

// Null if it has none.
Record *findRecord(std::uint64_t identity);

// For an identity that is ours by default. If it is local, it gets a Record with its waiters, and
// so does every gate that an ALT among those waits for.
Record &recordOf(std::uint64_t identity);

// Does that for each that this rank has borrowed, or for each that anybody waits for.
void recordBorrowed();
void recordAll();

// For an identity that has just been lent to this rank. Returns the Record of the one that it
// drives out, or null.
Record *borrow(std::uint64_t identity);

// For a borrowed identity whose state has gone home.
void forget(Record &record);

// Makes the identity local, and destroys the Record, if it is kept here and rt/sync can take all
// its waiters.
void dropRecordIfLocal(Record &record);

} // namespace mp::rt::cluster
