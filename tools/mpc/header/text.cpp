#include "tools/mpc/header/text.h"

#include "frontend/base/diagnostics.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

#include <array>
#include <charconv>
#include <cmath>

namespace mpc::driver::header {
namespace {

// The keywords up to C++26, the namespaces that the header uses, and the macros of C's library and
// of the compilers that a program could not do without.
constexpr llvm::StringLiteral unusableNames =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t "
    "char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr "
    "constinit continue contract_assert decltype default delete do double dynamic_cast else enum "
    "explicit export extern false float for friend goto if inline int long mutable namespace new "
    "noexcept not not_eq nullptr operator or or_eq private protected public register "
    "reinterpret_cast requires return short signed sizeof static static_assert static_cast struct "
    "switch template this thread_local throw true try typedef typeid typename typeof union "
    "unsigned "
    "using virtual void volatile wchar_t while xor xor_eq "
    "std mp __int128 _Pragma "
    "alloca assert errno linux offsetof setjmp stderr stdin stdout unix va_arg va_copy va_end "
    "va_start BUFSIZ EOF NULL";

bool isUsable(llvm::StringRef name) {
  static const llvm::StringSet<> unusable = [] {
    llvm::StringSet<> names;
    for (llvm::StringRef word : llvm::split(unusableNames, ' '))
      names.insert(word);
    return names;
  }();
  return !unusable.contains(name) && !name.contains('$');
}

std::string escaped(unsigned char byte, unsigned char quotation) {
  if (byte == quotation || byte == '\\' || byte == '?') // Two question marks start a trigraph.
    return {'\\', static_cast<char>(byte)};
  if (llvm::isPrint(byte))
    return {static_cast<char>(byte)};
  return {'\\', static_cast<char>('0' + byte / 64), static_cast<char>('0' + byte / 8 % 8),
          static_cast<char>('0' + byte % 8)};
}

} // namespace

std::string NameScope::declare(std::string_view name) {
  return isUsable(name) && taken.emplace(name).second ? std::string(name) : invent(name);
}

std::string NameScope::invent(std::string_view suggestion) {
  std::string name(suggestion);
  std::ranges::replace(name, '$', '_');
  while (!isUsable(name) || reserved.contains(name) || !taken.insert(name).second)
    name += '_';
  return name;
}

bool looksLikeMacro(std::string_view name) {
  return name.size() > 1 && llvm::none_of(name, llvm::isLower);
}

std::string stringLiteral(std::string_view bytes) {
  std::string text = "\"";
  for (char byte : bytes)
    text += escaped(byte, '"');
  return text + '"';
}

std::string characterLiteral(unsigned char value) { return "'" + escaped(value, '\'') + "'"; }

std::string wholeLiteral(tree::Integer value) {
  if (value == INT64_MIN)
    return "(" + toDecimal(value + 1) + " - 1)";
  return toDecimal(value) + (value > INT64_MAX ? "U" : "");
}

std::string realLiteral(double value) {
  if (!std::isfinite(value))
    return std::string(value < 0 ? "-" : "") +
           "std::numeric_limits<double>::" + (std::isnan(value) ? "quiet_NaN()" : "infinity()");
  std::array<char, 32> digits{};
  std::string text(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string docComment(std::string_view text, std::string_view indent) {
  std::string comment;
  for (llvm::StringRef rest = text; !rest.empty(); rest = rest.split('\n').second) {
    std::string line = rest.split('\n').first.str();
    std::ranges::replace(line, '\t', ' ');
    line = printable(line);
    if (line.ends_with('\\') || line.ends_with("?\?/")) // It would join the next line to it.
      line += " //";
    comment += std::string(indent) + (line.empty() ? "///" : "/// ") + line + '\n';
  }
  return comment;
}

std::string declarator(const std::string &type, const std::string &name) {
  return type + (type.ends_with('*') || type.ends_with('&') ? "" : " ") + name;
}

} // namespace mpc::driver::header
