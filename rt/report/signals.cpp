#include "rt/report/signals.h"

#include "rt/report/call_chain.h"
#include "rt/report/report.h"
#include "rt/sched/pages.h"
#include "rt/sched/settings.h"

#include <cstdio>
#include <initializer_list>
#include <utility>

// The linker's.
extern "C" const char __executable_start[], etext[]; // NOLINT(readability-identifier-naming)

namespace mp::rt {

namespace {

// A frame that does not fit touches the guard close to the stack pointer, on either side.
bool isStackOverflow(std::uintptr_t address, std::uintptr_t stack) {
  constexpr std::uintptr_t reach = 64 << 10;
  return address + reach > stack && address < stack + reach;
}

bool isOurCode(const void *address) { return address >= __executable_start && address < etext; }

void writeFault(int signal, std::uintptr_t address, std::uintptr_t stack) {
  if (signal == SIGFPE)
    std::fputs("division by zero, or overflow in a division\n", reportFile());
  else if (isStackOverflow(address, stack))
    std::fputs("stack overflow (MP_STACK gives each process more room)\n", reportFile());
  else if (address < pageSize)
    std::fputs("access through a NIL or invalid pointer\n", reportFile());
  else
    std::fprintf(reportFile(), "access to the invalid address %#lx\n", address);
}

void onFault(int signal, siginfo_t *information, void *interrupted) {
  // Somebody sent it, or it is the host's own.
  if (information->si_code <= 0 || (isHosted && mp_thread.process == nullptr)) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
    return;
  }
  beginFatalReport();
  const abi::Context context = interruptedContext(*static_cast<ucontext_t *>(interrupted));
  // The chain expects a return address, which lies after its instruction.
  FrameLink start{context.frame, static_cast<const char *>(context.address) + 1};
  // C's memcpy and its like make no frame, so the chain would miss their caller.
  const auto address = reinterpret_cast<std::uintptr_t>(information->si_addr);
  const auto stack = reinterpret_cast<std::uintptr_t>(context.stack);
  if (!isOurCode(context.address) && !isStackOverflow(address, stack) &&
      isOurCode(*static_cast<const void **>(context.stack)))
    start.address = *static_cast<const void **>(context.stack);
  const CallChain chain(start, mp_thread.process);
  chain.writeErrorHeading();
  writeFault(signal, address, stack);
  chain.write();
  endFatalReport();
}

} // namespace

void catchFaults() {
  provideSignalStack();
  struct sigaction action = {};
  action.sa_sigaction = onFault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE}) {
    struct sigaction former = {};
    if (!isHosted || (sigaction(signal, nullptr, &former) == 0 && former.sa_handler == SIG_DFL))
      sigaction(signal, &action, nullptr);
  }
}

void provideSignalStack() {
  stack_t stack{};
  if (sigaltstack(nullptr, &stack) == 0 && (stack.ss_flags & SS_DISABLE) == 0)
    return;
  char *pages = mapGuardedStack(abi::signalStackSize);
  mp_thread.signalStack = pages;
  stack = {pages, 0, abi::signalStackSize};
  sigaltstack(&stack, nullptr);
}

void withdrawSignalStack() {
  char *pages = const_cast<char *>(std::exchange(mp_thread.signalStack, nullptr));
  if (pages == nullptr)
    return;
  if (stack_t stack{}; sigaltstack(nullptr, &stack) == 0 && stack.ss_sp == pages) {
    stack.ss_flags = SS_DISABLE;
    sigaltstack(&stack, nullptr);
  }
  unmapGuardedStack(pages, abi::signalStackSize);
}

} // namespace mp::rt
