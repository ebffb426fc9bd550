// The MP_ variables of the environment.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace mp::rt {

struct Settings {
  unsigned workers = 0;                 // MP_WORKERS, or 0.
  std::size_t processStack = 256 << 10; // What every process may use; MP_STACK raises it.
  bool checksStackBounds = false;
};

extern constinit Settings settings;

// Fills in `settings` and chooses the network. A bad value is a run-time error that names it.
void readSettings();

// MP_WORKERS, or else the number of cores that the program may use.
unsigned workerCount();

// The number that is the whole of `text`, if it lies within the bounds.
std::optional<std::uint64_t> parseNumber(std::string_view text, std::uint64_t least,
                                         std::uint64_t most);

} // namespace mp::rt
