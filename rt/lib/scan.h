// The syntax of numbers, for streams and for strings alike.
//
// A Source has `int peek()`, which gives the next character or EOF, and `void advance()`. A scan
// takes the longest run of characters that can start a number, and stores a value only when its
// outcome is Fine.

#pragma once

#include "rt/lib/numeral.h"
#include "rt/lib/text.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <type_traits>

namespace mp::rt {

template <typename Source> bool accept(Source &source, char wanted) {
  if (source.peek() != wanted)
    return false;
  source.advance();
  return true;
}

// Takes a sign if there is one, and tells whether it was a minus.
template <typename Source> bool scanSign(Source &source) {
  return !accept(source, '+') && accept(source, '-');
}

// Gives `use` the value of each digit, and tells whether there was one.
template <typename Source, typename Use> bool scanDigits(Source &source, unsigned base, Use use) {
  for (bool any = false;; any = true) {
    unsigned character = source.peek();
    unsigned letter = (character | 0x20) - 'a';
    unsigned digit = character - '0' < 10 ? character - '0' : letter < 26 ? letter + 10 : base;
    if (digit >= base)
      return any;
    use(digit);
    source.advance();
  }
}

// [sign] digits, within the range of the value's type.
struct WholeSyntax {
  unsigned base;

  template <typename Source, typename Value> Outcome scan(Source &source, Value &value) const {
    if (std::is_unsigned_v<Value> && source.peek() == '-')
      return Outcome::WrongFormat;
    bool negative = scanSign(source);
    uint64_t magnitude = 0;
    bool overflow = false;
    if (!scanDigits(source, base, [&](unsigned digit) {
          overflow |= __builtin_mul_overflow(magnitude, base, &magnitude);
          overflow |= __builtin_add_overflow(magnitude, digit, &magnitude);
        }))
      return Outcome::WrongFormat;
    constexpr uint64_t most = std::numeric_limits<Value>::max();
    if (overflow || magnitude > most + negative)
      return Outcome::OutOfRange;
    value = static_cast<Value>(negative ? 0 - magnitude : magnitude);
    return Outcome::Fine;
  }
};

// [sign] digits [. digits] [E [sign] digits], where either of the first two runs may be empty.
struct RealSyntax {
  template <typename Source> Outcome scan(Source &source, double &value) const {
    Decimal decimal;
    bool negative = scanSign(source);
    bool any = scanDigits(source, 10, [&](unsigned digit) { decimal.append(digit); });
    if (accept(source, '.'))
      any |= scanDigits(source, 10, [&](unsigned digit) {
        decimal.append(digit);
        --decimal.exponent;
      });
    if (!any)
      return Outcome::WrongFormat;

    if (accept(source, 'E') || accept(source, 'e')) {
      constexpr int64_t beyondAnyInput = int64_t{1} << 56;
      bool small = scanSign(source);
      int64_t power = 0;
      if (!scanDigits(source, 10, [&](unsigned digit) {
            power = std::min(power * 10 + digit, beyondAnyInput);
          }))
        return Outcome::WrongFormat;
      decimal.exponent += small ? -power : power;
    }
    double magnitude = decimal.rounded();
    if (std::isinf(magnitude))
      return Outcome::OutOfRange;
    value = negative ? -magnitude : magnitude;
    return Outcome::Fine;
  }

private:
  // A whole number times a power of ten. Having no point, it reads the same in every locale.
  class Decimal {
  public:
    void append(unsigned digit) {
      if (count == 0 && digit == 0)
        return;
      if (count < maxFigures) {
        text[count++] = static_cast<char>('0' + digit);
        return;
      }
      ++exponent;
      if (digit != 0)
        text[count - 1] = '1';
    }

    double rounded() {
      TextBuilder rest(text + count, sizeof text - count - 1);
      rest.put(count == 0 ? "0e" : "e");
      rest.put(WholeNumeral(exponent).text());
      rest.finish();
      return strtod(text, nullptr);
    }

    int64_t exponent = 0;

  private:
    // Past 768 figures, rounding depends only on whether any digit is not zero.
    static constexpr int maxFigures = 800;
    char text[maxFigures + 32];
    int count = 0;
  };
};

} // namespace mp::rt
