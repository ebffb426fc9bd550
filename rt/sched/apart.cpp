#include "rt/sched/apart.h"

#include "rt/sched/process.h"
#include "rt/unit/instance.h"

#include <cerrno>
#include <utility>

namespace mp::rt {

bool isOnSignalStack() {
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  return here - reinterpret_cast<std::uintptr_t>(mp_thread.signalStack) < abi::signalStackSize;
}

void runApart(abi::Entry entry, void *environment) {
  constexpr std::size_t roomForOperations = 96 << 10;
  alignas(16) char operationStack[roomForOperations];
  Process process{};
  process.scope = &mainScope();
  process.useStack(nullptr, largeClass);

  const int error = errno;
  const std::uint32_t step = isApart(mp_thread) ? 2 : 1;
  mp_thread.apartTurns += step;
  const bool wasInForeignCall = mp_thread.isInForeignCall.exchange(false);
  abi::Process *outer = std::exchange(mp_thread.process, &process);
  void *outerStack = std::exchange(mp_thread.stack, operationStack + roomForOperations);
  const char *signalStack = std::exchange(mp_thread.signalStack, nullptr);
  entry(environment, nullptr);
  mp_thread.signalStack = signalStack;
  mp_thread.stack = outerStack;
  mp_thread.process = outer;
  mp_thread.isInForeignCall = wasInForeignCall;
  mp_thread.apartTurns += step;
  errno = error;
}

extern "C" void mp_call_apart(abi::Entry entry, void *environment) { runApart(entry, environment); }

} // namespace mp::rt
