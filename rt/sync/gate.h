// The counting gate behind LOCK, TRY and LOCKED.
//
// While somebody is inside, the gate's slot holds an entry, under the gate's own identity as its
// key, whose `amount` is their weight. Waiters queue in arrival order, so light requests cannot
// starve a heavy one. A process that leaves books the next waiter's weight before waking it; if the
// woken process booked for itself, a newcomer could take its room.
//
// Whenever the slot is free, the first live waiter does not fit, or a dead one is about to be
// removed and the queue looked at again.

#pragma once

#include "rt/sync/choice.h"

namespace mp::rt {

inline std::uint64_t queueOfGate(std::uint64_t gate) { return gate | 1; }
inline std::uint64_t gateOf(const Waiter &waiter) { return waiter.key & ~std::uint64_t{1}; }

// Whether this is a gate's entry, and no waiter at all.
inline bool isEntry(const Waiter &waiter) { return waiter.process == nullptr; }

// The identity of a new gate.
std::uint64_t newGate(std::uint32_t maximum);

// Fails if the running process, at `site`, can never enter.
void checkRequest(const abi::Site &site, std::uint64_t gate, std::uint32_t maximum,
                  std::uint32_t weight);

// Books the weight if it fits and nobody waits. The slot is locked.
bool enterInTurn(Slot &slot, std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight);

// Makes the slot forget the weight that is inside, and returns it; 0 for a channel. The slot is
// locked.
std::uint32_t takeWeightInside(Slot &slot, std::uint64_t identity);

// Lets in waiters while the first fits. The slot is locked, so the ALTs among them are only added
// to `claimed`, for the caller to finish.
void admitWaiters(Slot &slot, std::uint64_t gate, Choice *&claimed);

// For when no process can run: lets in one waiter that fits but is not first. Returns whether there
// was one.
bool admitOutOfOrder();

} // namespace mp::rt
