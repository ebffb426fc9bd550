// A line on the terminal that shows how far a long build has come.

#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace mpc::driver {

// Shows nothing in a short build, or if standard error is not a terminal. Erases its line at the
// end.
class Progress {
public:
  explicit Progress(std::size_t moduleCount);
  ~Progress();

  // Any thread may call it.
  void advance(std::size_t modules);

private:
  void paint();

  const std::size_t total;
  std::mutex mutex; // Guards the next two.
  std::size_t done = 0;
  bool isOver = false;
  std::condition_variable changed;
  std::thread painter;
};

} // namespace mpc::driver
