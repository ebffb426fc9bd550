// The start of a program that is built with --mpi. Without a launcher it never calls MPI.

#include "rt/cluster/abi.h"
#include "rt/cluster/ending.h"
#include "rt/cluster/identity.h"
#include "rt/cluster/lock.h"
#include "rt/cluster/output.h"
#include "rt/cluster/router.h"
#include "rt/cluster/trail.h"
#include "rt/cluster/wrap.h"
#include "rt/net/affinity.h"
#include "rt/net/network.h"
#include "rt/report/failure.h"
#include "rt/report/records.h"
#include "rt/report/report.h"
#include "rt/sched/pages.h"

#include <cstdio>
#include <cstdlib>
#include <string>

namespace mp::rt::cluster {

namespace {

// Open MPI's mpirun sets the first, and Slurm's srun one of the others.
bool isLaunched() {
  return valueOf("OMPI_COMM_WORLD_SIZE") != nullptr || valueOf("PMIX_RANK") != nullptr ||
         valueOf("PMI_RANK") != nullptr;
}

// The executable's first page holds its build id.
std::uint64_t fingerprint() {
  const char *network = valueOf("MP_NET");
  return std::hash<std::string>()(
      std::string(__executable_start, pageSize).append(network != nullptr ? network : ""));
}

// Every message carries its sender's clock, and no clock stays behind one that it has heard of. A
// few of these bring all together before the program starts.
constexpr int greetings = 4;
constinit int greetingsHeard = 0;

struct Greeting : Control {
  void arrive(int from, Bytes /*payload*/) const {
    ++greetingsHeard;
    if (job.rank != 0)
      post(from, Greeting{});
  }
};

abi::Process *greet() {
  if (job.rank != 0)
    numberRecords(job.rank);
  seatLocks = new SeatLock[team.seats.size()];
  {
    const ClusterLock lock;
    for (int round = 1; round <= greetings && job.rank == 0; ++round) {
      for (int rank = 1; rank != job.size; ++rank)
        post(rank, Greeting{});
      exchangeUntil([&] { return greetingsHeard == round * (job.size - 1); });
    }
    if (job.rank != 0)
      exchangeUntil([] { return greetingsHeard == greetings; });
  }
  abi::Process *self = startRouter();
  return job.rank == 0 ? self : nextProcess(); // Only rank 0 goes on to the program's modules.
}

MP_RUNS_IN_PROCESS void startRank() {
  mp_perform(0, 0, 0, 0, reinterpret_cast<const void *>(&greet));
}

// A main module that starts the rank before it starts the program's.
abi::Module *withRankFirst(abi::Module *main) {
  static abi::Module rank{};
  static abi::Module both{};
  static abi::Module *const imports[] = {&rank, main};
  rank.body = startRank;
  both.imports = imports;
  both.importCount = std::size(imports);
  return &both;
}

void join() {
  if (!joinJob(fingerprint())) {
    if (job.rank == 0)
      std::fputs("runtime error: the ranks do not all have the same executable and the same "
                 "MP_NET (mpirun passes it on with -x MP_NET)\n",
                 stderr);
    leaveJob();
    std::exit(job.rank == 0 ? runtimeErrorStatus : 0);
  }
  reserveHomeBits();
  networkParts = job.size;
  useNetwork({Network::Shape::Ring, job.size});
  if (job.rank != 0)
    captureOutput();
  catchEnd();
  if (job.size > 1 && valueOf("MP_SEED") != nullptr)
    fail("MP_SEED cannot repeat a run on several ranks; start the program without mpirun");
}

} // namespace

MP_WRAP(mp_run_concurrent)(int count, char **arguments, abi::Module *main, std::uint32_t flags)
    ->void {
  hasForeignFrames = (flags & abi::hasForeignFrames) != 0;
  if (isLaunched())
    join();
  MP_REAL(mp_run_concurrent)(count, arguments, job.size > 1 ? withRankFirst(main) : main, flags);
}

} // namespace mp::rt::cluster
