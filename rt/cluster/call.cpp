// A call becomes a process in the other rank, on a large stack, with a copy of each parcel. It sees
// that rank's main instance, whose modules have never started; mpc moves only calls that cannot
// tell.

#include "rt/cluster/call.h"

#include "rt/cluster/lock.h"
#include "rt/cluster/router.h"
#include "rt/cluster/trail.h"
#include "rt/net/network.h"
#include "rt/sched/apart.h"
#include "rt/sched/fork.h"
#include "rt/sched/pages.h"
#include "rt/sched/stack_sizes.h"
#include "rt/unit/instance.h"

#include <algorithm>
#include <memory>

namespace mp::rt::cluster {

namespace {

using abi::Parcel;

// Its addresses are the caller's. The payload is the parcels that return.
struct Return {
  Process *caller;
  const Parcel *parcels;
  std::uint64_t count;

  void arrive(int /*from*/, Bytes payload) const {
    for (const Parcel &parcel : std::span(parcels, count))
      if ((parcel.ways & Parcel::returns) != 0)
        take(payload, parcel.address, parcel.size);
    wake(*caller);
  }
};

// The payload is the caller's trail, the Parcels, and the contents of those that go.
struct Call {
  Return reply;
  Offset entry;
  std::int32_t processor;
  std::uint32_t stack; // As for `allocateStack`.

  void arrive(int from, Bytes payload) const;
};

void addContents(std::span<const Parcel> parcels, std::uint64_t way) {
  for (const Parcel &parcel : parcels)
    if ((parcel.ways & way) != 0)
      addPayload({static_cast<const char *>(parcel.address), parcel.size});
}

// A call that runs in this rank.
class Visit {
public:
  Visit(const Call &call, int from, Bytes &payload)
      : call(call), from(from), trail(payload), parcels(call.reply.count) {
    constexpr std::size_t alignment = 16;
    take(payload, parcels.data(), parcels.size() * sizeof(Parcel));
    std::size_t size = 0;
    for (const Parcel &parcel : parcels)
      size += roundUp(parcel.size, alignment);
    // One more, as a string that goes to C is followed by a 0C.
    storage = std::make_unique<char[]>(size + 1);
    char *next = storage.get();
    for (Parcel &parcel : parcels) {
      copies.push_back(parcel.address = next);
      if ((parcel.ways & Parcel::goes) != 0)
        take(payload, next, parcel.size);
      next += roundUp(parcel.size, alignment);
    }
  }

  // The process owns the Visit.
  void start() {
    scope = mainScope();
    scope.processor = call.processor;
    Process &process = createProcess(allocateStack(call.stack), run, this, &scope,
                                     [] { return perform([] { return end(); }); });
    process.caller = this;
    trail.attach(process, scope);
    wake(process);
  }

private:
  MP_RUNS_IN_PROCESS static void run(void *environment, abi::Range * /*range*/) {
    const Visit &visit = *static_cast<Visit *>(environment);
    addressAt<std::remove_pointer_t<abi::RemoteEntry>>(visit.call.entry)(visit.copies.data());
  }

  static abi::Process *end() {
    Process &self = currentProcess();
    const std::unique_ptr<Visit> visit(static_cast<Visit *>(self.caller));
    destroyProcess(self);
    {
      const ClusterLock lock;
      post(visit->from, visit->call.reply);
      addContents(visit->parcels, Parcel::returns);
      dispatch();
    }
    return attendBetweenProcesses();
  }

  const Call call;
  const int from;
  Trail trail;
  std::vector<Parcel> parcels;
  std::unique_ptr<char[]> storage;
  std::vector<void *> copies;
  abi::Scope scope{};
};

void Call::arrive(int from, Bytes payload) const { (new Visit(*this, from, payload))->start(); }

// The call has at least the stack that it would have at home.
std::uint32_t stackFor(const Process &caller) {
  const std::size_t room = static_cast<const char *>(caller.context.stack) - caller.stackLimit;
  return room <= largeStackSpare ? abi::unboundedNeed
                                 : std::clamp<std::size_t>(room, mainStack, abi::unboundedNeed - 1);
}

abi::Process *callIn(int rank, abi::RemoteEntry entry, std::span<const Parcel> parcels) {
  Process &self = currentProcess();
  releaseComponents(self);
  const ClusterLock lock;
  post(rank, Call{{&self, parcels.data(), parcels.size()},
                  offsetOf(reinterpret_cast<void *>(entry)),
                  self.scope->processor,
                  stackFor(self)});
  addTrailOf(self);
  addPayload(bytesOf(parcels));
  addContents(parcels, Parcel::goes);
  dispatch();
  return nextProcess();
}

// Processors map to ranks in blocks.
int rankOfCaller() {
  return static_cast<int>(std::int64_t{mp_thread.process->scope->processor} * job.size /
                          network().size());
}

} // namespace

abi::Process *callInRankZero(abi::RemoteEntry entry, const Parcel *parcels, std::size_t count) {
  return perform([=] { return callIn(0, entry, {parcels, count}); });
}

extern "C" {

abi::Process *mp_op_is_elsewhere(bool *isElsewhere) {
  *isElsewhere = job.size != 1 && !isApart(mp_thread) && rankOfCaller() != job.rank;
  return mp_thread.process;
}

abi::Process *mp_op_call_elsewhere(const abi::RemoteCall *call) {
  const std::span parcels(reinterpret_cast<const Parcel *>(call + 1), call->count);
  return perform([=] { return callIn(rankOfCaller(), call->entry, parcels); });
}
}

} // namespace mp::rt::cluster
