// What rt/sched/signal_stacks.cpp calls in place of the C library, in a program with a sanitizer.
//
// ThreadSanitizer puts a handler off until the thread is at a safe point, and calls it there, on
// whatever stack that is. A procedure tells by the stack that it is a handler, so that stack must
// pass for the signal stack meanwhile.

#include "rt/abi.h"

#include <csignal>
#include <utility>

// NOLINTNEXTLINE(readability-identifier-naming): the sanitizer's own `sigaction`.
extern "C" int __interceptor_sigaction(int number, const struct sigaction *action,
                                       struct sigaction *former);

namespace mp::rt {

namespace {

using Handler = void (*)(int, siginfo_t *, void *); // One of the simpler kind ignores the rest.

constinit std::atomic<Handler> handlers[NSIG] = {};

void forward(int number, siginfo_t *information, void *context) {
  const char *here = static_cast<char *>(__builtin_frame_address(0));
  const char *former = std::exchange(mp_thread.signalStack, here - abi::signalStackSize);
  handlers[number].load()(number, information, context);
  mp_thread.signalStack = former;
}

} // namespace

extern "C" {

// NOLINTNEXTLINE(readability-identifier-naming)
int __sigaction(int number, const struct sigaction *action, struct sigaction *former) {
  if (number < 0 || number >= NSIG)
    return __interceptor_sigaction(number, action, former);
  const Handler before = handlers[number];
  struct sigaction amended = {};
  if (action != nullptr && action->sa_handler != SIG_DFL && action->sa_handler != SIG_IGN) {
    amended = *action;
    handlers[number] = std::exchange(amended.sa_sigaction, forward);
    amended.sa_flags |= SA_SIGINFO;
    action = &amended;
  }
  const int result = __interceptor_sigaction(number, action, former);
  if (result == 0 && former != nullptr && former->sa_sigaction == forward)
    former->sa_sigaction = before;
  return result;
}
}

} // namespace mp::rt
