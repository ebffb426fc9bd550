// The operations on channels and gates of a program that is built with --mpi. The linker puts each
// __wrap_ function in place of rt/sync's, which it calls __real_; those still do all that is local.

#include "rt/cluster/identity.h"
#include "rt/cluster/lock.h"
#include "rt/cluster/router.h"
#include "rt/cluster/wait.h"
#include "rt/cluster/wrap.h"
#include "rt/sync/gate.h"

#include <algorithm>
#include <mutex>

namespace mp::rt::cluster {

namespace {

template <typename Test, typename Near, typename Far>
[[gnu::noinline]] abi::Process *routeAmongOthers(Test isNear, Near near, Far far) {
  {
    const std::lock_guard lock(seatLocks[worker.number]);
    if (isNear())
      return near();
  }
  return far();
}

template <typename Test, typename Near, typename Far>
[[gnu::always_inline]] inline abi::Process *route(Test isNear, Near near, Far far) {
  if (job.size == 1)
    return near();
  if (!isAlone()) [[unlikely]]
    return routeAmongOthers(isNear, near, far);
  if (isNear()) [[likely]]
    return near();
  return far();
}

// rt/sync reports an identity that is not set.
[[gnu::always_inline]] inline bool staysHere(std::uint64_t identity) {
  return isLocal(identity) || identity == 0;
}

[[gnu::noinline]] abi::Process *awaitFar(std::uint64_t identity, void *data, std::uint32_t amount,
                                         std::uint32_t maximum, Request request) {
  if (request == Request::Enter)
    checkRequest(siteOf(currentProcess()), identity, maximum, amount);
  return perform([=] { return awaitEvent(request, {identity, data, amount, 0, 0, maximum}); });
}

template <Request request, auto local>
abi::Process *transfer(std::uint64_t channel, void *data, std::uint32_t size) {
  return route([=] { return staysHere(channel); }, [=] { return local(channel, data, size); },
               [=] { return awaitFar(channel, data, size, 0, request); });
}

// A weight of 0 always fits, and changes nothing.
template <Request request, typename Near>
abi::Process *useGate(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight, bool *result,
                      Near near) {
  return route([=] { return staysHere(gate) || weight == 0; }, near,
               [=] { return awaitFar(gate, result, weight, maximum, request); });
}

} // namespace

MP_WRAP(mp_op_init_channel)(std::uint64_t *channel, std::uint32_t flags)->abi::Process * {
  abi::Process *next = MP_REAL(mp_op_init_channel)(channel, flags);
  *channel |= homeBits();
  return next;
}

MP_WRAP(mp_op_init_gate)(std::uint64_t *gate, std::uint32_t maximum)->abi::Process * {
  abi::Process *next = MP_REAL(mp_op_init_gate)(gate, maximum);
  gate[0] |= homeBits();
  return next;
}

MP_WRAP(mp_op_send)(std::uint64_t channel, void *data, std::uint32_t size)->abi::Process * {
  return transfer<Request::Send, MP_REAL(mp_op_send)>(channel, data, size);
}

MP_WRAP(mp_op_receive)(std::uint64_t channel, void *data, std::uint32_t size)->abi::Process * {
  return transfer<Request::Receive, MP_REAL(mp_op_receive)>(channel, data, size);
}

MP_WRAP(mp_op_enter_gate)(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight)
    ->abi::Process * {
  return useGate<Request::Enter>(gate, maximum, weight, nullptr,
                                 [=] { return MP_REAL(mp_op_enter_gate)(gate, maximum, weight); });
}

MP_WRAP(mp_op_try_gate)(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight,
                        bool *isInside)
    ->abi::Process * {
  return useGate<Request::Try>(gate, maximum, weight, isInside, [=] {
    return MP_REAL(mp_op_try_gate)(gate, maximum, weight, isInside);
  });
}

MP_WRAP(mp_op_test_gate)(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight,
                         bool *hasRoom)
    ->abi::Process * {
  return useGate<Request::Test>(gate, maximum, weight, hasRoom, [=] {
    return MP_REAL(mp_op_test_gate)(gate, maximum, weight, hasRoom);
  });
}

// It waits for the keeper, or a TRY that the program orders after it could overtake it.
MP_WRAP(mp_op_leave_gate)(std::uint64_t gate, std::uint32_t weight)->abi::Process * {
  return useGate<Request::Leave>(gate, 0, weight, nullptr,
                                 [=] { return MP_REAL(mp_op_leave_gate)(gate, weight); });
}

MP_WRAP(mp_op_alt)(abi::Event *events, std::uint64_t count, abi::Event **chosen)->abi::Process * {
  const std::span all(events, count);
  const auto isNear = [](const abi::Event &event) {
    return !hasSlot(event) || staysHere(event.identity);
  };
  return route([=] { return std::ranges::all_of(all, isNear); },
               [=] { return MP_REAL(mp_op_alt)(events, count, chosen); },
               [=] { return perform([=] { return awaitAlt(all, chosen); }); });
}

} // namespace mp::rt::cluster
