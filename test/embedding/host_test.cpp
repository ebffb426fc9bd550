// A C++ host of the library of Work, Fresh and Tally: its threads, oneTBB and signals.

#include "test/embedding/support.h"

#include <array>
#include <atomic>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <latch>
#include <mutex>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <set>
#include <sys/time.h>

extern "C" int callHost(int number) { return mp::test::hostCode(number); }

namespace mp::test {
namespace {

using namespace std::literals;

std::ptrdiff_t threadCount() {
  return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
}

// The number after `label` in a status file of /proc.
long statusOf(const std::filesystem::path &folder, const std::string &label) {
  std::ifstream file(folder / "status");
  for (std::string line; std::getline(file, line);)
    if (line.starts_with(label))
      return std::stol(line.substr(label.size()));
  return 0;
}

// How often the other threads have left their cores.
long switchesOfOthers() {
  long count = 0;
  for (const auto &task : std::filesystem::directory_iterator("/proc/self/task"))
    if (task.path().filename() != std::to_string(gettid()))
      count += statusOf(task, "voluntary_ctxt_switches:") +
               statusOf(task, "nonvoluntary_ctxt_switches:");
  return count;
}

bool othersComeToRest() {
  for (int attempt = 0; attempt < 100; ++attempt) {
    const long before = switchesOfOthers();
    std::this_thread::sleep_for(100ms);
    if (switchesOfOthers() == before)
      return true;
  }
  return false;
}

using Start = FreshProgram;

TEST_F(Start, RunsABodyOnceForManyFirstCallers) {
  const auto race = [] {
    std::latch ready(8);
    std::atomic<int> sum = 0;
    onThreads(8, [&](int) {
      ready.arrive_and_wait();
      sum += Work::started();
    });
    std::exit(sum);
  };
  EXPECT_EXIT(race(), testing::ExitedWithCode(8), "");
}

TEST(Calls, SequentialCodeStaysOnTheCallersThread) {
  const std::thread::id caller = std::this_thread::get_id();
  hostCode = [&](int) {
    std::this_thread::sleep_for(10ms);
    return std::this_thread::get_id() == caller;
  };
  EXPECT_EQ(Work::CallHost(0), 1);
  EXPECT_EQ(Work::Depth(50'000), 50'000);
}

TEST(Calls, HaveAThreadsStackAlsoAsAProcess) {
  hostCode = [](int) {
    std::array<volatile char, 4 << 20> large;
    for (std::size_t end = large.size(); end != 0; end -= 512)
      large[end - 1] = 1;
    return int{large.back()};
  };
  EXPECT_EQ(Work::AskAll(1, 0), 1);
}

TEST(Calls, LeaveEachCallbackItsOwnException) {
  const Work::Function function = Work::SleepValue();
  hostCode = [&](int number) {
    try {
      try {
        throw std::runtime_error(std::to_string(number));
      } catch (const std::runtime_error &) {
        function(number);
        throw;
      }
    } catch (const std::runtime_error &error) {
      return error.what() == std::to_string(number) ? 1 : 0;
    }
  };
  EXPECT_EQ(Work::AskAll(32, 0), 32);
}

TEST(Calls, ComeFromManyThreadsAtOnce) {
  onThreads(6, [](int index) {
    for (int round = 0; round < 100; ++round) {
      EXPECT_EQ(Work::Fibonacci(12), 144);
      EXPECT_EQ(Work::Ring(10 + index, 3), 3 * (10 + index));
      EXPECT_EQ(Work::Divide(round, 2), round / 2);
      Work::Sleep(round % 2);
    }
  });
}

TEST(Calls, ComeFromInsideAParallelFor) {
  std::atomic<int> sum = 0;
  tbb::parallel_for(0, 200, [&](int) { sum += Work::Fibonacci(18) + Work::Ring(5, 2); });
  EXPECT_EQ(sum, 200 * (2584 + 10));
}

TEST(Calls, NestThroughTheHostAndComeBackOnTheirThread) {
  hostCode = [](int depth) {
    const pid_t thread = gettid();
    const int below =
        depth == 1 ? Work::Fibonacci(10) : Work::AskAll(depth - 1, 0) + Work::CallHost(depth - 1);
    EXPECT_EQ(gettid(), thread);
    return below;
  };
  EXPECT_EQ(Work::CallHost(4), 13 * 55);
  EXPECT_EQ(Work::AskAll(4, 0), 21 * 55);
}

TEST(Calls, NestThroughAParallelFor) {
  hostCode = [](int) {
    std::atomic<int> sum = 0;
    tbb::parallel_for(0, 8, [&](int) { sum += Work::Fibonacci(15); });
    return sum.load();
  };
  EXPECT_EQ(Work::AskAll(20, 100'000), 20 * 8 * 610);
}

TEST(Calls, ReachAProcedureValueFromAnyThread) {
  const Work::Function fibonacci = Work::FibonacciValue();
  onThreads(3, [&](int) { EXPECT_EQ(fibonacci(15), 610); });
  hostCode = fibonacci;
  EXPECT_EQ(Work::CallHost(15), 610);
  EXPECT_EQ(Work::AskAll(6, 0), 20);
}

TEST(Calls, AreNotHeldUpByTheForeignCallOfAnother) {
  std::latch inside(1);
  std::latch released(1);
  hostCode = [&](int) {
    inside.count_down();
    released.wait();
    return 5;
  };
  const std::jthread other([] { EXPECT_EQ(Work::AskAll(1, 0), 5); });
  while (!inside.try_wait())
    EXPECT_EQ(Work::Ring(20, 20), 400);
  EXPECT_EQ(Work::Fibonacci(20), 6765);
  released.count_down();
}

TEST(Calls, OfAUnitHaveTheirOwnVariables) {
  const int outermost = Tally::Add(0);
  hostCode = [](int) { return Tally::Add(1); };
  onThreads(4, [](int index) { EXPECT_EQ(Fresh::Count(index), 2 * (1001 + index)); });
  EXPECT_EQ(Tally::Add(0), outermost);
}

TEST(Threads, LeaveNothingBehind) {
  const auto comeAndGo = [](int count) {
    for (int index = 0; index < count; ++index)
      onThreads(1, [](int) {
        Work::Churn();
        EXPECT_EQ(Work::Ring(4, 1), 4);
      });
    return statusOf("/proc/self", "VmSize:");
  };
  const long kibibytes = comeAndGo(100);
  EXPECT_LT(comeAndGo(2000) - kibibytes, 1 << 20); // Less than one stack for each.
}

TEST(Threads, RestWhenThereIsNoCall) {
  EXPECT_EQ(Work::Fibonacci(27), 196418);
  Work::Sleep(2);
  EXPECT_TRUE(othersComeToRest());
}

TEST(Threads, RestWhileProcessesWaitForTheHost) {
  const Work::Numbers questions;
  const std::jthread server(Work::Serve, questions, Work::Numbers());
  EXPECT_TRUE(othersComeToRest());
  questions.send(0);
}

using Pool = FreshProgram;

TEST_F(Pool, ALimitOfOneKeepsTheWorkOnTheCaller) {
  const auto run = [] {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 1);
    const bool isRight = Work::Fibonacci(30) == 832040;
    std::exit(isRight ? static_cast<int>(threadCount()) : 0);
  };
  EXPECT_EXIT(run(), testing::ExitedWithCode(2), ""); // With the monitor.
}

TEST_F(Pool, ItsThreadsHelpUnlessThereIsOneWorker) {
  const auto run = [] {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 2);
    std::atomic<bool> isHelped = false;
    hostCode = [&](int) {
      if (tbb::this_task_arena::current_thread_index() >= 0 && gettid() != getpid())
        isHelped = true;
      return 0;
    };
    for (int round = 0; round < 1000 && !isHelped; ++round)
      Work::AskAll(100, 20'000);
    std::exit(isHelped ? 0 : 1);
  };
  if (const char *workers = std::getenv("MP_WORKERS"); workers == nullptr || workers != "1"sv)
    EXPECT_EXIT(run(), testing::ExitedWithCode(0), "");
}

TEST(Channels, CarryMessagesBetweenThreadsAndProcesses) {
  const Work::Numbers questions;
  const Work::Numbers answers;
  const std::jthread server(Work::Serve, questions, answers);
  std::atomic<int> sum = 0;
  onThreads(4, [&](int) {
    for (int number = 1; number <= 200; ++number) {
      questions.send(number);
      sum += answers.receive();
    }
  });
  EXPECT_EQ(sum, 4 * 2'686'700);
  std::this_thread::sleep_for(100ms); // The server waits alone, and that is no deadlock.
  questions.send(0);
}

TEST(Channels, WaitForATaskOfThePool) {
  const Work::Numbers questions;
  tbb::task_arena arena;
  arena.enqueue([questions] {
    std::this_thread::sleep_for(200ms);
    questions.send(0);
  });
  Work::Serve(questions, {});
}

TEST(Channels, GiveUpAfterATime) {
  const Work::Numbers questions(Ends::one2one);
  const Work::Numbers answers;
  EXPECT_FALSE(questions.try_send_for(1, 0s));
  EXPECT_EQ(answers.try_receive_for(1ms), std::nullopt);
  const std::jthread server(Work::Serve, questions, answers);
  EXPECT_TRUE(questions.try_send_for(7, std::chrono::hours::max()));
  EXPECT_EQ(answers.try_receive_for(1000h), 49);
  questions.send(0);
}

TEST(Channels, OfAnyCarryEachType) {
  const Work::Anything link;
  const std::jthread server(Work::Widen, link);
  link.send('A');
  EXPECT_EQ(link.receive<std::int64_t>(), 65);
}

TEST(Gates, ExcludeThreadsAndProcessesAlike) {
  Gate gate;
  int count = 0;
  onThreads(4, [&](int) {
    for (int round = 0; round < 100; ++round) {
      Work::Increment(gate, count, 10);
      const std::lock_guard inside(gate);
      const int seen = count;
      std::this_thread::yield();
      count = seen + 1;
    }
  });
  EXPECT_EQ(count, 4400);
}

TEST(Gates, CountWeights) {
  const Gate door = Work::door();
  EXPECT_EQ(door.max(), 3U);
  door.lock(2);
  EXPECT_FALSE(door.try_lock(2));
  EXPECT_FALSE(door.try_lock_for(1ms, 2));
  EXPECT_TRUE(door.try_lock());
  door.unlock(3);
  EXPECT_TRUE(door.try_lock_for(0s, 3));
  door.unlock(3);
}

TEST(Gates, OpenOutOfTurnWhateverThreadsTheHostHas) {
  onThreads(1, [](int) { EXPECT_TRUE(Work::Overtake()); });
}

std::atomic<int> signalsSeen = 0;

void useMuchStack(int /*signal*/) {
  volatile char scribble[20'000];
  for (volatile char &byte : scribble)
    byte = 1;
  signalsSeen += Work::Divide(2, 2);
}

TEST(Signals, ReachTheHostsHandlerWhileSmallProcessesRun) {
  EXPECT_EQ(Work::Ring(2, 1), 2);
  std::signal(SIGPROF, useMuchStack);
  itimerval timer = {{0, 200}, {0, 200}};
  setitimer(ITIMER_PROF, &timer, nullptr);
  while (signalsSeen < 20)
    ASSERT_EQ(Work::Ring(1000, 100), 100'000);
  timer = {};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

using Handlers = FreshProgram;

TEST_F(Handlers, OfFaultsStayTheHosts) {
  const auto fault = [](bool hasHandler) {
    if (hasHandler)
      std::signal(SIGSEGV, [](int) { _exit(5); });
    Work::Fibonacci(5);
    int *volatile nowhere = nullptr;
    *nowhere = 0;
  };
  EXPECT_EXIT(fault(true), testing::ExitedWithCode(5), "^$");
  EXPECT_EXIT(fault(false), testing::KilledBySignal(SIGSEGV), "^$");
}

TEST_F(Handlers, AreNotNeededForASignalThatTheHostWaitsFor) {
  const auto await = [] {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 1);
    Work::Sleep(100);
    othersComeToRest();
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &set, nullptr);
    kill(getpid(), SIGTERM);
    std::exit(sigwaitinfo(&set, nullptr));
  };
  EXPECT_EXIT(await(), testing::ExitedWithCode(SIGTERM), "");
}

} // namespace
} // namespace mp::test
