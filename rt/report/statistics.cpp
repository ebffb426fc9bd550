#include "rt/report/statistics.h"

#include "rt/net/network.h"
#include "rt/sched/settings.h"

#include <algorithm>
#include <functional>
#include <string_view>
#include <tuple>
#include <vector>

namespace mp::rt {

namespace {

// In a larger network the routes could have more links than memory holds.
constexpr int mostRoutedProcessors = 1 << 20;

// So that the first has the highest `weight`; equals keep their order.
template <typename Map, typename Weight> auto heaviestFirst(const Map &map, Weight weight) {
  std::vector<std::pair<typename Map::key_type, typename Map::mapped_type>> entries(map.begin(),
                                                                                    map.end());
  std::ranges::sort(entries, [&](const auto &left, const auto &right) {
    const auto order = std::invoke(weight, left.second) <=> std::invoke(weight, right.second);
    return order != 0 ? order > 0 : left.first < right.first;
  });
  return entries;
}

} // namespace

Statistics::Traffic &Statistics::Traffic::operator+=(const Traffic &other) {
  messages += other.messages;
  bytes += other.bytes;
  remote += other.remote;
  moves += other.moves;
  return *this;
}

Nanoseconds Statistics::Traffic::busy() const {
  return wholeNanoseconds(static_cast<double>(bytes) * settings.link.byte);
}

void Statistics::addTurn(int processor, Nanoseconds length) {
  Load &load = processors[processor];
  load.busy += length;
  ++load.turns;
}

void Statistics::addMessage(const Message &message) {
  const int from = message.sender->scope->processor;
  const int to = message.receiver->scope->processor;
  const Traffic traffic{1, message.size, from != to ? 1U : 0U, 0};
  ++processors[from].sent;
  ++processors[to].received;
  channels[{message.sent, message.received}] += traffic;
  if (from != to)
    routes[{from, to}] += traffic;
}

void Statistics::addMove(int from, int to, std::uint32_t size) {
  routes[{from, to}] += {0, size, 0, 1};
}

void Statistics::merge(const Statistics &other) {
  for (const auto &[processor, added] : other.processors) {
    Load &load = processors[processor];
    load = {load.busy + added.busy, load.turns + added.turns, load.sent + added.sent,
            load.received + added.received};
  }
  for (const auto &[way, traffic] : other.routes)
    routes[way] += traffic;
  for (const auto &[sites, traffic] : other.channels)
    channels[sites] += traffic;
}

std::map<Statistics::Way, Statistics::Traffic> Statistics::trafficByLink() const {
  const Network net = network();
  std::map<Way, Traffic> links;
  if (net.size() > mostRoutedProcessors)
    return links;
  for (const auto &[way, traffic] : routes)
    for (int at = way.first; at != way.second;) {
      const int next = net.stepTowards(at, way.second);
      links[{std::exchange(at, next), next}] += traffic;
    }
  return links;
}

void Statistics::write(JsonFile &file) const {
  file.print(R"("processors": [)");
  for (const char *comma = ""; const auto &[processor, load] : processors) {
    file.print("%s\n"
               R"({"id": %d, "busy_seconds": )",
               std::exchange(comma, ","), processor);
    file.printFixed(load.busy, 9);
    file.print(R"(, "turns": %lu, "sent": %lu, "received": %lu})", load.turns, load.sent,
               load.received);
  }
  file.print("],\n"
             R"("links": [)");
  for (const char *comma = ""; const auto &[way, traffic] : trafficByLink()) {
    file.print("%s\n"
               R"({"from": %d, "to": %d, "messages": %lu, "moves": %lu, "bytes": %lu, )"
               R"("busy_seconds": )",
               std::exchange(comma, ","), way.first, way.second, traffic.messages, traffic.moves,
               traffic.bytes);
    file.printFixed(traffic.busy(), 9);
    file.print("}");
  }
  file.print("],\n");
  writeChannels(file);
}

void Statistics::writeChannels(JsonFile &file) const {
  // Inlining gives one statement several sites.
  using End = std::tuple<std::string_view, std::uint32_t, std::string_view>;
  const auto endAt = [](const abi::Site *site) { return End(site->file, site->line, site->text); };
  std::map<std::pair<End, End>, Traffic> byLine;
  for (const auto &[sites, traffic] : channels)
    byLine[{endAt(sites.first), endAt(sites.second)}] += traffic;

  const auto writeEnd = [&](const End &end) {
    const auto &[path, line, name] = end;
    file.print(R"("name": )");
    file.printString(name);
    file.print(R"(, "file": )");
    file.printString(path);
    file.print(R"(, "line": %u)", line);
  };
  file.print(R"("channels": [)");
  const char *comma = "";
  for (const auto &[ends, traffic] : heaviestFirst(byLine, &Traffic::messages)) {
    file.print("%s\n{", std::exchange(comma, ","));
    writeEnd(ends.first);
    file.print(R"(, "receiver": {)");
    writeEnd(ends.second);
    file.print(R"(}, "messages": %lu, "remote_messages": %lu, "bytes": %lu})", traffic.messages,
               traffic.remote, traffic.bytes);
  }
  file.print("]");
}

void Statistics::writeSummary(std::FILE *stream, Nanoseconds length) const {
  constexpr std::size_t shown = 3;
  const Network net = network();
  const double whole = inSeconds(std::max<Nanoseconds>(length, 1));
  // A turn that was under way at the end has been counted in full.
  const auto share = [&](Nanoseconds busy) { return std::min(inSeconds(busy) / whole, 1.0); };
  double speedUp = 0;
  for (const auto &[processor, load] : processors)
    speedUp += share(load.busy);

  std::fprintf(stream, "simulated time: %.6f s on %d processor%s\nspeed-up: %.2f\n",
               inSeconds(length), net.size(), net.size() == 1 ? " (MP_NET names a network)" : "s",
               speedUp);
  std::fputs("busiest processors:", stream);
  const auto loads = heaviestFirst(processors, &Load::busy);
  for (std::size_t index = 0; index < std::min(shown, loads.size()); ++index)
    std::fprintf(stream, "%s %d (%.0f%%)", index == 0 ? "" : ",", loads[index].first,
                 100 * share(loads[index].second.busy));
  std::fputs("\nbusiest links:", stream);
  const auto links = heaviestFirst(trafficByLink(), &Traffic::bytes);
  for (std::size_t index = 0; index < std::min(shown, links.size()); ++index) {
    const auto &[way, traffic] = links[index];
    std::fprintf(stream, "%s %d->%d (%.0f%%, %lu bytes)", index == 0 ? "" : ",", way.first,
                 way.second, 100 * share(traffic.busy()), traffic.bytes);
  }
  std::fputs(links.empty() ? " none\n" : "\n", stream);
}

} // namespace mp::rt
