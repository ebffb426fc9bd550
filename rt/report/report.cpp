#include "rt/report/report.h"

#include "rt/lib/hooks.h"
#include "rt/report/call_chain.h"
#include "rt/report/failure.h"
#include "rt/report/records.h"

#include <csignal>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <pthread.h>
#include <unistd.h>

namespace mp::rt {

namespace {

constinit thread_local bool isEnding = false;

[[noreturn]] void waitForever() {
  while (true)
    pause();
}

[[noreturn]] void exitHere(int status) {
  isEnding = true;
  mp_thread.apartTurns |= 1; // See rt/sched/apart.h.
  std::exit(status);
}

// Returns to the first thread alone.
void claimTheEnd() {
  static constinit std::atomic<bool> isClaimed = false;
  if (beforeEnd != nullptr)
    beforeEnd();
  if (isClaimed.exchange(true))
    waitForever();
  isEnding = true;
}

} // namespace

bool isEndingThread() { return isEnding; }

void beginFatalReport() {
  static constinit thread_local bool isReporting = false;
  if (isReporting) { // The report itself has failed.
    std::fputc('\n', stderr);
    endFatalReport();
  }
  isReporting = true;
  if (isEnding)
    return;
  claimTheEnd();
  flushAtExit();
}

void writeErrorHeading(const abi::Site &site) {
  std::fprintf(stderr, "%s:%u:%u: runtime error: ", site.file, site.line, site.column);
}

void endFatalReport() {
  writeRecords();
  std::fflush(stderr);
  // A debugger stops for this, though the program ignores it.
  std::signal(SIGTRAP, SIG_IGN);
  std::raise(SIGTRAP);
  _exit(runtimeErrorStatus);
}

void failAt(const abi::Site &site, const abi::Process &process, const char *format, ...) {
  beginFatalReport();
  writeErrorHeading(site);
  std::va_list arguments;
  va_start(arguments, format);
  std::vfprintf(stderr, format, arguments);
  va_end(arguments);
  std::fputc('\n', stderr);
  CallChain({process.context.frame, process.context.address}, &process).write();
  endFatalReport();
}

void fail(const char *format, ...) {
  beginFatalReport();
  const CallChain chain(*static_cast<const FrameLink *>(__builtin_frame_address(0)),
                        mp_thread.process);
  chain.writeErrorHeading();
  std::va_list arguments;
  va_start(arguments, format);
  std::vfprintf(stderr, format, arguments);
  va_end(arguments);
  std::fputc('\n', stderr);
  chain.write();
  endFatalReport();
}

void endProgram(int status) {
  if (isEnding) // A handler of C's atexit has halted.
    _exit(status);
  claimTheEnd();
  if (const int error = flushAtExit())
    fail("cannot write to standard output: %s", std::strerror(error));
  if (!writeRecords())
    status = runtimeErrorStatus;
  if (gettid() == getpid())
    exitHere(status);
  // oneTBB's destructors crash on one of its own threads.
  static constinit int handedStatus = 0;
  handedStatus = status;
  pthread_t thread{};
  if (pthread_create(&thread, nullptr, [](void *) -> void * { exitHere(handedStatus); }, nullptr))
    _exit(status);
  waitForever();
}

} // namespace mp::rt
