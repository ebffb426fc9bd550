// Lays out real numbers. The C library supplies correctly rounded digits; the point, the zeros and
// the exponent are placed here.

#include "rt/lib/numeral.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace mp::rt {
namespace {

bool isDigit(char character) { return character >= '0' && character <= '9'; }

// A magnitude as d.ddd times a power of ten.
class Digits {
public:
  static Digits toFigures(double magnitude, int figures) { return {magnitude, figures}; }

  // Rounded to a multiple of 10^power.
  static Digits toPower(double magnitude, int power) {
    if (power <= 0)
      return toPlaces(magnitude, -power);
    Digits whole = toPlaces(std::trunc(magnitude), 0);
    int figures = whole.exponent + 1 - power;
    if (figures > 0)
      return toFigures(magnitude, figures);
    bool roundsUp = figures == 0 && whole.at(0) >= '5';
    Digits result = toFigures(roundsUp ? 1 : 0, 1);
    result.exponent = roundsUp ? power : 0;
    return result;
  }

  // Zeros extend the digits on both sides.
  char at(int index) const { return index >= 0 && index < count ? digits[index] : '0'; }

  int figuresWithoutTrailingZeros() const {
    int figures = count;
    while (figures > 1 && digits[figures - 1] == '0')
      --figures;
    return figures;
  }

  int exponent = 0;

private:
  Digits() = default;

  Digits(double magnitude, int figures) {
    snprintf(digits, sizeof digits, "%.*e", figures - 1, magnitude);
    char *mark = strchr(digits, 'e');
    exponent = atoi(mark + 1);
    keepDigitsBefore(mark);
  }

  static Digits toPlaces(double magnitude, int places) {
    Digits result;
    int length = snprintf(result.digits, sizeof result.digits, "%.*f", places, magnitude);
    result.keepDigitsBefore(result.digits + length);
    result.exponent = result.count - places - 1;
    return result;
  }

  void keepDigitsBefore(char *end) {
    count = std::remove_if(digits, end, [](char each) { return !isDigit(each); }) - digits;
  }

  char digits[RealNumeral::capacity];
  int count = 0;
};

} // namespace

RealNumeral::RealNumeral(double value, RealForm form, int64_t wantedPrecision) {
  if (std::isnan(value)) {
    put("NaN");
    return;
  }
  if (value < 0)
    put('-');
  double magnitude = std::fabs(value);
  if (std::isinf(value)) {
    put("Infinity");
    return;
  }

  int precision = std::clamp<int64_t>(wantedPrecision, -maxPrecision, maxPrecision);
  switch (form) {
  case RealForm::Fixed:
    putFixed(magnitude, precision);
    break;
  case RealForm::Floating:
    putFloating(magnitude, precision, 1);
    break;
  case RealForm::Engineering:
    putFloating(magnitude, precision, 3);
    break;
  case RealForm::Fitted:
    if (precision < 2)
      putNatural(magnitude);
    else
      putFitted(magnitude, precision);
    break;
  case RealForm::Classic:
    putClassic(magnitude, precision);
    break;
  }
  if (value < 0 && showsOnlyZeros())
    memmove(buffer, buffer + 1, --length);
}

void RealNumeral::put(std::string_view text) {
  for (char character : text)
    put(character);
}

bool RealNumeral::showsOnlyZeros() const {
  return std::none_of(buffer, buffer + length,
                      [](char each) { return isDigit(each) && each != '0'; });
}

// Negative places leave out the point: -1 rounds to units, -2 to tens.
void RealNumeral::putFixed(double magnitude, int places) {
  Digits digits = Digits::toPower(magnitude, places < 0 ? -places - 1 : -places);
  for (int index = 0; index <= digits.exponent; ++index)
    put(digits.at(index));
  if (places >= 0)
    put('.');
  for (int place = 1; place <= places; ++place)
    put(digits.at(digits.exponent + place));
}

void RealNumeral::putFloating(double magnitude, int figures, int exponentStep) {
  Digits digits = Digits::toFigures(magnitude, figures > 0 ? figures : DBL_DIG);
  if (figures <= 0)
    figures = digits.figuresWithoutTrailingZeros();
  int shift = (digits.exponent % exponentStep + exponentStep) % exponentStep;
  for (int index = 0; index <= shift || index < figures; ++index) {
    if (index == shift + 1)
      put('.');
    put(digits.at(index));
  }
  if (int exponent = digits.exponent - shift) {
    put(exponent > 0 ? "E+" : "E");
    put(WholeNumeral(exponent).text());
  }
}

// The most digits that fit, up to those that a double is sure to hold: without an exponent if that
// shows the size of the number, and else with one, and with one figure even if that is too long.
void RealNumeral::putFitted(double magnitude, int room) {
  const int start = length;
  int exponent = Digits::toFigures(magnitude, DBL_DIG).exponent;
  int places = std::min(room - start - 2, std::max(DBL_DIG - 1 - exponent, 1));
  for (places = std::max(places, -1); exponent < DBL_DIG && places >= -1; --places) {
    putFixed(magnitude, places);
    if (length <= room && (magnitude == 0 || !showsOnlyZeros()))
      return;
    length = start;
  }
  for (int figures = DBL_DIG;; --figures) {
    putFloating(magnitude, figures, 1);
    if (length <= room || figures == 1)
      return;
    length = start;
  }
}

// As a person would write it: no trailing zeros, and an exponent only for the large and the small.
void RealNumeral::putNatural(double magnitude) {
  Digits digits = Digits::toFigures(magnitude, DBL_DIG);
  if (digits.exponent < -5 || digits.exponent >= DBL_DIG)
    putFloating(magnitude, 0, 1);
  else
    putFixed(magnitude, std::max(digits.figuresWithoutTrailingZeros() - 1 - digits.exponent, 1));
}

void RealNumeral::putClassic(double magnitude, int places) {
  if (places >= 0) {
    putFixed(magnitude, places == 0 ? -1 : places);
    return;
  }
  Digits digits = Digits::toFigures(magnitude, 1 - places);
  put(digits.at(0));
  put('.');
  for (int index = 1; index <= -places; ++index)
    put(digits.at(index));
  put('E');
  put(WholeNumeral(digits.exponent).text());
}

} // namespace mp::rt
