// `mpc bench`: times a program on real workers, and on simulated networks.

#include "tools/mpc/trial/commands.h"

#include "tools/mpc/build.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/files.h"
#include "tools/mpc/progress.h"
#include "tools/mpc/threads.h"
#include "tools/mpc/trial/page.h"
#include "tools/mpc/trial/subject.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

namespace mpc::driver {
namespace {

// Each up to 8, then doublings.
std::vector<unsigned> workerCounts(unsigned most) {
  constexpr unsigned dense = 8;
  std::vector<unsigned> counts;
  for (unsigned count = 1; count < most; count = count < dense ? count + 1 : 2 * count)
    counts.push_back(count);
  counts.push_back(most);
  return counts;
}

// So that a mistake in its name does not cost the measurements.
void checkDestination(const std::optional<std::string> &path, const Invocation &invocation) {
  namespace fs = llvm::sys::fs;
  if (!path || *path == "-")
    return;
  if (llvm::any_of(invocation.sources,
                   [&](const std::string &source) { return fs::equivalent(source, *path); }))
    fail("cannot write " + quote(*path) + ": it is a source", Status::UsageError);
  if (fs::is_directory(*path))
    fail("cannot write " + quote(*path) + ": it is a folder", Status::UsageError);
  const llvm::StringRef folder = llvm::sys::path::parent_path(*path);
  const llvm::StringRef tested = fs::exists(*path) ? *path : folder.empty() ? "." : folder;
  if (const std::error_code error = fs::access(tested, fs::AccessMode::Write))
    fail("cannot write " + quote(*path) + ": " + error.message(), Status::UsageError);
}

llvm::json::Value parseRecord(const std::string &text) {
  if (text.empty())
    fail("the program ended without its statistics, as it does when it calls C's exit");
  return check(llvm::json::parse(text), "cannot read what the program recorded");
}

class Benchmark {
public:
  explicit Benchmark(const Invocation &invocation)
      : options(invocation.trial), counts(workerCounts(options.workers.value_or(coreCount()))),
        real(buildExecutable(invocation), programName(invocation), invocation.programArguments) {
    if (!options.networks.empty()) {
      Invocation simulating = invocation;
      simulating.codegen.simulates = true;
      simulating.flags += "--simulate";
      simulating.ignoreWarnings = true; // They have been shown.
      simulated.emplace(buildExecutable(simulating), programName(invocation),
                        invocation.programArguments);
    }
    results.program = llvm::json::fixUTF8(programName(invocation));
    results.warmUps = options.warmUps;
  }

  void measure() {
    progress.emplace("made",
                     counts.size() * (options.warmUps + options.runs) + options.networks.size() +
                         (options.html && !simulated ? 1 : 0),
                     "runs");
    timeOnWorkers();
    if (simulated)
      simulate(*simulated);
    else if (options.html)
      record(onWorkers(counts.back(), true), "one more run on " + describeWorkers(counts.back()));
    progress.reset();
  }

  void report() const {
    if (options.json != "-" && options.html != "-")
      writeOutput("-", formatAsText(results));
    if (options.json)
      writeOutput(*options.json, formatAsJson(results));
    if (options.html)
      writeOutput(*options.html, formatAsPage(results, recording));
    if (results.isOutputSteady || options.takesAnyOutput)
      return;
    printError("the output differs between runs; '--any-output' allows that");
    llvm::errs() << difference;
    exitWith(Status::BuildError);
  }

private:
  static std::string describeWorkers(unsigned count) {
    return std::to_string(count) + (count == 1 ? " worker" : " workers");
  }

  // Rounds, so that a machine that gets slower does not favour the first counts.
  void timeOnWorkers() {
    for (const unsigned count : counts)
      results.timings.push_back({count, {}, 0});
    for (unsigned round = 0; round < options.warmUps + options.runs; ++round) {
      for (Timing &timing : results.timings) {
        const Outcome outcome = onWorkers(timing.workers, false);
        if (round < options.warmUps)
          continue;
        timing.runs.push_back(outcome.seconds);
        timing.processorSeconds += outcome.processorSeconds / options.runs;
      }
    }
  }

  // The network stays the same, so that the program does the same work.
  Outcome onWorkers(unsigned count, bool isRecorded) {
    const std::string network = llvm::sys::Process::GetEnv("MP_NET").value_or("");
    return accept(
        real.run({{{"MP_WORKERS", std::to_string(count)},
                   {"MP_NET", network.empty() ? "ring:" + std::to_string(counts.back()) : network},
                   {"MP_SEED", ""}},
                  options.timeLimit,
                  isRecorded,
                  isRecorded}),
        describeWorkers(count));
  }

  // Virtual time does not depend on the machine's load, so these run side by side.
  void simulate(const Subject &subject) {
    std::vector<Outcome> outcomes(options.networks.size());
    forEachInParallel(outcomes.size(), [&](std::size_t index) {
      outcomes[index] = subject.run({{{"MP_NET", options.networks[index]}},
                                     options.timeLimit,
                                     true,
                                     options.html && index + 1 == outcomes.size()});
      advance();
    });
    for (const auto [network, outcome] : llvm::zip(options.networks, outcomes)) {
      examine(outcome, network);
      record(outcome, "the simulation of " + network);
      const llvm::json::Value &statistics = recording.statistics;
      Simulation run{network, std::int64_t(numberIn(memberOf(statistics, "network"), "processors")),
                     std::max(numberIn(statistics, "seconds"), 1e-9), 0};
      for (const llvm::json::Value &link : listIn(statistics, "links"))
        run.busiestLink = std::max(run.busiestLink, numberIn(link, "busy_seconds") / run.seconds);
      results.simulations.push_back(run);
    }
  }

  void record(const Outcome &outcome, const std::string &title) {
    recording = {title, parseRecord(outcome.statistics),
                 outcome.trace.empty() ? nullptr : parseRecord(outcome.trace)};
  }

  void advance() {
    if (progress)
      progress->advance(1);
  }

  Outcome accept(Outcome outcome, const std::string &label) {
    examine(outcome, label);
    advance();
    return outcome;
  }

  void examine(const Outcome &outcome, const std::string &label) {
    if (outcome.hasFailed()) {
      progress.reset();
      llvm::errs() << outcome.errors.text;
      fail("on " + label + " the program " + outcome.describeEnd());
    }
    if (!firstOutput)
      firstOutput = outcome.output;
    if (outcome.output != *firstOutput && std::exchange(results.isOutputSteady, false))
      difference = describeDifference("first run", *firstOutput, label, outcome.output);
  }

  const TrialOptions &options;
  const std::vector<unsigned> counts;
  const Subject real;
  std::optional<Subject> simulated;
  std::optional<Progress> progress;

  Results results;
  Recording recording;
  std::optional<Capture> firstOutput;
  std::string difference;
};

} // namespace

void bench(const Invocation &invocation) {
  checkDestination(invocation.trial.json, invocation);
  checkDestination(invocation.trial.html, invocation);
  Benchmark benchmark(invocation);
  benchmark.measure();
  benchmark.report();
}

} // namespace mpc::driver
