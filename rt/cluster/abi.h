// What code that is built with --mpi and the cluster runtime agree on, beyond rt/abi.h.

#pragma once

#include "rt/abi.h"

namespace mp::abi {

// An argument or a result of a call in another rank.
struct Parcel {
  static constexpr std::uint64_t goes = 1;
  static constexpr std::uint64_t returns = 2;

  void *address;
  std::uint64_t size;
  std::uint64_t ways;
};

// Makes the call. It gets the address of a copy of each parcel.
using RemoteEntry = void (*)(void *const *copies);

// Followed in memory by `count` Parcels.
struct RemoteCall {
  RemoteEntry entry;
  std::uint64_t count;
};

// A bit of mp_run's `flags`: a process's call chain may pass through C, whose frame pointers cannot
// be trusted.
inline constexpr std::uint32_t hasForeignFrames = 1 << 16;

} // namespace mp::abi

extern "C" {

// Whether the running process's logical processor belongs to another rank.
mp::abi::Process *mp_op_is_elsewhere(bool *isElsewhere);

// Makes the call in that rank, and waits for its end.
mp::abi::Process *mp_op_call_elsewhere(const mp::abi::RemoteCall *call);
}
