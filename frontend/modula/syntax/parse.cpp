// A keyword in lower case is a legal name, so only a failed parse can give it away. The file is
// therefore parsed quietly first. If that fails, the suspects are tried as keywords, and the better
// reading is the one whose errors are reported.

#include "frontend/modula/syntax/parse.h"

#include "frontend/base/diag.h"
#include "frontend/modula/syntax/lexer.h"
#include "frontend/modula/syntax/parser.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringSwitch.h>

#include <algorithm>

namespace mpc::modula {
namespace {

constexpr std::size_t longestHeading = 8; // In tokens.

// Stops at `END name .`, since anything may follow the module; and early, if the text is no module.
std::vector<Token> tokenize(Lexer &lexer, Name moduleName) {
  std::vector<Token> tokens;
  auto isComplete = [&] {
    if (!moduleName)
      return tokens.size() == longestHeading;
    if (tokens.size() < 3)
      return false;
    auto last = tokens.rbegin();
    return last[0].kind == Tok::Dot && last[1].kind == Tok::Identifier &&
           last[1].name == moduleName && last[2].kind == Tok::End;
  };
  do
    tokens.push_back(lexer.next());
  while (tokens.back().kind != Tok::EndOfFile && !isComplete());

  Location end = tokens.back().range.end;
  if (tokens.back().kind != Tok::EndOfFile)
    tokens.push_back({Tok::EndOfFile, true, 0, {end, end}, {}});
  return tokens;
}

// Whether the neighbours of an identifier show that it is no keyword.
bool isUsedAsName(Tok before, Name word, Tok after) {
  constexpr std::array marksBefore{Tok::Dot, Tok::Import, Tok::Module, Tok::From};
  constexpr std::array marksAfter{Tok::Becomes, Tok::Comma, Tok::Equal, Tok::Caret, Tok::Send};
  bool startsVariantPart = llvm::StringRef(word.text()).equals_insensitive("CASE");
  return std::ranges::count(marksBefore, before) > 0 || std::ranges::count(marksAfter, after) > 0 ||
         (after == Tok::Colon && !startsVariantPart) ||
         (before == Tok::Procedure && (after == Tok::LeftParen || after == Tok::Semicolon)) ||
         (before == Tok::Comma && after == Tok::Semicolon);
}

// The keyword that a word is in another case, or in another language.
std::optional<Tok> intendedKeyword(std::string_view word) {
  return llvm::StringSwitch<std::optional<Tok>>(word)
      .Cases("ELSEIF", "ELIF", Tok::Elsif)
      .Cases("ENDIF", "ENDWHILE", "ENDFOR", Tok::End)
      .Case("FUNCTION", Tok::Procedure)
      .Default(keywordInAnyCase(word));
}

bool isProcessWordInAnyCase(llvm::StringRef word, Tok after) {
  if (after == Tok::Of)
    return word.equals_insensitive("CHANNEL");
  constexpr std::array words{"PAR", "ALT", "AT", "LOCK", "TRY", "INOUT"};
  return (after == Tok::Identifier || after == Tok::LeftBracket ||
          Parser::isStatementKeyword(after)) &&
         std::ranges::any_of(words,
                             [&](const char *each) { return word.equals_insensitive(each); });
}

// Turns the suspects that are nowhere used as names into what they were meant to be. A keyword
// keeps its `name`. Returns whether there were any.
bool raiseKeywords(std::vector<Token> &tokens, NameTable &table) {
  std::set<const void *> names;
  for (std::size_t i = 1; i + 1 < tokens.size(); ++i)
    if (tokens[i].name && isUsedAsName(tokens[i - 1].kind, tokens[i].name, tokens[i + 1].kind))
      names.insert(tokens[i].name.key());

  bool changed = false;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    Token &token = tokens[i];
    if (!token.name || names.contains(token.name.key()))
      continue;
    const Token written = token;
    if (std::optional<Tok> keyword = intendedKeyword(token.name))
      token.kind = *keyword;
    else if (isProcessWordInAnyCase(token.name.text(), tokens[i + 1].kind))
      token.name = table.intern(llvm::StringRef(token.name.text()).upper());
    changed |= token.kind != written.kind || token.name != written.name;
  }
  return changed;
}

void reportRaised(const std::vector<Token> &written, const std::vector<Token> &raised,
                  Diagnostics &diagnostics) {
  for (auto [before, after] : llvm::zip_equal(written, raised)) {
    if (before.kind == after.kind && before.name == after.name)
      continue;
    std::string_view meant =
        after.kind == Tok::Identifier ? after.name.text() : spelling(after.kind);
    if (llvm::StringRef(meant).equals_insensitive(before.name.text()))
      diagnostics.report(before.range, diag::KeywordCase, meant, before.name);
    else
      diagnostics.report(before.range, diag::WrongSymbol, before.name, meant);
  }
}

} // namespace

std::unique_ptr<ast::File> parseFile(const SourceFile &source, Dialect dialect,
                                     const Sources &sources, NameTable &names,
                                     Diagnostics &diagnostics) {
  unsigned earlierErrors = diagnostics.errorCount();
  Lexer lexer(source.text, source.start, names, diagnostics);
  std::vector<Token> tokens = tokenize(lexer, peekHeading(source.text, names).name.name);

  Parser quiet(tokens, sources, dialect, nullptr);
  std::unique_ptr<ast::File> file = quiet.parseFile();
  if (quiet.faultCount() == 0 && !quiet.hasWarnings()) {
    file->isFaulty = diagnostics.errorCount() != earlierErrors;
    return file;
  }

  if (std::vector<Token> raised = tokens; quiet.faultCount() > 0 && raiseKeywords(raised, names)) {
    Parser trial(raised, sources, dialect, nullptr);
    trial.parseFile();
    if (trial.faultCount() < quiet.faultCount() || trial.firstFault() > quiet.firstFault()) {
      reportRaised(tokens, raised, diagnostics);
      tokens = std::move(raised);
    }
  }

  file = Parser(tokens, sources, dialect, &diagnostics).parseFile();
  file->isFaulty = diagnostics.errorCount() != earlierErrors;
  return file;
}

ast::FileHeading peekHeading(std::string_view text, NameTable &names) {
  Sources none;
  Diagnostics ignored(none);
  Lexer lexer(text, Location{1}, names, ignored);
  std::vector<Token> tokens;
  while (tokens.size() < longestHeading) {
    Token &token = tokens.emplace_back(lexer.next());
    if (tokens.size() <= 2 && token.name && !(tokens.size() == 2 && tokens[0].kind == Tok::Module))
      token.kind = keywordInAnyCase(token.name).value_or(token.kind);
  }
  tokens.emplace_back();
  return Parser(tokens, none, Dialect::Default, nullptr).parseFileHeading();
}

} // namespace mpc::modula
