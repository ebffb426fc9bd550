#include "rt/sched/scheduler.h"

#include "rt/report/failure.h"
#include "rt/sched/apart.h"
#include "rt/sched/foreign.h"
#include "rt/sched/library_lock.h"
#include "rt/sched/monitor.h"
#include "rt/sched/program.h"
#include "rt/sched/strangers.h"
#include "rt/sched/team.h"
#include "rt/sched/watch.h"
#include "rt/sync/alt.h"
#include "rt/sync/wait_table.h"

#include <algorithm>
#include <exception>
#include <string_view>
#include <unistd.h>

namespace mp::rt {

namespace {

sigset_t hostSignalMask; // Of the thread that started the scheduler.

[[gnu::noinline]] bool isThreadApart() { return isApart(mp_thread); }
[[gnu::noinline]] bool isThreadGuest() { return isGuest(); }

MP_RUNS_IN_PROCESS bool pauseForLibraryLock(unsigned attempt) {
  // A holder that is not in a system call is gone within these.
  constexpr unsigned spins = 200;
  constexpr unsigned mostDoublings = 10;
  // The holder may be what a signal has interrupted, or the end of the program.
  if (attempt >= spins && isThreadApart())
    return false;
  if (attempt < spins || (!isThreadGuest() && !leaveForeignCall())) {
    backOff(attempt);
    return true;
  }
  const Nanoseconds pause = 16 * microsecond << std::min(attempt - spins, mostDoublings);
  if (isThreadGuest()) {
    usleep(pause / microsecond);
    return true;
  }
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
  startWatchers();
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

} // namespace

void shareLibraryLocks() {
  pollOperation = mp_op_poll;
  waitForLibraryLock = pauseForLibraryLock;
}

void startSchedulerForHost() {
  [[maybe_unused]] static const bool isStarted = [] {
    if (!team.seats.empty())
      return true;
    if (isHosted) {
      pthread_sigmask(SIG_SETMASK, nullptr, &hostSignalMask);
      expectStrangers();
    } else {
      readSettings();
      shareLibraryLocks();
    }
    createTeam();
    startMonitor();
    return true;
  }();
}

void admitHostSignals(bool isAdmitted) {
  if (!isHosted)
    return;
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, isAdmitted ? &hostSignalMask : &all, nullptr);
}

void startRoot(Process &process) {
  // A root that is counted but not yet an orphan would look like a deadlock, so meanwhile its
  // thread counts as absent.
  ++team.absent;
  ++team.startedRoots;
  ++team.roots;
  returnFromAbsence(process);
}

extern "C" {

void mp_run_concurrent(int count, char **arguments, abi::Module *main, std::uint32_t flags) {
  Process &process = startProgram(count, arguments, *main, flags);
  std::set_new_handler([] { fail("out of memory"); });
  std::set_terminate(reportException);
  shareLibraryLocks();
  addKnownThread();
  if ((flags & abi::takesCallbacks) != 0)
    expectStrangers();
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
}

} // namespace mp::rt
