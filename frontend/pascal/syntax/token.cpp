#include "frontend/pascal/syntax/token.h"

#include <llvm/ADT/StringRef.h>
#include <llvm/ADT/StringSwitch.h>

#include <cmath>
#include <cstdlib>

namespace mpc::pascal {

std::string_view spelling(Tok kind) {
  static constexpr std::string_view spellings[] = {
#define MPC_SYMBOL(name, spelling) spelling,
#define MPC_KEYWORD(name, spelling) spelling,
#include "frontend/pascal/syntax/tokens.def"
  };
  return spellings[static_cast<int>(kind) - static_cast<int>(Tok::Becomes)];
}

std::optional<Tok> keywordNamed(std::string_view lowerCase) {
  return llvm::StringSwitch<std::optional<Tok>>(lowerCase)
#define MPC_KEYWORD(name, spelling) .Case(spelling, Tok::name)
#include "frontend/pascal/syntax/tokens.def"
      .Default(std::nullopt);
}

std::optional<std::int32_t> wholeLiteral(std::string_view text) {
  llvm::StringRef digits = text;
  const unsigned base = digits.consume_front("#") ? 8 : 10;
  std::int32_t value = 0;
  return digits.getAsInteger(base, value) ? std::nullopt : std::optional(value);
}

std::optional<double> realLiteral(std::string_view text) {
  const double value = std::strtod(std::string(text).c_str(), nullptr);
  return std::isinf(value) ? std::nullopt : std::optional(value);
}

std::string stringLiteral(std::string_view text) {
  std::string value;
  for (std::size_t at = 1; at + 1 < text.size(); at += text[at] == '\'' ? 2 : 1)
    value += text[at];
  return value;
}

} // namespace mpc::pascal
