#include "rt/net/network.h"

#include "rt/sched/settings.h"

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace mp::rt {

namespace {

int modulo(std::int64_t number, int size) {
  return static_cast<int>((number % size + size) % size);
}

int distanceOnRing(int from, int to, int size) {
  const int straight = std::abs(from - to);
  return std::min(straight, size - straight);
}

// Removes `prefix` from `text`, if it starts so.
bool consume(std::string_view &text, std::string_view prefix) {
  if (!text.starts_with(prefix))
    return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::optional<Network> parseRow(Network::Shape shape, std::string_view text) {
  const auto size = parseNumber(text, 1, Network::mostProcessors);
  return size ? std::optional(Network{shape, static_cast<int>(*size)}) : std::nullopt;
}

std::optional<Network> parseGrid(Network::Shape shape, std::string_view text) {
  const char *cross = std::find(text.begin(), text.end(), 'x');
  if (cross == text.end())
    return std::nullopt;
  auto network = parseRow(shape, {text.begin(), cross});
  if (!network)
    return std::nullopt;
  const auto height =
      parseNumber({cross + 1, text.end()}, 1, Network::mostProcessors / network->width);
  if (!height)
    return std::nullopt;
  network->height = static_cast<int>(*height);
  return network;
}

} // namespace

std::optional<Network> Network::parse(std::string_view text) {
  if (consume(text, "ring:"))
    return parseRow(Shape::Ring, text);
  if (consume(text, "full:"))
    return parseRow(Shape::Full, text);
  if (consume(text, "mesh:"))
    return parseGrid(Shape::Mesh, text);
  if (consume(text, "torus:"))
    return parseGrid(Shape::Torus, text);
  if (consume(text, "cube:"))
    if (const auto dimensions = parseNumber(text, 0, std::countr_zero<unsigned>(mostProcessors)))
      return Network{Shape::Cube, 1 << *dimensions};
  return std::nullopt;
}

int Network::wrap(std::int64_t number) const { return modulo(number, size()); }

int Network::neighbour(int processor, Direction direction) const {
  const int step = direction == Direction::North || direction == Direction::East ? 1 : -1;
  if (shape != Shape::Mesh && shape != Shape::Torus)
    return wrap(processor + step);
  const auto move = [&](int coordinate, int size) {
    return shape == Shape::Torus ? modulo(coordinate + step, size)
                                 : std::clamp(coordinate + step, 0, size - 1);
  };
  const int x = processor % width;
  const int y = processor / width;
  if (direction == Direction::North || direction == Direction::South)
    return move(y, height) * width + x;
  return y * width + move(x, width);
}

int Network::hops(int from, int to) const {
  switch (shape) {
  case Shape::Ring:
  case Shape::Torus:
    return distanceOnRing(from % width, to % width, width) +
           distanceOnRing(from / width, to / width, height);
  case Shape::Mesh:
    return std::abs(from % width - to % width) + std::abs(from / width - to / width);
  case Shape::Cube:
    return std::popcount(static_cast<unsigned>(from ^ to));
  case Shape::Full:
    break;
  }
  return from == to ? 0 : 1;
}

} // namespace mp::rt
