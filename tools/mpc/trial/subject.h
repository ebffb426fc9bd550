// A program that is run many times, each time with the same arguments and the same input.

#pragma once

#include "llvm/Support/BLAKE3.h"

#include <atomic>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace mpc::driver {

// What a run wrote to one stream.
struct Capture {
  std::string text; // At most its first megabyte.
  llvm::BLAKE3Result<16> digest{};

  bool operator==(const Capture &other) const { return digest == other.digest; }
};

struct Outcome {
  Capture output;
  Capture errors;
  int status = 0;
  int signal = 0; // That killed it.
  bool isTimedOut = false;
  double seconds = 0;
  double processorSeconds = 0;
  std::string statistics; // The JSON, if it was asked for.
  std::string trace;

  bool hasFailed() const { return status != 0 || signal != 0; }

  // Such as "ended with status 3".
  std::string describeEnd() const;
};

struct Conditions {
  std::map<std::string, std::string> variables; // Of the environment; an empty value removes one.
  std::optional<double> timeLimit;              // In seconds.
  bool wantsStatistics = false;
  bool wantsTrace = false;
  const std::atomic<bool> *isCancelled = nullptr; // Ends the run, as if its time were up.
};

class Subject {
public:
  Subject(const std::string &executable, std::string name, std::vector<std::string> arguments);

  // Any thread may call it. The program ends if mpc does.
  Outcome run(const Conditions &conditions) const;

private:
  int descriptor;
  std::vector<std::string> words;
};

// Whether the runs have been given any input.
bool hasGivenInput();

// Two lines that show where two outputs part, each after its label.
std::string describeDifference(const std::string &firstLabel, const Capture &first,
                               const std::string &otherLabel, const Capture &other);

} // namespace mpc::driver
