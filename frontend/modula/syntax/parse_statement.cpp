// Bodies, and the statements of Modula-2.

#include "frontend/modula/syntax/parser.h"

#include <algorithm>
#include <utility>

namespace mpc::modula {

// From after BEGIN up to the END of the procedure or module.
void Parser::parseBody(ast::Block &block, bool isModule) {
  state.body = {};
  chooseReadings(isModule);
  parseBodyParts(block, isModule);
  if (state.body.isUnbalanced || state.hasGivenUp) {
    block.body.clear();
    block.finalBody.clear();
  }
}

// `PAR ;`, `PAR |` and `PAR END` start a PAR with an empty component, or call a procedure of that
// name; and likewise ALT. Only the right reading makes the ENDs of the body pair up.
void Parser::chooseReadings(bool isModule) {
  bool isInDoubt = false;
  for (std::size_t ahead = 0; !isInDoubt; ++ahead) {
    Tok kind = peek(ahead).kind;
    if (kind == Tok::EndOfFile || kind == Tok::Begin || kind == Tok::Procedure)
      return;
    isInDoubt = (atWord("PAR", ahead) || atWord("ALT", ahead)) && couldBeBareCall(ahead);
  }

  const State start = state;
  const std::size_t earlierNodes = file->nodes.size();
  Diagnostics *real = std::exchange(diagnostics, nullptr);
  Body best;
  unsigned fewestFaults = UINT32_MAX;
  constexpr std::array readings{Reading::Statement, Reading::Call, Reading::CallInsideWith};
  for (Reading par : readings) {
    for (Reading alt : readings) {
      if (fewestFaults == 0)
        break;
      const Body reading{.par = par, .alt = alt};
      state.body = reading;
      ast::Block discarded;
      parseBodyParts(discarded, isModule);
      if (unsigned faults = state.faults + !atBlockEnd(); faults < fewestFaults)
        std::tie(fewestFaults, best) = std::pair(faults, reading);
      state = start;
      file->nodes.resize(earlierNodes);
    }
  }
  diagnostics = real;
  state.body = best;
}

void Parser::parseBodyParts(ast::Block &block, bool isModule) {
  block.body = parseOutermostStatements();
  while (!atBodyEnd()) {
    bool isFinally = atWord("FINALLY");
    Range word = take().range;
    if (!isFinally)
      refuse(word, "exception handling with EXCEPT");
    else if (!isModule || block.finally.begin)
      complain(word, diag::ClosesNothing, "FINALLY");
    ast::Statements part = parseOutermostStatements();
    if (isFinally && isModule) {
      block.finally = word;
      block.finalBody = std::move(part);
    }
  }
}

// Reads on past any END, ELSE or the like that is left over.
ast::Statements Parser::parseOutermostStatements() {
  ast::Statements statements = parseStatements();
  while (!atBodyEnd() && !atBodyPart("FINALLY") && !atBodyPart("EXCEPT")) {
    state.isLost = state.body.isDamaged;
    complain(peek().range, diag::ClosesNothing, spelling(peek().kind));
    state.isLost = take().kind != Tok::Else;
    state.body.isUnbalanced = true;
    parseStatements();
  }
  return statements;
}

// An END with a wrong name, or none, ends the body if no statement can follow.
bool Parser::atBodyEnd() const {
  if (atSectionStart() || atBlockEnd())
    return true;
  if (!at(Tok::End))
    return false;
  std::size_t after = peek(1).kind == Tok::Identifier ? 2 : 1;
  if (peek(after).kind == Tok::Semicolon)
    ++after;
  constexpr std::array followers{Tok::Const,  Tok::Type,  Tok::Var,       Tok::Procedure,
                                 Tok::Module, Tok::Begin, Tok::EndOfFile, Tok::Dot};
  bool endsOuterBlock = peek(after).kind == Tok::End && peek(after + 1).name &&
                        peek(after + 1).name != openBlocks.back();
  return std::ranges::count(followers, peek(after).kind) > 0 || endsOuterBlock;
}

// FINALLY and EXCEPT are not reserved. A name of that spelling has been declared further up.
bool Parser::atBodyPart(std::string_view word) const {
  if (!atWord(word))
    return false;
  if (peek(1).kind == Tok::Identifier || isStatementKeyword(peek(1).kind))
    return true;
  if (peek(1).kind != Tok::End && peek(1).kind != Tok::Semicolon)
    return false;
  auto earlier = tokens.first(state.position);
  return std::none_of(earlier.rbegin(), earlier.rend(),
                      [&](const Token &token) { return token.name == peek().name; });
}

bool Parser::atSequenceEnd() const {
  return at(Tok::End, Tok::Else, Tok::Elsif, Tok::Until, Tok::Bar) || atSectionStart() ||
         atBodyPart("FINALLY") || atBodyPart("EXCEPT");
}

bool Parser::isStatementKeyword(Tok kind) {
  constexpr std::array keywords{Tok::If,  Tok::Case, Tok::While, Tok::Repeat, Tok::Loop,
                                Tok::For, Tok::With, Tok::Exit,  Tok::Return};
  return std::ranges::count(keywords, kind) > 0;
}

ast::Statements Parser::parseStatements() {
  Nesting nesting(*this);
  ast::Statements statements;
  while (true) {
    if (state.isLost) {
      while (!at(Tok::Semicolon) && !atSequenceEnd() && !isStatementKeyword(peek().kind))
        take();
      state.isLost = false;
    }
    while (accept(Tok::Semicolon))
      ;
    if (atSequenceEnd())
      return statements;

    const ast::Stmt *statement = parseStatement();
    if (!state.isLost && !at(Tok::Semicolon) && !atSequenceEnd()) {
      bool isOmitted = peek().startsLine && at(Tok::Identifier);
      expected("';'");
      state.isLost = !isOmitted;
      // As in `END IF`: the keyword starts no statement.
      if (isStatementKeyword(peek().kind) && peek(1).kind == Tok::Semicolon)
        take();
    }
    if (statement && !state.isLost)
      statements.push_back(statement);
  }
}

// Null if it is faulty.
const ast::Stmt *Parser::parseStatement() {
  switch (peek().kind) {
  case Tok::If:
    return parseIf();
  case Tok::Case:
    return parseCase();
  case Tok::While:
    return parseWhile();
  case Tok::Repeat:
    return parseRepeat();
  case Tok::Loop:
    return parseLoop();
  case Tok::For:
    return parseFor();
  case Tok::With:
    return parseWith();
  case Tok::Exit:
    return &startStatement<ast::Exit>();
  case Tok::Return:
    return parseReturn();
  case Tok::Identifier:
    if (const ast::Stmt *statement = parseProcessStatement())
      return statement;
    return parseSimpleStatement();
  default:

    complain(peek().range, diag::Expected, "a statement", describe(peek()));
    state.isLost = true;
    take();
    return nullptr;
  }
}

const ast::Stmt *Parser::parseSimpleStatement() {
  ast::Identifier start{peek().name, peek().range};
  const ast::Expr *designator = parseDesignator();
  if (at(Tok::Becomes, Tok::Equal)) {
    auto &assignment = make<ast::Assign>();
    assignment.start = start;
    assignment.target = designator;
    expectInstead(Tok::Becomes, Tok::Equal);
    assignment.value = parseExpression();
    return &assignment;
  }
  if (at(Tok::Send, Tok::Receive)) {
    auto &communication = make<ast::Communicate>();
    communication.start = start;
    communication.transfer = parseTransfer(designator);
    return &communication;
  }
  return parseCallStatement(designator, start);
}

const ast::Stmt *Parser::parseCallStatement(const ast::Expr *callee, ast::Identifier start) {
  auto &statement = make<ast::CallStmt>();
  statement.start = start;
  statement.call = callee->as<ast::Call>();
  if (!statement.call) {
    auto &call = make<ast::Call>();
    call.callee = callee;
    call.range = callee->range;
    statement.call = &call;
  }
  if (!atWord("AT") || !startsExpression(peek(1).kind))
    return &statement;

  auto &placed = startStatement<ast::At>();
  placed.processor = parseExpression();
  placed.body = {&statement};
  return &placed;
}

const ast::Expr *Parser::parseExpressionBefore(Tok follower) {
  const ast::Expr *expr = parseExpression();
  return skipTo(follower) ? expr : faultyExpression();
}

const ast::Stmt *Parser::parseIf() {
  const Token &opener = peek();
  auto &statement = startStatement<ast::If>();
  do
    statement.arms.push_back({parseExpressionBefore(Tok::Then), parseStatements()});
  while (accept(Tok::Elsif));
  if (accept(Tok::Else))
    statement.otherwise = parseStatements();
  close(opener);
  return &statement;
}

const ast::Stmt *Parser::parseCase() {
  const Token &opener = peek();
  auto &statement = startStatement<ast::Case>();
  statement.selector = parseExpressionBefore(Tok::Of);
  do {
    if (atSequenceEnd())
      continue;
    std::vector<ast::Item> labels = parseItems();
    if (!skipTo(Tok::Colon))
      labels.clear();
    statement.arms.push_back({std::move(labels), parseStatements()});
  } while (accept(Tok::Bar));
  if (accept(Tok::Else))
    statement.otherwise = parseStatements();
  close(opener);
  return &statement;
}

const ast::Stmt *Parser::parseWhile() {
  const Token &opener = peek();
  auto &statement = startStatement<ast::While>();
  statement.condition = parseExpressionBefore(Tok::Do);
  statement.body = parseStatements();
  close(opener);
  return &statement;
}

const ast::Stmt *Parser::parseRepeat() {
  const Token &opener = peek();
  auto &statement = startStatement<ast::Repeat>();
  statement.body = parseStatements();
  bool isClosed = at(Tok::Until);
  close(opener, Tok::Until);
  statement.condition = isClosed ? parseExpression() : faultyExpression();
  return &statement;
}

const ast::Stmt *Parser::parseLoop() {
  const Token &opener = peek();
  auto &statement = startStatement<ast::Loop>();
  statement.body = parseStatements();
  close(opener);
  return &statement;
}

const ast::Stmt *Parser::parseFor() {
  const Token &opener = peek();
  auto &statement = startStatement<ast::For>();
  statement.span.variable = expectIdentifier();
  expectInstead(Tok::Becomes, Tok::Equal);
  statement.span.first = parseExpression();
  if (atWord("DOWNTO"))
    complain(take().range, diag::WrongSymbol, "DOWNTO last", "TO last BY -1");
  else
    expect(Tok::To);
  statement.span.last = parseExpression();
  if (accept(Tok::By))
    statement.step = parseExpression();
  if (!skipTo(Tok::Do)) {
    statement.span = {{}, faultyExpression(), faultyExpression()};
    statement.step = nullptr;
  } else if (state.body.controlVariables) {
    state.body.controlVariables->push_back(statement.span.variable);
  }
  statement.body = parseStatements();
  close(opener);
  return &statement;
}

const ast::Stmt *Parser::parseWith() {
  const Token &opener = peek();
  auto &statement = startStatement<ast::With>();
  statement.record = parseExpressionBefore(Tok::Do);
  ++state.body.withDepth;
  statement.body = parseStatements();
  --state.body.withDepth;
  close(opener);
  return &statement;
}

const ast::Stmt *Parser::parseReturn() {
  auto &statement = startStatement<ast::Return>();
  if (!at(Tok::Semicolon) && !atSequenceEnd())
    statement.value = parseExpression();
  return &statement;
}

} // namespace mpc::modula
