// The counts of a run, by processor, by link and by channel.

#pragma once

#include "rt/report/json_file.h"
#include "rt/sched/watch.h"

#include <map>
#include <utility>

namespace mp::rt {

class Statistics {
public:
  void addTurn(int processor, Nanoseconds length);
  void addMessage(const Message &message);
  void addMove(int from, int to, std::uint32_t size);
  void merge(const Statistics &other);

  void write(JsonFile &file) const;
  void writeSummary(std::FILE *stream, Nanoseconds length) const;

private:
  struct Load {
    Nanoseconds busy = 0;
    std::uint64_t turns = 0;
    std::uint64_t sent = 0;
    std::uint64_t received = 0;
  };

  struct Traffic {
    std::uint64_t messages = 0;
    std::uint64_t bytes = 0;
    std::uint64_t remote = 0; // The messages between two processors.
    std::uint64_t moves = 0;  // Of processes; their bytes count too.

    Traffic &operator+=(const Traffic &other);
    Nanoseconds busy() const; // If it is a link's.
  };

  using Way = std::pair<int, int>; // From and to.

  std::map<Way, Traffic> trafficByLink() const;
  void writeChannels(JsonFile &file) const;

  std::map<int, Load> processors;
  std::map<Way, Traffic> routes;
  std::map<std::pair<const abi::Site *, const abi::Site *>, Traffic> channels; // Sender, receiver.
};

} // namespace mp::rt
