// Expressions and designators.

#include "frontend/base/limits.h"
#include "frontend/modula/syntax/parser.h"

#include <algorithm>

namespace mpc::modula {
namespace {

unsigned heightOf(const ast::Expr *expr) { return expr ? expr->height : 0; }

} // namespace

const ast::Expr *Parser::finish(ast::Expr &expr, Location begin, unsigned heightBelow) {
  expr.range = rangeFrom(begin);
  if (heightBelow < limits::expressionHeight) {
    expr.height = heightBelow + 1;
    return &expr;
  }
  complain(expr.range, diag::ExpressionTooDeep, limits::expressionHeight);
  giveUp();
  return faultyExpression();
}

const ast::Expr *Parser::faultyExpression() {
  auto &faulty = make<ast::FaultyExpr>();
  faulty.range = peek().range;
  return &faulty;
}

bool Parser::startsExpression(Tok kind) {
  constexpr std::array starters{Tok::Identifier, Tok::Number, Tok::String, Tok::LeftParen,
                                Tok::LeftBrace,  Tok::Plus,   Tok::Minus,  Tok::Not};
  return std::ranges::count(starters, kind) > 0;
}

const ast::Expr *Parser::parseExpression() {
  Nesting nesting(*this);
  const ast::Expr *left = parseSum();
  if (at(Tok::Equal, Tok::Send) && peek(1).kind == Tok::Equal) {
    complain({peek().range.begin, peek(1).range.end}, diag::WrongSymbol,
             at(Tok::Send) ? "!=" : "==", at(Tok::Send) ? "#" : "=");
    take();
  }
  if (at(Tok::Equal, Tok::NotEqual, Tok::Less, Tok::LessEqual, Tok::Greater, Tok::GreaterEqual,
         Tok::In))
    return parseBinary(left, peek().kind, &Parser::parseSum);
  return left;
}

// A leading sign belongs to the whole first term.
const ast::Expr *Parser::parseSum() {
  const ast::Expr *sum = at(Tok::Plus, Tok::Minus) ? parseUnary(&Parser::parseTerm) : parseTerm();
  while (std::optional<Tok> op =
             operatorAmong({Tok::Plus, Tok::Minus, Tok::Or, Tok::BitOr, Tok::BitXor}))
    sum = parseBinary(sum, *op, &Parser::parseTerm);
  return sum;
}

const ast::Expr *Parser::parseTerm() {
  const ast::Expr *term = parseFactor();
  while (std::optional<Tok> op = operatorAmong({Tok::Star, Tok::Slash, Tok::Div, Tok::Mod, Tok::And,
                                                Tok::Rem, Tok::BitAnd, Tok::Shl, Tok::Shr}))
    term = parseBinary(term, *op, &Parser::parseFactor);
  return term;
}

std::optional<Tok> Parser::operatorAmong(std::initializer_list<Tok> operators) {
  bool isWord = at(Tok::Identifier) && startsExpression(peek(1).kind);
  Tok op = isWord ? operatorNamed(peek().name).value_or(Tok::Identifier) : peek().kind;
  if (std::ranges::count(operators, op) == 0)
    return std::nullopt;
  if (isWord && op != Tok::Rem)
    requireAdw(peek().range, "the vendor operator " + std::string(spelling(op)));
  return op;
}

const ast::Expr *Parser::parseBinary(const ast::Expr *left, Tok op,
                                     const ast::Expr *(Parser::*parseOperand)()) {
  auto &binary = make<ast::Binary>();
  binary.op = op;
  binary.opRange = take().range;
  binary.left = left;
  binary.right = (this->*parseOperand)();
  return finish(binary, left->range.begin, std::max(left->height, binary.right->height));
}

const ast::Expr *Parser::parseUnary(const ast::Expr *(Parser::*parseOperand)()) {
  Nesting nesting(*this);
  auto &unary = make<ast::Unary>();
  const Token &op = take();
  unary.op = op.kind;
  unary.operand = (this->*parseOperand)();
  return finish(unary, op.range.begin, unary.operand->height);
}

const ast::Expr *Parser::parseFactor() {
  Location begin = peek().range.begin;
  switch (peek().kind) {
  case Tok::Identifier:
    return parseDesignator();
  case Tok::Number: {
    auto &number = make<ast::Number>();
    number.value = readNumber(sources.text(take().range));
    return finish(number, begin);
  }
  case Tok::String: {
    auto &string = make<ast::String>();
    std::string_view quoted = sources.text(take().range);
    string.text = quoted.substr(1, quoted.size() - 2);
    return finish(string, begin);
  }
  case Tok::LeftParen: {
    auto &parenthesized = make<ast::Parenthesized>();
    take();
    parenthesized.inner = parseExpression();
    expect(Tok::RightParen);
    return finish(parenthesized, begin, parenthesized.inner->height);
  }
  case Tok::LeftBrace:
    return parseConstructor(nullptr);
  case Tok::Not:
  case Tok::Plus:
  case Tok::Minus:
    return parseUnary(&Parser::parseFactor);
  default:
    expected("an expression");
    return faultyExpression();
  }
}

const ast::Expr *Parser::parseQualifiedName() {
  auto &first = make<ast::NameRef>();
  ast::Identifier identifier = expectIdentifier();
  first.name = identifier.name;
  const ast::Expr *name = first.name ? finish(first, identifier.range.begin) : faultyExpression();
  while (at(Tok::Dot))
    name = parseSelect(name);
  return name;
}

// With the calls and constructors that may follow.
const ast::Expr *Parser::parseDesignator() {
  const ast::Expr *expr = parseQualifiedName();
  if (at(Tok::LeftBrace))
    return parseConstructor(expr);
  while (true) {
    if (at(Tok::Dot)) {
      expr = parseSelect(expr);
    } else if (at(Tok::LeftBracket)) {
      expr = parseIndexes(expr);
    } else if (at(Tok::LeftParen)) {
      expr = parseCall(expr);
    } else if (accept(Tok::Caret)) {
      auto &dereference = make<ast::Dereference>();
      dereference.base = expr;
      expr = finish(dereference, expr->range.begin, expr->height);
    } else {
      return expr;
    }
  }
}

const ast::Expr *Parser::parseSelect(const ast::Expr *base) {
  auto &select = make<ast::Select>();
  take();
  select.base = base;
  select.member = expectIdentifier();
  return select.member.name ? finish(select, base->range.begin, base->height) : faultyExpression();
}

// a[i, j] is a[i][j].
const ast::Expr *Parser::parseIndexes(const ast::Expr *base) {
  take();
  for (bool hasMore = true; hasMore;) {
    auto &element = make<ast::Index>();
    element.base = base;
    element.index = parseExpression();
    hasMore = accept(Tok::Comma);
    if (!hasMore)
      expect(Tok::RightBracket);
    base = finish(element, base->range.begin, std::max(base->height, element.index->height));
  }
  return base;
}

const ast::Expr *Parser::parseCall(const ast::Expr *callee) {
  auto &call = make<ast::Call>();
  call.callee = callee;
  unsigned height = callee->height;
  take();
  if (!at(Tok::RightParen)) {
    do {
      call.arguments.push_back(parseExpression());
      height = std::max(height, heightOf(call.arguments.back()));
    } while (accept(Tok::Comma));
  }
  if (!accept(Tok::RightParen))
    expected("',' or ')'");
  return finish(call, callee->range.begin, height);
}

const ast::Expr *Parser::parseConstructor(const ast::Expr *type) {
  auto &constructor = make<ast::Constructor>();
  constructor.type = type;
  Location begin = type ? type->range.begin : peek().range.begin;
  take();
  if (!at(Tok::RightBrace))
    constructor.items = parseItems();
  expect(Tok::RightBrace);

  unsigned height = heightOf(type);
  for (const ast::Item &item : constructor.items)
    height = std::max({height, heightOf(item.first), heightOf(item.last), heightOf(item.count)});
  return finish(constructor, begin, height);
}

std::vector<ast::Item> Parser::parseItems() {
  std::vector<ast::Item> items;
  do {
    ast::Item item{parseExpression()};
    if (accept(Tok::DotDot))
      item.last = parseExpression();
    else if (accept(Tok::By))
      item.count = parseExpression();
    items.push_back(item);
  } while (accept(Tok::Comma));
  return items;
}

} // namespace mpc::modula
