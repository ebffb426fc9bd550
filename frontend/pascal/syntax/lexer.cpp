#include "frontend/pascal/syntax/lexer.h"

#include "frontend/base/limits.h"
#include "frontend/base/pasted.h"
#include "frontend/pascal/diag.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <array>
#include <unordered_set>

namespace mpc::pascal {
namespace {

constexpr char controlZ = '\x1A';
constexpr std::string_view straightQuote = "a straight quote, ',";

struct Spelling {
  std::string_view text;
  Tok kind;
};

constexpr std::array symbols{Spelling{"(.", Tok::LeftBracket}, Spelling{".)", Tok::RightBracket},
#define MPC_SYMBOL(name, spelling) Spelling{spelling, Tok::name},
#include "frontend/pascal/syntax/tokens.def"
                             Spelling{"@", Tok::Caret}};

// What people bring from other languages.
constexpr std::array foreignSymbols{Spelling{"==", Tok::Equal}, Spelling{"!=", Tok::NotEqual},
                                    Spelling{"&&", Tok::And}, Spelling{"||", Tok::Or},
                                    Spelling{"%", Tok::Mod}};

class Lexer {
public:
  Lexer(const SourceFile &file, NameTable &names, Diagnostics &diagnostics)
      : text(file.text), start(file.start), names(names), diagnostics(diagnostics) {}

  std::vector<Token> run() {
    std::vector<Token> tokens;
    startLine();
    do {
      tokens.push_back(next());
      if (tokens.back().kind == Tok::Dot && tokens.size() > 1 && tokens.end()[-2].kind == Tok::End)
        skipRest();
    } while (tokens.back().kind != Tok::EndOfFile);
    return tokens;
  }

private:
  char peek(std::size_t ahead = 0) const {
    return at + ahead < text.size() ? text[at + ahead] : '\0';
  }
  std::string_view rest() const { return text.substr(at); }
  bool atEnd() const { return at == text.size() || peek() == controlZ; }
  Range range(std::size_t begin, std::size_t end) const {
    return {{start.offset + static_cast<std::uint32_t>(begin)},
            {start.offset + static_cast<std::uint32_t>(end)}};
  }

  Token next() {
    while (skipSpace() || skipComment() || skipForeignComment() || skipPastedSpace())
      ;
    Token token;
    token.startsLine = std::exchange(atLineStart, false);
    token.indent = indent;
    const std::size_t begin = at;
    token.kind = scan(token);
    token.range = range(begin, at);
    return token;
  }

  void skipRest() {
    while (skipSpace() || skipComment())
      ;
    if (!atEnd())
      diagnostics.report(range(at, at + 1), diag::TextAfterProgram);
    at = text.size();
  }

  Tok scan(Token &token) {
    if (std::exchange(lostItsEnd, false))
      return Tok::Invalid;
    if (atEnd() || diagnostics.isPastLimit())
      return Tok::EndOfFile;
    if (llvm::isAlpha(peek()) || peek() == '_')
      return scanWord(token);
    if (llvm::isDigit(peek()) || (peek() == '#' && llvm::isDigit(peek(1))))
      return scanNumber();
    if (peek() == '\'')
      return scanString();
    if (peek() == '"' || pastedQuote(rest()))
      return scanMisquotedString();
    if (llvm::isASCII(peek()))
      return scanSymbol();
    if (const Pasted *dash = pastedDash(rest())) {
      reportPasted(at, *dash, dash->remedy);
      at += dash->bytes.size();
      return Tok::Minus;
    }
    return scanWord(token);
  }

