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
#include <utility>

namespace mp::rt {

namespace {

constinit std::atomic<bool> isClaimed = false;
constinit thread_local bool isEnding = false;

constinit thread_local std::FILE *collector = nullptr;
constinit char *collected = nullptr;
constinit std::size_t collectedSize = 0;

[[noreturn]] void waitForever() {
  while (true)
    pause();
}

// Ends the program after `last`, which may call C's exit; or by exit, if that is null. oneTBB's
// destructors crash on one of its own threads, so any but the main thread hands that to a new one.
[[noreturn]] void endWith(void (*last)(), int status) {
  static constinit void (*handedLast)() = nullptr;
  static constinit int handedStatus = 0;
  handedLast = last;
  handedStatus = status;
  const auto end = [](void *) -> void * {
    isEnding = true;
    mp_thread.apartTurns |= 1; // See rt/sched/apart.h.
    if (handedLast == nullptr)
      std::exit(handedStatus);
    handedLast();
    _exit(handedStatus);
  };
  if (pthread_t thread{};
      gettid() != getpid() && pthread_create(&thread, nullptr, end, nullptr) == 0)
    waitForever();
  if (gettid() == getpid() || last != nullptr)
    end(nullptr);
  _exit(status);
}

void handOverReport() {
  reportTaker.exchange(nullptr)({collected, collectedSize});
  std::fflush(stdout);
  std::fflush(stderr);
}

// Returns to the first thread alone.
void claimTheEnd() {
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
    std::fputc('\n', reportFile());
    endFatalReport();
  }
  isReporting = true;
  if (!isEnding) {
    claimTheEnd();
    flushAtExit();
  }
  if (reportTaker != nullptr)
    collector = open_memstream(&collected, &collectedSize);
}

std::FILE *reportFile() { return collector != nullptr ? collector : stderr; }

bool isProgramEnding() { return isClaimed; }

void writeErrorHeading(const abi::Site &site) {
  std::fprintf(reportFile(), "%s:%u:%u: runtime error: ", site.file, site.line, site.column);
}

void endFatalReport() {
  writeRecords();
  std::fflush(reportFile());
  if (std::exchange(collector, nullptr) != nullptr)
    endWith(handOverReport, runtimeErrorStatus);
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
  std::vfprintf(reportFile(), format, arguments);
  va_end(arguments);
  std::fputc('\n', reportFile());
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
  std::vfprintf(reportFile(), format, arguments);
  va_end(arguments);
  std::fputc('\n', reportFile());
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
  endWith(nullptr, status);
}

} // namespace mp::rt
