// The network of logical processors that AT and the module Net speak of.

#pragma once

#include "rt/abi.h"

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

  const char *shapeName() const;

  int size() const { return width * height; }

  // The processor that any number stands for.
  int wrap(std::int64_t number) const;

  int neighbour(int processor, Direction direction) const;

  // The length of the shortest path.
  int hops(int from, int to) const;

  // The next processor on that path, which goes along x first, or from the lowest bit up in a cube.
  int stepTowards(int from, int to) const;

  // Cuts the network into compact blocks of about equal size, and tells which one a processor is
  // in.
  int blockOf(int processor, int blocks) const;

  // A processor in the middle of a block; a near one if the block is empty.
  int middleOf(int block, int blocks) const;
};

// MP_NET, or else a ring of the workers.
Network network();

// Replaces the default, a ring of the workers, before the program starts.
void useNetwork(const Network &network);

// For Net.UseAll.
int takeNextProcessor();

// Set while the program has a scheduler: an operation that gives the running process the scope of
// another place.
inline constinit abi::Process *(*changePlaceOperation)(const abi::Scope *scope) = nullptr;

} // namespace mp::rt
