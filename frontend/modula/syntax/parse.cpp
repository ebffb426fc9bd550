// A keyword in lower case is a legal name, so only a failed parse can give it away. The file is
// therefore parsed quietly first. If that fails, the suspects are tried as keywords, and the better
// reading is the one whose errors are reported.

#include "frontend/modula/syntax/parse.h"

#include "frontend/base/diag.h"
#include "frontend/modula/syntax/lexer.h"
#include "frontend/modula/syntax/parser.h"

#include <algorithm>

namespace mpc::modula {
namespace {

// Stops at `END name .`, since anything may follow the module.
std::vector<Token> tokenize(Lexer &lexer, Name moduleName) {
  std::vector<Token> tokens;
  auto isComplete = [&] {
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
bool isUsedAsName(Tok before, Tok after) {
  constexpr std::array marksBefore{Tok::Dot, Tok::Import, Tok::Module, Tok::From};
  constexpr std::array marksAfter{Tok::Becomes, Tok::Comma, Tok::Equal, Tok::Caret, Tok::Send};
  return std::ranges::count(marksBefore, before) > 0 || std::ranges::count(marksAfter, after) > 0 ||
         (after == Tok::Colon && before != Tok::Semicolon && before != Tok::Record) ||
         (before == Tok::Procedure && (after == Tok::LeftParen || after == Tok::Semicolon)) ||
         (before == Tok::Var && after == Tok::Colon);
}

// Turns into keywords the words that differ from one only in case and are nowhere used as names.
// They keep their `name`. Returns whether there were any.
bool raiseKeywords(std::vector<Token> &tokens) {
  std::set<const void *> names;
  for (std::size_t i = 1; i + 1 < tokens.size(); ++i)
    if (tokens[i].name && isUsedAsName(tokens[i - 1].kind, tokens[i + 1].kind))
      names.insert(tokens[i].name.key());

  bool changed = false;
  for (Token &token : tokens) {
    if (!token.name || names.contains(token.name.key()))
      continue;
    if (std::optional<Tok> keyword = keywordInAnyCase(token.name)) {
      token.kind = *keyword;
      changed = true;
    }
  }
  return changed;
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

  if (std::vector<Token> raised = tokens; quiet.faultCount() > 0 && raiseKeywords(raised)) {
    Parser trial(raised, sources, dialect, nullptr);
    trial.parseFile();
    if (trial.faultCount() < quiet.faultCount() || trial.firstFault() > quiet.firstFault())
      tokens = std::move(raised);
  }
  for (const Token &token : tokens)
    if (token.name && token.kind != Tok::Identifier)
      diagnostics.report(token.range, diag::KeywordCase, spelling(token.kind), token.name);

  file = Parser(tokens, sources, dialect, &diagnostics).parseFile();
  file->isFaulty = diagnostics.errorCount() != earlierErrors;
  return file;
}

ast::FileHeading peekHeading(std::string_view text, NameTable &names) {
  constexpr std::size_t longestHeading = 8;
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
