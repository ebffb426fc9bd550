// The values of numeric literals.

#pragma once

#include <cstdint>
#include <string_view>

namespace mpc::modula {

struct NumberLiteral {
  enum class Kind : std::uint8_t { Malformed, Whole, Character, Real };

  Kind kind = Kind::Malformed;
  bool isTooLarge = false;
  std::uint64_t whole = 0; // Or the code of a character.
  double real = 0;
};

// The text starts with a digit.
NumberLiteral readNumber(std::string_view text);

} // namespace mpc::modula
