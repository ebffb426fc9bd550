// Keeps signal handlers off small stacks.
//
// The kernel puts kilobytes of registers on the stack of the thread that it interrupts, unless the
// handler was installed with SA_ONSTACK. C code that knows nothing of processes does not ask for
// that, so the runtime defines the C library's ways of installing a handler
// itself, and adds the flag. Blocking signals in the workers instead would break `raise`, and the
// commands that `system` starts would inherit the mask.

#include <csignal>

extern "C" {

// glibc's other name for its own.
int __sigaction(int number, const struct sigaction *action, // NOLINT(readability-identifier-naming)
                struct sigaction *former);

[[gnu::visibility("default")]] int sigaction(int number, const struct sigaction *action,
                                             struct sigaction *former) noexcept {
  if (action == nullptr)
    return __sigaction(number, nullptr, former);
  struct sigaction amended = *action;
  amended.sa_flags |= SA_ONSTACK;
  return __sigaction(number, &amended, former);
}

static sighandler_t install(int number, sighandler_t handler, int flags) {
  struct sigaction action = {};
  struct sigaction former = {};
  action.sa_handler = handler;
  action.sa_flags = flags;
  return sigaction(number, &action, &former) == 0 ? former.sa_handler : SIG_ERR;
}

[[gnu::visibility("default")]] sighandler_t signal(int number, sighandler_t handler) noexcept {
  return install(number, handler, SA_RESTART);
}

// What strict ISO C calls for `signal`.
[[gnu::visibility("default")]] sighandler_t
__sysv_signal(int number, sighandler_t handler) noexcept { // NOLINT(readability-identifier-naming)
  return install(number, handler, static_cast<int>(SA_RESETHAND | SA_NODEFER));
}
}
