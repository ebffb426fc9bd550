#include "rt/net/link.h"

#include <algorithm>
#include <optional>
#include <span>

namespace mp::rt {

namespace {

struct Unit {
  std::string_view name;
  double factor;
};

constexpr Unit nanosecondsIn[] = {{"ns", 1}, {"us", 1e3}, {"ms", 1e6}, {"s", 1e9}};
constexpr Unit bytesPerSecondIn[] = {{"B/s", 1},       {"kB/s", 1e3},   {"MB/s", 1e6},
                                     {"GB/s", 1e9},    {"kbit/s", 125}, {"Mbit/s", 125e3},
                                     {"Gbit/s", 125e6}};
constexpr Unit hertzIn[] = {{"Hz", 1}, {"kHz", 1e3}, {"MHz", 1e6}, {"GHz", 1e9}};

// Digits, perhaps with a point, then a unit. strtod would depend on a host's locale.
std::optional<double> parseQuantity(std::string_view text, std::span<const Unit> units,
                                    double least, double most) {
  double digits = 0;
  double scale = 1;
  bool hasDigit = false;
  for (bool hasPoint = false; !text.empty(); text.remove_prefix(1)) {
    if (text.front() == '.' && !hasPoint) {
      hasPoint = true;
      continue;
    }
    if (text.front() < '0' || text.front() > '9')
      break;
    hasDigit = true;
    digits = 10 * digits + (text.front() - '0');
    scale *= hasPoint ? 10 : 1;
  }
  const auto unit = std::ranges::find(units, text, &Unit::name);
  if (!hasDigit || unit == units.end())
    return std::nullopt;
  const double quantity = digits * unit->factor / scale;
  return quantity >= least && quantity <= most ? std::optional(quantity) : std::nullopt;
}

bool apply(LinkModel &model, std::string_view item) {
  const auto isNamed = [&](std::string_view name) {
    if (!item.starts_with(name))
      return false;
    item.remove_prefix(name.size());
    return true;
  };
  const auto setTime = [&](double &field) {
    const auto time = parseQuantity(item, nanosecondsIn, 0, 1e11);
    field = time.value_or(field);
    return time.has_value();
  };
  const auto setPeriod = [&](double &field, std::span<const Unit> units) {
    const auto rate = parseQuantity(item, units, 100, 1e15);
    field = rate ? 1e9 / *rate : field;
    return rate.has_value();
  };

  if (isNamed("start="))
    return setTime(model.start);
  if (isNamed("hop="))
    return setTime(model.hop);
  if (isNamed("rate="))
    return setPeriod(model.byte, bytesPerSecondIn);
  if (isNamed("clock="))
    return setPeriod(model.cycle, hertzIn);
  if (item == "routing=store" || item == "routing=wormhole")
    model.storesOnWay = item == "routing=store";
  else if (item == "t800" || item == "t9000")
    model = item == "t800" ? t800 : t9000;
  else
    return false;
  return true;
}

} // namespace

std::string_view LinkModel::parse(std::string_view text) {
  for (const char *first = text.begin();;) {
    const char *comma = std::find(first, text.end(), ',');
    if (!apply(*this, {first, comma}))
      return {first, comma};
    if (comma == text.end())
      return {};
    first = comma + 1;
  }
}

} // namespace mp::rt
