// The way in for whatever watches a run: a director (director.h), a recorder, or strict placement.
//
// In a watched run no worker counts as alone, so the fast paths need no test of their own. An
// operation that may wait, or wake others, has this form:
//
//   if (isWatched()) [[unlikely]]
//     return watch([=] { return doIt(arguments); });
//   return doIt(arguments);

#pragma once

#include "rt/sched/worker.h"

#include <type_traits>

namespace mp::rt {

// An operation with its arguments, to be performed now or later.
class Operation {
public:
  Operation() = default;

  template <typename Body>
    requires(std::is_trivially_copyable_v<Body> && sizeof(Body) <= 32)
  explicit Operation(const Body &body)
      : call([](const void *kept) -> abi::Process * {
          return (*static_cast<const Body *>(kept))();
        }) {
    new (arguments) Body(body);
  }

  explicit operator bool() const { return call != nullptr; }
  abi::Process *operator()() const { return call(arguments); }

private:
  abi::Process *(*call)(const void *) = nullptr;
  alignas(8) char arguments[32] = {};
};

abi::Process *performWatched(const Operation &operation);

// The running process may lose its turn before the operation, and after it.
template <typename Body> [[gnu::noinline, gnu::cold]] abi::Process *watch(Body body) {
  return performWatched(Operation(body));
}

// A rendezvous, before either process goes on.
struct Message {
  Process *sender;
  Process *receiver;
  const abi::Site *sent;
  const abi::Site *received;
  std::uint32_t size;
  const void *source;
  const void *target;
};

void noteMessage(const Message &message);

// If it is set before the scheduler starts, the run is watched and this sees every message.
inline constinit void (*messageObserver)(const Message &message) = nullptr;

// Sets up the watchers that the settings ask for, once the team has its seats.
void startWatchers();

} // namespace mp::rt
