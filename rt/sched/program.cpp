#include "rt/sched/program.h"

#include "rt/lib/hooks.h"
#include "rt/report/failure.h"
#include "rt/report/report.h"
#include "rt/report/signals.h"
#include "rt/sched/clock.h"
#include "rt/sched/foreign.h"
#include "rt/sched/pages.h"
#include "rt/sched/stack_sizes.h"
#include "rt/unit/instance.h"

#include <algorithm>
#include <cstdlib>

constinit thread_local mp::abi::Thread mp_thread{};

namespace mp::rt {

namespace {

MP_RUNS_IN_PROCESS void runMain(void * /*environment*/, abi::Range * /*range*/) {
  startMainModules();
  mp_halt(0);
}

// Makes the running process, if there is one, see the main program's variables.
[[gnu::noinline]] void returnToMainScope() {
  if (mp_thread.process != nullptr)
    mp_thread.process->scope = &mainScope();
}

} // namespace

Process &startProgram(int count, char **arguments, abi::Module &main, std::uint32_t flags) {
  startClock();
  setArguments(count, arguments);
  readSettings();
  settings.checksStackBounds = (flags & abi::checkStackBounds) != 0;
  catchFaults();
  layOutModules(main);
  const std::size_t size = mainStack + roundUp(settings.processStack, pageSize);
  char *end = mapGuardedStack(size) + size;
  return createProcess({end, end - mainStack, largeClass}, runMain, nullptr, &mainScope(), nullptr);
}

[[gnu::noinline]] bool markForeignCall(bool isInside) {
  // Releases the worker's queues to the monitor, which reads the mark in `seize`.
  return mp_thread.isInForeignCall.exchange(isInside);
}

MP_RUNS_IN_PROCESS void halt(int status) {
  leaveForeignCall();
  returnToMainScope();
  if (isHosted)
    finishLibraries();
  else
    finishMainModules();
  endProgram(status);
}

extern "C" {

MP_RUNS_IN_PROCESS void mp_halt(std::int32_t status) { halt(status); }

void mp_run(int count, char **arguments, abi::Module *main, std::uint32_t flags) {
  abi::Process home{};
  mp_resume(&home, &startProgram(count, arguments, *main, flags));
  std::abort(); // The main process ends the program itself.
}

abi::Process *mp_op_borrow_memory(void **block, std::uint64_t size) {
  *block = std::malloc(std::max<std::uint64_t>(size, 1));
  if (*block == nullptr)
    fail("out of memory for a copy of %lu bytes", size);
  return mp_thread.process;
}

abi::Process *mp_op_return_memory(void *block) {
  std::free(block);
  return mp_thread.process;
}
}

} // namespace mp::rt
