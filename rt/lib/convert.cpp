// Between numbers and strings: the functions of stdlib/MpText.def.

#include "rt/lib/scan.h"
#include "rt/report/failure.h"

#include <cstdio>

namespace mp::rt {
namespace {

bool store(std::string_view numeral, uint32_t width, char *array, uint32_t high,
           char filler = ' ') {
  TextBuilder builder(array, high);
  bool widthFits = width <= size_t{high} + 1;
  for (size_t length = numeral.size(); length < width && !builder.full(); ++length)
    builder.put(filler);
  builder.put(numeral);
  return builder.finish() && widthFits;
}

struct TextSource {
  int peek() const { return rest.empty() ? EOF : static_cast<unsigned char>(rest.front()); }
  void advance() { rest.remove_prefix(1); }

  void skipBlanks() {
    while (!rest.empty() && peek() <= ' ')
      advance();
  }

  std::string_view rest;
};

enum class Extent : uint8_t { WholeText, Prefix }; // As MpText.Extent.

template <typename Syntax, typename Value>
Outcome parse(std::string_view text, Extent extent, const Syntax &syntax, Value &value) {
  TextSource source{text};
  source.skipBlanks();
  if (source.rest.empty())
    return Outcome::EndOfInput;
  Value scanned = value;
  Outcome outcome = syntax.scan(source, scanned);
  source.skipBlanks();
  if (extent == Extent::WholeText && !source.rest.empty())
    return Outcome::WrongFormat;
  value = scanned;
  return outcome;
}

uint32_t checkedBase(uint32_t base) {
  if (base < 2 || base > 36)
    fail("the base %u is out of the range 2 to 36", base);
  return base;
}

template <typename Value>
Outcome parseWhole(std::string_view text, Extent extent, uint32_t base, Value &value) {
  return parse(text, extent, WholeSyntax{checkedBase(base)}, value);
}

} // namespace

extern "C" {

bool mp_format_signed(int64_t value, uint32_t width, char *array, uint32_t high) {
  return store(WholeNumeral(value).text(), width, array, high);
}

bool mp_format_unsigned(uint64_t value, uint32_t base, uint32_t width, char filler, char *array,
                        uint32_t high) {
  return store(WholeNumeral(value, checkedBase(base)).text(), width, array, high, filler);
}

bool mp_format_real(double value, RealForm form, int64_t precision, uint32_t width, char *array,
                    uint32_t high) {
  return store(RealNumeral(value, form, precision).text(), width, array, high);
}

Outcome mp_parse_integer(const char *array, uint32_t high, Extent extent, uint32_t base,
                         int32_t *value) {
  return parseWhole(textOf(array, high), extent, base, *value);
}

Outcome mp_parse_cardinal(const char *array, uint32_t high, Extent extent, uint32_t base,
                          uint32_t *value) {
  return parseWhole(textOf(array, high), extent, base, *value);
}

Outcome mp_parse_longint(const char *array, uint32_t high, Extent extent, uint32_t base,
                         int64_t *value) {
  return parseWhole(textOf(array, high), extent, base, *value);
}

Outcome mp_parse_longcard(const char *array, uint32_t high, Extent extent, uint32_t base,
                          uint64_t *value) {
  return parseWhole(textOf(array, high), extent, base, *value);
}

Outcome mp_parse_real(const char *array, uint32_t high, Extent extent, double *value) {
  return parse(textOf(array, high), extent, RealSyntax{}, *value);
}

} // extern "C"

} // namespace mp::rt
