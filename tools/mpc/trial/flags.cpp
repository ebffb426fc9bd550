#include "tools/mpc/trial/flags.h"

#include "tools/mpc/option_ids.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace mpc::driver {
namespace {

using llvm::StringRef;
using llvm::opt::Arg;
using llvm::opt::InputArgList;

constexpr unsigned usualProcessors = 64;
constexpr unsigned mostProcessors = 1 << 20;

bool isShape(StringRef word) {
  return llvm::is_contained({"ring", "mesh", "torus", "cube", "full"}, word);
}

std::optional<std::uint64_t> number(const InputArgList &list, OptionId flag, std::uint64_t least,
                                    std::uint64_t most) {
  const Arg *argument = list.getLastArg(flag);
  if (argument == nullptr)
    return std::nullopt;
  std::uint64_t value = 0;
  if (!llvm::to_integer(argument->getValue(), value, 10) || value < least || value > most)
    refuse(quote(argument->getSpelling()) + " takes a number from " + llvm::Twine(least) + " to " +
           llvm::Twine(most) + ", not " + quote(argument->getValue()));
  return value;
}

unsigned processorsOf(StringRef network) {
  const auto [shape, size] = network.split(':');
  const auto [first, second] = size.split('x');
  const bool isGrid = shape == "mesh" || shape == "torus";
  std::uint64_t width = 0;
  std::uint32_t height = 1;
  const bool isRead = isShape(shape) && llvm::to_integer(isGrid ? first : size, width, 10) &&
                      (!isGrid || llvm::to_integer(second, height, 10)) && width <= mostProcessors;
  const std::uint64_t count =
      shape == "cube" ? std::uint64_t{1} << std::min<std::uint64_t>(width, 63) : width * height;
  if (!isRead || count == 0 || count > mostProcessors)
    refuse("'--net' takes a shape, or networks such as ring:16, mesh:4x4, torus:8x8, cube:6 and "
           "full:8 of up to " +
           llvm::Twine(mostProcessors) + " processors, not " + quote(network));
  return count;
}

std::string networkOf(StringRef shape, unsigned doublings) {
  if (shape == "cube")
    return "cube:" + std::to_string(doublings);
  if (shape == "ring" || shape == "full")
    return shape.str() + ":" + std::to_string(1U << doublings);
  return shape.str() + ":" + std::to_string(1U << (doublings + 1) / 2) + "x" +
         std::to_string(1U << doublings / 2);
}

// A list stands for itself. One network stands for those of its shape that double up to it.
std::vector<std::string> networksOf(StringRef text) {
  std::vector<std::string> networks;
  if (text.contains(',')) {
    for (const StringRef network : llvm::split(text, ',')) {
      processorsOf(network);
      networks.push_back(network.str());
    }
    return networks;
  }
  const StringRef shape = text.split(':').first;
  const unsigned largest = isShape(text) ? usualProcessors : processorsOf(text);
  unsigned doublings = 0;
  for (; 1U << doublings < largest; ++doublings)
    networks.push_back(networkOf(shape, doublings));
  networks.push_back(isShape(text) ? networkOf(shape, doublings) : text.str());
  return networks;
}

std::optional<std::string> valueOr(const InputArgList &list, OptionId bare, OptionId joined,
                                   const std::string &usual) {
  const Arg *argument = list.getLastArg(bare, joined);
  if (argument == nullptr)
    return std::nullopt;
  return argument->getNumValues() != 0 ? argument->getValue() : usual;
}

llvm::SmallString<128> plainPath(StringRef given) {
  llvm::SmallString<128> path = given;
  std::ignore = llvm::sys::fs::make_absolute(path);
  llvm::sys::path::remove_dots(path, true);
  return path;
}

void readBenchFlags(const InputArgList &list, Invocation &invocation) {
  TrialOptions &options = invocation.trial;
  options.workers = number(list, OPT_Workers, 1, 1024);
  options.warmUps = number(list, OPT_WarmUps, 0, 1'000'000).value_or(options.warmUps);
  options.runs = number(list, OPT_Runs, 1, 1'000'000).value_or(options.runs);
  options.takesAnyOutput = list.hasArg(OPT_AnyOutput);
  if (const auto text = valueOr(list, OPT_Net, OPT_NetOf, "torus"))
    options.networks = networksOf(*text);
  options.json = valueOr(list, OPT_Json, OPT_JsonTo, "-");
  options.html = valueOr(list, OPT_Html, OPT_HtmlTo, programName(invocation) + ".html");
  if (options.html && options.json && plainPath(*options.html) == plainPath(*options.json))
    refuse("'--json' and '--html' both write to " + quote(*options.html));
  if (invocation.codegen.simulates)
    refuse("'bench' takes '--net', not '--simulate'");
}

void readExploreFlags(const InputArgList &list, Invocation &invocation) {
  TrialOptions &options = invocation.trial;
  options.firstSeed = number(list, OPT_FirstSeed, 0, INT64_MAX).value_or(options.firstSeed);
  options.seeds = number(list, OPT_Seeds, 1, INT64_MAX);

  // After `run`, all that follows the first source is the program's.
  llvm::opt::ArgStringList words;
  for (const Arg *argument : list)
    if (!argument->getOption().matches(OPT_TrialGroup) &&
        !llvm::is_contained(invocation.sources, argument->getAsString(list)))
      argument->render(list, words);
  options.runCommand = {"run"};
  options.runCommand.insert(options.runCommand.end(), words.begin(), words.end());
  llvm::append_range(options.runCommand, invocation.sources);
  llvm::append_range(options.runCommand, invocation.programArguments);
}

} // namespace

std::vector<std::string> joinOptionalValues(llvm::ArrayRef<const char *> arguments) {
  std::vector<std::string> joined;
  for (const StringRef word : arguments) {
    const StringRef flag = joined.empty() ? StringRef() : joined.back();
    const StringRef extension = llvm::sys::path::extension(word);
    const bool isValue =
        !word.starts_with("--") &&
        ((flag == "--json" && (extension == ".json" || word == "-")) ||
         (flag == "--html" && (extension == ".html" || extension == ".htm" || word == "-")) ||
         (flag == "--net" && (isShape(word) || (extension.empty() && word.contains(':')))));
    if (isValue)
      joined.back() += "=" + word.str();
    else
      joined.push_back(word.str());
  }
  return joined;
}

void readTrialFlags(const InputArgList &list, Invocation &invocation) {
  const bool explores = invocation.action == Action::Explore;
  const bool benches = invocation.action == Action::Bench;
  for (const Arg *argument : list.filtered(OPT_TrialGroup)) {
    const bool isForExplore = !argument->getOption().matches(OPT_BenchGroup);
    const bool isForBench = !argument->getOption().matches(OPT_ExploreGroup);
    if (!(explores && isForExplore) && !(benches && isForBench))
      refuse(quote(argument->getSpelling()) + " is a flag of " +
             (isForExplore ? "'mpc explore'" : "") + (isForExplore && isForBench ? " and " : "") +
             (isForBench ? "'mpc bench'" : ""));
  }
  invocation.trial.timeLimit = number(list, OPT_TimeLimit, 1, 1'000'000);
  if (explores)
    readExploreFlags(list, invocation);
  if (benches)
    readBenchFlags(list, invocation);
}

} // namespace mpc::driver
