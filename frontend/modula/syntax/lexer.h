// Turns text into tokens.
//
// Source is bytes: strings and comments may hold any. A fault is reported here, and then mended
// where the intent is plain (a curly quote, a no-break space) or passed on as an Invalid token.

#pragma once

#include "frontend/base/diagnostics.h"
#include "frontend/modula/syntax/token.h"

#include <set>

namespace mpc::modula {

class Lexer {
public:
  Lexer(std::string_view text, Location start, NameTable &names, Diagnostics &diagnostics)
      : text(text), start(start), names(names), diagnostics(diagnostics) {}

  // After the last token, gives EndOfFile for ever.
  Token next();

private:
  Tok scan(Token &token);
  Tok scanWord(Token &token);
  Tok scanNumber();
  Tok scanString();
  Tok scanPastedString();
  Tok scanSymbol();

  bool skipSpace();
  bool skipComment();
  bool skipPragma();
  bool skipMockaPragma();
  bool skipForeignComment();
  bool skipPastedSpace();
  void startLine();

  char peek(std::size_t ahead = 0) const {
    return at + ahead < text.size() ? text[at + ahead] : '\0';
  }
  std::string_view rest() const { return text.substr(at); }
  Range range(std::size_t begin, std::size_t end) const;
  void reportPasted(Range where, std::string_view name, std::string_view remedy);
  void refuse(Range where, std::string_view feature);

  std::string_view text;
  Location start;
  NameTable &names;
  Diagnostics &diagnostics;
  std::size_t at = 0;
  bool atLineStart = true;
  bool lostItsEnd = false; // An open comment has taken the rest of the file.
  bool hasConditional = false;
  bool hasPastedOnLine = false;
  std::uint16_t indent = 0;
  std::set<std::string_view> refused;
};

} // namespace mpc::modula
