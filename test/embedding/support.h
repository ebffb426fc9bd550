// What the tests of a C++ host share.

#pragma once

#include "Work.hpp"

#include <functional>
#include <gtest/gtest.h>
#include <thread>
#include <vector>

namespace mp::test {

// What Host.callHost runs.
inline std::function<int(int)> hostCode;

inline void onThreads(int count, const std::function<void(int)> &body) {
  std::vector<std::jthread> threads;
  threads.reserve(count);
  for (int index = 0; index < count; ++index)
    threads.emplace_back(body, index);
}

// Each test of such a suite runs its statement in a program that has just started.
class FreshProgram : public testing::Test {
protected:
  FreshProgram() { GTEST_FLAG_SET(death_test_style, "threadsafe"); }
};

} // namespace mp::test
