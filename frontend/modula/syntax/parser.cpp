// The parser's view of the tokens, and its ways back after a fault.

#include "frontend/modula/syntax/parser.h"

#include "frontend/base/limits.h"

#include <algorithm>

namespace mpc::modula {
namespace {

std::string quoted(std::string_view text) { return "'" + std::string(text) + "'"; }

} // namespace

Parser::Nesting::Nesting(Parser &parser) : parser(parser) {
  if (++parser.depth <= limits::nesting || parser.state.hasGivenUp)
    return;
  parser.state.isLost = false;
  parser.complain(parser.peek().range, diag::NestedTooDeeply, limits::nesting);
  parser.giveUp();
}

bool Parser::atWord(std::string_view word, std::size_t ahead) const {
  return peek(ahead).kind == Tok::Identifier && peek(ahead).name.text() == word;
}

const Token &Parser::take() {
  const Token &token = peek();
  if (token.kind != Tok::EndOfFile)
    ++state.position;
  return token;
}

ast::Identifier Parser::takeIdentifier() {
  const Token &token = take();
  return {token.kind == Tok::Identifier ? token.name : Name(), token.range};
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
  complain(peek().range, diag::WrongSymbol, spelling(mistaken), spelling(kind));
  take();
}

// Expects the token that ends the head of a statement, and goes on from there or as if it were
// there. Returns whether the head was sound.
bool Parser::skipTo(Tok kind) {
  if (!at(kind))
    expected(quoted(spelling(kind)));
  bool wasSound = !state.isLost;
  std::size_t start = state.position;
  while (!at(kind, Tok::Semicolon, Tok::Then, Tok::Do) && !atSequenceEnd() &&
         !isStatementKeyword(peek().kind))
    take();
  bool isOmitted = tokens[start].kind == Tok::Identifier && tokens[start].startsLine;
  if (at(kind, Tok::Then, Tok::Do))
    take();
  else if (isOmitted)
    state.position = start;
  state.isLost = false;
  return wasSound;
}

ast::Identifier Parser::expectIdentifier() {
  if (at(Tok::Identifier))
    return takeIdentifier();
  expected("a name");
  return {{}, peek().range};
}

std::vector<ast::Identifier> Parser::parseIdentifiers() {
  std::vector<ast::Identifier> names;
  do
    if (ast::Identifier name = expectIdentifier(); name.name)
      names.push_back(name);
  while (accept(Tok::Comma));
  return names;
}

Range Parser::rangeFrom(Location begin) const {
  return {begin, state.position == 0 ? begin : tokens[state.position - 1].range.end};
}

std::string Parser::describe(const Token &token) const {
  if (token.kind == Tok::EndOfFile)
    return "the end of the file";
  if (token.kind == Tok::String)
    return "a string";
  std::string_view text = sources.text(token.range);
  return keywordNamed(text) ? "the keyword " + quoted(text) : quoted(text);
}

// What is missing at the end of a line is reported there, not on the next line.
void Parser::expected(std::string_view what) {

  if (countFault()) {
    Range range = peek().range;
    if (state.position > 0 && (peek().startsLine || at(Tok::EndOfFile)))
      range.begin = range.end = tokens[state.position - 1].range.end;
    diagnostics->report(range, diag::Expected, what, describe(peek()));
  }
  state.isLost = true;
}

// Once in a file for each feature.
Diagnostics::Builder Parser::refuse(Range range, std::string_view feature) {
  if (!countFault() || !refused.emplace(feature).second)
    return {};
  return diagnostics->report(range, diag::Unsupported, feature);
}

void Parser::requireAdw(Range range, std::string_view feature) {
  if (dialect != Dialect::Adw)
    refuse(range, feature).note({}, diag::OtherDialect, "--std=adw");
}

void Parser::giveUp() {
  state.position = tokens.size() - 1;
  state.hasGivenUp = true;
}

// Returns whether the fault is to be reported.
bool Parser::countFault() {
  state.firstFault = std::min(state.firstFault, state.position);
  state.body.isDamaged = true;
  ++state.faults;
  bool isNews = diagnostics && !state.isLost && !state.hasGivenUp && !at(Tok::Invalid);
  if (!at(Tok::EndOfFile))
    return isNews;
  // A file that ends early has one fault, which the lexer may have named already.
  state.hasGivenUp = true;
  return isNews && (state.position == 0 || tokens[state.position - 1].kind != Tok::Invalid);
}

// A token, or a whole RECORD. A name in it may be one that was meant to be declared.
void Parser::skipInDeclaration() {
  unsigned records = 0;
  do {
    const Token &token = take();
    if (token.name)
      file->unread.insert(token.name.key());
    else if (token.kind == Tok::Record || (records > 0 && token.kind == Tok::Case))
      ++records;
    else if (records > 0 && token.kind == Tok::End)
      --records;
  } while (records > 0 && !atSectionStart() && !atBlockEnd());
}

void Parser::endDeclaration() {
  if (!state.isLost && accept(Tok::Semicolon))
    return;
  bool isOmitted = !state.isLost && peek().startsLine && at(Tok::Identifier);
  expected("';'");
  while (!isOmitted && !atSectionStart() && !atBlockEnd() && !accept(Tok::Semicolon))
    skipInDeclaration();
  state.isLost = false;
}

// At the END of a procedure or module, as opposed to that of a statement or record.
bool Parser::atBlockEnd() const {
  if (!at(Tok::End) || peek(1).kind != Tok::Identifier)
    return false;
  if (peek(2).kind == Tok::Dot && peek(3).kind == Tok::EndOfFile)
    return true;
  bool endsThere =
      peek(2).kind == Tok::Semicolon || peek(2).kind == Tok::Dot || peek(2).kind == Tok::EndOfFile;
  return endsThere && std::ranges::find(openBlocks, peek(1).name) != openBlocks.end();
}

bool Parser::atSectionStart() const {
  return at(Tok::Const, Tok::Type, Tok::Var, Tok::Module, Tok::Begin, Tok::From, Tok::Import,
            Tok::EndOfFile) ||
         (at(Tok::Procedure) && peek(1).kind == Tok::Identifier);
}

// A missing END shows only when the ENDs run out. The layout tells which one is missing: from there
// on, each statement takes an END that is indented less than it is.
void Parser::close(const Token &opener, Tok closer) {
  Body &body = state.body;
  if (at(closer) && !atBlockEnd()) {
    if (!body.misaligned && peek().startsLine && peek().indent < opener.indent)
      body.misaligned = &opener;
    take();
    return;
  }
  body.isUnbalanced |= body.isDamaged || body.hasProcesses || closer != Tok::End;
  if (body.isDamaged) {
    ++state.faults;
    return;
  }
  const Token &culprit = body.misaligned && closer == Tok::End ? *body.misaligned : opener;
  reportUnclosed(culprit, sources.text(culprit.range), closer);
}

void Parser::reportUnclosed(const Token &opener, std::string_view what, Tok closer) {

  if (!countFault())
    return;
  Range range = at(Tok::EndOfFile) ? tokens[state.position - 1].range : peek().range;
  diagnostics
      ->report(range, diag::MissingCloser, spelling(closer), what,
               sources.position(opener.range.begin).line)
      .note(opener.range, diag::OpenedHere, what);
}

} // namespace mpc::modula
