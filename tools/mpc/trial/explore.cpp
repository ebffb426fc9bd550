// `mpc explore`: runs a program under many values of MP_SEED. The strategy is the runtime's, in
// rt/sched/replay.cpp.

#include "tools/mpc/trial/commands.h"

#include "tools/mpc/build.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/files.h"
#include "tools/mpc/progress.h"
#include "tools/mpc/threads.h"
#include "tools/mpc/trial/subject.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Process.h"

#include <chrono>
#include <set>

namespace mpc::driver {
namespace {

using namespace std::chrono_literals;

// Unless a number of seeds is given.
constexpr std::uint64_t usualSeeds = 1000;
constexpr auto usualTime = 10s;

constexpr unsigned usualTimeLimit = 20;

// At first each seed gets only a glance, so that a program that runs long or for ever has the
// starts of many runs tried. Those that are cut short are run in full afterwards.
constexpr auto glancingTime = 2s;
constexpr double glanceSeconds = 0.05;

// One processor would leave a program that fits itself to the network with nothing to race.
constexpr const char *usualNetwork = "ring:4";

std::string shellWord(llvm::StringRef word) {
  const auto isPlain = [](char letter) {
    return llvm::isAlnum(letter) || llvm::StringRef("%+,-./:=@_").contains(letter);
  };
  if (!word.empty() && llvm::all_of(word, isPlain))
    return word.str();
  return "'" + llvm::join(llvm::split(word, '\''), "'\\''") + "'";
}

struct Run {
  std::uint64_t seed;
  Outcome outcome;
};

class Exploration {
public:
  Exploration(const Invocation &invocation, const std::string &command)
      : options(invocation.trial), command(command),
        subject(buildExecutable(invocation), programName(invocation), invocation.programArguments),
        count(options.seeds.value_or(usualSeeds)),
        network(llvm::sys::Process::GetEnv("MP_NET").value_or(usualNetwork)) {}

  void search() {
    Progress progress("tried", count, "seeds");
    const auto start = std::chrono::steady_clock::now();
    const auto elapsed = [&] { return std::chrono::steady_clock::now() - start; };
    forEachInParallel(coreCount(), [&](std::size_t) {
      while (options.seeds || elapsed() < usualTime) {
        const bool isGlance = elapsed() < glancingTime;
        const std::optional<Attempt> attempt = take(isGlance);
        if (!attempt)
          break;
        Outcome outcome = subject.run(
            {.variables = {{"MP_SEED", std::to_string(attempt->seed)}, {"MP_NET", network}},
             .timeLimit =
                 attempt->isGlance ? glanceSeconds : options.timeLimit.value_or(usualTimeLimit),
             .isCancelled = &hasFault});
        if (add({attempt->seed, std::move(outcome)}, attempt->isGlance))
          progress.advance(1);
      }
    });
  }

  void report() const {
    if (failure) {
      llvm::errs() << failure->outcome.errors.text;
      printError(llvm::formatv("with seed {0} the program {1}", failure->seed,
                               failure->outcome.describeEnd()));
      printNote(hasGivenInput() ? "with the same input, this repeats the run:"
                                : "this repeats the run:");
      llvm::errs() << commandFor(failure->seed);
      exitWith(Status::BuildError);
    }
    std::string text =
        llvm::formatv("{0} seed{1}: no deadlock and no run-time error{2}\n", passed,
                      passed == 1 ? "" : "s", outputs.size() == 1 ? ", and one output" : "");
    if (examples.size() > 1) {
      const auto label = [](const Run &run) { return "seed " + std::to_string(run.seed); };
      text += llvm::formatv("the outputs differ between seeds: there are {0} different ones\n",
                            outputs.size());
      text += describeDifference(label(examples[0]), examples[0].outcome.output, label(examples[1]),
                                 examples[1].outcome.output);
      text += commandFor(examples[0].seed) + commandFor(examples[1].seed);
    }
    writeOutput("-", text);
  }

private:
  struct Attempt {
    std::uint64_t seed;
    bool isGlance;
  };

  std::optional<Attempt> take(bool isGlance) {
    const std::lock_guard lock(mutex);
    if (failure)
      return std::nullopt;
    if (!unfinished.empty() && (!isGlance || taken == count))
      return Attempt{unfinished.extract(unfinished.begin()).value(), false};
    if (taken == count)
      return std::nullopt;
    return Attempt{options.firstSeed + taken++, isGlance};
  }

  // Returns whether the seed is done with. A real fault is preferred to a run that only took long.
  bool add(Run run, bool wasGlance) {
    const std::lock_guard lock(mutex);
    if (run.outcome.isTimedOut && (wasGlance || hasFault)) {
      unfinished.insert(run.seed);
      return false;
    }
    if (run.outcome.hasFailed()) {
      const auto rank = [](const Run &each) {
        return std::pair(each.outcome.isTimedOut, each.seed);
      };
      hasFault = hasFault || !run.outcome.isTimedOut;
      if (!failure || rank(run) < rank(*failure))
        failure = std::move(run);
      return true;
    }
    ++passed;
    outputs.insert(run.outcome.output.digest);
    const auto same = llvm::find_if(
        examples, [&](const Run &other) { return other.outcome.output == run.outcome.output; });
    if (same != examples.end())
      same->seed = std::min(same->seed, run.seed);
    else
      examples.push_back(std::move(run));
    std::ranges::sort(examples, {}, &Run::seed);
    if (examples.size() > 2)
      examples.pop_back();
    return true;
  }

  std::string commandFor(std::uint64_t seed) const {
    std::string line = "MP_SEED=" + std::to_string(seed) + " MP_NET=" + shellWord(network);
    for (const char *name : {"MP_LINK", "MP_STACK"})
      if (const std::optional<std::string> value = llvm::sys::Process::GetEnv(name))
        line += std::string(" ") + name + "=" + shellWord(*value);
    line += " " + shellWord(command);
    for (const std::string &word : options.runCommand)
      line += " " + shellWord(word);
    return line + "\n";
  }

  const TrialOptions &options;
  const std::string &command;
  const Subject subject;
  const std::uint64_t count;
  const std::string network;
  std::atomic<bool> hasFault = false;

  std::mutex mutex; // Guards the rest.
  std::uint64_t taken = 0;
  std::uint64_t passed = 0;
  std::set<std::uint64_t> unfinished;
  std::optional<Run> failure;
  std::set<llvm::BLAKE3Result<16>> outputs;
  std::vector<Run> examples; // The lowest seeds with two different outputs.
};

} // namespace

void explore(const Invocation &invocation, const std::string &command) {
  Exploration exploration(invocation, command);
  exploration.search();
  exploration.report();
}

} // namespace mpc::driver
