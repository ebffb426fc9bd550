// Constants and expressions.

#include "frontend/base/limits.h"
#include "frontend/pascal/diag.h"
#include "frontend/pascal/syntax/parser.h"

namespace mpc::pascal {

const ast::Expr *Parser::finish(ast::Expr &expr, Location begin, unsigned heightBelow) {
  expr.range = rangeFrom(begin);
  expr.height = heightBelow + 1;
  if (expr.height <= limits::expressionHeight)
    return &expr;
  if (program.isWhole)
    diagnostics.report(tokens[position - 1].range, diag::ExpressionTooDeep,
                       limits::expressionHeight);
  giveUp();
  return faultyExpression();
}

const ast::Expr *Parser::faultyExpression() {
  return finish(make<ast::FaultyExpr>(), peek().range.begin);
}

const ast::Expr *Parser::parseConstant() {
  if (isLost)
    return faultyExpression();
  const Tok first = peek(at(Tok::Plus, Tok::Minus) ? 1 : 0).kind;
  if (first != Tok::Identifier && first != Tok::Whole && first != Tok::Real &&
      first != Tok::String) {
    if (at(Tok::Plus, Tok::Minus))
      take();
    expected("a constant");
    return faultyExpression();
  }
  const ast::Expr *constant =
      at(Tok::Plus, Tok::Minus) ? parseUnary(&Parser::parseAtom) : parseAtom();
  if (!at(Tok::Plus, Tok::Minus, Tok::Star, Tok::Slash, Tok::Div, Tok::Mod) || peek().startsLine)
    return constant;
  complain(peek().range, diag::ConstantExpression);
  take();
  parseSum();
  return faultyExpression();
}

// With the colon after them.
std::vector<const ast::Expr *> Parser::parseCaseConstants() {
  std::vector<const ast::Expr *> constants;
  do {
    constants.push_back(parseConstant());
    if (at(Tok::DotDot))
      complain(peek().range, diag::NotPascal, "..", "each constant, with commas between them");
  } while (accept(Tok::Comma) || accept(Tok::DotDot));
  expect(Tok::Colon);
  return constants;
}

const ast::Expr *Parser::parseExpression() {
  const Nesting nesting(*this);
  const auto atRelation = [&] {
    return at(Tok::Equal, Tok::NotEqual, Tok::Less, Tok::LessEqual, Tok::Greater, Tok::GreaterEqual,
              Tok::In);
  };
  const ast::Expr *left = parseSum();
  if (isLost || !atRelation())
    return left;
  const ast::Expr *relation = parseBinary(left, &Parser::parseSum);
  if (!isLost && atRelation()) {
    if (countFault())
      diagnostics.report(peek().range, diag::Expected, "the end of the comparison", "a second one")
          .note({}, diag::RelationsBindLast);
    isLost = true;
  }
  return relation;
}

const ast::Expr *Parser::parseSum() {
  const ast::Expr *sum = at(Tok::Plus, Tok::Minus) ? parseUnary(&Parser::parseTerm) : parseTerm();
  while (!isLost && at(Tok::Plus, Tok::Minus, Tok::Or))
    sum = parseBinary(sum, &Parser::parseTerm);
  return sum;
}

const ast::Expr *Parser::parseTerm() {
  const ast::Expr *term = parseFactor();
  while (!isLost && at(Tok::Star, Tok::Slash, Tok::Div, Tok::Mod, Tok::And))
    term = parseBinary(term, &Parser::parseFactor);
  return term;
}

const ast::Expr *Parser::parseUnary(Rule operand) {
  const Nesting nesting(*this);
  auto &unary = make<ast::Unary>();
  const Token &op = take();
  unary.op = op.kind;
  unary.operand = (this->*operand)();
  return finish(unary, op.range.begin, unary.operand->height);
}

const ast::Expr *Parser::parseBinary(const ast::Expr *left, Rule operand) {
  auto &binary = make<ast::Binary>();
  binary.op = peek().kind;
  binary.opRange = take().range;
  binary.left = left;
  binary.right = (this->*operand)();
  return finish(binary, left->range.begin, std::max(left->height, binary.right->height));
}

const ast::Expr *Parser::parseFactor() {
  const Location begin = peek().range.begin;
  switch (peek().kind) {
  case Tok::Identifier:
    return parseDesignator();
  case Tok::Whole:
  case Tok::Real:
  case Tok::String:
  case Tok::Nil:
    return parseAtom();
  case Tok::LeftBracket:
    return parseSetValue();
  case Tok::Plus:
  case Tok::Minus:
    complain(peek().range, diag::SignAfterOperator);
    [[fallthrough]];
  case Tok::Not:
    return parseUnary(&Parser::parseFactor);
  case Tok::LeftParen: {
    take();
    auto &parentheses = make<ast::Parentheses>();
    parentheses.inner = parseExpression();
    expect(Tok::RightParen);
    return finish(parentheses, begin, parentheses.inner->height);
  }
  default:
    expected("an expression");
    return faultyExpression();
  }
}

// At a name or a literal.
const ast::Expr *Parser::parseAtom() {
  const Location begin = peek().range.begin;
  if (at(Tok::Identifier)) {
    auto &reference = make<ast::NameRef>();
    reference.name = expectIdentifier();
    return finish(reference, begin);
  }
  auto &literal = make<ast::Literal>();
  literal.token = take().kind;
  return finish(literal, begin);
}

const ast::Expr *Parser::parseDesignator() {
  const ast::Expr *designator = parseAtom();
  const Location begin = designator->range.begin;
  while (!isLost) {
    if (accept(Tok::Dot)) {
      auto &select = make<ast::Select>();
      select.base = designator;
      select.name = expectIdentifier();
      designator = finish(select, begin, designator->height);
    } else if (at(Tok::Caret)) {
      auto &dereference = make<ast::Dereference>();
      dereference.base = designator;
      dereference.caret = take().range.begin;
      designator = finish(dereference, begin, designator->height);
    } else if (accept(Tok::LeftBracket)) {
      designator = parseIndexes(designator);
    } else if (at(Tok::LeftParen)) {
      designator = parseCall(designator);
    } else {
      break;
    }
  }
  return designator;
}

const ast::Expr *Parser::parseIndexes(const ast::Expr *base) {
  for (bool hasMore = true; hasMore;) {
    auto &element = make<ast::Index>();
    element.base = base;
    element.index = parseExpression();
    hasMore = !isLost && accept(Tok::Comma);
    if (!hasMore)
      expect(Tok::RightBracket);
    base = finish(element, base->range.begin, std::max(base->height, element.index->height));
  }
  return base;
}

const ast::Expr *Parser::parseCall(const ast::Expr *callee) {
  const Location open = take().range.begin;
  if (accept(Tok::RightParen)) {
    complain(rangeFrom(open), diag::EmptyParentheses);
    return finish(make<ast::FaultyExpr>(), callee->range.begin);
  }
  auto &call = make<ast::Call>();
  call.callee = callee;
  unsigned height = callee->height;
  const auto parsePart = [&] {
    const ast::Expr *part = parseExpression();
    height = std::max(height, part->height);
    return part;
  };
  do {
    ast::Argument argument{parsePart()};
    if (!isLost && accept(Tok::Colon))
      argument.width = parsePart();
    if (!isLost && accept(Tok::Colon))
      argument.digits = parsePart();
    call.arguments.push_back(argument);
  } while (!isLost && accept(Tok::Comma));
  if (!accept(Tok::RightParen))
    expected("',' or ')'");
  return finish(call, callee->range.begin, height);
}

const ast::Expr *Parser::parseSetValue() {
  const Location begin = take().range.begin;
  auto &set = make<ast::SetValue>();
  unsigned height = 0;
  if (!at(Tok::RightBracket)) {
    do {
      ast::SetValue::Item item{parseExpression()};
      if (!isLost && accept(Tok::DotDot))
        item.high = parseExpression();
      height = std::max({height, item.low->height, item.high ? item.high->height : 0});
      set.items.push_back(item);
    } while (!isLost && accept(Tok::Comma));
  }
  expect(Tok::RightBracket);
  return finish(set, begin, height);
}

} // namespace mpc::pascal
