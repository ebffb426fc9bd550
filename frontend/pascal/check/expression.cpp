// Literals and operators.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {
namespace {

using Op = tree::Binary::Op;
using Relation = tree::Comparison::Op;

std::optional<Relation> relationOf(Tok token) {
  switch (token) {
  case Tok::Equal:
    return Relation::Equal;
  case Tok::NotEqual:
    return Relation::NotEqual;
  case Tok::Less:
    return Relation::Less;
  case Tok::LessEqual:
    return Relation::LessEqual;
  case Tok::Greater:
    return Relation::Greater;
  case Tok::GreaterEqual:
    return Relation::GreaterEqual;
  default:
    return std::nullopt;
  }
}

Op operatorOf(Tok token) {
  switch (token) {
  case Tok::Plus:
    return Op::Add;
  case Tok::Minus:
    return Op::Subtract;
  case Tok::Star:
    return Op::Multiply;
  case Tok::Mod:
    return Op::EuclideanRemainder;
  case Tok::And:
    return Op::And;
  case Tok::Or:
    return Op::Or;
  default:
    return Op::Divide;
  }
}

} // namespace

tree::Overflow Checker::overflow() const {
  return options.overflowChecks ? tree::Overflow::Trap : tree::Overflow::Wrap;
}

Value Checker::checkExpr(const ast::Expr &expr) {
  switch (expr.kind) {
  case ast::ExprKind::Literal:
    return checkLiteral(expr.cast<ast::Literal>());
  case ast::ExprKind::NameRef:
    return checkName(expr.cast<ast::NameRef>().name);
  case ast::ExprKind::Select:
    return checkSelect(expr.cast<ast::Select>(), checkExpr(*expr.cast<ast::Select>().base));
  case ast::ExprKind::Index:
    return checkIndex(expr.cast<ast::Index>());
  case ast::ExprKind::Dereference:
    return checkDereference(expr.cast<ast::Dereference>());
  case ast::ExprKind::Call:
    return checkCall(expr, nullptr);
  case ast::ExprKind::Parentheses: {
    const Value inner = checkExpr(*expr.cast<ast::Parentheses>().inner);
    return {inner.expr, inner.type, expr.range};
  }
  case ast::ExprKind::Unary:
    return checkUnary(expr.cast<ast::Unary>());
  case ast::ExprKind::Binary:
    return checkBinary(expr.cast<ast::Binary>());
  case ast::ExprKind::SetValue:
    return checkSetValue(expr.cast<ast::SetValue>());
  case ast::ExprKind::Faulty:
    break;
  }
  return faulty(expr.range);
}

Value Checker::checkLiteral(const ast::Literal &literal) {
  const Range range = literal.range;
  const std::string_view text = textOf(range);
  if (literal.token == Tok::Nil)
    return {nodes.ordinal(types.nil->stored, 0, range.begin), types.nil, range};
  if (literal.token == Tok::Whole)
    return {nodes.integer(*wholeLiteral(text), range.begin), types.integer, range};
  if (literal.token == Tok::Real)
    return {nodes.real(types.real->stored, *realLiteral(text), range.begin), types.real, range};
  std::string value = stringLiteral(text);
  if (value.size() == 1)
    return {
        nodes.ordinal(types.character->stored, static_cast<unsigned char>(value[0]), range.begin),
        types.character, range};
  const Type &type = types.string(value.size());
  return {nodes.bytes(type.stored, std::move(value), range.begin), &type, range};
}

Value Checker::checkUnary(const ast::Unary &unary) {
  if (unary.op != Tok::Not)
    return applySign(unary.op, checkExpr(*unary.operand), unary.range);
  const Value operand = checkCompatible(*unary.operand, *types.boolean, "'not'");
  if (operand.isError())
    return faulty(unary.range);
  return {nodes.unary(tree::Unary::Op::Not, overflow(), types.boolean->stored, operand.expr,
                      unary.range.begin),
          types.boolean, unary.range};
}

Value Checker::applySign(Tok sign, const Value &operand, Range range) {
  if (require(operand, types.isNumber(*operand.type), "a number", "a sign").isError())
    return faulty(range);
  const Type *type = operand.type == types.real ? types.real : types.integer;
  if (sign == Tok::Plus)
    return {operand.expr, type, range};
  if (const std::optional<Integer> value = ordinalValue(operand.expr))
    return {nodes.integer(-*value, range.begin), type, range};
  if (const std::optional<double> value = realValue(operand.expr))
    return {nodes.real(type->stored, -*value, range.begin), type, range};
  return {nodes.unary(tree::Unary::Op::Negate, overflow(), type->stored, operand.expr, range.begin),
          type, range};
}

