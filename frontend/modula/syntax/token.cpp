#include "frontend/modula/syntax/token.h"

#include <llvm/ADT/StringSwitch.h>

namespace mpc::modula {

std::string_view spelling(Tok kind) {
  switch (kind) {
#define MPC_SYMBOL(name, text)                                                                     \
  case Tok::name:                                                                                  \
    return text;
#define MPC_KEYWORD MPC_SYMBOL
#define MPC_WORD_OPERATOR MPC_SYMBOL
#include "frontend/modula/syntax/tokens.def"

  default:
    return {};
  }
}

std::optional<Tok> operatorNamed(std::string_view word) {
  return llvm::StringSwitch<std::optional<Tok>>(word)
#define MPC_WORD_OPERATOR(name, text) .Case(text, Tok::name)
#include "frontend/modula/syntax/tokens.def"
      .Default(std::nullopt);
}

std::optional<Tok> keywordNamed(std::string_view word) {
  return llvm::StringSwitch<std::optional<Tok>>(word)
#define MPC_KEYWORD(name, text) .Case(text, Tok::name)
#include "frontend/modula/syntax/tokens.def"
      .Default(std::nullopt);
}

std::optional<Tok> keywordInAnyCase(std::string_view word) {
  return keywordNamed(llvm::StringRef(word).upper());
}

} // namespace mpc::modula
