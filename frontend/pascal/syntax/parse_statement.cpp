// Statements.

#include "frontend/pascal/diag.h"
#include "frontend/pascal/syntax/parser.h"

#include <deque>

namespace mpc::pascal {

std::optional<ast::Label> Parser::parseLabel() {
  constexpr std::int32_t lastLabel = 9999;
  if (!at(Tok::Whole, Tok::Identifier)) {
    expected("a label");
    return std::nullopt;
  }
  const Token &token = take();
  const std::string_view text = sources.text(token.range);
  if (token.kind == Tok::Whole && text.front() != '#' && wholeLiteral(text) <= lastLabel)
    return ast::Label{static_cast<unsigned>(*wholeLiteral(text)), token.range};
  complain(token.range, diag::BadLabel, text);
  return std::nullopt;
}

bool Parser::atStatementKeyword() const {
  return at(Tok::Begin, Tok::If, Tok::Case, Tok::While, Tok::Repeat, Tok::For, Tok::With,
            Tok::Goto);
}

bool Parser::atSequenceEnd() const {
  return at(Tok::End, Tok::Until) || (atPartStart() && !at(Tok::Begin));
}

// After a statement that neither a semicolon nor the end of its sequence follows.
void Parser::skipStatement() {
  const bool isOmitted = !isLost && peek().startsLine && at(Tok::Identifier, Tok::Whole);
  expected("';'");
  while (!isOmitted && !at(Tok::Semicolon) && !atStatementKeyword() && !atSequenceEnd())
    take();
  isLost = false;
}

ast::Sequence Parser::parseSequence() {
  ast::Sequence sequence;
  const Location begin = peek().range.begin;
  while (true) {
    sequence.statements.push_back(parseStatement());
    if (!isLost && at(Tok::Else) && tokens[position - 1].kind == Tok::Semicolon) {
      complain(peek().range, diag::SemicolonBeforeElse);
      take();
      continue;
    }
    if (isLost || (!at(Tok::Semicolon) && !atSequenceEnd()))
      skipStatement();
    if (!accept(Tok::Semicolon) && atSequenceEnd())
      break;
  }
  sequence.range = rangeFrom(begin);
  return sequence;
}

// Expects the word that ends the head of a statement, and goes on from there or as if it were
// there. Returns whether the head was sound.
bool Parser::endHead(Tok word) {
  if (!isLost && accept(word))
    return true;
  const bool isOmitted = !isLost && peek().startsLine;
  expected("'" + std::string(spelling(word)) + "'");
  while (!isOmitted && !at(word, Tok::Then, Tok::Do, Tok::Semicolon) && !atStatementKeyword() &&
         !atSequenceEnd())
    take();
  if (at(word, Tok::Then, Tok::Do))
    take();
  isLost = false;
  return false;
}

const ast::Expr *Parser::parseExpressionBefore(Tok word) {
  const ast::Expr *expr = parseExpression();
  return endHead(word) ? expr : faultyExpression();
}

const ast::Stmt *Parser::parseStatement() {
  const Nesting nesting(*this);
  const Location begin = peek().range.begin;
  std::optional<ast::Label> label;
  if (at(Tok::Whole)) {
    label = parseLabel();
    expect(Tok::Colon);
  }
  ast::Stmt &stmt = isLost ? make<ast::Empty>() : parseUnlabelled();
  stmt.label = label;
  stmt.range = rangeFrom(begin);
  return &stmt;
}

ast::Stmt &Parser::parseUnlabelled() {
  if (at(Tok::Identifier))
    return parseSimpleStatement();
  if (!atStatementKeyword()) {
    if (!at(Tok::Semicolon, Tok::Else) && !atSequenceEnd())
      expected("a statement");
    return make<ast::Empty>();
  }
  const Token &opener = peek();
  switch (opener.kind) {
  case Tok::Begin: {
    take();
    auto &compound = make<ast::Compound>();
    compound.body = parseSequence();
    close(opener, Tok::End);
    return compound;
  }
  case Tok::While: {
    take();
    auto &loop = make<ast::While>();
    loop.condition = parseExpressionBefore(Tok::Do);
    loop.body = parseStatement();
    return loop;
  }
  case Tok::Repeat: {
    take();
    auto &loop = make<ast::Repeat>();
    loop.body = parseSequence();
    close(opener, Tok::Until);
    loop.condition = parseExpression();
    if (isLost)
      loop.condition = faultyExpression();
    return loop;
  }
  case Tok::Goto: {
    take();
    const std::optional<ast::Label> label = parseLabel();
    if (!label)
      return make<ast::Empty>();
    auto &jump = make<ast::Goto>();
    jump.target = *label;
    return jump;
  }
  case Tok::If:
    return parseIf();
  case Tok::Case:
    return parseCase();
  case Tok::For:
    return parseFor();
  default:
    return parseWith();
  }
}

ast::Stmt &Parser::parseSimpleStatement() {
  const ast::Expr *first = parseDesignator();
  ast::Stmt *stmt = nullptr;
  if (!isLost &&
      (at(Tok::Becomes, Tok::Equal) || first->is<ast::Index>() || first->is<ast::Dereference>())) {
    auto &assign = make<ast::Assign>();
    assign.target = first;
    expectInstead(Tok::Becomes, Tok::Equal);
    assign.value = parseExpression();
    stmt = &assign;
  } else {
    auto &call = make<ast::CallStmt>();
    call.call = first;
    stmt = &call;
  }
  // What goes on on the same line was not meant to end here.
  const bool isEnded = at(Tok::Semicolon, Tok::Else) || atSequenceEnd() || peek().startsLine;
  return isLost || !isEnded ? make<ast::Empty>() : *stmt;
}

ast::Stmt &Parser::parseIf() {
  auto &choice = make<ast::If>();
  while (accept(Tok::If)) {
    const ast::Expr *condition = parseExpressionBefore(Tok::Then);
    choice.arms.push_back({condition, parseStatement()});
    while (isLost && !at(Tok::Semicolon, Tok::Else) && !atStatementKeyword() && !atSequenceEnd())
      take();
    if (!accept(Tok::Else))
      return choice;
    isLost = false;
  }
  choice.otherwise = parseStatement();
  return choice;
}

ast::Stmt &Parser::parseCase() {
  const Token &opener = take();
  auto &choice = make<ast::Case>();
  choice.selector = parseExpressionBefore(Tok::Of);
  do {
    if (at(Tok::Else) || atWord("otherwise")) {
      complain(peek().range, diag::ElseInCase, sources.text(peek().range));
      take();
      parseSequence();
      break;
    }
    ast::Case::Arm arm{isLost ? std::vector<const ast::Expr *>() : parseCaseConstants()};
    if (isLost) {
      arm.constants.clear();
      while (!at(Tok::Semicolon) && !atStatementKeyword() && !atSequenceEnd() &&
             !accept(Tok::Colon))
        take();
      isLost = false;
    }
    arm.body = parseStatement();
    choice.arms.push_back(std::move(arm));
    if (isLost || !(at(Tok::Semicolon, Tok::Else) || atSequenceEnd() || atWord("otherwise"))) {
      const bool isOmitted = !isLost && peek().startsLine;
      expected("';' or 'end'");
      while (!isOmitted && !at(Tok::Semicolon) && !atStatementKeyword() && !atSequenceEnd())
        take();
      isLost = atStatementKeyword();
    }
    accept(Tok::Semicolon);
  } while (!atSequenceEnd());
  close(opener, Tok::End);
  return choice;
}

ast::Stmt &Parser::parseFor() {
  take();
  auto &loop = make<ast::For>();
  loop.variable = expectIdentifier();
  expectInstead(Tok::Becomes, Tok::Equal);
  loop.first = parseExpression();
  loop.goesDown = at(Tok::Downto);
  if (!accept(Tok::To) && !accept(Tok::Downto))
    expected("'to' or 'downto'");
  loop.last = parseExpression();
  if (!endHead(Tok::Do)) {
    loop.variable = {};
    loop.first = loop.last = faultyExpression();
  }
  loop.body = parseStatement();
  return loop;
}

ast::Stmt &Parser::parseWith() {
  take();
  auto &with = make<ast::With>();
  std::deque<Nesting> levels; // Each record opens a scope.
  do {
    if (!with.records.empty())
      levels.emplace_back(*this);
    if (at(Tok::Identifier))
      with.records.push_back(parseDesignator());
    else
      expected("a record variable");
  } while (!isLost && accept(Tok::Comma));
  if (!endHead(Tok::Do))
    with.records = {faultyExpression()};
  with.body = parseStatement();
  return with;
}

} // namespace mpc::pascal
