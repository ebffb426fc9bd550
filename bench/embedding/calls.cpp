// What it costs C++ to use a Modula-P library, beside the same in plain C++. `run` builds this.

#include "Calls.hpp"

#include <algorithm>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <thread>

namespace {

std::int64_t total = 0;

[[gnu::noinline]] std::int64_t add(int number) {
  asm volatile("");
  return total += number;
}

// Hands over `count` messages, each only when the one before has been taken.
void meetThroughMutex(int count) {
  std::mutex mutex;
  std::condition_variable changed;
  bool isFull = false;
  const auto takeTurns = [&](bool wanted) {
    std::unique_lock lock(mutex);
    for (int turn = 0; turn < count; ++turn) {
      changed.wait(lock, [&] { return isFull == wanted; });
      isFull = !wanted;
      changed.notify_one();
    }
  };
  const std::jthread receiver(takeTurns, true);
  takeTurns(false);
}

void meetThroughChannel(int count) {
  const Calls::Numbers numbers;
  const std::jthread receiver(Calls::Drain, numbers, count);
  for (int turn = 0; turn < count; ++turn)
    numbers.send(turn);
}

template <typename Body> void measure(const char *name, int count, Body body) {
  std::chrono::duration<double, std::nano> least = std::chrono::hours(1);
  for (int run = 0; run < 5; ++run) {
    const auto start = std::chrono::steady_clock::now();
    body(count);
    least = std::min<decltype(least)>(least, std::chrono::steady_clock::now() - start);
  }
  std::printf("| %-48s | %11.1f |\n", name, least.count() / count);
}

template <auto Function> void repeat(int count) {
  for (int turn = 0; turn < count; ++turn)
    Function(turn);
}

} // namespace

int main() {
  std::printf("| %-48s | Nanoseconds |\n|---|--:|\n", "The least of 5 runs");
  measure("A C++ function that is not inlined", 5'000'000, repeat<add>);
  measure("The same as a Modula-P procedure", 5'000'000, repeat<Calls::Add>);
  measure("A procedure with a PAR of two additions", 100'000, repeat<Calls::AddInParallel>);
  measure("A message between processes of a library", 2'000'000,
          [](int count) { Calls::Ring(count / 100); });
  measure("A message from a thread to a process", 10'000, meetThroughChannel);
  measure("The same between threads, by condition variable", 10'000, meetThroughMutex);
}
