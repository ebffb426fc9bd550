// The MP_ variables of the environment.

#pragma once

#include "rt/net/link.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace mp::rt {

// Whether this is the runtime for C++ hosts, and not that of a Modula-P program.
#ifdef MP_HOSTED
inline constexpr bool isHosted = true;
#else
inline constexpr bool isHosted = false;
#endif

struct Settings {
  unsigned workers = 0;                 // MP_WORKERS, or 0.
  std::size_t processStack = 256 << 10; // What every process may use; MP_STACK raises it.
  bool checksStackBounds = false;
  bool usesOnlyLargeStacks = false;  // In a host whose signal handlers may run on any stack.
  bool isDebugged = false;           // It was built with -g, and a debugger has started it.
  bool isSimulated = false;          // The program was built with --simulate.
  bool isPlacementStrict = false;    // MP_PLACEMENT
  std::optional<std::uint64_t> seed; // MP_SEED
  LinkModel link = t800;             // MP_LINK
};

extern constinit Settings settings;

// Fills in `settings` and chooses the network. A bad value is a run-time error that names it.
void readSettings();

// 1 for a run in modelled time; otherwise MP_WORKERS, or else the number of cores that the program
// may use.
unsigned workerCount();

// Null if the variable is not set, or is empty: shells make it easy to leave it so.
const char *valueOf(const char *name);

// The number that is the whole of `text`, if it lies within the bounds.
std::optional<std::uint64_t> parseNumber(std::string_view text, std::uint64_t least,
                                         std::uint64_t most);

} // namespace mp::rt
