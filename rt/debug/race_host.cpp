// For ThreadSanitizer, a call from a thread of C's comes after all that the thread has done, and
// before all that it does next.

#include "rt/debug/abi.h"
#include "rt/sched/machine.h"

namespace mp::rt {

namespace {

struct HostCall {
  abi::Entry entry;
  void *environment;
};

MP_RUNS_IN_PROCESS void runHostCall(void *environment, abi::Range *range) {
  const HostCall &call = *static_cast<HostCall *>(environment);
  mp_race_begin("a call from C");
  mp_race_acquire(&call);
  call.entry(call.environment, range);
  mp_race_release(&call);
  mp_race_end();
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming): the linker puts the one in place of the other.
extern "C" {

decltype(mp_call_from_host) __real_mp_call_from_host;

void __wrap_mp_call_from_host(abi::Entry entry, void *environment) {
  HostCall call{entry, environment};
  mp_race_forget(&call);
  mp_race_release(&call);
  __real_mp_call_from_host(runHostCall, &call);
  mp_race_acquire(&call);
}
}
// NOLINTEND(readability-identifier-naming)

} // namespace mp::rt
