#include "test/rt/processes.h"

#include <gmock/gmock.h>

#include <random>

namespace mp::test {
namespace {

// Enough work between messages that the processes are spread over the workers.
void compute(std::uint64_t rounds) {
  for (volatile std::uint64_t left = rounds; left != 0;)
    left = left - 1;
  poll();
}

TEST(Channel, KeepsOrderThroughAPipeline) {
  constexpr int stages = 50;
  constexpr int messages = 2000;
  int inOrder = 0;
  run([&] {
    const std::vector<Channel> links(stages + 1);
    par(stages + 2, [&](std::uint64_t index) {
      for (int number = 0; number < messages; ++number) {
        compute(500);
        if (index == 0)
          links[0].send(number);
        else if (index <= stages)
          links[index].send(links[index - 1].receive() + 1);
        else
          inOrder += links[stages].receive() == number + stages ? 1 : 0;
      }
    });
  });
  EXPECT_EQ(inOrder, messages);
}

TEST(Channel, DeliversEachMessageOnceAmongMany) {
  constexpr int sides = 8;
  constexpr int each = 2000;
  std::vector<std::atomic<int>> arrivals(sides * each);
  run([&] {
    const Channel shared(true);
    par(2 * sides, [&](std::uint64_t index) {
      for (int number = 0; number < each; ++number) {
        compute(2000);
        if (index < sides)
          shared.send(static_cast<int>(index) * each + number);
        else
          ++arrivals[shared.receive()];
      }
    });
  });
  EXPECT_EQ(std::count(arrivals.begin(), arrivals.end(), 1), sides * each);
}

TEST(Alt, MeetsAnotherAltAndTimesOutWithOneWinner) {
  constexpr int sides = 4;
  constexpr int each = 1000;
  std::vector<std::atomic<int>> arrivals(sides * each);
  run([&] {
    const Channel left(true);
    const Channel right(true);
    par(2 * sides, [&](std::uint64_t index) {
      std::minstd_rand random(index + 1);
      for (int done = 0; done < each;) {
        compute(random() % 20'000);
        std::int32_t value = static_cast<int>(index) * each + done;
        const abi::Event timeout = waiting(static_cast<std::int32_t>(random() % 3));
        if (index < sides) {
          done += alt({timeout, left.sending(value), right.sending(value)}) != 0 ? 1 : 0;
        } else if (alt({timeout, right.receiving(value), left.receiving(value)}) != 0) {
          ++arrivals[value];
          ++done;
        }
      }
    });
  });
  EXPECT_EQ(std::count(arrivals.begin(), arrivals.end(), 1), sides * each);
}

TEST(Alt, NeverMeetsItself) {
  std::size_t chosen = 0;
  run([&] {
    const Channel channel;
    std::int32_t value = 0;
    chosen = alt({channel.sending(value), channel.receiving(value), waiting(20)});
  });
  EXPECT_EQ(chosen, 2);
}

TEST(Gate, IsNeverOverItsMaximum) {
  constexpr std::uint32_t maximum = 5;
  std::atomic<std::uint32_t> inside = 0;
  std::atomic<int> visits = 0;
  std::atomic<int> excesses = 0;
  bool endsEmpty = false;
  run([&] {
    const Gate gate(maximum);
    par(12, [&](std::uint64_t index) {
      std::minstd_rand random(index + 1);
      for (int done = 0; done < 500;) {
        const std::uint32_t weight = random() % (maximum + 1);
        if (index % 3 == 0) {
          gate.enter(weight);
        } else if (index % 3 == 1 ? !gate.tryEnter(weight)
                                  : alt({gate.entering(weight), waiting(1)}) != 0) {
          yield();
          continue;
        }
        excesses += (inside += weight) > maximum ? 1 : 0;
        compute(random() % 10'000);
        inside -= weight;
        gate.leave(weight);
        ++visits;
        ++done;
      }
    });
    endsEmpty = gate.tryEnter(maximum);
  });
  EXPECT_EQ(visits, 12 * 500);
  EXPECT_EQ(excesses, 0);
  EXPECT_TRUE(endsEmpty);
}

TEST(Gate, LetsInWhoWaitedBehindAnAltThatGaveUp) {
  std::size_t chosen = 0;
  std::atomic<bool> isLightInside = false;
  run([&] {
    const Gate gate(2);
    gate.enter(1);
    par({[&] { chosen = alt({gate.entering(2), waiting(1500)}); },
         [&] {
           alt({waiting(500)});
           gate.enter(1);
           isLightInside = true;
         },
         [&] { // Rules out the entry that a stall would grant.
           while (!isLightInside)
             yield();
         }});
  });
  EXPECT_EQ(chosen, 1);
}

} // namespace
} // namespace mp::test
