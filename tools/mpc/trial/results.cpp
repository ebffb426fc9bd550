#include "tools/mpc/trial/results.h"

#include "llvm/Support/Format.h"
#include "llvm/Support/FormatVariadic.h"

#include <algorithm>

namespace mpc::driver {
namespace {

constexpr int formatVersion = 1;

std::string percent(double share) { return llvm::formatv("{0:P0}", share); }
std::string ratio(double value) { return llvm::formatv("{0:f2}", value); }

void print(llvm::raw_ostream &stream, const Table &table) {
  std::vector<unsigned> widths(table.front().size());
  for (const auto &row : table)
    for (auto [width, cell] : llvm::zip(widths, row))
      width = std::max<unsigned>(width, cell.size());
  for (const auto &row : table) {
    for (const auto [index, cell] : llvm::enumerate(row))
      stream << llvm::right_justify(cell, widths[index] + (index == 0 ? 0 : 2));
    stream << '\n';
  }
}

} // namespace

double Timing::median() const {
  std::vector<double> sorted = runs;
  std::ranges::sort(sorted);
  return (sorted[(sorted.size() - 1) / 2] + sorted[sorted.size() / 2]) / 2;
}

double Timing::least() const { return std::ranges::min(runs); }
double Timing::most() const { return std::ranges::max(runs); }

std::string formatSeconds(double seconds) {
  const bool isLong = seconds >= 1 || seconds == 0;
  const double amount = seconds * (isLong ? 1 : seconds >= 1e-3 ? 1e3 : 1e6);
  std::string text;
  llvm::raw_string_ostream(text) << llvm::format("%.*f %s",
                                                 amount < 10    ? 3
                                                 : amount < 100 ? 2
                                                                : 1,
                                                 amount,
                                                 isLong            ? "s"
                                                 : seconds >= 1e-3 ? "ms"
                                                                   : "us");
  return text;
}

Table tableOfTimings(const Results &results) {
  Table table = {{"workers", "median", "least", "most", "spread", "CPU time", "speed-up"}};
  for (const Timing &timing : results.timings)
    table.push_back({std::to_string(timing.workers), formatSeconds(timing.median()),
                     formatSeconds(timing.least()), formatSeconds(timing.most()),
                     percent(timing.spread()), formatSeconds(timing.processorSeconds),
                     ratio(results.speedUp(timing))});
  return table;
}

Table tableOfSimulations(const Results &results) {
  Table table = {{"network", "processors", "simulated time", "busiest link", "speed-up"}};
  for (const Simulation &run : results.simulations)
    table.push_back({run.network, std::to_string(run.processors), formatSeconds(run.seconds),
                     percent(run.busiestLink), ratio(results.speedUp(run))});
  return table;
}

std::string formatAsText(const Results &results) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  print(stream, tableOfTimings(results));
  if (!results.simulations.empty())
    print(stream << '\n', tableOfSimulations(results));
  return text;
}

std::string formatAsJson(const Results &results) {
  using llvm::json::Array;
  using llvm::json::Object;
  Array timings;
  for (const Timing &timing : results.timings)
    timings.push_back(Object{{"workers", timing.workers},
                             {"seconds", timing.median()},
                             {"spread", timing.spread()},
                             {"cpu_seconds", timing.processorSeconds},
                             {"speedup", results.speedUp(timing)},
                             {"runs", Array(timing.runs)}});
  Array simulations;
  for (const Simulation &run : results.simulations)
    simulations.push_back(Object{{"network", run.network},
                                 {"processors", run.processors},
                                 {"seconds", run.seconds},
                                 {"busiest_link", run.busiestLink},
                                 {"speedup", results.speedUp(run)}});
  const llvm::json::Value whole =
      Object{{"version", formatVersion},   {"program", results.program},
             {"warmup", results.warmUps},  {"same_output", results.isOutputSteady},
             {"real", std::move(timings)}, {"simulated", std::move(simulations)}};
  return llvm::formatv("{0:2}\n", whole);
}

const llvm::json::Value &memberOf(const llvm::json::Value &object, llvm::StringRef member) {
  static const llvm::json::Value none = nullptr;
  const llvm::json::Object *members = object.getAsObject();
  const llvm::json::Value *value = members != nullptr ? members->get(member) : nullptr;
  return value != nullptr ? *value : none;
}

double numberIn(const llvm::json::Value &object, llvm::StringRef member) {
  return memberOf(object, member).getAsNumber().value_or(0);
}

llvm::StringRef textIn(const llvm::json::Value &object, llvm::StringRef member) {
  return memberOf(object, member).getAsString().value_or("");
}

const llvm::json::Array &listIn(const llvm::json::Value &object, llvm::StringRef member) {
  static const llvm::json::Array none;
  const llvm::json::Array *list = memberOf(object, member).getAsArray();
  return list != nullptr ? *list : none;
}

} // namespace mpc::driver
