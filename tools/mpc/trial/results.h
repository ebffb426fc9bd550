// What `mpc bench` has measured.

#pragma once

#include "llvm/Support/JSON.h"

#include <string>
#include <vector>

namespace mpc::driver {

struct Timing {
  unsigned workers = 0;
  std::vector<double> runs;    // Seconds, in the order of running.
  double processorSeconds = 0; // The mean.

  double median() const;
  double least() const;
  double most() const;
  double spread() const { return (most() - least()) / median(); }
};

struct Simulation {
  std::string network;
  std::int64_t processors = 0;
  double seconds = 0;
  double busiestLink = 0; // The share of the time.
};

struct Results {
  std::string program;
  unsigned warmUps = 0;
  std::vector<Timing> timings;
  std::vector<Simulation> simulations;
  bool isOutputSteady = true;

  // Against the first of its kind.
  double speedUp(const Timing &timing) const { return timings.front().median() / timing.median(); }
  double speedUp(const Simulation &run) const { return simulations.front().seconds / run.seconds; }
};

// Rows of cells, the heading first.
using Table = std::vector<std::vector<std::string>>;

Table tableOfTimings(const Results &results);
Table tableOfSimulations(const Results &results);

// To three or four digits, with its unit.
std::string formatSeconds(double seconds);

std::string formatAsText(const Results &results);
std::string formatAsJson(const Results &results);

// The runtime's files are trusted to have their members; one that is missing reads as empty.
double numberIn(const llvm::json::Value &object, llvm::StringRef member);
llvm::StringRef textIn(const llvm::json::Value &object, llvm::StringRef member);
const llvm::json::Array &listIn(const llvm::json::Value &object, llvm::StringRef member);
const llvm::json::Value &memberOf(const llvm::json::Value &object, llvm::StringRef member);

} // namespace mpc::driver
