#include "frontend/modula/syntax/lexer.h"

#include "frontend/base/diag.h"
#include "frontend/base/limits.h"
#include "frontend/base/pasted.h"
#include "frontend/modula/syntax/number.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <array>

namespace mpc::modula {
namespace {

constexpr char controlZ = '\x1A';
constexpr std::string_view straightQuote = "a straight quote, \" or ',";

struct Symbol {
  std::string_view spelling;
  Tok kind;
};

constexpr std::array symbols{Symbol{"<>", Tok::NotEqual},
#define MPC_SYMBOL(name, spelling) Symbol{spelling, Tok::name},
#include "frontend/modula/syntax/tokens.def"
                             Symbol{"&", Tok::And}, Symbol{"~", Tok::Not}, Symbol{"@", Tok::Caret}};

bool isLetter(char c) { return llvm::isAlpha(c) || c == '_' || c == '$'; }
bool isLetterOrDigit(char c) { return isLetter(c) || llvm::isDigit(c); }

} // namespace

Token Lexer::next() {
  while (skipSpace() || skipComment() || skipPragma() || skipMockaPragma() ||
         skipForeignComment() || skipPastedSpace())
    ;
  Token token;
  token.startsLine = std::exchange(atLineStart, false);
  token.indent = indent;
  std::size_t begin = at;
  token.kind = scan(token);
  token.range = range(begin, at);
  return token;
}

Tok Lexer::scan(Token &token) {
  if (std::exchange(lostItsEnd, false))
    return Tok::Invalid;
  char c = peek();
  if (at == text.size() || c == controlZ || diagnostics.isPastLimit())
    return Tok::EndOfFile;
  if (isLetter(c))
    return scanWord(token);
  if (llvm::isDigit(c))
    return scanNumber();
  if (c == '"' || c == '\'')
    return scanString();
  if (llvm::isASCII(c))
    return scanSymbol();
  if (pastedQuote(rest()))
    return scanPastedString();
  if (const Pasted *dash = pastedDash(rest())) {
    reportPasted(range(at, at + dash->bytes.size()), dash->name, dash->remedy);
    at += dash->bytes.size();
    return Tok::Minus;
  }
  return scanWord(token);
}

// A letter outside ASCII is an error, but stays part of its word.
Tok Lexer::scanWord(Token &token) {
  std::size_t begin = at;
  bool isFaulty = false;
  while (true) {
    if (isLetterOrDigit(peek())) {
      ++at;
      continue;
    }
    if (llvm::isASCII(peek()) || pastedSpace(rest()) || pastedQuote(rest()) || pastedDash(rest()))
      break;
    std::size_t length = characterLength(rest());
    if (!std::exchange(isFaulty, true))
      diagnostics.report(range(at, at + length), diag::StrayCharacter, text.substr(at, length));
    at += length;
  }

  std::string_view word = text.substr(begin, at - begin);
  if (isFaulty && std::ranges::none_of(word, isLetter))
    return Tok::Invalid;
  if (word.size() > limits::nameLength) {
    diagnostics.report(range(begin, at), diag::NameTooLong, limits::nameLength);
    word = word.substr(0, limits::nameLength);
  }
  if (std::optional<Tok> keyword = keywordNamed(word))
    return *keyword;
  token.name = names.intern(word);
  return Tok::Identifier;
}

Tok Lexer::scanNumber() {
  std::size_t begin = at;
  while (llvm::isDigit(peek()))
    ++at;
  if (peek() == '.' && peek(1) != '.') {
    for (++at; llvm::isDigit(peek());)
      ++at;
    if (llvm::toUpper(peek()) == 'E' && (peek(1) == '+' || peek(1) == '-'))
      at += 2;
  }
  while (isLetterOrDigit(peek()))
    ++at;

  std::string_view literal = text.substr(begin, at - begin);
  NumberLiteral number = readNumber(literal);
  // A keyword may follow with no space, as in `TO 10DO`.
  for (std::size_t length = 2; number.kind == NumberLiteral::Kind::Malformed &&
                               length < std::min(literal.size(), sizeof "ELSIF");
       ++length) {
    if (keywordNamed(literal.substr(literal.size() - length))) {
      number = readNumber(literal.substr(0, literal.size() - length));
      at -= number.kind == NumberLiteral::Kind::Malformed ? 0 : length;
    }
  }

  if (number.kind == NumberLiteral::Kind::Malformed) {
    if (literal.ends_with('D') && std::all_of(literal.begin(), literal.end() - 1, llvm::isDigit))
      refuse(range(begin, at), "the vendor suffix D of a long number");
    else
      diagnostics.report(range(begin, at), diag::BadNumber, literal);
    return Tok::Invalid;
  }
  if (number.isTooLarge) {
    diagnostics.report(range(begin, at), diag::NumberTooLarge, literal,
                       number.kind == NumberLiteral::Kind::Whole  ? "LONGCARD"
                       : number.kind == NumberLiteral::Kind::Real ? "LONGREAL"
                                                                  : "CHAR");
    return Tok::Invalid;
  }
  return Tok::Number;
}

Tok Lexer::scanString() {
  std::size_t begin = at;
  at = std::min(text.find_first_of(peek() == '"' ? "\"\n" : "'\n", begin + 1), text.size());
  if (peek() == text[begin]) {
    ++at;
    return Tok::String;
  }
  for (std::size_t i = begin; i < at; i += characterLength(text.substr(i))) {
    const Pasted *quote = pastedQuote(text.substr(i));
    // Before a letter it is an apostrophe.
    if (quote && (i + quote->bytes.size() >= at || !isLetter(text[i + quote->bytes.size()]))) {
      at = i + quote->bytes.size();
      reportPasted(range(i, at), quote->name, straightQuote);
      return Tok::Invalid;
    }
  }
  diagnostics.report(range(begin, at), diag::UnclosedString);
  return Tok::Invalid;
}

// Takes the text up to the closing quote, so that one string makes one error.
Tok Lexer::scanPastedString() {
  const Pasted &opening = *pastedQuote(rest());
  reportPasted(range(at, at + opening.bytes.size()), opening.name, straightQuote);
  for (at += opening.bytes.size(); at < text.size() && peek() != '\n';) {
    bool closes =
        peek() == '"' || (pastedQuote(rest()) && !isLetter(peek(characterLength(rest()))));
    at += characterLength(rest());
    if (closes)
      break;
  }
  return Tok::Invalid;
}

Tok Lexer::scanSymbol() {
  for (const Symbol &symbol : symbols) {
    if (symbol.spelling[0] == peek() && rest().starts_with(symbol.spelling)) {
      at += symbol.spelling.size();
      return symbol.kind;
    }
  }
  if (peek() == '\0') {
    diagnostics.report(range(at, at + 1), diag::NotText);
    at = text.size();
  } else {
    diagnostics.report(range(at, at + 1), diag::StrayCharacter, text.substr(at, 1));
    for (char stray = peek(); peek() == stray;)
      ++at;
  }
  return Tok::Invalid;
}

bool Lexer::skipSpace() {
  std::size_t begin = at;
  while (llvm::isSpace(peek()))
    if (text[at++] == '\n')
      startLine();
  return at != begin;
}

void Lexer::startLine() {
  atLineStart = true;
  hasPastedOnLine = false;
  for (indent = 0; peek() == ' ' || peek() == '\t'; ++at)
    indent += peek() == ' ' ? 1 : 8 - indent % 8;
}

bool Lexer::skipComment() {
  if (peek() != '(' || peek(1) != '*')
    return false;
  std::size_t begin = at;
  std::size_t depth = 0;
  while (at < text.size()) {
    if (peek() == '(' && peek(1) == '*') {
      at += 2;
      ++depth;
    } else if (peek() == '*' && peek(1) == ')') {
      at += 2;
      if (--depth == 0)
        return true;
    } else if (text[at++] == '\n') {
      startLine();
    }
  }
  diagnostics.report(range(begin, begin + 2), diag::UnclosedComment, "comment", "*)");
  lostItsEnd = true;
  return true;
}

// MOCKA's %name sets an option. Its %( name ... %) is compiled only if that option is on, and here
// none is.
bool Lexer::skipMockaPragma() {
  if (peek() != '%' || !atLineStart)
    return false;
  if (peek(1) == '(') {
    std::size_t close = text.find("%)", at);
    lostItsEnd = close == std::string_view::npos;
    if (lostItsEnd)
      diagnostics.report(range(at, at + 2), diag::UnclosedComment, "pragma", "%)");
    at = lostItsEnd ? text.size() : close + 2;
    return true;
  }
  if (!isLetter(peek(1)))
    return false;
  for (++at; isLetterOrDigit(peek());)
    ++at;
  return true;
}

// ISO's <* ... *>. Of a conditional, only the first branch is read on.
bool Lexer::skipPragma() {
  if (peek() != '<' || peek(1) != '*')
    return false;

  std::size_t begin = at;
  unsigned skippedLevels = 0;
  do {
    std::size_t close = text.find("*>", at + 2);
    if (close == std::string_view::npos) {
      diagnostics.report(range(begin, begin + 2), diag::UnclosedComment, "pragma", "*>");
      at = text.size();
      lostItsEnd = true;
      break;
    }
    llvm::StringRef word = llvm::StringRef(text).slice(at + 2, close).ltrim().take_while(isLetter);
    if (word == "IF")
      refuse(range(at, close + 2), "conditional compilation with '<* IF'");
    if (skippedLevels == 0 ? hasConditional && (word == "ELSE" || word == "ELSIF") : word == "IF")
      ++skippedLevels;
    else if (skippedLevels > 0 && word == "END")
      --skippedLevels;
    hasConditional |= word == "IF";
    at = skippedLevels > 0 ? std::min(text.find("<*", close), text.size()) : close + 2;
  } while (skippedLevels > 0);
  return true;
}

// The comments of other languages and of some vendors.
bool Lexer::skipForeignComment() {
  if (rest().starts_with("--") || rest().starts_with("//")) {
    refuse(range(at, at + 2), peek() == '-' ? "a comment that starts with '--', not '(*',"
                                            : "a comment that starts with '//', not '(*',");
    at = std::min(text.find('\n', at), text.size());
    return true;
  }
  if (rest().starts_with("/*")) {
    refuse(range(at, at + 2), "a comment that starts with '/*', not '(*',");
    std::size_t close = text.find("*/", at + 2);
    lostItsEnd = close == std::string_view::npos;
    at = lostItsEnd ? text.size() : close + 2;
    return true;
  }
  return false;
}

bool Lexer::skipPastedSpace() {
  const Pasted *space = llvm::isASCII(peek()) ? nullptr : pastedSpace(rest());
  if (!space)
    return false;
  std::size_t begin = at;
  while (rest().starts_with(space->bytes) || peek() == ' ')
    at += peek() == ' ' ? 1 : space->bytes.size();
  reportPasted(range(begin, begin + space->bytes.size()), space->name, space->remedy);
  return true;
}

Range Lexer::range(std::size_t begin, std::size_t end) const {
  return {{start.offset + static_cast<std::uint32_t>(begin)},
          {start.offset + static_cast<std::uint32_t>(end)}};
}

// Pasted text has many; one on each line shows them all.
void Lexer::reportPasted(Range where, std::string_view name, std::string_view remedy) {
  if (!std::exchange(hasPastedOnLine, true))
    diagnostics.report(where, diag::PastedCharacter, name, remedy);
}

void Lexer::refuse(Range where, std::string_view feature) {
  if (refused.insert(feature).second)
    diagnostics.report(where, diag::Unsupported, feature);
}

} // namespace mpc::modula
