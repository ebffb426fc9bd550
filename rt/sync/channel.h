// Synchronous channels.
//
// Whoever comes first waits in the queue of its end. The second copies the message straight between
// the two processes' variables, wakes the first, and runs on.

#pragma once

#include "rt/sync/choice.h"

#include <cstring>

namespace mp::rt {

enum class End : std::uint8_t { Sending, Receiving };

inline std::uint64_t keyOf(std::uint64_t channel, End end) {
  return channel | static_cast<std::uint64_t>(end);
}

// Claims the longest waiter at the other end from `key`, if there is one. The slot is locked.
inline Waiter *claimPartner(Slot &slot, std::uint64_t key) {
  Waiter **link = slot.find(key ^ 1);
  return findWaiter(link, [&](Waiter &waiter) { return claim(link, waiter); });
}

inline void copyMessage(End end, void *own, void *other, std::uint32_t size) {
  void *target = end == End::Sending ? other : own;
  const void *source = end == End::Sending ? own : other;
  if (size == 4)
    std::memcpy(target, source, 4);
  else if (size == 8)
    std::memcpy(target, source, 8);
  else if (size != 0)
    std::memmove(target, source, size);
}

// The running process, at `site`, has found that its message and its partner's differ in size.
[[noreturn]] void failSizes(const abi::Site &site, End end, std::uint32_t size,
                            const Waiter &partner);

[[noreturn]] void failSizes(const Process &receiver, const abi::Site &received, std::uint32_t room,
                            const abi::Site &sent, std::uint32_t size);

// A process has come to one end of a 1:1 channel, where another waits.
[[noreturn]] void failRival(const Process &process, const abi::Site &site, End end,
                            const abi::Site &rival);

// In a watched run: the running process, at `site`, has met a partner.
void noteRendezvous(const abi::Site &site, End end, const void *data, const Waiter &partner);

[[noreturn]] void failUnsetChannel(const abi::Site &site);

// Puts a waiter of the running process in the queue of its key. The slot is locked.
void awaitPartner(Slot &slot, Waiter &waiter);

} // namespace mp::rt
