#include "frontend/modula/syntax/number.h"

#include <charconv>

namespace mpc::modula {
namespace {

using Kind = NumberLiteral::Kind;

NumberLiteral readWhole(std::string_view digits, int base, Kind kind) {
  NumberLiteral number;
  auto [end, error] = std::from_chars(digits.begin(), digits.end(), number.whole, base);
  if (end != digits.end())
    return {};
  number.kind = kind;
  number.isTooLarge = error != std::errc() || (kind == Kind::Character && number.whole > 0377);
  return number;
}

NumberLiteral readReal(std::string_view text) {
  NumberLiteral number;
  auto [end, error] = std::from_chars(text.begin(), text.end(), number.real);
  if (end != text.end())
    return {};
  number.kind = Kind::Real;
  // What is too small for a REAL is zero.
  number.isTooLarge = error != std::errc() && text.find('-') == std::string_view::npos;
  return number;
}

} // namespace

NumberLiteral readNumber(std::string_view text) {
  if (text.find('.') != std::string_view::npos)
    return readReal(text);
  std::string_view digits = text.substr(0, text.size() - 1);
  switch (text.back()) {
  case 'H':
    return readWhole(digits, 16, Kind::Whole);
  case 'B':
    return readWhole(digits, 8, Kind::Whole);
  case 'C':
    return readWhole(digits, 8, Kind::Character);
  default:
    return readWhole(text, 10, Kind::Whole);
  }
}

} // namespace mpc::modula
