// The turns and messages of a run, in the JSON form of Chrome's traces, which Perfetto opens.

#pragma once

#include "rt/report/json_file.h"
#include "rt/sched/watch.h"

#include <array>
#include <vector>

namespace mp::rt {

class Trace {
public:
  // That makes a file of at most some 40 MB, which a browser still opens quickly.
  static constexpr std::size_t mostEntries = 200'000;

  // The process is in an operation.
  void addTurn(const Process &process, int track, Nanoseconds start, Nanoseconds end);

  // The process is ending the program.
  void addLastTurn(const Process &process, int track, Nanoseconds start, Nanoseconds end);

  void addMessage(const Message &message, Nanoseconds time);
  void merge(const Trace &other);

  // `cutAt` may be `never`.
  void write(JsonFile &file, Nanoseconds cutAt);

private:
  // Return addresses, the innermost first, or nulls.
  using Calls = std::array<const void *, 3>;

  struct Turn {
    const Process *process; // Only to tell processes apart: it may have ended.
    Nanoseconds start;
    Nanoseconds end;
    Calls calls;
    int track;
  };

  struct Arrow {
    Message message;
    Nanoseconds time;
  };

  void writeTurns(JsonFile &file) const;
  void writeArrows(JsonFile &file) const;

  std::vector<Turn> turns;
  std::vector<Arrow> arrows;
};

} // namespace mp::rt
