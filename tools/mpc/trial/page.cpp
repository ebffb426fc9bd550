#include "tools/mpc/trial/page.h"

#include "tools/mpc/trial/pictures.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"

namespace mpc::driver {
namespace {

constexpr std::size_t shownChannels = 10;

constexpr const char *style = R"(
:root { color-scheme: light dark; --paper: #fff; --ink: #1c2430; --soft: #5b6675; --rule: #d8dde4;
  --blue: #2166ac; --red: #c8402b; }
@media (prefers-color-scheme: dark) {
  :root { --paper: #14181e; --ink: #e4e8ee; --soft: #9aa5b4; --rule: #39414d; --blue: #6aaeee;
    --red: #ff7f66; } }
body { background: var(--paper); color: var(--ink); font: 15px/1.5 system-ui, sans-serif;
  max-width: 980px; margin: 2em auto; padding: 0 1em; }
h1 { margin-bottom: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.15em; margin: 2em 0 0; }
p { color: var(--soft); margin: .3em 0 .8em; }
.warning { color: var(--red); font-weight: 600; }
.beside { display: flex; flex-wrap: wrap; gap: 1em 2em; align-items: center; }
.table { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px; }
th, td { padding: .2em .6em; text-align: right; white-space: nowrap; }
th { border-bottom: 1px solid var(--rule); font-weight: 600; }
.channels tr > :nth-child(-n+3) { text-align: left; }
svg { max-width: 100%; height: auto; }
svg text { fill: var(--soft); font-size: 12px; }
.rule { stroke: var(--rule); fill: none; }
.ideal { stroke: var(--soft); stroke-dasharray: 4 4; fill: none; }
.curve { stroke: var(--blue); stroke-width: 2; fill: none; }
.point { fill: var(--blue); }
.link { stroke: var(--red); fill: none; stroke-linecap: round; }
.socket { fill: var(--paper); stroke: var(--soft); }
svg text.number { fill: var(--ink); font-size: 10px; text-anchor: middle; dominant-baseline: central; }
.key { display: inline-block; margin-right: 1.2em; overflow-wrap: anywhere; }
.key i { display: inline-block; width: .8em; height: .8em; margin-right: .4em; }
)";

void writeTable(llvm::raw_ostream &page, const Table &table, llvm::StringRef kind = "") {
  page << "<div class=\"table " << kind << "\"><table>\n";
  for (const auto &row : table) {
    const char *tag = &row == &table.front() ? "th" : "td";
    page << "<tr>";
    for (const std::string &cell : row)
      page << llvm::formatv("<{0}>{1}</{0}>", tag, escaped(cell));
    page << "</tr>\n";
  }
  page << "</table></div>\n";
}

void writeSpeedUp(llvm::raw_ostream &page, const std::vector<CurvePoint> &curve,
                  llvm::StringRef unit, const Table &table) {
  page << "<div class=\"beside\">\n";
  drawSpeedUp(page, curve, unit);
  writeTable(page, table);
  page << "</div>\n";
}

void writeSpeedUps(llvm::raw_ostream &page, const Results &results) {
  std::vector<CurvePoint> curve;
  curve.reserve(results.timings.size());
  for (const Timing &timing : results.timings)
    curve.push_back({double(timing.workers), results.speedUp(timing)});
  page << llvm::formatv("<h2>Speed-up on this machine</h2>\n<p>The median of {0} runs each, after "
                        "{1} to warm up. The dashed line is the ideal.</p>\n",
                        results.timings.front().runs.size(), results.warmUps);
  writeSpeedUp(page, curve, "workers", tableOfTimings(results));
  if (results.simulations.empty())
    return;

  curve.clear();
  for (const Simulation &run : results.simulations)
    curve.push_back({double(run.processors), results.speedUp(run)});
  page << "<h2>Speed-up on simulated networks</h2>\n<p>In virtual time, against "
       << escaped(results.simulations.front().network) << ".</p>\n";
  writeSpeedUp(page, curve, "processors", tableOfSimulations(results));
}

void writeChannels(llvm::raw_ostream &page, const llvm::json::Array &channels) {
  page << "<h2>The hottest channels</h2>\n";
  if (channels.empty()) {
    page << "<p>No message was sent.</p>\n";
    return;
  }
  const auto count = [](const llvm::json::Value &object, llvm::StringRef member) {
    return llvm::formatv("{0:N}", std::int64_t(numberIn(object, member))).str();
  };
  const auto place = [](const llvm::json::Value &end) {
    return llvm::sys::path::filename(textIn(end, "file")).str() + ":" +
           std::to_string(std::int64_t(numberIn(end, "line")));
  };
  Table table = {{"channel", "sent at", "received at", "messages", "between processors", "bytes"}};
  for (const llvm::json::Value &channel : channels)
    if (table.size() <= shownChannels)
      table.push_back({textIn(channel, "name").str(), place(channel),
                       place(memberOf(channel, "receiver")), count(channel, "messages"),
                       count(channel, "remote_messages"), count(channel, "bytes")});
  page << "<p>By the lines that send and receive.</p>\n";
  writeTable(page, table, "channels");
}

} // namespace

std::string formatAsPage(const Results &results, const Recording &recording) {
  std::string text;
  llvm::raw_string_ostream page(text);
  page << llvm::formatv(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{0}: mpc bench</title>
<style>{1}</style></head><body>
<h1>{0}</h1>
)",
                        escaped(results.program), style);
  page << (results.isOutputSteady ? "<p>Every run gave the same output.</p>\n"
                                  : "<p class=\"warning\">The output differs between runs.</p>\n");
  writeSpeedUps(page, results);
  page << "<h2>The network and its link loads</h2>\n<p>This and the rest are from "
       << escaped(recording.title)
       << ". A darker processor was busier; a thicker link carried more.</p>\n";
  drawNetwork(page, recording.statistics);
  page << "<h2>Timeline</h2>\n";
  drawTimeline(page, recording.trace);
  writeChannels(page, listIn(recording.statistics, "channels"));
  page << "</body></html>\n";
  return text;
}

} // namespace mpc::driver
