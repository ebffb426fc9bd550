// Operators, and their folding.

#include "frontend/base/limits.h"
#include "frontend/modula/check/checker.h"

#include <cmath>

namespace mpc::modula {
namespace {

using Op = tree::Binary::Op;
using Relation = tree::Comparison::Op;

std::optional<Relation> relationOf(Tok op) {
  switch (op) {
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

bool isSatisfied(Relation relation, std::partial_ordering order) {
  switch (relation) {
  case Relation::Equal:
    return order == 0;
  case Relation::NotEqual:
    return order != 0;
  case Relation::Less:
    return order < 0;
  case Relation::LessEqual:
    return order <= 0;
  case Relation::Greater:
    return order > 0;
  case Relation::GreaterEqual:
    return order >= 0;
  }
  llvm_unreachable("a relation is not handled");
}

std::partial_ordering orderByInclusion(const std::string &a, const std::string &b) {
  bool hasMore = false;
  bool hasLess = false;
  for (std::size_t i = 0; i < a.size(); ++i) {
    hasMore |= (a[i] & ~b[i]) != 0;
    hasLess |= (b[i] & ~a[i]) != 0;
  }
  return hasMore && hasLess ? std::partial_ordering::unordered : hasMore <=> hasLess;
}

bool isDivision(Op op) { return op != Op::Add && op != Op::Subtract && op != Op::Multiply; }

// None on overflow. The operands have at most 64 bits, and a divisor is not zero.
std::optional<Integer> fold(Op op, Integer a, Integer b) {
  Integer value = 0;
  if (op == Op::Multiply)
    return __builtin_mul_overflow(a, b, &value) ? std::nullopt : std::optional(value);
  if (!isDivision(op))
    return op == Op::Add ? a + b : a - b;
  Integer remainder = a % b;
  if (remainder < 0 && (op == Op::EuclideanDivide || op == Op::EuclideanRemainder))
    remainder += b < 0 ? -b : b;
  return op == Op::Divide || op == Op::EuclideanDivide ? (a - remainder) / b : remainder;
}

bool isBoolean(const Operand &operand) { return asOrdinal(operand.type, Family::Boolean); }

} // namespace

Operand Checker::evaluateUnary(const ast::Unary &syntax) {
  Operand operand = value(*syntax.operand);
  if (!operand)
    return {};
  if (syntax.op == Tok::Not) {
    if (!isBoolean(operand))
      return mismatch(operand, "'BOOLEAN'", "NOT");
    if (std::optional<Integer> truth = ordinalValue(operand.expr))
      return result(nodes.ordinal(types.boolean, *truth == 0, syntax.range.begin), syntax.range);
    return unary(tree::Unary::Op::Not, types.boolean, operand.expr, syntax.range);
  }
  if (!asWhole(operand.type) && !operand.type->is<tree::RealType>())
    return mismatch(operand, "a number", "a sign");
  if (syntax.op == Tok::Minus)
    return negate(operand, syntax.range);
  operand.kind = operand.isConstant() ? operand.kind : Operand::Kind::Value;
  operand.range = syntax.range;
  return operand;
}

Operand Checker::unary(tree::Unary::Op op, const Type *type, const Expr *operand, Range range) {
  auto &node = nodes.expr<tree::Unary>(type, range.begin);
  node.op = op;
  node.overflow = scope->module->overflow;
  node.operand = operand;
  return result(&node, range);
}

// The negative of an unsigned number is a signed one.
Operand Checker::negate(const Operand &operand, Range range) {
  if (std::optional<double> real = realValue(operand.expr))
    return result(nodes.real(operand.type, -*real, range.begin), range);
  const OrdinalType *whole = asWhole(operand.type);
  if (std::optional<Integer> number = ordinalValue(operand.expr))
    return wholeConstant(-*number, hostOf(whole), range);
  if (!whole || whole->isSigned) {
    Operand negative =
        unary(tree::Unary::Op::Negate, whole ? hostOf(whole) : operand.type, operand.expr, range);
    negative.adapts = operand.adapts;
    return negative;
  }
  const OrdinalType *type = types.whole(std::max<std::uint64_t>(whole->size, 4), true);
  return unary(tree::Unary::Op::Negate, type, nodes.convert(operand.expr, type, range.begin),
               range);
}

// Constants are exact: one keeps its type only as long as that holds it.
Operand Checker::wholeConstant(std::optional<Integer> value, const OrdinalType *type, Range range) {
  if (value && holds(types.anyWhole, *value))
    return result(nodes.ordinal(holds(type, *value) ? type : types.anyWhole, *value, range.begin),
                  range);
  diagnostics.report(range, diag::ConstantOverflow);
  return {};
}

Operand Checker::evaluateBinary(const ast::Binary &syntax) {
  Operand left = value(*syntax.left);
  Operand right = value(*syntax.right);
  if (!left || !right)
    return {};
  if (syntax.op == Tok::In)
    return membership(syntax, left, right);
  if (relationOf(syntax.op))
    return compare(syntax, left, right);
  if (syntax.op == Tok::And || syntax.op == Tok::Or)
    return logical(syntax, left, right);
  if (syntax.op >= Tok::BitAnd && syntax.op <= Tok::Shr)
    return bitwise(syntax, left, right);
  return arithmetic(syntax, left, right);
}

Operand Checker::logical(const ast::Binary &syntax, const Operand &left, const Operand &right) {
  if (!isBoolean(left) || !isBoolean(right))
    return badOperands(syntax, left, right);
  bool isAnd = syntax.op == Tok::And;
  if (left.isConstant() && right.isConstant())
    return result((*ordinalValue(left.expr) != 0) == isAnd ? right.expr : left.expr, syntax.range);
  return result(nodes.binary(isAnd ? Op::And : Op::Or, tree::Overflow::Trap, types.boolean,
                             left.expr, right.expr, syntax.opRange.begin),
                syntax.range);
}

Op Checker::arithmeticOp(Tok op) const {
  Dialect dialect = scope->module->dialect;
  bool isEuclidean = dialect != Dialect::Default && dialect != Dialect::Mocka;
  switch (op) {
  case Tok::Plus:
    return Op::Add;
  case Tok::Minus:
    return Op::Subtract;
  case Tok::Star:
    return Op::Multiply;
  case Tok::Div:
    return isEuclidean ? Op::EuclideanDivide : Op::Divide;
  case Tok::Mod:
    return isEuclidean ? Op::EuclideanRemainder : Op::Remainder;
  case Tok::Rem:
    return Op::Remainder;
  default:
    return Op::Divide;
  }
}

Operand Checker::arithmetic(const ast::Binary &syntax, const Operand &left, const Operand &right) {
  Op op = arithmeticOp(syntax.op);
  auto isNumberOrAddress = [&](const Operand &side) {
    return side.type == types.address || asWhole(side.type);
  };
  if (isNumberOrAddress(left) && isNumberOrAddress(right)) {
    if (isDivision(op) && ordinalValue(right.expr) == Integer{0}) {
      diagnostics.report(right.range, diag::DivisionByZero);
      return {};
    }
    if (left.type == types.address || right.type == types.address)
      return addressArithmetic(op, left, right, syntax.range);
    return wholeArithmetic(syntax, left, right);
  }

  bool isForWholes = syntax.op == Tok::Div || syntax.op == Tok::Mod || syntax.op == Tok::Rem;
  if (!isForWholes && commonReal(left, right))
    return realArithmetic(syntax, left, right);
  if (!isForWholes && left.type->is<tree::SetType>() && left.type == right.type)
    return setArithmetic(syntax, left, right);

  Operand head = asString(left);
  Operand tail = asString(right);
  if (op != Op::Add || !types.isString(head.type) || !types.isString(tail.type))
    return badOperands(syntax, left, right);
  if (head.type->size + tail.type->size > limits::constantBytes) {
    diagnostics.report(syntax.range, diag::ConstantOverflow);
    return {};
  }
  return string(head.expr->cast<tree::BytesConstant>().bytes +
                    tail.expr->cast<tree::BytesConstant>().bytes,
                syntax.range);
}

// The type in which two whole numbers meet; null if they do not.
//
// Sizes widen. A signed and an unsigned operand meet only where one side's type has all the values
// of the other side, or where one side is a constant or adapts.
const OrdinalType *Checker::commonWhole(const Operand &left, const Operand &right) const {
  auto rigidity = [](const Operand &side) { return side.isConstant() ? 0 : side.adapts ? 1 : 2; };
  auto sizeOf = [&](const Operand &side) -> std::uint64_t {
    return side.type == types.anyWhole ? 1 : side.type->size;
  };
  const Operand &firm = rigidity(left) >= rigidity(right) ? left : right;
  const Operand &other = &firm == &left ? right : left;
  const OrdinalType *firmType = asWhole(firm.type);
  const OrdinalType *otherType = asWhole(other.type);
  std::uint64_t size = std::max(sizeOf(firm), sizeOf(other));

  if (std::optional<Integer> value = ordinalValue(other.expr)) {
    if (sizeOf(other) > sizeOf(firm) && otherType->isSigned)
      return types.whole(size, true);
    bool isSigned = firmType->isSigned ||
                    (*value < 0 && (firm.adapts || holds(types.whole(size, true), firmType)));
    for (; size <= 8; size *= 2)
      if (holds(types.whole(size, isSigned), *value))
        return types.whole(size, isSigned);
    return nullptr;
  }
  if (firm.adapts)
    return types.whole(size, firmType->isSigned || otherType->isSigned);
  if (other.adapts)
    return types.whole(std::max<std::uint64_t>(sizeOf(firm), other.adapts), firmType->isSigned);
  if (firmType->isSigned == otherType->isSigned)
    return types.whole(size, firmType->isSigned);
  for (bool isSigned : {true, false})
    if (const OrdinalType *type = types.whole(size, isSigned);
        holds(type, firmType) && holds(type, otherType))
      return type;
  return nullptr;
}

Operand Checker::wholeArithmetic(const ast::Binary &syntax, const Operand &left,
                                 const Operand &right) {
  Op op = arithmeticOp(syntax.op);
  Location place = syntax.opRange.begin;
  bool isCyclic = (isTime(left) || isTime(right)) && (op == Op::Add || op == Op::Subtract);
  if (isCyclic) {
    bool isDuration = op == Op::Subtract && isTime(right);
    return wrapping(op, isDuration ? types.integer : types.time, ticks(left), ticks(right),
                    syntax.range);
  }
  if (left.isConstant() && right.isConstant()) {
    const Operand &wider = left.type == types.anyWhole || (right.type != types.anyWhole &&
                                                           right.type->size > left.type->size)
                               ? right
                               : left;
    return wholeConstant(fold(op, *ordinalValue(left.expr), *ordinalValue(right.expr)),
                         hostOf(asWhole(wider.type)), syntax.range);
  }

  const OrdinalType *type = commonWhole(left, right);
  if (!type)
    return badOperands(syntax, left, right);
  Operand sum =
      result(nodes.binary(op, scope->module->overflow, type, nodes.convert(left.expr, type, place),
                          nodes.convert(right.expr, type, place), place),
             syntax.range);
  // An untyped constant, or a subrange that INTEGER and CARDINAL both hold, chooses no sign either.
  auto adapts = [&](const Operand &side) -> std::uint8_t {
    const OrdinalType *own = asWhole(settled(side).type);
    if (side.adapts || side.type == types.anyWhole)
      return side.adapts ? side.adapts : own->size;
    bool isNeutral = side.isConstant() || (own->host && own->low >= 0 && holds(types.integer, own));
    return isNeutral && own->size < 8 ? types.cardinal->size : 0;
  };
  if (adapts(left) && adapts(right))
    sum.adapts = std::max(adapts(left), adapts(right));
  return sum;
}

bool Checker::isTime(const Operand &operand) const { return operand.type == types.time; }

const Expr *Checker::ticks(const Operand &operand) {
  return convert(operand, {types.integer, "a time"});
}

// The operands are stored as the type is. Faulty if one is null.
Operand Checker::wrapping(Op op, const OrdinalType *type, const Expr *left, const Expr *right,
                          Range range) {
  if (!left || !right)
    return {};
  std::optional<Integer> a = ordinalValue(left);
  std::optional<Integer> b = ordinalValue(right);
  if (std::optional<Integer> exact = a && b ? fold(op, *a, *b) : std::nullopt)
    return result(nodes.ordinal(type, wrap(*exact, type->size, type->isSigned), range.begin),
                  range);
  return result(nodes.binary(op, tree::Overflow::Wrap, type, left, right, range.begin), range);
}

Operand Checker::addressArithmetic(Op op, const Operand &left, const Operand &right, Range range) {
  Operand number = wrapping(op, types.longcard, nodes.reinterpret(left.expr, types.longcard),
                            nodes.reinterpret(right.expr, types.longcard), range);
  return result(nodes.reinterpret(number.expr, types.address), range);
}

// Null unless both are real.
const Type *Checker::commonReal(const Operand &left, const Operand &right) const {
  if (!left.type->is<tree::RealType>() || !right.type->is<tree::RealType>())
    return nullptr;
  for (const Type *type : {types.longreal, types.real, types.shortreal})
    if (left.type == type || right.type == type)
      return type;
  return types.anyReal;
}

Operand Checker::realArithmetic(const ast::Binary &syntax, const Operand &left,
                                const Operand &right) {
  Op op = arithmeticOp(syntax.op);
  Target common{commonReal(left, right), "an operand"};
  const Expr *first = convert(left, common);
  const Expr *second = convert(right, common);
  if (!first || !second)
    return {};
  // The quotient by zero is an infinity, which no constant is.
  if (!left.isConstant() || !right.isConstant() || (op == Op::Divide && realValue(second) == 0.0))
    return result(
        nodes.binary(op, tree::Overflow::Trap, common.type, first, second, syntax.opRange.begin),
        syntax.range);

  double a = *realValue(first);
  double b = *realValue(second);

  double exact = op == Op::Add        ? a + b
                 : op == Op::Subtract ? a - b
                 : op == Op::Multiply ? a * b
                                      : a / b;
  const Expr *folded = nodes.real(common.type, exact, syntax.range.begin);
  if (std::isfinite(*realValue(folded)))
    return result(folded, syntax.range);
  diagnostics.report(syntax.range, diag::ConstantOverflow);
  return {};
}

Operand Checker::setArithmetic(const ast::Binary &syntax, const Operand &left,
                               const Operand &right) {
  Op op = arithmeticOp(syntax.op);
  if (!left.isConstant() || !right.isConstant())
    return result(nodes.binary(op, tree::Overflow::Trap, left.type, left.expr, right.expr,
                               syntax.opRange.begin),
                  syntax.range);
  std::string bits = *imageOf(left.expr);
  std::ranges::transform(bits, *imageOf(right.expr), bits.begin(), [&](char a, char b) {
    return op == Op::Add ? a | b : op == Op::Subtract ? a & ~b : op == Op::Multiply ? a & b : a ^ b;
  });
  return result(nodes.bytes(left.type, std::move(bits), syntax.range.begin), syntax.range);
}

Operand Checker::compare(const ast::Binary &syntax, const Operand &first, const Operand &second) {
  Operand left = asCharacter(first);
  Operand right = asCharacter(second);
  bool isEquality = syntax.op == Tok::Equal || syntax.op == Tok::NotEqual;
  auto as = [&](const Type *type) {
    return comparison(syntax, convert(left, {type, "an operand"}),
                      convert(right, {type, "an operand"}));
  };

  if (asWhole(left.type) && asWhole(right.type)) {
    if ((isTime(left) || isTime(right)) && !isEquality)
      return comparison(
          syntax,
          wrapping(Op::Subtract, types.integer, ticks(left), ticks(right), syntax.range).expr,
          nodes.ordinal(types.integer, 0, syntax.range.begin));
    if (left.isConstant() && right.isConstant())
      return comparison(syntax, left.expr, right.expr);
    const OrdinalType *type = commonWhole(left, right);
    // A comparison needs no result type, so an operand that adapts is never out of range.
    if (type && (left.adapts || right.adapts) && left.type->size + right.type->size < 16 &&
        asWhole(left.type)->isSigned != asWhole(right.type)->isSigned && type != types.longcard)
      type = types.longint;
    return type ? as(type) : badOperands(syntax, first, second);
  }
  if (const Type *real = commonReal(left, right))
    return as(real);
  if ((left.type == types.address && asWhole(right.type)) ||
      (right.type == types.address && asWhole(left.type)))
    return comparison(syntax, nodes.reinterpret(left.expr, types.longcard),
                      nodes.reinterpret(right.expr, types.longcard));
  if (!isComparable(syntax.op, left.type, right.type))
    return badOperands(syntax, first, second);
  if (!isUsableValue(left) || !isUsableValue(right))
    return {};

  auto typed = [&](const Operand &side, const Operand &other) {
    return side.type == types.nil ? nodes.reinterpret(side.expr, settled(other).type) : side.expr;
  };
  return comparison(syntax, typed(left, right), typed(right, left));
}

// For all but numbers.
bool Checker::isComparable(Tok op, const Type *left, const Type *right) const {
  bool isEquality = op == Tok::Equal || op == Tok::NotEqual;
  if (Types::areKin(left, right))
    return true;
  if (arePointersCompatible(left, right))
    return isEquality || left == types.address || right == types.address;
  if (left->is<tree::SetType>())
    return left == right && op != Tok::Less && op != Tok::Greater;
  if (asSignature(left) && asSignature(right))
    return isEquality && types.difference(*asSignature(left), *asSignature(right)).empty();
  if (asSignature(left) || asSignature(right))
    return isEquality && (left == types.nil || right == types.nil);
  return isEquality && types.isSame(left, right) &&
         (left->is<tree::WordType>() || left->is<tree::ChannelType>() ||
          left->is<tree::GateType>());
}

// The operands are stored alike. Faulty if one is null.
Operand Checker::comparison(const ast::Binary &syntax, const Expr *left, const Expr *right) {
  if (!left || !right)
    return {};
  Relation relation = *relationOf(syntax.op);
  std::optional<std::partial_ordering> order;
  if (ordinalValue(left) && ordinalValue(right))
    order = *ordinalValue(left) <=> *ordinalValue(right);
  else if (realValue(left) && realValue(right))
    order = *realValue(left) <=> *realValue(right);
  else if (left->is<tree::BytesConstant>() && right->is<tree::BytesConstant>())
    order = orderByInclusion(*imageOf(left), *imageOf(right));
  if (order)
    return result(nodes.ordinal(types.boolean, isSatisfied(relation, *order), syntax.range.begin),
                  syntax.range);

  auto &node = nodes.expr<tree::Comparison>(types.boolean, syntax.opRange.begin);
  node.op = relation;
  node.left = left;
  node.right = right;
  return result(&node, syntax.range);
}

Operand Checker::membership(const ast::Binary &syntax, const Operand &left, const Operand &right) {
  const auto *set = right.type->as<tree::SetType>();
  if (!set)
    return mismatch(right, "a set", "IN");
  Operand element = ordinalFor(left, set->element, "an element of " + describe(right));
  if (!element)
    return {};
  if (element.isConstant() && right.isConstant()) {
    bool isIn = hasElement(right.expr->cast<tree::BytesConstant>(), *ordinalValue(element.expr));
    return result(nodes.ordinal(types.boolean, isIn, syntax.range.begin), syntax.range);
  }
  auto &node = nodes.expr<tree::Membership>(types.boolean, syntax.opRange.begin);
  node.element = element.expr;
  node.set = right.expr;
  return result(&node, syntax.range);
}

Operand Checker::badOperands(const ast::Binary &syntax, const Operand &left, const Operand &right) {
  auto name = [&](const Operand &side) {
    return side.type == types.anyWhole ? "the number " + toDecimal(*ordinalValue(side.expr))
                                       : describe(side);
  };
  auto error = diagnostics.report(syntax.opRange, diag::BadOperands, spelling(syntax.op),
                                  name(left), name(right));
  bool isLogical = syntax.op == Tok::And || syntax.op == Tok::Or;
  auto isReal = [](const Operand &side) { return side.type->is<tree::RealType>(); };
  if (isLogical)
    error.note({}, diag::RelationsBindLast);
  else if (asWhole(left.type) && asWhole(right.type))
    error.note({}, diag::ConvertOperand, "VAL, as in VAL(INTEGER, n)");
  else if ((asWhole(left.type) && isReal(right)) || (isReal(left) && asWhole(right.type)))
    error.note({}, diag::ConvertOperand, "FLOAT or TRUNC");
  explainMismatch(error, left);
  explainMismatch(error, right);
  return {};
}

} // namespace mpc::modula
