#include "rt/cluster/ending.h"

#include "rt/cluster/call.h"
#include "rt/cluster/lock.h"
#include "rt/cluster/output.h"
#include "rt/cluster/router.h"
#include "rt/cluster/wrap.h"
#include "rt/report/report.h"
#include "rt/sched/apart.h"
#include "rt/sched/foreign.h"

#include <cstdio>
#include <cstdlib>
#include <unistd.h>
#include <utility>

namespace mp::rt::cluster {

namespace {

// 0 outside a job. A child that C code has forked is no rank.
constinit pid_t rankProcess = 0;

// All under the cluster's lock, which is held for good from `beginEnd` on.
constinit bool hasBegun = false;
constinit bool hasFinished = false;
constinit bool isStopped = false;
constinit int stoppedRanks = 0;

struct Stop : Control {
  void arrive(int /*from*/, Bytes /*payload*/) const {
    isStopped = true;
    if (!hasBegun)
      endProgram(0);
  }
};

struct Stopped : Control {
  void arrive(int /*from*/, Bytes /*payload*/) const { ++stoppedRanks; }
};

// The payload is what the rank has written to standard error since it began to end.
struct End : Control {
  int status;

  void arrive(int /*from*/, Bytes payload) const {
    if (hasBegun)
      return;
    const std::string report(payload.begin(), payload.end());
    if (report.empty())
      endProgram(status);
    beginFatalReport();
    std::fwrite(report.data(), 1, report.size(), stderr);
    _exit(status);
  }
};

void beginEnd() {
  if (getpid() != rankProcess)
    return;
  lockForGood();
  if (std::exchange(hasBegun, true))
    return;
  dropWork();
  beginLastWords();
  if (job.rank != 0)
    return;
  for (int rank = 1; rank != job.size; ++rank)
    post(rank, Stop{});
  exchangeUntil([] { return stoppedRanks == job.size - 1; });
}

void finishEnd(int status) {
  if (getpid() != rankProcess)
    return;
  if (!isEndingThread())
    beginEnd();
  if (std::exchange(hasFinished, true))
    return;
  std::fflush(nullptr);
  if (job.rank == 0)
    return leaveJob();
  const std::string lastWords = takeLastWords();
  if (isStopped)
    postErrorText(lastWords);
  else
    post(0, End{{}, status}, lastWords);
  exchangeUntil([] { return isStopped; });
  post(0, Stopped{});
  sendAll();
  leaveJob();
  _exit(0);
}

MP_RUNS_IN_PROCESS void haltHere(void *const *copies) {
  mp_halt(*static_cast<std::int32_t *>(copies[0]));
}

[[gnu::noinline]] bool isProcess() { return mp_thread.process != nullptr && !isApart(mp_thread); }

} // namespace

void catchEnd() {
  rankProcess = getpid();
  beforeEnd = beginEnd;
  on_exit([](int status, void *) { finishEnd(status); }, nullptr);
}

MP_WRAP(_exit)(int status)->void {
  finishEnd(status);
  MP_REAL(_exit)(status);
}

// The main program's finalizers are in rank 0.
MP_WRAP(mp_halt)(std::int32_t status)->void {
  if (job.rank != 0 && isProcess()) {
    leaveForeignCall();
    const abi::Parcel parcel{&status, sizeof status, abi::Parcel::goes};
    runInRankZero(haltHere, {&parcel, 1});
  }
  MP_REAL(mp_halt)(status);
}

} // namespace mp::rt::cluster
