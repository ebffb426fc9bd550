// Which rank looks after a channel or gate.
//
// An identity carries its *home*, the rank that made it, in its upper bits, so it may travel in any
// message, also an untyped one. At any time one rank at most is its *keeper*: the home, or a rank
// that has borrowed it. In its keeper, an identity is either *local*, and then rt/sync handles it
// as on one host, or it has a Record (keeper.h). A home also has a Record for each that it has
// lent.

#pragma once

#include "rt/cluster/transport.h"
#include "rt/sync/wait_table.h"

#include <algorithm>
#include <bit>

namespace mp::rt::cluster {

// Bit 63 is no part of any channel's or gate's identity.
inline constinit unsigned homeShift = 63;

inline void reserveHomeBits() { homeShift = 63 - std::bit_width(job.size - 1U); }

// Bits from an untyped message may name a rank that does not exist.
inline int homeOf(std::uint64_t identity) {
  return static_cast<int>(std::min<std::uint64_t>(identity >> homeShift, job.size - 1));
}

inline std::uint64_t homeBits() { return static_cast<std::uint64_t>(job.rank) << homeShift; }

template <typename Table> auto &placeIn(Table &table, std::uint64_t identity) {
  constexpr std::uint64_t stride = 40503; // 2^16 over the golden ratio: it keeps the homes apart.
  return table[((identity >> identityShift) + homeOf(identity) * stride) % std::size(table)];
}

// The identities that this rank has borrowed. A new one drives out the one in its place, so memory
// stays bounded although nobody can tell that a channel is dead. Changed under all seats' locks.
inline constinit std::uint64_t borrowed[1 << 16] = {};

// How many identities that share a place have a Record. Raised under all seats' locks.
inline constinit std::uint32_t recordCounts[1 << 20] = {};

inline std::atomic_ref<std::uint32_t> recordCountOf(std::uint64_t identity) {
  return std::atomic_ref(placeIn(recordCounts, identity));
}

inline bool isOursByDefault(std::uint64_t identity) {
  return homeOf(identity) == job.rank || placeIn(borrowed, identity) == identity;
}

// May be wrongly false, which only costs time.
inline bool isLocal(std::uint64_t identity) {
  // Acquires the waiters that `dropRecordIfLocal` has put back.
  return isOursByDefault(identity) && recordCountOf(identity).load(std::memory_order_acquire) == 0;
}

} // namespace mp::rt::cluster
