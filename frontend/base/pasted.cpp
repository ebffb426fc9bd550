#include "frontend/base/pasted.h"

#include <algorithm>
#include <array>
#include <span>

namespace mpc {
namespace {

constexpr std::string_view plainSpace = "a plain space";
constexpr std::array pastedSpaces{
    Pasted{"\xC2\xA0", "a no-break space (U+00A0)", plainSpace},
    Pasted{"\xA0", "a no-break space", plainSpace},
    Pasted{"\xE2\x80\xAF", "a narrow no-break space (U+202F)", plainSpace},
    Pasted{"\xE2\x80\x82", "an en space (U+2002)", plainSpace},
    Pasted{"\xE2\x80\x83", "an em space (U+2003)", plainSpace},
    Pasted{"\xE2\x80\x89", "a thin space (U+2009)", plainSpace},
    Pasted{"\xE2\x80\x8B", "a zero-width space (U+200B)", plainSpace},
    Pasted{"\xE3\x80\x80", "an ideographic space (U+3000)", plainSpace}};

constexpr std::string_view straightQuote = "a straight quote";
constexpr std::array pastedQuotes{Pasted{"\xE2\x80\x9C", "a curly quote (U+201C)", straightQuote},
                                  Pasted{"\xE2\x80\x9D", "a curly quote (U+201D)", straightQuote},
                                  Pasted{"\xE2\x80\x9E", "a curly quote (U+201E)", straightQuote},
                                  Pasted{"\xE2\x80\x98", "a curly quote (U+2018)", straightQuote},
                                  Pasted{"\xE2\x80\x99", "a curly quote (U+2019)", straightQuote},
                                  Pasted{"\x91", "a curly quote", straightQuote},
                                  Pasted{"\x92", "a curly quote", straightQuote},
                                  Pasted{"\x93", "a curly quote", straightQuote},
                                  Pasted{"\x94", "a curly quote", straightQuote}};

constexpr std::array pastedDashes{Pasted{"\xE2\x80\x93", "an en dash (U+2013)", "'-'"},
                                  Pasted{"\xE2\x80\x94", "an em dash (U+2014)", "'-'"},
                                  Pasted{"\xE2\x88\x92", "a minus sign (U+2212)", "'-'"}};

const Pasted *startsWithOneOf(std::string_view text, std::span<const Pasted> table) {
  auto found =
      std::ranges::find_if(table, [&](const Pasted &row) { return text.starts_with(row.bytes); });
  return found == table.end() ? nullptr : &*found;
}

} // namespace

const Pasted *pastedSpace(std::string_view text) { return startsWithOneOf(text, pastedSpaces); }
const Pasted *pastedQuote(std::string_view text) { return startsWithOneOf(text, pastedQuotes); }
const Pasted *pastedDash(std::string_view text) { return startsWithOneOf(text, pastedDashes); }

std::size_t characterLength(std::string_view text) {
  std::size_t length = 1;
  if ((text[0] & 0xC0) == 0xC0)
    while (length < std::min<std::size_t>(text.size(), 4) && (text[length] & 0xC0) == 0x80)
      ++length;
  return length;
}

} // namespace mpc
