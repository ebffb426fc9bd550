// Numbers written out, for streams and for strings alike. The C locale plays no part.

#pragma once

#include <cstdint>
#include <string_view>

namespace mp::rt {

// How a text was read. The order is that of MpText.Outcome and of ISO's ReadResults.
enum class Outcome : uint8_t { Unknown, Fine, OutOfRange, WrongFormat, EndOfLine, EndOfInput };

// The order is that of MpText.RealForm, which says what the precision means for each.
enum class RealForm : uint8_t { Fixed, Floating, Engineering, Fitted, Classic };

class WholeNumeral {
public:
  explicit WholeNumeral(int64_t value)
      : WholeNumeral(value < 0 ? 0 - static_cast<uint64_t>(value) : value, 10) {
    if (value < 0)
      *--first = '-';
  }

  // The base is from 2 to 36.
  WholeNumeral(uint64_t value, unsigned base) {
    do {
      unsigned digit = value % base;
      *--first = static_cast<char>(digit < 10 ? '0' + digit : 'A' + digit - 10);
      value /= base;
    } while (value != 0);
  }

  WholeNumeral(const WholeNumeral &) = delete;

  std::string_view text() const { return {first, buffer + sizeof buffer}; }

private:
  char buffer[64];
  char *first = buffer + sizeof buffer;
};

class RealNumeral {
public:
  RealNumeral(double value, RealForm form, int64_t wantedPrecision);

  std::string_view text() const { return {buffer, static_cast<size_t>(length)}; }

  // A greater precision counts as this one: no double has more than 1,074 decimal places.
  static constexpr int maxPrecision = 1100;
  // With room for the 309 digits that can come before the point, and for an exponent.
  static constexpr int capacity = maxPrecision + 340;

private:
  void put(char character) { buffer[length++] = character; }
  void put(std::string_view text);

  // These write the magnitude, after the sign that is already in the buffer.
  void putFixed(double magnitude, int places);
  void putFloating(double magnitude, int figures, int exponentStep);
  void putFitted(double magnitude, int room);
  void putNatural(double magnitude);
  void putClassic(double magnitude, int places);

  bool showsOnlyZeros() const;

  char buffer[capacity];
  int length = 0;
};

} // namespace mp::rt
