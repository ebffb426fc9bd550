// The cost model: what a message and an instruction take. docs/simulation.md gives the figures'
// sources.

#pragma once

#include <cstdint>
#include <string_view>

namespace mp::rt {

// Times are in nanoseconds.
struct LinkModel {
  double start;     // Before the first byte leaves.
  double byte;      // For which each byte keeps one direction of a link busy.
  double hop;       // In each processor on the way.
  double cycle;     // Of a processor.
  bool storesOnWay; // A message goes on only when all of it has arrived.

  // On an idle network.
  constexpr double cost(std::uint64_t bytes, int hops) const {
    if (hops == 0)
      return 0;
    return start + (hops - 1) * hop + static_cast<double>(bytes) * byte * (storesOnWay ? hops : 1);
  }

  // From the form of MP_LINK. Returns the first item that is wrong, or a null view.
  std::string_view parse(std::string_view text);
};

inline constexpr LinkModel t800 = {3'000, 575, 30'000, 50, true};
inline constexpr LinkModel t9000 = {7'300, 100, 1'000, 50, false};

// Between two cores of the host: a message brings a few cache misses with it.
inline constexpr LinkModel coreToCore = {300, 0.1, 0, 0.3, false};

} // namespace mp::rt
