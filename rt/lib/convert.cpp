// Between numbers and strings: the functions of stdlib/MpText.def.

#include "rt/lib/scan.h"

#include <cstdio>

namespace mp::rt {
namespace {

bool store(std::string_view numeral, uint32_t width, char *array, uint32_t high) {
  TextBuilder builder(array, high);
  bool widthFits = width <= size_t{high} + 1;
  for (size_t length = numeral.size(); length < width && !builder.full(); ++length)
    builder.put(' ');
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

template <typename Syntax, typename Value>
Outcome parse(std::string_view text, const Syntax &syntax, Value &value) {
  TextSource source{text};
  source.skipBlanks();
  if (source.rest.empty())
    return Outcome::EndOfInput;
  Value scanned = value;
  Outcome outcome = syntax.scan(source, scanned);
  source.skipBlanks();
  if (!source.rest.empty())
    return Outcome::WrongFormat;
  value = scanned;
  return outcome;
}

} // namespace

extern "C" {

bool mp_format_signed(int64_t value, uint32_t width, char *array, uint32_t high) {
  return store(WholeNumeral(value).text(), width, array, high);
}

bool mp_format_unsigned(uint64_t value, uint32_t base, uint32_t width, char *array, uint32_t high) {
  return store(WholeNumeral(value, base).text(), width, array, high);
}

bool mp_format_real(double value, RealForm form, int64_t precision, uint32_t width, char *array,
                    uint32_t high) {
  return store(RealNumeral(value, form, precision).text(), width, array, high);
}

Outcome mp_parse_whole(const char *array, uint32_t high, uint32_t base, int64_t least,
                       uint64_t most, int64_t *value) {
  return parse(textOf(array, high), WholeSyntax{base, least, most}, *value);
}

Outcome mp_parse_real(const char *array, uint32_t high, double *value) {
  return parse(textOf(array, high), RealSyntax{}, *value);
}

} // extern "C"

} // namespace mp::rt
