// A line on the terminal that shows how far a long job has come.

#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace mpc::driver {

// Shows nothing in a short job, or if standard error is not a terminal. Erases its line at the
// end.
class Progress {
public:
  // For a line such as "compiled 3 of 8 modules".
  Progress(const char *verb, std::size_t total, const char *noun);
  ~Progress();

  // Any thread may call it.
  void advance(std::size_t steps);

private:
  void paint();

  const char *const verb;
  const std::size_t total;
  const char *const noun;
  std::mutex mutex; // Guards the next two.
  std::size_t done = 0;
  bool isOver = false;
  std::condition_variable changed;
  std::thread painter;
};

} // namespace mpc::driver