  // An underscore or a letter outside ASCII is an error, but stays part of its word.
  Tok scanWord(Token &token) {
    const std::size_t begin = at;
    std::optional<Range> stray;
    while (llvm::isAlnum(peek()) || peek() == '_' ||
           !(llvm::isASCII(peek()) || pastedSpace(rest()) || pastedQuote(rest()) ||
             pastedDash(rest()))) {
      const std::size_t length = characterLength(rest());
      if (!stray && !llvm::isASCII(peek()))
        stray = range(at, at + length);
      at += length;
    }

    std::string_view written = text.substr(begin, at - begin);
    if (written.size() > limits::nameLength) {
      diagnostics.report(range(begin, at), diag::NameTooLong, limits::nameLength);
      written = written.substr(0, limits::nameLength);
    }
    const std::string word = llvm::StringRef(written).lower();
    if (std::optional<Tok> keyword = keywordNamed(word))
      return *keyword;
    token.name = names.intern(word);
    if ((stray || word.find('_') != word.npos) && faultyNames.insert(token.name.key()).second) {
      if (stray)
        diagnostics.report(*stray, diag::StrayCharacter,
                           text.substr(stray->begin.offset - start.offset,
                                       stray->end.offset - stray->begin.offset));
      else
        diagnostics.report(range(begin, at), diag::Underscore, written);
    }
    return stray && std::ranges::none_of(word, llvm::isAlpha) ? Tok::Invalid : Tok::Identifier;
  }

  void skipDigits() {
    while (llvm::isDigit(peek()))
      ++at;
  }

  Tok scanNumber() {
    const std::size_t begin = at++;
    const bool isOctal = text[begin] == '#';
    skipDigits();
    const std::size_t wholeEnd = at;
    bool isSound = !isOctal || text.substr(begin, at - begin).find_first_of("89") == text.npos;
    if (!isOctal && peek() == '.' && peek(1) != '.' && peek(1) != ')') {
      isSound = llvm::isDigit(peek(1));
      ++at;
      skipDigits();
    }
    if (const bool hasSign = peek(1) == '+' || peek(1) == '-';
        !isOctal && llvm::toLower(peek()) == 'e' && llvm::isDigit(peek(1 + hasSign))) {
      at += 1 + hasSign;
      skipDigits();
    }

    const std::string_view literal = text.substr(begin, at - begin);
    const llvm::StringRef word = llvm::StringRef(rest()).take_while(llvm::isAlnum);
    if (isSound && keywordNamed(word.lower())) {
      diagnostics.report(range(begin, at + word.size()), diag::NumberTouchesWord, literal, word);
    } else if (!isSound || !word.empty()) {
      at += word.size();
      diagnostics.report(range(begin, at), diag::MalformedNumber, text.substr(begin, at - begin));
      return Tok::Invalid;
    }
    const bool isWhole = at == wholeEnd;
    if (isWhole ? wholeLiteral(literal).has_value() : realLiteral(literal).has_value())
      return isWhole ? Tok::Whole : Tok::Real;
    diagnostics.report(range(begin, at), diag::NumberTooLarge, literal,
                       isWhole ? "an integer; maxint is 2147483647" : "a real");
    return Tok::Invalid;
  }

  Tok scanString() {
    const std::size_t begin = at;
    do {
      at = std::min(text.find_first_of("'\n", at + 1), text.size());
      if (peek() != '\'')
        return reportUnclosedString(begin);
      ++at;
    } while (peek() == '\'');
    if (at - begin > 2)
      return Tok::String;
    diagnostics.report(range(begin, at), diag::EmptyString);
    return Tok::Invalid;
  }

  Tok reportUnclosedString(std::size_t begin) {
    for (std::size_t place = begin; place < at; place += characterLength(text.substr(place))) {
      if (const Pasted *quote = pastedQuote(text.substr(place))) {
        reportPasted(place, *quote, straightQuote);
        return Tok::Invalid;
      }
    }
    diagnostics.report(range(begin, at), diag::UnclosedString);
    return Tok::Invalid;
  }