// A structured operand is handled by its address, so a later call could still change it.
void Checker::protect(const Expr *&operand, unsigned callsBefore) {
  const tree::Type &type = *operand->type;
  const bool isStructured =
      type.is<tree::ArrayType>() || type.is<tree::RecordType>() || type.is<tree::SetType>();
  if (calls != callsBefore && isStructured && !operand->is<tree::BytesConstant>())
    operand = nodes.temporary(operand);
}

Value Checker::checkBinary(const ast::Binary &binary) {
  Value left = checkExpr(*binary.left);
  const unsigned callsBefore = calls;
  const Value right = checkExpr(*binary.right);
  if (left.isError() || right.isError())
    return faulty(binary.range);
  protect(left.expr, callsBefore);
  const bool isRelation = binary.op == Tok::In || relationOf(binary.op);
  if (const std::optional<Value> result =
          isRelation ? comparison(binary, left, right) : arithmetic(binary, left, right))
    return *result;

  const auto report = diagnostics.report(binary.opRange, diag::BadOperands, spelling(binary.op),
                                         describe(*left.type), describe(*right.type));
  if (binary.op == Tok::And || binary.op == Tok::Or)
    report.note({}, diag::RelationsBindLast);
  else
    explainMismatch(report, *left.type, *right.type);
  return faulty(binary.range);
}

const Expr *Checker::divisor(const ast::Binary &binary, const Expr *value) {
  const Location place = binary.opRange.begin;
  const std::optional<Integer> whole = ordinalValue(value);
  const std::optional<double> real = realValue(value);
  if (whole == 0 || real == 0.0)
    lateWarnings.emplace_back(
        [this, &binary] { diagnostics.report(binary.opRange, diag::AlwaysDividesByZero); });
  if (binary.op == Tok::Slash && real.value_or(0) == 0)
    return nodes.refusing(value, Relation::Equal, nodes.real(value->type, 0, place),
                          "division by zero", place);
  if (binary.op == Tok::Mod && whole.value_or(-1) < 0)
    return nodes.refusing(value, Relation::Less, nodes.integer(0, place),
                          "the divisor {} is out of range for mod, which needs a positive one",
                          place);
  return value;
}

std::optional<Value> Checker::arithmetic(const ast::Binary &binary, const Value &left,
                                         const Value &right) {
  const Op op = operatorOf(binary.op);
  const auto combine = [&](const Type *type, const Expr *first, const Expr *second) {
    if (op == Op::Divide || op == Op::EuclideanRemainder)
      second = divisor(binary, second);
    return Value{nodes.binary(op, overflow(), type->stored, first, second, binary.opRange.begin),
                 type, binary.range};
  };
  if (op == Op::And || op == Op::Or) {
    if (left.type->host == types.boolean && right.type->host == types.boolean)
      return combine(types.boolean, left.expr, right.expr);
  } else if (types.isInteger(*left.type) && types.isInteger(*right.type) &&
             binary.op != Tok::Slash) {
    return combine(types.integer, left.expr, right.expr);
  } else if (types.isNumber(*left.type) && types.isNumber(*right.type)) {
    if (binary.op != Tok::Div && binary.op != Tok::Mod)
      return combine(types.real, asReal(left), asReal(right));
  } else if (left.type->is(Form::Set) && types.areCompatible(*left.type, *right.type) &&
             op <= Op::Multiply) {
    return setOperation(op, left, right, binary.range);
  }
  return std::nullopt;
}

std::optional<Value> Checker::comparison(const ast::Binary &binary, const Value &left,
                                         const Value &right) {
  if (binary.op == Tok::In) {
    const Type &set = *right.type;
    if (!left.type->is(Form::Ordinal) || !set.is(Form::Set) ||
        (set.element && set.element->host != left.type->host))
      return std::nullopt;
    auto &test = nodes.expr<tree::Membership>(types.boolean->stored, binary.range.begin);
    test.element = left.expr;
    test.set = right.expr;
    return Value{&test, types.boolean, binary.range};
  }

  const Relation relation = *relationOf(binary.op);
  const auto compare = [&](const Expr *first, const Expr *second) {
    return Value{nodes.compare(relation, first, second), types.boolean, binary.range};
  };
  const Type &type = *left.type;
  const bool isCompatible = types.areCompatible(type, *right.type);
  if (!isCompatible && types.isNumber(type) && types.isNumber(*right.type))
    return compare(asReal(left), asReal(right));
  if (!isCompatible)
    return std::nullopt;
  if (type.is(Form::Set) && relation != Relation::Less && relation != Relation::Greater) {
    const Type &common = commonSet(type, *right.type);
    return compare(storedAs(left, common), storedAs(right, common));
  }
  if (type.is(Form::Ordinal) || type.is(Form::Real) || types.isString(type) ||
      (type.is(Form::Pointer) && relation <= Relation::NotEqual))
    return compare(left.expr, right.expr);
  return std::nullopt;
}

} // namespace mpc::pascal
