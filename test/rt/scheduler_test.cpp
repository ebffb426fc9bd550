#include "rt/sched/settings.h"
#include "test/rt/processes.h"

#include <gmock/gmock.h>

#include <latch>
#include <thread>
#include <unistd.h>

namespace mp::test {
namespace {

int fibonacci(int n) {
  if (n < 2)
    return n;
  int parts[2] = {};
  par(2, [&](std::uint64_t side) { parts[side] = fibonacci(n - 1 - static_cast<int>(side)); });
  return parts[0] + parts[1];
}

TEST(Par, RunsEachValueOnce) {
  std::vector<int> visits(2'000'000);
  run([&] { par(visits.size(), [&](std::uint64_t index) { ++visits[index]; }); });
  EXPECT_THAT(visits, testing::Each(1));
}

TEST(Par, NestsByRecursion) {
  int result = 0;
  run([&] { result = fibonacci(27); });
  EXPECT_EQ(result, 196418);
}

TEST(Par, UsesASecondWorkerIfThereIsOne) {
  std::atomic<pid_t> threads[2] = {};
  std::atomic<bool> wereApart = false;
  run([&] {
    par(2, [&](std::uint64_t index) {
      const auto isOver = [&] {
        return rt::workerCount() == 1 ? threads[1 - index] != 0 : wereApart.load();
      };
      do {
        threads[index] = gettid();
        if (const pid_t other = threads[1 - index]; other != 0 && other != threads[index])
          wereApart = true;
        poll();
      } while (!isOver());
    });
  });
  EXPECT_EQ(wereApart, rt::workerCount() > 1);
}

TEST(Progress, SpinnersLetEveryOtherComponentStart) {
  constexpr unsigned count = 40;
  std::atomic<unsigned> arrived = 0;
  run([&] {
    par(count, [&](std::uint64_t) {
      ++arrived;
      while (arrived < count)
        poll();
    });
  });
  EXPECT_EQ(arrived, count);
}

TEST(Progress, BlockedForeignCallsHoldUpNobody) {
  constexpr int count = 20;
  std::latch all(count);
  std::atomic<int> returned = 0;
  run([&] {
    par(count, [&](std::uint64_t) {
      foreign([&] { all.arrive_and_wait(); });
      ++returned;
    });
  });
  EXPECT_EQ(returned, count);
}

TEST(Progress, CallsThatEndAsTheSeatIsSeizedLoseNothing) {
  int sum = 0;
  run([&] {
    const Channel results(true);
    par({[&] {
           par(4, [&](std::uint64_t index) {
             for (unsigned turn = 0; turn < 40; ++turn) {
               foreign([&] { usleep(800 + 97 * turn + 13 * index); });
               results.send(1);
             }
           });
         },
         [&] {
           for (int count = 0; count < 160; ++count)
             sum += results.receive();
         }});
  });
  EXPECT_EQ(sum, 160);
}

TEST(Host, SeveralThreadsCallInAtOnce) {
  std::vector<int> results(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (int &result : results)
      threads.emplace_back([&] {
        for (int call = 0; call < 50; ++call)
          run([&] { result += fibonacci(12); });
      });
  }
  EXPECT_THAT(results, testing::Each(50 * 144));
}

TEST(Host, CallsThatEndAtOnceAreNoDeadlock) {
  std::atomic<int> calls = 0;
  const auto callOften = [&] {
    for (int call = 0; call < 2000; ++call)
      run([&] { ++calls; });
  };
  {
    const std::jthread threads[] = {std::jthread(callOften), std::jthread(callOften),
                                    std::jthread(callOften)};
  }
  EXPECT_EQ(calls, 6000);
}

TEST(Timers, SleepersWakeInTheOrderOfTheirDeadlines) {
  std::vector<int> order;
  run([&] {
    const Channel woken(true);
    par({[&] {
           par(3, [&](std::uint64_t index) {
             alt({waiting(static_cast<std::int32_t>(3 - index) * 3000)});
             woken.send(static_cast<std::int32_t>(index));
           });
         },
         [&] {
           while (order.size() < 3)
             order.push_back(woken.receive());
         }});
  });
  EXPECT_THAT(order, testing::ElementsAre(2, 1, 0));
}

} // namespace
} // namespace mp::test
