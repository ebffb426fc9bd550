// The parser's view of the tokens, and its ways back after a fault.

#include "frontend/pascal/syntax/parser.h"

#include "frontend/base/limits.h"
#include "frontend/base/spelling.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {
namespace {

std::string quoted(std::string_view text) { return "'" + std::string(text) + "'"; }

} // namespace

Parser::Nesting::Nesting(Parser &parser) : parser(parser) {
  if (++parser.depth <= limits::nesting)
    return;
  if (parser.program.isWhole)
    parser.diagnostics.report(parser.peek().range, diag::NestedTooDeeply, limits::nesting);
  parser.giveUp();
}

// One of the new words, where what follows does not make it a name that is being declared.
bool Parser::atWord(std::string_view word) const {
  const Tok next = peek(1).kind;
  return peek().name.text() == word && next != Tok::Colon && next != Tok::Comma &&
         next != Tok::Equal;
}

const Token &Parser::take() {
  const Token &token = peek();
  if (token.kind != Tok::EndOfFile)
    ++position;
  return token;
}

bool Parser::accept(Tok kind) {
  if (!at(kind))
    return false;
  take();
  return true;
}

bool Parser::expect(Tok kind) {
  if (accept(kind))
    return true;
  expected(quoted(spelling(kind)));
  return false;
}

// Takes a symbol that is often written for the right one, too.
void Parser::expectInstead(Tok kind, Tok mistaken) {
  if (!at(mistaken)) {
    expect(kind);
    return;
  }
  complain(peek().range, diag::NotPascal, spelling(mistaken), quoted(spelling(kind)));
  take();
}

ast::Identifier Parser::expectIdentifier() {
  const Token &token = peek();
  if (!accept(Tok::Identifier))
    expected("a name");
  return {token.name, token.range};
}

Range Parser::rangeFrom(Location begin) const {
  return {begin, position == 0 ? begin : std::max(begin, tokens[position - 1].range.end)};
}

// What is missing at the end of a line is reported there, not on the next line.
void Parser::expected(std::string_view what) {
  if (countFault()) {
    const Token &token = peek();
    Range range = token.range;
    if (position > 0 && (token.startsLine || at(Tok::EndOfFile)))
      range.begin = range.end = tokens[position - 1].range.end;
    const std::string text = quoted(sources.text(token.range));
    suggestKeyword(diagnostics.report(range, diag::Expected, what,
                                      at(Tok::EndOfFile)      ? "the end of the file"
                                      : at(Tok::String)       ? "a string"
                                      : isKeyword(token.kind) ? "the keyword " + text
                                                              : text));
  }
  isLost = true;
}

// A name at or just before a fault that is nowhere else in the file may be a misspelt keyword.
void Parser::suggestKeyword(Diagnostics::Builder report) const {
  if (diagnostics.isPastLimit())
    return;
  for (const Token *token : {&tokens[position == 0 ? 0 : position - 1], &peek()}) {
    if (!token->name)
      continue;
    SpellingGuess guess(token->name);
#define MPC_KEYWORD(name, spelling) guess.consider(spelling);
#include "frontend/pascal/syntax/tokens.def"
    if (!guess.best().empty() && std::ranges::count(tokens, token->name, &Token::name) == 1) {
      report.note(token->range, diag::MisspeltKeyword, guess.best());
      return;
    }
  }
}

// Returns whether the fault is to be reported.
bool Parser::countFault() {
  ++faults;
  program.hasFaults = true;
  const bool isNews = program.isWhole && !isLost && !at(Tok::Invalid);
  if (!at(Tok::EndOfFile))
    return isNews;
  // A file that ends early has one fault, which the lexer may have named already.
  program.isWhole = false;
  return isNews && (position == 0 || tokens[position - 1].kind != Tok::Invalid);
}

void Parser::giveUp() {
  position = tokens.size() - 1;
  program.isWhole = false;
}

// A missing END shows only when the ENDs run out. The layout tells which one is missing: from there
// on, each statement takes an END that is indented less than it is.
void Parser::close(const Token &opener, Tok closer) {
  const bool endsProgram = at(Tok::End) && peek(1).kind == Tok::Dot;
  if (at(closer) && (depth == 1 || !endsProgram)) {
    if (!misaligned && peek().startsLine && peek().indent < opener.indent)
      misaligned = &opener;
    take();
    return;
  }
  // After another fault, ENDs that do not pair up are no news.
  const bool isFirst = faults == faultsBefore;
  if (countFault() && isFirst) {
    const Token &culprit = misaligned && closer == Tok::End ? *misaligned : opener;
    const std::string what = quoted(sources.text(culprit.range));
    diagnostics
        .report(at(Tok::EndOfFile) ? tokens[position - 1].range : peek().range, diag::MissingCloser,
                spelling(closer), what, sources.position(culprit.range.begin).line)
        .note(culprit.range, diag::OpenedHere, what);
  }
  giveUp();
}

} // namespace mpc::pascal
