// Waits for something that, unlike a channel or a gate, lies in the program's memory.
//
// They hang in the wait table too, where reports find them. The key is the thing's address and the
// kind of wait, under a bit that no identity has. The slot is that of some identity of the thing's.

#pragma once

#include "rt/sync/wait_table.h"

namespace mp::rt {

// What the address is, and what else the Waiter holds.
//
//   kind   | address            | data             | amount        | maximum
//   Path   | a count of a path  | the call's Site  | the operation | the index of the count
//   Family | an abi::Family     |                  | its slot      |
enum class ObjectWait : std::uint8_t { Path, Family };

inline constexpr std::uint64_t objectKeyBit = std::uint64_t{1} << 63;

inline std::uint64_t keyOfObject(const void *address, ObjectWait kind) {
  return objectKeyBit | reinterpret_cast<std::uintptr_t>(address) |
         static_cast<std::uint64_t>(kind);
}

inline bool waitsForObject(const Waiter &waiter) { return (waiter.key & objectKeyBit) != 0; }

inline ObjectWait kindOfWait(const Waiter &waiter) {
  return static_cast<ObjectWait>(waiter.key & 1);
}

template <typename T> const T *objectOf(const Waiter &waiter) {
  return reinterpret_cast<const T *>(waiter.key & ~(objectKeyBit | 1));
}

} // namespace mp::rt
