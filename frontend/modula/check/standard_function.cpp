// The standard functions, and those of SYSTEM.

#include "frontend/modula/check/checker.h"

#include <llvm/ADT/StringExtras.h>

#include <cfloat>
#include <cmath>

namespace mpc::modula {

using Op = tree::Binary::Op;

// The number of arguments is right.
Operand Checker::standardFunction(const StandardInfo &function, const ast::Call &syntax) {
  const ast::Expr &first = *syntax.arguments[0];
  const ast::Expr &last = *syntax.arguments.back();
  std::string_view name = function.spelling;
  Range range = syntax.range;
  switch (function.id) {
  case Standard::Abs:
    return absolute(value(first), range);
  case Standard::Adr:
    return address(first, range);
  case Standard::AddAdr:
  case Standard::SubAdr:
  case Standard::DifAdr:
    return offsetAddress(function, syntax);
  case Standard::Cap:
    return capital(first, range);
  case Standard::Cast: {
    Operand type = typeArgument(first);
    return transfer(value(last), type, true, range);
  }
  case Standard::Chr:
    return converted(ordinalFor(value(first), types.cardinal, name), {types.character, name},
                     range);
  case Standard::Float:
  case Standard::LFloat:
    return converted(number(value(first), name),
                     {function.id == Standard::Float ? types.real : types.longreal, name}, range);
  case Standard::High:
    return high(value(first), range);
  case Standard::Int:
    return converted(value(first), {types.integer, name}, range);
  case Standard::Length:
    return length(asString(value(first)), range);
  case Standard::Locked:
    return locked(syntax);
  case Standard::MakeAdr:
    return converted(value(first), {types.address, name}, range);
  case Standard::Max:
  case Standard::Min:
    return extreme(function, typeArgument(first), range);
  case Standard::Odd:
    return odd(ordinalFor(value(first), types.integer, name), range);
  case Standard::Ord:
    return ordinalNumber(value(first), range);
  case Standard::Plus: {
    const Expr *time = coerce(first, {types.time, "the time"});
    return wrapping(Op::Add, types.time, time, coerce(last, {types.integer, "the ticks"}), range);
  }
  case Standard::Rotate:
  case Standard::Shift:
    return shift(function, syntax);
  case Standard::Size:
  case Standard::TSize:
    return size(syntax);
  case Standard::Trunc: {
    Operand real = value(first);
    if (real && !real.type->is<tree::RealType>())
      return mismatch(real, "a real number", name);
    return adapting(converted(real, {types.longint, name}, range));
  }
  case Standard::Val: {
    Operand type = typeArgument(first);
    Operand operand = value(last);
    return type ? converted(operand, {reveal(type.type), name, {}, type.typeText}, range)
                : Operand();
  }
  default:
    llvm_unreachable("not a standard function");
  }
}

Operand Checker::typeArgument(const ast::Expr &argument) {
  Operand operand = evaluate(argument);
  if (operand.kind == Operand::Kind::Type)
    return operand;
  reportWrongKind(operand, "a type");
  return {};
}

Operand Checker::number(const Operand &operand, std::string_view role) {
  if (operand && (asWhole(operand.type) || operand.type->is<tree::RealType>()))
    return operand;
  return mismatch(operand, "a number", role);
}

// As VAL converts: among the ordinal types and ADDRESS, and among numbers.
Operand Checker::converted(const Operand &found, const Target &target, Range range) {
  Operand operand = asCharacter(found);
  if (!operand || isFaulty(target.type))
    return {};
  const Type *from = operand.type;
  const Type *to = target.type;
  auto isNumber = [](const Type *type) { return asWhole(type) || type->is<tree::RealType>(); };
  auto isBits = [](const Type *type) {
    return type->is<tree::WordType>() || type->is<tree::PointerType>() ||
           (type->is<tree::SetType>() && type->size <= 8);
  };

  const Expr *expr = nullptr;
  if ((to->is<OrdinalType>() && (from->is<OrdinalType>() || from == types.address)) ||
      (isNumber(from) && isNumber(to))) {
    expr = convert(operand, target);
  } else if ((isBits(from) || from->is<OrdinalType>()) && (isBits(to) || to->is<OrdinalType>())) {
    expr = nodes.reinterpret(settled(operand).expr, to);
  } else {
    diagnostics.report(range, diag::CannotConvert, target.role, describe(found),
                       types.describe(to, target.typeText));
  }
  Operand made = result(expr, range);
  if (made) {
    made.type = to;
    made.typeText = target.typeText;
  }
  return made;
}

// A constant needs no type at all.
Operand Checker::adapting(Operand operand) {
  if (operand.isConstant())
    return wholeConstant(ordinalValue(operand.expr), types.anyWhole, operand.range);
  operand.adapts = types.cardinal->size;
  return operand;
}

Operand Checker::absolute(const Operand &operand, Range range) {
  if (!number(operand, "ABS"))
    return {};
  if (std::optional<double> real = realValue(operand.expr))
    return result(nodes.real(operand.type, std::abs(*real), range.begin), range);
  const OrdinalType *whole = asWhole(operand.type);
  if (std::optional<Integer> value = ordinalValue(operand.expr))
    return wholeConstant(*value < 0 ? -*value : *value, hostOf(whole), range);
  Operand made = whole && !whole->isSigned
                     ? result(operand.expr, range)
                     : unary(tree::Unary::Op::Absolute, whole ? hostOf(whole) : operand.type,
                             operand.expr, range);
  made.adapts = operand.adapts;
  return made;
}

Operand Checker::capital(const ast::Expr &argument, Range range) {
  const Expr *character = coerce(argument, {types.character, "CAP"});
  if (!character)
    return {};
  if (std::optional<Integer> code = ordinalValue(character)) {
    auto capital = static_cast<unsigned char>(llvm::toUpper(static_cast<char>(*code)));
    return result(nodes.ordinal(types.character, capital, range.begin), range);
  }
  return unary(tree::Unary::Op::Capital, types.character, character, range);
}

Operand Checker::odd(const Operand &operand, Range range) {
  if (!operand)
    return {};
  if (std::optional<Integer> value = ordinalValue(operand.expr))
    return result(nodes.ordinal(types.boolean, *value & 1, range.begin), range);
  return unary(tree::Unary::Op::Odd, types.boolean, operand.expr, range);
}

Operand Checker::ordinalNumber(const Operand &found, Range range) {
  Operand operand = found && found.type->is<tree::WordType>() ? found : ordinal(found, "ORD");
  if (!operand)
    return {};
  if (operand.type->size == 8 && !operand.adapts && !operand.isConstant())
    return converted(operand, {types.longcard, "ORD"}, range);
  return adapting(
      converted(operand, {operand.isConstant() ? types.longcard : types.cardinal, "ORD"}, range));
}

// Of a declared array, the upper bound itself.
Operand Checker::high(const Operand &found, Range range) {
  Operand array = asString(found);
  if (!array || !elementOf(array.type))
    return mismatch(array, "an array", "HIGH");
  if (const auto *fixed = array.type->as<tree::ArrayType>()) {
    const OrdinalType *type = asWhole(fixed->index) ? types.anyWhole : hostOf(fixed->index);
    return result(nodes.ordinal(type, fixed->index->high, range.begin), range);
  }
  return adapting(result(lastPosition(array), range));
}

// What HIGH would be if the array were passed as an open one.
const Expr *Checker::lastPosition(const Operand &array) {
  if (const auto *fixed = array.type->as<tree::ArrayType>())
    return nodes.ordinal(types.cardinal, std::min(countOf(fixed->index) - 1, types.cardinal->high),
                         array.range.begin);
  auto &node = nodes.expr<tree::UpperBound>(types.cardinal, array.range.begin);
  for (node.array = array.expr; node.array->is<tree::Element>(); ++node.dimension)
    node.array = node.array->cast<tree::Element>().array;
  return &node;
}

Operand Checker::length(const Operand &text, Range range) {
  if (!text || elementOf(text.type) != types.character)
    return mismatch(text, "a string", "LENGTH");
  if (const auto *constant = text.expr->as<tree::BytesConstant>())
    return wholeConstant(std::min(constant->bytes.find('\0'), constant->bytes.size()),
                         types.anyWhole, range);
  if (!body) // Only the type matters, for SIZE, or the lack of a constant.
    return adapting(result(&nodes.expr<tree::Subject>(types.cardinal, range.begin), range));

  const tree::Procedure &procedure = lengthProcedure(range.begin);
  tree::Call &call = nodes.call(procedure, range.begin);
  call.arguments = {view(text, {procedure.type->parameters[0].type, "LENGTH"})};
  if (!call.arguments[0])
    return {};
  return adapting(result(&call, range));
}

// PROCEDURE LENGTH(s: ARRAY OF CHAR): CARDINAL;
// BEGIN FOR i := 0 TO HIGH(s) DO IF s[i] = 0C THEN RETURN i END END; RETURN HIGH(s) + 1 END
const tree::Procedure &Checker::lengthProcedure(Location place) {
  if (stringLength)
    return *stringLength;
  auto &signature = types.make<Signature>(8);
  signature.parameters = {{types.openArray(types.character), tree::Passing::Value}};
  signature.formals = {{names.intern("s"), {place, place}, {}}};
  signature.result = types.cardinal;
  tree::Procedure &procedure = makeProcedure("LENGTH", place, tree::Procedure::Role::Ordinary);
  procedure.type = &signature;
  const Expr *text = nodes.variable(&makeParameter(procedure, signature, 0), place);
  const tree::Variable &index = makeVariable("i", place, types.cardinal, &procedure);
  const Expr *last = lastPosition(result(text, {place, place}));

  auto &element = nodes.expr<tree::Element>(types.character, place);
  element.array = text;
  element.index = nodes.variable(&index, place);
  auto &isEnd = nodes.expr<tree::Comparison>(types.boolean, place);
  isEnd.left = &element;
  isEnd.right = nodes.ordinal(types.character, 0, place);
  auto &test = nodes.stmt<tree::If>(place);
  test.arms = {{&isEnd, {nodes.returning(element.index, place)}}};
  auto &loop = nodes.stmt<tree::For>(place);
  loop.span = {&index, nodes.ordinal(types.cardinal, 0, place), last};
  loop.body = {&test};
  const Expr *full = nodes.binary(Op::Add, tree::Overflow::Trap, types.cardinal, last,
                                  nodes.ordinal(types.cardinal, 1, place), place);
  procedure.body = {&loop, nodes.returning(full, place)};
  return *(stringLength = &procedure);
}

Operand Checker::extreme(const StandardInfo &function, const Operand &type, Range range) {
  if (!type)
    return {};
  bool isMax = function.id == Standard::Max;
  const Type *full = reveal(type.type);
  if (full->is<tree::RealType>()) {
    double largest = full->size == 4 ? FLT_MAX : DBL_MAX;
    return result(nodes.real(full, isMax ? largest : -largest, range.begin), range);
  }
  if (const auto *set = full->as<tree::SetType>())
    full = set->element;
  const auto *ordinal = full == types.address ? types.longcard : full->as<OrdinalType>();
  if (!ordinal)
    return mismatch(type, "an ordinal or real type", function.spelling);
  const OrdinalType *host = ordinal == types.time ? types.integer : hostOf(ordinal);
  return result(nodes.ordinal(host, isMax ? ordinal->high : ordinal->low, range.begin), range);
}

// A variant record always has the size of its largest variant, whatever tags are given.
Operand Checker::size(const ast::Call &syntax) {
  Operand operand = evaluate(*syntax.arguments[0]);
  checkTags(syntax);
  if (!operand.type) {
    reportWrongKind(operand, "a type or a variable");
    return {};
  }
  operand = settled(operand);
  Location place = syntax.range.begin;
  const Expr *bytes = nullptr;
  const Expr *one = nodes.ordinal(types.cardinal, 1, place);
  auto operate = [&](Op op, const Expr *left, const Expr *right) {
    return nodes.binary(op, tree::Overflow::Trap, types.cardinal, left, right, place);
  };
  const Type *type = operand.type;
  for (unsigned dimension = 0; type->is<tree::OpenArrayType>(); type = elementOf(type)) {
    auto &bound = nodes.expr<tree::UpperBound>(types.cardinal, place);
    const auto &outermost = lastPosition(operand)->cast<tree::UpperBound>();
    bound.array = outermost.array;
    bound.dimension = outermost.dimension + dimension++;
    const Expr *count = operate(Op::Add, &bound, one);
    bytes = bytes ? operate(Op::Multiply, bytes, count) : count;
  }
  Operand each = wholeConstant(type->size, types.anyWhole, syntax.range);
  if (!bytes)
    return each;
  const Expr *factor = convert(each, {types.cardinal, "SIZE"});
  return factor ? adapting(result(operate(Op::Multiply, bytes, factor), syntax.range)) : Operand();
}

// The arguments after the first of TSIZE, NEW and DISPOSE.
void Checker::checkTags(const ast::Call &syntax) {
  for (const ast::Expr *tag : std::span(syntax.arguments).subspan(1))
    ordinal(constant(*tag, "a tag"), "a tag");
}

Operand Checker::address(const ast::Expr &argument, Range range) {
  Operand operand = asString(asValue(evaluate(argument)));
  if (!operand || !isUsableValue(operand))
    return {};
  if (operand.expr->is<tree::ProcedureRef>())
    return result(nodes.reinterpret(operand.expr, types.address), range);
  if (operand.kind != Operand::Kind::Variable && !operand.expr->is<tree::BytesConstant>()) {
    mayChange(operand, "the argument of ADR");
    return {};
  }
  if (operand.symbol && operand.symbol->loop)
    operand.symbol->loop->bodyChangesVariable = true;
  return result(nodes.addressOf(operand.expr, types.address), range);
}

Operand Checker::offsetAddress(const StandardInfo &function, const ast::Call &syntax) {
  Target pointer{types.address, function.spelling};
  Operand base = result(coerce(*syntax.arguments[0], pointer), syntax.range);
  bool isDifference = function.id == Standard::DifAdr;
  Operand other = isDifference
                      ? result(coerce(*syntax.arguments[1], pointer), syntax.range)
                      : ordinalFor(value(*syntax.arguments[1]), types.cardinal, function.spelling);
  if (!base || !other)
    return {};
  Operand made = addressArithmetic(function.id == Standard::AddAdr ? Op::Add : Op::Subtract, base,
                                   other, syntax.range);
  return isDifference ? adapting(converted(made, {types.longint, "DIFADR"}, syntax.range)) : made;
}

Operand Checker::shift(const StandardInfo &function, const ast::Call &syntax) {
  Operand bits = settled(value(*syntax.arguments[0]));
  Operand count = ordinalFor(value(*syntax.arguments[1]), types.integer, function.spelling);
  if (!bits || !count)
    return {};
  if (!asWhole(bits.type) && !(bits.type->is<tree::SetType>() && bits.type->size <= 8))
    return mismatch(bits, "a whole number or a set of at most 64 elements", function.spelling);
  return shifted(function.id == Standard::Rotate ? Op::RotateLeft : Op::ShiftLeft, bits, count,
                 syntax.range);
}

Operand Checker::shifted(Op op, const Operand &bits, const Operand &count, Range range) {
  const Type *type = asWhole(bits.type) ? hostOf(asWhole(bits.type)) : bits.type;
  if (!bits.isConstant() || !count.isConstant())
    return result(nodes.binary(op, tree::Overflow::Wrap, type, bits.expr, count.expr, range.begin),
                  range);

  const OrdinalType *word = types.whole(type->size, false);
  auto pattern = static_cast<unsigned __int128>(*ordinalValue(nodes.reinterpret(bits.expr, word)));
  Integer width = 8 * type->size;
  Integer by = *ordinalValue(count.expr) * (op == Op::ShiftRight ? -1 : 1);
  bool rotates = op == Op::RotateLeft;
  by = rotates ? (by % width + width) % width : std::clamp(by, -width, width);
  pattern = by < 0 ? pattern >> -by : pattern << by | (rotates ? pattern >> (width - by) : 0);
  Integer folded = wrap(static_cast<Integer>(pattern), type->size, false);
  return result(nodes.reinterpret(nodes.ordinal(word, folded, range.begin), type), range);
}

Operand Checker::locked(const ast::Call &syntax) {
  tree::Admission admission = checkAdmission(
      {{}, syntax.arguments[0], syntax.arguments.size() > 1 ? syntax.arguments[1] : nullptr});
  auto &node = nodes.expr<tree::Locked>(types.boolean, syntax.range.begin);
  node.gate = admission.gate;
  node.weight = admission.weight;
  return result(&node, syntax.range);
}

} // namespace mpc::modula
