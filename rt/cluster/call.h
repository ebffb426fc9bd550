// Calls in other ranks.

#pragma once

#include "rt/cluster/abi.h"
#include "rt/sched/machine.h"

#include <span>

namespace mp::rt::cluster {

// An operation: the running process waits while rank 0 makes the call.
abi::Process *callInRankZero(abi::RemoteEntry entry, const abi::Parcel *parcels, std::size_t count);

// The same for C++ code that runs as a process, and is in no foreign call.
MP_RUNS_IN_PROCESS inline void runInRankZero(abi::RemoteEntry entry,
                                             std::span<const abi::Parcel> parcels) {
  mp_perform(reinterpret_cast<std::uintptr_t>(entry),
             reinterpret_cast<std::uintptr_t>(parcels.data()), parcels.size(), 0,
             reinterpret_cast<const void *>(&callInRankZero));
}

} // namespace mp::rt::cluster
