// The network of logical processors that AT and the module Net speak of.

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace mp::rt {

struct Network {
  enum class Shape : std::uint8_t { Ring, Mesh, Torus, Cube, Full };
  enum class Direction : std::uint8_t { North, South, East, West };

  static constexpr int mostProcessors = 1 << 30;

  Shape shape = Shape::Ring;
  int width = 1;
  int height = 1; // Other than 1 only in a mesh or torus.

  // From the form of MP_NET.
  static std::optional<Network> parse(std::string_view text);

  int size() const { return width * height; }

  // The processor that any number stands for.
  int wrap(std::int64_t number) const;

  int neighbour(int processor, Direction direction) const;

  // The length of the shortest path.
  int hops(int from, int to) const;
};

// Replaces the default, a ring of the workers, before the program starts.
void useNetwork(const Network &network);

} // namespace mp::rt
