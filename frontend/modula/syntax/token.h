// Tokens.

#pragma once

#include "frontend/base/name.h"
#include "frontend/base/source.h"

#include <optional>

namespace mpc::modula {

enum class Tok : std::uint8_t {
  EndOfFile,
  Invalid, // The lexer has reported it.
  Identifier,
  Number,
  String,
#define MPC_WORD_OPERATOR(name, spelling) name,
#define MPC_SYMBOL(name, spelling) name,
#define MPC_KEYWORD(name, spelling) name,
#include "frontend/modula/syntax/tokens.def"
};

struct Token {
  Tok kind = Tok::EndOfFile;
  bool startsLine = false;
  std::uint16_t indent = 0; // Of its line.
  Range range;
  Name name; // Of an identifier.
};

// Of a symbol or keyword.
std::string_view spelling(Tok kind);

std::optional<Tok> operatorNamed(std::string_view word);
std::optional<Tok> keywordNamed(std::string_view word);
std::optional<Tok> keywordInAnyCase(std::string_view word);

} // namespace mpc::modula
