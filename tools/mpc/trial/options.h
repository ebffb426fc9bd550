// The flags of `mpc explore` and `mpc bench`, which run a program many times.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace mpc::driver {

struct TrialOptions {
  std::optional<unsigned> timeLimit; // Seconds for one run.

  // explore
  std::uint64_t firstSeed = 1;
  std::optional<std::uint64_t> seeds;
  std::vector<std::string> runCommand; // The words of the `mpc run` that does the same once.

  // bench
  std::optional<unsigned> workers;
  unsigned warmUps = 1;
  unsigned runs = 5;
  std::vector<std::string> networks; // As in MP_NET.
  bool takesAnyOutput = false;
  std::optional<std::string> json;
  std::optional<std::string> html;
};

} // namespace mpc::driver
