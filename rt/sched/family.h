// Processes that are started one by one, and the families that wait for them.
//
// Unlike a PAR, the starter goes on, and need not be the one who waits. So a process is made at
// once, with a copy of its arguments at the top of its stack, and is counted in a family and in all
// the ancestors of that until it ends.

#pragma once

#include "rt/sched/process.h"

namespace mp::rt {

// Stands between a started Process and its arguments.
struct alignas(16) Activation {
  const abi::StartInfo *info;
  abi::Family *family;
  const abi::Site *start;
};

// Null for a process that was not started so.
inline const Activation *activationOf(const abi::Process &process) {
  return process.isStarted ? reinterpret_cast<const Activation *>(&process) - 1 : nullptr;
}

// abi::Family::state: from the lowest bit up, whether somebody waits, the members, and the births.
namespace family {
inline constexpr std::uint64_t awaited = 1;
inline constexpr std::uint64_t member = 2;
inline constexpr std::uint64_t birth = std::uint64_t{1} << 32;

inline std::uint64_t membersOf(std::uint64_t state) { return state % birth / member; }
} // namespace family

} // namespace mp::rt