  // Takes the text up to the closing quote, so that one string makes one error.
  Tok scanMisquotedString() {
    static constexpr Pasted doubleQuote{"\"", "a double quote", straightQuote};
    const Pasted &opening = peek() == '"' ? doubleQuote : *pastedQuote(rest());
    reportPasted(at, opening, straightQuote);
    for (at += opening.bytes.size(); at < text.size() && peek() != '\n';) {
      const bool closes = peek() == '"' || pastedQuote(rest());
      at += characterLength(rest());
      if (closes)
        break;
    }
    return Tok::Invalid;
  }

  Tok scanSymbol() {
    for (const Spelling &symbol : foreignSymbols) {
      if (rest().starts_with(symbol.text)) {
        diagnostics.report(range(at, at + symbol.text.size()), diag::NotPascal, symbol.text,
                           "'" + std::string(spelling(symbol.kind)) + "'");
        at += symbol.text.size();
        return Tok::Invalid;
      }
    }
    for (const Spelling &symbol : symbols) {
      if (symbol.text[0] == peek() && rest().starts_with(symbol.text)) {
        at += symbol.text.size();
        return symbol.kind;
      }
    }
    if (peek() == '\0') {
      diagnostics.report(range(at, at + 1), diag::NotText);
      at = text.size();
    } else {
      diagnostics.report(range(at, at + 1), diag::StrayCharacter, text.substr(at, 1));
      for (const char stray = peek(); peek() == stray;)
        ++at;
    }
    return Tok::Invalid;
  }

  bool skipSpace() {
    const std::size_t begin = at;
    while (llvm::isSpace(peek()))
      if (text[at++] == '\n')
        startLine();
    return at != begin;
  }

  void startLine() {
    atLineStart = true;
    hasPastedOnLine = false;
    for (indent = 0; peek() == ' ' || peek() == '\t'; ++at)
      indent += peek() == ' ' ? 1 : 8 - indent % 8;
  }

  bool skipComment() {
    const std::size_t begin = at;
    const std::size_t opener = peek() == '{' ? 1 : rest().starts_with("(*") ? 2 : 0;
    if (opener == 0)
      return false;
    for (at += opener; at < text.size();) {
      if (peek() == '}' || (peek() == '*' && peek(1) == ')')) {
        at += peek() == '}' ? 1 : 2;
        return true;
      }
      if (text[at++] == '\n')
        startLine();
    }
    diagnostics.report(range(begin, begin + opener), diag::UnclosedComment, "comment",
                       opener == 1 ? "}" : "*)");
    lostItsEnd = true;
    return true;
  }

  bool skipForeignComment() {
    if (!rest().starts_with("//"))
      return false;
    if (!std::exchange(hasForeignComment, true))
      diagnostics.report(range(at, at + 2), diag::NotPascal, "//", "comments between '{' and '}'");
    at = std::min(text.find('\n', at), text.size());
    return true;
  }

  bool skipPastedSpace() {
    const Pasted *space = llvm::isASCII(peek()) ? nullptr : pastedSpace(rest());
    if (!space)
      return false;
    reportPasted(at, *space, space->remedy);
    at += space->bytes.size();
    return true;
  }

  // Pasted text has many; one on each line shows them all.
  void reportPasted(std::size_t place, const Pasted &character, std::string_view remedy) {
    if (!std::exchange(hasPastedOnLine, true))
      diagnostics.report(range(place, place + character.bytes.size()), diag::PastedCharacter,
                         character.name, remedy);
  }

  std::string_view text;
  Location start;
  NameTable &names;
  Diagnostics &diagnostics;
  std::size_t at = 0;
  std::uint16_t indent = 0;
  bool atLineStart = true;
  bool lostItsEnd = false; // An open comment has taken the rest of the file.
  bool hasPastedOnLine = false;
  bool hasForeignComment = false;
  std::unordered_set<const void *> faultyNames;
};

} // namespace

std::vector<Token> tokenize(const SourceFile &file, NameTable &names, Diagnostics &diagnostics) {
  return Lexer(file, names, diagnostics).run();
}

} // namespace mpc::pascal
