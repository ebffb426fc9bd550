#include "rt/host/calls.h"

#include "rt/host/abi.h"
#include "rt/report/signals.h"
#include "rt/sched/apart.h"
#include "rt/sched/clock.h"
#include "rt/sched/host_call.h"
#include "rt/sched/monitor.h"
#include "rt/sched/scheduler.h"
#include "rt/sched/team.h"
#include "rt/unit/instance.h"

#include <cxxabi.h>
#include <dlfcn.h>
#include <pthread.h>
#include <utility>

namespace mp::rt {

namespace {

pthread_key_t guestKey;

// Whether a worker's loop is among this thread's callers.
constinit thread_local bool isBelowWorker = false;

// Whether the program installs its signal handlers through sched/signal_stacks.cpp. It does not if
// the C library was loaded before us, as by dlopen.
bool seesSignalHandlers() {
  Dl_info found{};
  Dl_info own{};
  return dladdr(dlsym(RTLD_DEFAULT, "sigaction"), &found) != 0 && dladdr(&guestKey, &own) != 0 &&
         found.dli_fbase == own.dli_fbase;
}

void endThread(void *guest) {
  mp_thread.guest = nullptr;
  awaitVisitors();
  destroyProcess(*static_cast<Process *>(guest));
  worker.ready.release();
  worker.fresh.release();
  returnThreadBlocks();
  withdrawSignalStack();
}

// The stack below it serves its operations.
void createGuest() {
  startForLibraries();
  provideSignalStack();
  mp_thread.guest =
      &createProcess(allocateStack(abi::unboundedNeed), nullptr, nullptr, &mainScope(), nullptr);
  pthread_setspecific(guestKey, mp_thread.guest);
}

void runAsGuest(abi::Entry entry, void *environment, const abi::Scope &scope) {
  abi::Process &guest = *mp_thread.guest;
  const abi::Scope *outer = std::exchange(guest.scope, &scope);
  mp_thread.stack = &guest;
  mp_thread.process = &guest;
  entry(environment, nullptr);
  guest.scope = outer;
}

} // namespace

void startForLibraries() {
  [[maybe_unused]] static const bool isStarted = [] {
    startClock();
    readSettings();
    settings.usesOnlyLargeStacks = !seesSignalHandlers();
    catchFaults();
    shareLibraryLocks();
    pthread_key_create(&guestKey, endThread);
    return true;
  }();
}

const abi::Scope &callersScope() {
  return mp_thread.process != nullptr ? *mp_thread.process->scope : mainScope();
}

void callLibrary(abi::Entry entry, void *environment, bool needsScheduler,
                 const abi::Scope &scope) {
  abi::Process *const outer = mp_thread.process;
  // Only a signal's handler can get here from a process that is in no foreign call.
  if (isApart(mp_thread) || isOnSignalStack() || (outer != nullptr && !mp_thread.isInForeignCall))
    return runApart(entry, environment);
  if (mp_thread.guest == nullptr)
    createGuest();

  // The host's frames in between must not change thread, so the call is no part of that process.
  const bool isFromWorker = outer != nullptr && outer != mp_thread.guest;
  if (isFromWorker)
    giveUpSeat();
  const bool wasBelowWorker = std::exchange(isBelowWorker, isBelowWorker || isFromWorker);
  void *const outerStack = mp_thread.stack;
  mp_thread.isInForeignCall.store(false, std::memory_order_relaxed);

  if (needsScheduler) {
    mp_thread.process = nullptr;
    callAsRoot(entry, environment, scope, isBelowWorker ? Caller::Absent : Caller::Helping);
  } else {
    runAsGuest(entry, environment, scope);
  }

  mp_thread.stack = outerStack;
  mp_thread.process = outer;
  mp_thread.isInForeignCall.store(outer != nullptr, std::memory_order_relaxed);
  isBelowWorker = wasBelowWorker;
  if (isFromWorker) // So that its next poll finds the seat gone.
    mp_thread.attention.fetch_or(attention::seizure);
}

extern "C" void mp_call_library(abi::Entry entry, void *environment, std::uint32_t needsScheduler) {
  callLibrary(entry, environment, needsScheduler != 0, callersScope());
}

extern "C" void mp_set_exceptions_aside(abi::Exceptions *kept) {
  *kept = std::exchange(*reinterpret_cast<abi::Exceptions *>(__cxxabiv1::__cxa_get_globals()), {});
}

extern "C" void mp_take_exceptions_back(const abi::Exceptions *kept) {
  *reinterpret_cast<abi::Exceptions *>(__cxxabiv1::__cxa_get_globals()) = *kept;
}

} // namespace mp::rt
