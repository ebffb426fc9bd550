// The statements that Modula-P adds.

#include "frontend/modula/syntax/parser.h"

#include <algorithm>
#include <utility>

namespace mpc::modula {

// Null, with nothing taken, if the identifier here is not one of the new words.
const ast::Stmt *Parser::parseProcessStatement() {
  Tok next = peek(1).kind;
  bool hasReplicator = next == Tok::LeftBracket && peek(2).kind == Tok::Identifier &&
                       (peek(3).kind == Tok::Colon || peek(3).kind == Tok::Becomes);
  if (atWord("PAR") && (hasReplicator || next == Tok::Identifier || isStatementKeyword(next) ||
                        opensStatement(state.body.par)))
    return parsePar();
  if (atWord("ALT") && (hasReplicator || atExpressionAfterWord() || opensStatement(state.body.alt)))
    return parseAlt();
  if (atWord("AT") && atExpressionAfterWord())
    return parseAt();
  if ((atWord("LOCK") || atWord("TRY")) && next == Tok::Identifier)
    return parseLock();
  return nullptr;
}

bool Parser::couldBeBareCall(std::size_t ahead) const {
  Tok next = peek(ahead + 1).kind;
  return next == Tok::End || next == Tok::Bar ||
         next == (atWord("PAR", ahead) ? Tok::Semicolon : Tok::Else);
}

bool Parser::opensStatement(Reading reading) const {
  return couldBeBareCall(0) && (reading == Reading::Statement ||
                                (reading == Reading::CallInsideWith && state.body.withDepth == 0));
}

// `AT (a) DO` has an expression after the word, `AT(a);` has arguments.
bool Parser::atExpressionAfterWord() const {
  if (peek(1).kind != Tok::LeftParen)
    return startsExpression(peek(1).kind);
  constexpr std::array statementEnds{Tok::Semicolon, Tok::End, Tok::Else,     Tok::Elsif,
                                     Tok::Until,     Tok::Bar, Tok::EndOfFile};
  auto endsStatement = [&](Tok kind) { return std::ranges::count(statementEnds, kind) > 0; };
  std::size_t ahead = 2;
  for (unsigned open = 1; open > 0 && !endsStatement(peek(ahead).kind); ++ahead) {
    Tok kind = peek(ahead).kind;
    if (isStatementKeyword(kind) || kind == Tok::Do || kind == Tok::Colon)
      return true;
    open += (kind == Tok::LeftParen) - (kind == Tok::RightParen);
  }
  return !endsStatement(peek(ahead).kind) && !(peek(ahead).name && !atWord("REM", ahead));
}

const ast::Stmt *Parser::parsePar() {
  const Token &opener = peek();
  auto &statement = startStatement<ast::Par>();
  state.body.hasProcesses = true;
  do {
    ast::Component component;
    component.range = peek().range;
    component.replicator = parseReplicator();
    auto *outer = std::exchange(state.body.controlVariables, &component.controlVariables);
    component.body = parseStatements();
    state.body.controlVariables = outer;
    statement.components.push_back(std::move(component));
  } while (accept(Tok::Bar));
  close(opener);
  return &statement;
}

const ast::Stmt *Parser::parseAlt() {
  const Token &opener = peek();
  auto &statement = startStatement<ast::Alt>();
  state.body.hasProcesses = true;
  do
    if (!atSequenceEnd())
      statement.alternatives.push_back(parseAlternative());
  while (accept(Tok::Bar));
  if (accept(Tok::Else))
    statement.otherwise = parseStatements();
  close(opener);
  return &statement;
}

ast::Alternative Parser::parseAlternative() {
  ast::Alternative alternative;
  alternative.replicator = parseReplicator();
  Location begin = peek().range.begin;
  parseEvent(alternative);
  if (alternative.expression && accept(Tok::Comma)) {
    alternative.condition = std::exchange(alternative.expression, nullptr);
    parseEvent(alternative);
  }
  alternative.range = rangeFrom(begin);
  if (!skipTo(Tok::Colon)) {
    alternative = {};
    alternative.expression = faultyExpression();
  }
  alternative.body = parseStatements();
  return alternative;
}

void Parser::parseEvent(ast::Alternative &alternative) {
  if (atWord("LOCK") && peek(1).kind == Tok::Identifier) {
    alternative.admission = parseAdmission();
    return;
  }
  const ast::Expr *expr = parseExpression();
  if (at(Tok::Send, Tok::Receive))
    alternative.transfer = parseTransfer(expr);
  else
    alternative.expression = expr;
}

const ast::Stmt *Parser::parseAt() {
  const Token &opener = peek();
  auto &statement = startStatement<ast::At>();
  statement.processor = parseExpressionBefore(Tok::Do);
  statement.body = parseStatements();
  close(opener);
  return &statement;
}

const ast::Stmt *Parser::parseLock() {
  const Token &opener = peek();
  bool isTry = atWord("TRY");
  auto &statement = make<ast::Lock>();
  statement.admission = parseAdmission();
  statement.start = statement.admission.word;
  if (!skipTo(Tok::Do))
    statement.admission = {statement.start, faultyExpression()};
  statement.body = parseStatements();
  if (isTry)
    statement.otherwise = accept(Tok::Else) ? parseStatements() : ast::Statements();
  close(opener);
  return &statement;
}

std::optional<ast::Span> Parser::parseReplicator() {
  if (!accept(Tok::LeftBracket))
    return std::nullopt;
  ast::Span span;
  span.variable = expectIdentifier();
  expectInstead(Tok::Colon, Tok::Becomes);
  span.first = parseExpression();
  expectInstead(Tok::To, Tok::DotDot);
  span.last = parseExpression();
  if (!skipTo(Tok::RightBracket))
    return std::nullopt;
  return span;
}

ast::Transfer Parser::parseTransfer(const ast::Expr *channel) {
  ast::Transfer transfer;
  transfer.channel = channel;
  transfer.isSend = take().kind == Tok::Send;
  const auto *name = channel->as<ast::NameRef>();
  if (!transfer.isSend && name && name->name.text() == "TIMER" && atWord("AFTER") &&
      startsExpression(peek(1).kind))
    transfer.after = takeIdentifier();
  transfer.data = parseExpression();
  if (accept(Tok::Comma))
    transfer.size = parseExpression();
  return transfer;
}

ast::Admission Parser::parseAdmission() {
  ast::Admission admission;
  admission.word = takeIdentifier();
  admission.gate = parseDesignator();
  if (accept(Tok::Comma))
    admission.weight = parseExpression();
  return admission;
}

} // namespace mpc::modula
