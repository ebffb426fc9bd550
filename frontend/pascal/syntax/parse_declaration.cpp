// The program, its blocks, and their declarations.

#include "frontend/pascal/diag.h"
#include "frontend/pascal/syntax/parser.h"

#include <algorithm>
#include <array>

namespace mpc::pascal {

ast::Program Parser::parseProgram() {
  parseProgramHeading();
  parseBlock(program.block);
  isLost = program.hasFaults; // An earlier slip may have ended the block too soon.
  if (at(Tok::Semicolon) && peek(1).kind != Tok::EndOfFile)
    complain(tokens[position - 1].range, diag::Expected, "'.' after the program's last 'end'",
             "';' and more text; is there an 'end' too many?");
  else
    expect(Tok::Dot);
  if (!at(Tok::EndOfFile))
    giveUp();
  return std::move(program);
}

void Parser::parseProgramHeading() {
  if (expect(Tok::Program))
    program.name = expectIdentifier();
  if (!isLost && accept(Tok::LeftParen)) {
    program.parameters = declaredNames();
    expect(Tok::RightParen);
  }
  if (isLost)
    program.name = {};
  endDeclaration();
}

void Parser::parseBlock(ast::Block &block) {
  const Nesting nesting(*this);
  const Location begin = peek().range.begin;
  const unsigned faultsAtStart = faults;
  parseDeclarations(block, false);
  const Token &opener = peek();
  isLost = faults != faultsAtStart && !at(Tok::Begin);
  if (!expect(Tok::Begin))
    return giveUp();
  faultsBefore = faults;
  misaligned = nullptr;
  block.body = parseSequence();
  block.end = peek().range.begin;
  close(opener, Tok::End);
  block.range = rangeFrom(begin);
}

void Parser::parseDeclarations(ast::Block &block, bool isObject) {
  static constexpr std::array order{Tok::Label, Tok::Const, Tok::Type, Tok::Var};
  std::ptrdiff_t next = isObject ? 1 : 0;
  while (!at(Tok::Begin, Tok::EndOfFile) && !(isObject && (at(Tok::End) || atWord("init")))) {
    if (atRoutine()) {
      block.declarations.push_back(parseRoutine());
      next = std::ssize(order);
      continue;
    }
    const Token &word = peek();
    const std::ptrdiff_t rank = std::ranges::find(order, word.kind) - order.begin();
    if (rank == std::ssize(order)) {
      isLost = faults != faultsBefore; // A slip in the last body may have ended it too soon.
      if (countFault())
        suggestKeyword(
            diagnostics.report(word.range, diag::Expected,
                               isObject ? "a declaration or 'end'" : "a declaration or 'begin'",
                               "'" + std::string(sources.text(word.range)) + "'"));
      // Statements here mean that a BEGIN is missing, or that an END has closed a block early.
      for (isLost = true; !atPartStart(); skipInDeclaration())
        if (atStatementKeyword() || at(Tok::Becomes, Tok::End))
          return giveUp();
      isLost = false;
      continue;
    }
    if (rank < next)
      complain(word.range, diag::PartOutOfOrder, spelling(word.kind));
    next = std::max(next, rank + 1);
    take();
    if (word.kind == Tok::Label)
      block.declarations.push_back(parseLabels());
    else if (word.kind == Tok::Const)
      parseConstants(block);
    else if (word.kind == Tok::Type)
      block.declarations.push_back(parseTypes());
    else
      parseVariables(block);
  }
}

bool Parser::atRoutine() const {
  const Tok next = peek(1).kind;
  return at(Tok::Procedure, Tok::Function) ||
         ((atWord("process") || atWord("interrupt") || atWord("entry")) &&
          (next == Tok::Identifier || next == Tok::Procedure || next == Tok::Function));
}

bool Parser::atPartStart() const {
  return at(Tok::Label, Tok::Const, Tok::Type, Tok::Var, Tok::Begin, Tok::EndOfFile) || atRoutine();
}

// Whether a constant, type or variable part goes on.
bool Parser::atDefinition() const {
  const Tok next = peek(1).kind;
  if (next == Tok::Colon || next == Tok::Equal || next == Tok::Comma)
    return !atPartStart() && !at(Tok::End);
  if (next == Tok::Becomes || next == Tok::LeftParen) // Rather a statement.
    return false;
  return at(Tok::Identifier) && !atRoutine() && !(atWord("init") && next == Tok::Semicolon);
}

// A token, or a whole RECORD. A name in it may be one that was meant to be declared.
void Parser::skipInDeclaration() {
  unsigned records = 0;
  do {
    const Token &token = take();
    if (token.name)
      program.unread.insert(token.name.key());
    else if (token.kind == Tok::Record)
      ++records;
    else if (records > 0 && token.kind == Tok::End)
      --records;
  } while (records > 0 && !atPartStart());
}

void Parser::endDeclaration() {
  if (!isLost && accept(Tok::Semicolon))
    return;
  const bool isOmitted = !isLost && peek().startsLine && at(Tok::Identifier);
  expected("';'");
  while (!isOmitted && !atPartStart() && !accept(Tok::Semicolon))
    skipInDeclaration();
  isLost = false;
}

ast::Identifier Parser::declaredName() {
  const ast::Identifier name = expectIdentifier();
  isObjectDeclared |= name.name.text() == "object";
  return name;
}

std::vector<ast::Identifier> Parser::declaredNames() {
  std::vector<ast::Identifier> names;
  do
    if (const ast::Identifier name = declaredName(); name.name)
      names.push_back(name);
  while (accept(Tok::Comma));
  return names;
}

const ast::Decl *Parser::parseLabels() {
  auto &part = make<ast::Labels>();
  do
    if (const std::optional<ast::Label> label = parseLabel())
      part.labels.push_back(*label);
  while (accept(Tok::Comma));
  endDeclaration();
  return &part;
}

void Parser::parseConstants(ast::Block &block) {
  do {
    auto &constant = make<ast::Constant>();
    constant.name = declaredName();
    expectInstead(Tok::Equal, Tok::Becomes);
    constant.value = parseConstant();
    if (isLost)
      constant.value = faultyExpression();
    if (constant.name.name)
      block.declarations.push_back(&constant);
    endDeclaration();
  } while (atDefinition());
}

const ast::Decl *Parser::parseTypes() {
  auto &part = make<ast::Types>();
  do {
    ast::TypeDefinition definition;
    definition.name = declaredName();
    expectInstead(Tok::Equal, Tok::Colon);
    const Tok next = peek(1).kind;
    if (atWord("entry") && next != Tok::Semicolon && next != Tok::DotDot)
      definition.entry = take().range;
    definition.type = parseType();
    if (definition.name.name)
      part.definitions.push_back(definition);
    endDeclaration();
  } while (atDefinition());
  return &part;
}

void Parser::parseVariables(ast::Block &block) {
  do {
    auto &variables = make<ast::Variables>();
    do {
      ast::VariableName variable{declaredName()};
      if (!isLost && accept(Tok::LeftBracket)) {
        variable.address = parseConstant();
        expect(Tok::RightBracket);
      }
      if (variable.name.name)
        variables.names.push_back(variable);
    } while (accept(Tok::Comma));
    expectInstead(Tok::Colon, Tok::Equal);
    variables.type = parseType();
    block.declarations.push_back(&variables);
    endDeclaration();
  } while (atDefinition());
}

const ast::Decl *Parser::parseRoutine() {
  auto &routine = make<ast::Routine>();
  if (atWord("entry"))
    routine.entry = take().range;
  const bool wasObjectDeclared = isObjectDeclared;
  parseHeading(routine.heading);
  endDeclaration();
  if (atWord("forward")) {
    take();
  } else if (at(Tok::Identifier) && peek(1).kind == Tok::Semicolon) {
    complain(peek().range, diag::Expected, "a block or 'forward'",
             "'" + std::string(sources.text(peek().range)) + "'");
    take();
  } else {
    parseBlock(routine.block.emplace());
  }
  isObjectDeclared = wasObjectDeclared || routine.heading.name.name.text() == "object";
  endDeclaration();
  return &routine;
}

void Parser::parseHeading(ast::Heading &heading) {
  using enum ast::Heading::Kind;
  const Nesting nesting(*this);
  const unsigned faultsAtStart = faults;
  if (at(Tok::Procedure, Tok::Function)) {
    heading.kind = take().kind == Tok::Function ? Function : Procedure;
  } else {
    heading.kind = atWord("interrupt") ? InterruptProcess : Process;
    if (heading.kind == InterruptProcess)
      take();
    if (atWord("process"))
      take();
    else
      expected(heading.kind == Process ? "'procedure', 'function' or 'process'" : "'process'");
  }
  heading.name = declaredName();
  if (heading.kind == InterruptProcess ? expect(Tok::LeftBracket)
                                       : heading.kind == Process && accept(Tok::LeftBracket))
    parseProcessOptions(heading);
  if (at(Tok::LeftParen))
    parseParameters(heading);
  if (heading.kind == Function && accept(Tok::Colon))
    heading.result = parseTypeName();
  heading.isFaulty = faults != faultsAtStart || !at(Tok::Semicolon, Tok::RightParen);
}

void Parser::parseProcessOptions(ast::Heading &heading) {
  const auto parseOption = [&](std::string_view word) {
    if (peek().name.text() == word)
      take();
    else
      expected("'" + std::string(word) + "'");
    expect(Tok::Equal);
    return parseConstant();
  };
  if (heading.kind == ast::Heading::Kind::Process) {
    heading.size = parseConstant();
  } else {
    heading.priority = parseOption("priority");
    expectInstead(Tok::Semicolon, Tok::Comma);
    heading.vector = parseOption("vector");
  }
  if (expect(Tok::RightBracket))
    return;
  while (!atPartStart() && !accept(Tok::RightBracket))
    take();
}

void Parser::parseParameters(ast::Heading &heading) {
  const Location begin = take().range.begin;
  if (accept(Tok::RightParen))
    return complain(rangeFrom(begin), diag::EmptyParentheses);
  do {
    ast::ParameterSection section;
    if (at(Tok::Procedure, Tok::Function)) {
      auto &inner = make<ast::Heading>();
      const bool wasObjectDeclared = isObjectDeclared;
      parseHeading(inner);
      isObjectDeclared = wasObjectDeclared || inner.name.name.text() == "object";
      section.routine = &inner;
    } else {
      section.isVar = accept(Tok::Var);
      section.names = declaredNames();
      if (expect(Tok::Colon))
        section.type = parseTypeName();
    }
    heading.parameters.push_back(std::move(section));
    if (at(Tok::Comma))
      complain(peek().range, diag::NotPascal, ",", "';'");
  } while (!isLost && (accept(Tok::Semicolon) || accept(Tok::Comma)));

  if (isLost || !expect(Tok::RightParen)) {
    const auto startsBlock = [&] {
      return at(Tok::Begin, Tok::Label, Tok::Const, Tok::Type, Tok::EndOfFile) ||
             (atPartStart() && peek().startsLine);
    };
    while (!startsBlock() && !accept(Tok::RightParen))
      skipInDeclaration();
  }
  heading.parameterRange = rangeFrom(begin);
}

ast::Identifier Parser::parseTypeName() {
  if (at(Tok::Identifier) && peek(1).kind != Tok::DotDot)
    return expectIdentifier();
  if (at(Tok::Array, Tok::Packed, Tok::Record, Tok::Set, Tok::File, Tok::Caret, Tok::Whole,
         Tok::String, Tok::Identifier)) {
    complain(peek().range, diag::NeedsTypeName);
    isLost = true;
  }
  expected("the name of a type");
  return {{}, peek().range};
}

} // namespace mpc::pascal
