#include "rt/sync/wait_table.h"

#include "rt/sched/pages.h"

#include <algorithm>

namespace mp::rt {

constinit Slot *waitTable = nullptr;

namespace {

// A thread takes this many identities at once: a page of slots.
constexpr std::uint64_t identitiesInBatch = pageSize / sizeof(Slot);

constinit std::atomic<std::uint64_t> identitiesTaken = identitiesInBatch;

} // namespace

void createWaitTable() {
  waitTable = reinterpret_cast<Slot *>(mapPages(slotCount * sizeof(Slot), "channels and gates"));
}

std::span<Slot> usedSlots() { return {waitTable, std::min(identitiesTaken.load(), slotCount)}; }

std::uint64_t newIdentity() {
  static constinit thread_local std::uint64_t next = 0;
  if (next % identitiesInBatch == 0) [[unlikely]]
    next = identitiesTaken.fetch_add(identitiesInBatch, std::memory_order_relaxed);
  return next++ << identityShift;
}

} // namespace mp::rt
