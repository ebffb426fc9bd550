// Tokens, and the values of literals.

#pragma once

#include "frontend/base/name.h"
#include "frontend/base/source.h"

#include <optional>

namespace mpc::pascal {

inline constexpr std::int32_t maxint = INT32_MAX;

enum class Tok : std::uint8_t {
  EndOfFile,
  Invalid, // The lexer has reported it.
  Identifier,
  Whole,
  Real,
  String,
#define MPC_SYMBOL(name, spelling) name,
#define MPC_KEYWORD(name, spelling) name,
#include "frontend/pascal/syntax/tokens.def"
};

struct Token {
  Tok kind = Tok::EndOfFile;
  bool startsLine = false;
  std::uint16_t indent = 0; // Of its line.
  Range range;
  Name name; // Of an identifier, in lower case.
};

// Of a symbol or keyword.
std::string_view spelling(Tok kind);
std::optional<Tok> keywordNamed(std::string_view lowerCase);
inline bool isKeyword(Tok kind) { return kind >= Tok::And; }

// These take the text of a token. A number that its type cannot hold has no value.
std::optional<std::int32_t> wholeLiteral(std::string_view text);
std::optional<double> realLiteral(std::string_view text);
std::string stringLiteral(std::string_view text);

} // namespace mpc::pascal
