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

// Which way round a ring, or along a row, is the shorter.
int direction(int from, int to, int size, bool wraps) {
  const int straight = to > from ? 1 : -1;
  return wraps && 2 * std::abs(from - to) > size ? -straight : straight;
}

// A rectangle of processors, and the blocks that it is still to be cut into.
struct Region {
  int x, y, width, height;
  int firstBlock, blocks;
};

// Halves the longer side again and again, and goes on with the lower half if `isInLower` that.
template <typename Test> Region bisect(const Network &network, int blocks, Test isInLower) {
  Region region{0, 0, network.width, network.height, 0, blocks};
  while (region.blocks > 1 && region.width * region.height > 1) {
    const bool cutsRows = region.height >= region.width;
    const auto side = cutsRows ? &Region::height : &Region::width;
    Region lower = region;
    lower.blocks = region.blocks / 2;
    lower.*side = std::max(1, int(std::int64_t{region.*side} * lower.blocks / region.blocks));
    // The blocks follow the area, and one is left empty only if there are more than processors.
    const std::int64_t area = std::int64_t{lower.width} * lower.height;
    const std::int64_t whole = std::int64_t{region.width} * region.height;
    const std::int64_t share = (region.blocks * area + whole / 2) / whole;
    lower.blocks = static_cast<int>(
        std::min<std::int64_t>(std::max({share, std::int64_t{1}, region.blocks - (whole - area)}),
                               std::min<std::int64_t>(area, region.blocks - 1)));
    if (isInLower(lower)) {
      region = lower;
      continue;
    }
    (cutsRows ? region.y : region.x) += lower.*side;
    region.*side -= lower.*side;
    region.firstBlock += lower.blocks;
    region.blocks -= lower.blocks;
  }
  return region;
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

const char *Network::shapeName() const {
  static constexpr const char *names[] = {"ring", "mesh", "torus", "cube", "full"};
  return names[static_cast<int>(shape)];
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

int Network::stepTowards(int from, int to) const {
  if (from == to || shape == Shape::Full)
    return to;
  if (shape == Shape::Cube)
    return from ^ 1 << std::countr_zero(static_cast<unsigned>(from ^ to));
  const bool wraps = shape != Shape::Mesh;
  const int x = from % width;
  const int y = from / width;
  if (x != to % width)
    return y * width + modulo(x + direction(x, to % width, width, wraps), width);
  return modulo(y + direction(y, to / width, height, wraps), height) * width + x;
}

int Network::blockOf(int processor, int blocks) const {
  const auto holdsProcessor = [&](const Region &lower) {
    return processor % width < lower.x + lower.width && processor / width < lower.y + lower.height;
  };
  return bisect(*this, blocks, holdsProcessor).firstBlock;
}

int Network::middleOf(int block, int blocks) const {
  const Region region = bisect(
      *this, blocks, [&](const Region &lower) { return block < lower.firstBlock + lower.blocks; });
  return (region.y + region.height / 2) * width + region.x + region.width / 2;
}

} // namespace mp::rt
