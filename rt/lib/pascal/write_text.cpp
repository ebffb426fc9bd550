// Writing to text files. Reals are rounded with ties away from zero, where the C library, and so
// RealNumeral, takes the even digit.

#include "rt/lib/numeral.h"
#include "rt/lib/pascal/file.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace mp::rt::pascal {
namespace {

void writePadded(File &file, std::string_view text, int64_t width) {
  if (width > std::ssize(text))
    file.repeat(' ', width - std::ssize(text));
  file.append(text);
}

void writeCut(File **variable, std::string_view text, int32_t width) {
  text.remove_suffix(text.size() - std::min<size_t>(text.size(), width));
  writePadded(*Access(variable, Mode::Writing), text, width);
}

void writeFixed(File &file, double value, int64_t width, int32_t decimals) {
  const int32_t known = std::min(decimals, RealNumeral::maxPrecision - 1);
  const int64_t zeros = decimals - known;
  // A tie is an odd multiple of 2^-(known + 1). It has one more place, and ends in 25 or 75.
  const bool isTie = std::fabs(std::fmod(std::ldexp(value, known + 1), 2)) == 1;
  const RealNumeral numeral(value, RealForm::Fixed, known + isTie);
  std::string_view text = numeral.text();
  text.remove_suffix(isTie);
  const char last = static_cast<char>(text.back() + isTie);
  text.remove_suffix(1);
  writePadded(file, text, width - 1 - zeros);
  file.append({&last, 1});
  file.repeat('0', zeros);
}

void writeFloating(File &file, double value, int32_t width) {
  constexpr int otherCharacters = 8;
  constexpr int mostDecimals = 16;
  // No double lies so near a tie that this many figures hide on which side it is.
  constexpr int exactDecimals = 60;
  const int decimals = std::clamp(width - otherCharacters, 1, mostDecimals);
  const RealNumeral numeral(std::fabs(value), RealForm::Classic, -exactDecimals);
  const std::string_view exact = numeral.text(); // d.dddE-d

  uint64_t figures = exact[0] - '0';
  uint64_t unit = 1;
  for (int place = 0; place < decimals; ++place, unit *= 10)
    figures = 10 * figures + (exact[2 + place] - '0');
  figures += exact[2 + decimals] >= '5';
  char exponentText[8] = {};
  std::copy(exact.begin() + exactDecimals + 3, exact.end(), exponentText);
  int exponent = std::atoi(exponentText);
  if (figures == 10 * unit) {
    figures = unit;
    ++exponent;
  }
  char text[otherCharacters + mostDecimals + 1];
  std::snprintf(text, sizeof text, "%c%lu.%0*lue%+04d", value < 0 ? '-' : ' ', figures / unit,
                decimals, figures % unit, exponent);
  writePadded(file, text, width);
}

} // namespace

extern "C" {

void mp_pascal_write_char(File **variable, unsigned char character, int32_t width) {
  const char text = static_cast<char>(character);
  writePadded(*Access(variable, Mode::Writing), {&text, 1}, width);
}

void mp_pascal_write_string(File **variable, const char *text, int32_t length, int32_t width) {
  writeCut(variable, {text, static_cast<size_t>(length)}, width);
}

void mp_pascal_write_boolean(File **variable, unsigned char value, int32_t width) {
  writeCut(variable, value != 0 ? "true" : "false", width);
}

void mp_pascal_write_integer(File **variable, int32_t value, int32_t width) {
  writePadded(*Access(variable, Mode::Writing), WholeNumeral(value).text(), width);
}

// No decimals stand for the form with an exponent.
void mp_pascal_write_real(File **variable, double value, int32_t width, int32_t decimals) {
  const Access file(variable, Mode::Writing);
  if (!std::isfinite(value))
    writePadded(*file, RealNumeral(value, RealForm::Fixed, 0).text(), width);
  else if (decimals > 0)
    writeFixed(*file, value, width, decimals);
  else
    writeFloating(*file, value, width);
}

void mp_pascal_writeln(File **variable) { Access(variable, Mode::Writing)->append("\n"); }

void mp_pascal_page(File **variable) {
  const Access file(variable, Mode::Writing);
  file->append(file->lastWritten == '\n' || file->lastWritten == '\f' ? "\f" : "\n\f");
}

} // extern "C"

} // namespace mp::rt::pascal
