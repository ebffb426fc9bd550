// mp::Channel and mp::Gate. A thread that uses one has a root process do it, so it takes its turn
// among the processes like any of them.

#include "rt/host/calls.h"
#include "rt/include/modulap.hpp"
#include "rt/report/failure.h"
#include "rt/sched/clock.h"
#include "rt/sync/gate.h"

#include <algorithm>

namespace mp::rt {

// The Site that mp_perform gives an operation, and for an ALT those of its two alternatives.
extern "C" constinit const abi::Site mp_host_sites[3] = {
    {"<C++>", "(in C++)", 0, 0}, {"<C++>", "(in C++)", 0, 0}, {"<C++>", "", 0, 0}};

namespace {

struct Request {
  const void *operation;
  std::uint64_t words[4];
};

MP_RUNS_IN_PROCESS void serve(void *environment, abi::Range * /*range*/) {
  const auto &[operation, words] = *static_cast<const Request *>(environment);
  mp_perform(words[0], words[1], words[2], words[3], operation);
}

template <typename T> std::uint64_t word(T value) {
  if constexpr (std::is_pointer_v<T>)
    return reinterpret_cast<std::uintptr_t>(value);
  else
    return value;
}

template <typename... Parameters>
void perform(abi::Process *(*operation)(Parameters...),
             std::type_identity_t<Parameters>... arguments) {
  Request request{reinterpret_cast<const void *>(operation), {word(arguments)...}};
  callLibrary(serve, &request, /*needsScheduler=*/true, callersScope());
}

// Returns whether the event happened in time.
bool await(abi::EventKind kind, std::uint64_t identity, void *data, std::uint32_t amount,
           std::uint64_t extra, Nanoseconds limit) {
  std::int64_t ticks = limit / clockTick + (limit % clockTick != 0 ? 1 : 0);
  do {
    const auto part = static_cast<std::uint32_t>(std::min<std::int64_t>(ticks, INT32_MAX));
    abi::Event events[] = {
        {identity, data, amount, static_cast<std::uint32_t>(kind), 0, extra},
        {0, nullptr, part, static_cast<std::uint32_t>(abi::EventKind::Delay) | 1 << 8, 0, 0}};
    abi::Event *chosen = nullptr;
    perform(mp_op_alt, events, 2, &chosen);
    if (chosen == events)
      return true;
    ticks -= part;
  } while (ticks != 0);
  return false;
}

// The operation trusts that its process is inside, which a thread may not be.
abi::Process *leaveIfInside(std::uint64_t gate, std::uint32_t weight) {
  Slot &slot = slotOf(gate);
  slot.lock();
  const Waiter *entry = *slot.find(gate);
  const std::uint32_t inside = entry != nullptr ? entry->amount : 0;
  slot.unlock();
  if (weight > inside)
    fail("mp::Gate::unlock gives back a weight of %u, but only %u is inside the gate", weight,
         inside);
  return mp_op_leave_gate(gate, weight);
}

} // namespace

extern "C" {

std::uint64_t mp_host_new_channel(bool isManyToMany) noexcept {
  return newIdentity() | (isManyToMany ? abi::manyToMany : 0);
}

bool mp_host_send(std::uint64_t channel, const void *data, std::uint32_t size,
                  std::int64_t nanoseconds) noexcept {
  void *message = const_cast<void *>(data);
  if (nanoseconds >= 0)
    return await(abi::EventKind::Send, channel, message, size, 0, nanoseconds);
  perform(mp_op_send, channel, message, size);
  return true;
}

bool mp_host_receive(std::uint64_t channel, void *data, std::uint32_t size,
                     std::int64_t nanoseconds) noexcept {
  if (nanoseconds >= 0)
    return await(abi::EventKind::Receive, channel, data, size, 0, nanoseconds);
  perform(mp_op_receive, channel, data, size);
  return true;
}

std::uint64_t mp_host_new_gate(std::uint32_t maximum) noexcept {
  if (maximum == 0)
    fail("the maximum of a gate must be at least 1, but is 0");
  return newGate(maximum);
}

bool mp_host_enter_gate(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight,
                        std::int64_t nanoseconds) noexcept {
  if (nanoseconds >= 0)
    return await(abi::EventKind::Lock, gate, nullptr, weight, maximum, nanoseconds);
  perform(mp_op_enter_gate, gate, maximum, weight);
  return true;
}

bool mp_host_try_gate(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight) noexcept {
  bool isInside = false;
  perform(mp_op_try_gate, gate, maximum, weight, &isInside);
  return isInside;
}

void mp_host_leave_gate(std::uint64_t gate, std::uint32_t weight) noexcept {
  perform(leaveIfInside, gate, weight);
}
}

} // namespace mp::rt
