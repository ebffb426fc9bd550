// The parts of the runtime that need no process.

#include "rt/net/link.h"
#include "rt/net/network.h"
#include "rt/sched/blocks.h"
#include "rt/sched/clock.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <thread>

namespace mp::rt {
namespace {

using Direction = Network::Direction;

TEST(Blocks, EachSizeGetsTheSmallestClassThatHoldsIt) {
  for (std::size_t size = 1; size <= largestSmallBlock; ++size) {
    const BlockClass sizeClass = classFor(size);
    ASSERT_GE(sizeOfClass(sizeClass), size);
    ASSERT_TRUE(sizeClass == 0 || sizeOfClass(sizeClass - 1) < size) << size;
  }
}

TEST(Blocks, ThoseThatAnotherThreadFreesComeBack) {
  constexpr std::size_t count = 10'000;
  std::set<char *> seen;
  std::jthread([&] {
    for (int round = 0; round < 20; ++round) {
      std::vector<char *> blocks(count);
      for (char *&block : blocks)
        seen.insert(block = allocateBlock(2));
      std::jthread([&] {
        for (char *block : blocks)
          releaseBlock(block, 2);
      }).join();
    }
  }).join();
  EXPECT_GE(seen.size(), count);
  EXPECT_LT(seen.size(), 3 * count);
}

TEST(Clock, AfterComparesCyclically) {
  const Nanoseconds wrap = (Nanoseconds{1} << 32) * clockTick;
  EXPECT_EQ(momentAfter(10, 3 * clockTick), 11 * clockTick);
  EXPECT_EQ(momentAfter(5, wrap - clockTick), wrap + 6 * clockTick);
  EXPECT_EQ(momentAfter(~0U, wrap + 7 * clockTick), wrap);
}

TEST(Network, RefusesWhatIsNoNetwork) {
  for (const char *text :
       {"", "ring", "ring:", "ring:0", "ring:-1", "ring:3x", "mesh:3", "mesh:0x2", "mesh:3x",
        "torus:99999x99999", "cube:31", "star:4", "full:2 "})
    EXPECT_FALSE(Network::parse(text)) << text;
}

TEST(Network, AMeshEndsAtItsEdges) {
  const Network mesh = Network::parse("mesh:4x3").value();
  EXPECT_EQ(mesh.neighbour(3, Direction::East), 3);
  EXPECT_EQ(mesh.neighbour(3, Direction::North), 7);
  EXPECT_EQ(mesh.neighbour(3, Direction::South), 3);
  EXPECT_EQ(mesh.neighbour(8, Direction::West), 8);
  EXPECT_EQ(mesh.hops(0, 11), 5);
}

TEST(Network, HopsAreTheShortestPath) {
  EXPECT_EQ(Network::parse("ring:10").value().hops(1, 8), 3);
  EXPECT_EQ(Network::parse("torus:4x3").value().hops(0, 11), 2);
  EXPECT_EQ(Network::parse("cube:4").value().hops(5, 10), 4);
  EXPECT_EQ(Network::parse("full:9").value().hops(2, 7), 1);
  EXPECT_EQ(Network::parse("cube:0").value().wrap(-5), 0);
}

constexpr const char *someNetworks[] = {"ring:1",   "ring:2",    "ring:7",    "ring:8", "mesh:5x3",
                                        "mesh:1x6", "torus:4x4", "torus:2x5", "cube:4", "full:5"};

TEST(Network, EachStepOfARouteIsOneLinkNearer) {
  for (const char *text : someNetworks) {
    const Network net = Network::parse(text).value();
    for (int from = 0; from < net.size(); ++from)
      for (int to = 0; to < net.size(); ++to) {
        const int next = net.stepTowards(from, to);
        ASSERT_EQ(net.hops(from, next), from == to ? 0 : 1) << text;
        ASSERT_EQ(net.hops(next, to), net.hops(from, to) - net.hops(from, next)) << text;
      }
  }
}

TEST(Network, BlocksAreAllUsedAndAboutEqual) {
  for (const char *text : someNetworks) {
    const Network net = Network::parse(text).value();
    for (int blocks = 1; blocks <= 20; ++blocks) {
      std::vector<int> sizes(blocks);
      for (int processor = 0; processor < net.size(); ++processor)
        ++sizes.at(net.blockOf(processor, blocks));
      ASSERT_EQ(std::ranges::count(sizes, 0), std::max(blocks - net.size(), 0)) << text << blocks;
      ASSERT_LE(std::ranges::max(sizes), 2 * (net.size() / blocks) + 1) << text << blocks;
      ASSERT_EQ(net.blockOf(0, blocks), 0);
      for (int block = 0; block < blocks; ++block)
        ASSERT_TRUE(sizes[block] == 0 || net.blockOf(net.middleOf(block, blocks), blocks) == block);
    }
  }
}

TEST(Network, ASquareIsCutIntoSquares) {
  const Network mesh = Network::parse("mesh:4x4").value();
  for (const int processor : {1, 4, 5})
    EXPECT_EQ(mesh.blockOf(processor, 4), 0);
}

TEST(Link, AMessageCostsItsStartItsBytesAndItsHops) {
  LinkModel model = t800;
  ASSERT_EQ(model.parse("start=1.5us,rate=80Mbit/s,hop=200ns,clock=2GHz").data(), nullptr);
  EXPECT_DOUBLE_EQ(model.cycle, 0.5);
  EXPECT_DOUBLE_EQ(model.cost(10, 0), 0);
  EXPECT_DOUBLE_EQ(model.cost(10, 3), 1500 + 3 * 1000 + 2 * 200);
  EXPECT_EQ(model.parse("routing=wormhole,speed=3"), "speed=3");
  EXPECT_DOUBLE_EQ(model.cost(10, 3), 1500 + 1000 + 2 * 200);
}

} // namespace
} // namespace mp::rt
