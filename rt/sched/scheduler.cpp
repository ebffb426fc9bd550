// Starting the scheduler, and the processes that have no parent.

#include "rt/report/failure.h"
#include "rt/sched/apart.h"
#include "rt/sched/foreign.h"
#include "rt/sched/library_lock.h"
#include "rt/sched/monitor.h"
#include "rt/sched/program.h"
#include "rt/sched/team.h"
#include "rt/sched/watch.h"
#include "rt/sync/alt.h"
#include "rt/sync/wait_table.h"
#include "rt/unit/instance.h"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>

namespace mp::rt {

namespace {

[[gnu::noinline]] bool isThreadApart() { return isApart(mp_thread); }

MP_RUNS_IN_PROCESS bool pauseForLibraryLock(unsigned attempt) {
  // A holder that is not in a system call is gone within these.
  constexpr unsigned spins = 200;
  constexpr unsigned mostDoublings = 10;
  // The holder may be what a signal has interrupted, or the end of the program.
  if (attempt >= spins && isThreadApart())
    return false;
  if (attempt < spins || !leaveForeignCall()) {
    backOff(attempt);
    return true;
  }
  const Nanoseconds pause = 16 * microsecond << std::min(attempt - spins, mostDoublings);
  mp_perform(pause, 0, 0, 0, reinterpret_cast<const void *>(&sleepFor));
  markForeignCall(true);
  return true;
}

void createTeam() {
  // A debugger that steps through a process loses it if it changes thread.
  const bool keepsToOneThread =
      settings.isDebugged && settings.workers == 0 && !settings.isPlacementStrict;
  const unsigned count = keepsToOneThread ? 1 : workerCount();
  team.seats = {new Seat[count], count};
  createWaitTable();
  pollOperation = mp_op_poll;
  waitForLibraryLock = pauseForLibraryLock;
  startWatchers();
}

// Returns whether it was needed, which it is if the main program is not ours.
bool startForHost() {
  if (!team.seats.empty())
    return false;
  readSettings();
  createTeam();
  startMonitor();
  return true;
}

void startRoot(Process &process) {
  // A root that is counted but not yet an orphan would look like a deadlock, so meanwhile its
  // thread counts as absent.
  ++team.absent;
  ++team.roots;
  returnFromAbsence(process);
}

[[noreturn]] void reportException() {
  try {
    if (const std::exception_ptr thrown = std::current_exception())
      std::rethrow_exception(thrown);
  } catch (const std::bad_alloc &) {
    fail("out of memory");
  } catch (const std::exception &error) {
    if (std::string_view(error.what()).starts_with("pthread_create")) // From oneTBB.
      fail("out of threads for the workers: %s", error.what());
    fail("a C++ exception was not caught: %s", error.what());
  } catch (...) {
    fail("a C++ exception was not caught");
  }
  fail("C++ code called std::terminate");
}

void onQuit(int /*signal*/) {
  team.isListingWanted = true;
  wakeMonitor();
}

struct HostCall {
  std::mutex mutex;
  std::condition_variable ended;
  bool isEnded = false;
};

abi::Process *endHostCall() {
  Process &self = currentProcess();
  HostCall &call = *static_cast<HostCall *>(self.caller);
  destroyProcess(self);
  --team.roots;
  {
    const std::lock_guard lock(call.mutex);
    call.isEnded = true;
    call.ended.notify_one();
  }
  return nextProcess();
}

} // namespace

extern "C" {

void mp_run_concurrent(int count, char **arguments, abi::Module *main, std::uint32_t flags) {
  Process &process = startProgram(count, arguments, *main, flags);
  std::set_new_handler([] { fail("out of memory"); });
  std::set_terminate(reportException);
  createTeam();
  // Before there is a monitor to call for another, so that the program starts on the main thread.
  startRoot(process);
  takeSeat();
  takeOver();
  startMonitor();

  struct sigaction action = {};
  action.sa_handler = onQuit;
  action.sa_flags = SA_ONSTACK | SA_RESTART;
  sigaction(SIGQUIT, &action, nullptr);

  serve();
}

void mp_call_from_host(abi::Entry entry, void *environment) {
  if (isApart(mp_thread) || isOnSignalStack())
    return runApart(entry, environment);
  [[maybe_unused]] static const bool isStarted = startForHost();
  HostCall call;
  Process &process = createProcess(allocateStack(abi::unboundedNeed), entry, environment,
                                   &mainScope(), endHostCall);
  process.caller = &call;
  startRoot(process);
  if (busyWorkers.size() == 0)
    recruitSurely();
  std::unique_lock lock(call.mutex);
  call.ended.wait(lock, [&] { return call.isEnded; });
}
}

} // namespace mp::rt
