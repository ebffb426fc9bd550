#include "tools/mpc-bindgen/spelling.h"

#include "frontend/base/diagnostics.h"
#include "frontend/base/limits.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

namespace mpc::bindgen {
namespace {

constexpr std::array keywords{
#define MPC_KEYWORD(name, spelling) std::string_view(spelling),
#include "frontend/modula/syntax/tokens.def"
};

bool isDigit(char c) { return c >= '0' && c <= '9'; }

bool isNameCharacter(char c) {
  return isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
}

template <typename Number, typename... Format> std::string digits(Number number, Format... format) {
  std::array<char, 32> room{};
  std::string text(room.data(), std::to_chars(room.begin(), room.end(), number, format...).ptr);
  for (char &c : text)
    c = static_cast<char>(std::toupper(c));
  return text;
}

std::string hexadecimal(std::uint64_t number) { return "0" + digits(number, 16) + "H"; }

std::string realLiteral(double number) {
  if (!std::isfinite(number))
    return "REAL(" + hexadecimal(std::bit_cast<std::uint64_t>(number)) + ")";
  std::string text = digits(number);
  if (text.find('.') == std::string::npos)
    text.insert(std::min(text.find('E'), text.size()), ".0");
  return text;
}

bool isPlain(char c) { return c >= ' ' && c <= '~'; }

// A literal has no escapes, and holds only one kind of quote. So a string may be a sum of several.
std::string stringLiteral(std::string_view rest) {
  std::string text;
  while (!rest.empty()) {
    text += text.empty() ? "" : " + ";
    std::string_view run = rest.substr(0, std::ranges::find_if_not(rest, isPlain) - rest.begin());
    run = run.substr(0, std::max(run.find('"'), run.find('\'')));
    char quote = run.find('"') == std::string_view::npos ? '"' : '\'';
    text += run.empty() ? digits(static_cast<unsigned char>(rest[0]), 8) + "C"
                        : quote + std::string(run) + quote;
    rest.remove_prefix(std::max<std::size_t>(run.size(), 1));
  }
  return text.empty() ? "\"\"" : text;
}

} // namespace

bool isIdentifier(std::string_view name) {
  return !name.empty() && name.size() <= limits::nameLength && !isDigit(name[0]) &&
         std::ranges::all_of(name, isNameCharacter) && std::ranges::count(keywords, name) == 0;
}

std::string Names::take(std::string_view wanted) {
  std::string stem;
  for (char c : wanted)
    stem +=
        isNameCharacter(c) ? std::string(1, c) : "_" + digits(static_cast<unsigned char>(c), 16);
  constexpr std::size_t roomForSuffix = 12;
  std::string name = stem;
  stem.resize(std::min(stem.size(), limits::nameLength - roomForSuffix));
  for (unsigned attempt = 1; !isFree(name); ++attempt)
    name = stem + "_" + (attempt > 1 ? digits(attempt) : "");
  taken.insert(name);
  return name;
}

std::string commentText(std::string_view text) {
  std::string result;
  for (char c : printable(text)) {
    if ((c == '*' && result.ends_with('(')) || (c == ')' && result.ends_with('*')))
      result += ' ';
    result += c;
  }
  return result;
}

std::string literal(const Value &value, const std::string &pointerType) {
  if (const auto *whole = std::get_if<WholeValue>(&value))
    return (whole->isNegative ? "-" : "") + digits(whole->magnitude);
  if (const auto *real = std::get_if<double>(&value))
    return realLiteral(*real);
  if (const auto *real = std::get_if<float>(&value))
    return std::isfinite(*real)
               ? realLiteral(*real)
               : "SHORTREAL(" + hexadecimal(std::bit_cast<std::uint32_t>(*real)) + ")";
  // "a" is both a string and a character, which matters after a '...'.
  if (const auto *character = std::get_if<char>(&value))
    return isPlain(*character) ? "CHAR(" + stringLiteral({character, 1}) + ")"
                               : stringLiteral({character, 1});
  if (const auto *pointer = std::get_if<PointerValue>(&value))
    return pointer->bits == 0 ? "NIL" : pointerType + "(" + hexadecimal(pointer->bits) + ")";
  const auto &string = std::get<std::string>(value);
  return (string.size() == 1 && !isPlain(string[0]) ? "\"\" + " : "") + stringLiteral(string);
}

} // namespace mpc::bindgen
