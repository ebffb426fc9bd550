// Assignment compatibility, conversions and type transfers.

#include "frontend/modula/check/checker.h"

#include <array>
#include <cfloat>
#include <charconv>
#include <cmath>

namespace mpc::modula {
namespace {

std::string spellReal(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), value).ptr};
}

// What a type transfer may cut or extend: old code assumes other sizes for these.
bool isScalar(const Type *type) {
  return type->is<OrdinalType>() || type->is<tree::WordType>() || type->is<tree::PointerType>() ||
         type->is<tree::ProcedureType>() || (type->is<tree::SetType>() && type->size <= 8);
}

const tree::Procedure *nestedProcedure(const Operand &operand) {
  const auto *reference = operand.expr->as<tree::ProcedureRef>();
  return reference && reference->procedure->parent ? reference->procedure : nullptr;
}

} // namespace

std::string Target::describe() const {
  if (name.empty())
    return std::string(role);
  return std::string(role) + " '" + std::string(name) + "'";
}

const Expr *Checker::coerce(const ast::Expr &syntax, const Target &target) {
  return coerce(value(syntax), target);
}

// The value as the target's type, as an assignment makes it.
const Expr *Checker::coerce(const Operand &operand, const Target &target) {
  Target full = target;
  full.type = reveal(target.type);
  if (!operand || isFaulty(full.type))
    return nullptr;
  std::optional<const Expr *> coerced = assignable(operand, full);
  if (!coerced)
    reportMismatch(operand, target);
  if (!coerced || !*coerced)
    return nullptr;
  return full.type == target.type ? *coerced : nodes.reinterpret(*coerced, target.type);
}

// None if the types do not go together, which is not reported. Null after any other error.
std::optional<const Expr *> Checker::assignable(const Operand &operand, const Target &target) {
  const Type *from = operand.type;
  const Type *to = target.type;
  auto retyped = [&] {
    return operand.isConstant() ? nodes.reinterpret(operand.expr, to) : operand.expr;
  };
  if (!isUsableValue(operand))
    return nullptr;
  if (from == to)
    return operand.expr;

  switch (to->kind) {
  case tree::TypeKind::Ordinal:
    return assignableToOrdinal(operand, target);
  case tree::TypeKind::Real:
    if (from->is<tree::RealType>())
      return convert(operand, target);
    break;
  case tree::TypeKind::Word:
    return assignableToWord(operand, target);
  case tree::TypeKind::Pointer:
    if (arePointersCompatible(from, to))
      return retyped();
    if (to == types.address && mixesWithAddress(operand))
      return nodes.reinterpret(settled(operand).expr, to);
    break;
  case tree::TypeKind::Procedure:
    complete(from);
    complete(to);
    if (from == types.nil)
      return retyped();
    if (asSignature(from) && types.difference(*asSignature(from), *asSignature(to)).empty())
      return operand.expr;
    break;
  case tree::TypeKind::Array:
    return assignableToArray(operand, target);
  default:
    if (types.isSame(from, to))
      return operand.expr;
  }
  return std::nullopt;
}

std::optional<const Expr *> Checker::assignableToOrdinal(const Operand &operand,
                                                         const Target &target) {
  Operand source = asCharacter(operand);
  if (source.type == types.address && mixesWithAddress({.type = target.type}))
    return convert(source, target);
  if (Types::areKin(source.type, target.type))
    return convert(source, target);
  return std::nullopt;
}

// A word takes any value of its size.
std::optional<const Expr *> Checker::assignableToWord(const Operand &operand,
                                                      const Target &target) {
  Operand source = asCharacter(operand);
  std::uint64_t size = target.type->size;
  std::optional<Integer> number = ordinalValue(source.expr);
  bool fits = number &&
              (holds(types.whole(size, true), *number) || holds(types.whole(size, false), *number));
  if (source.type == types.anyWhole ? !fits : !source.adapts && source.type->size != size)
    return std::nullopt;
  return nodes.reinterpret(settled(source).expr, target.type);
}

std::optional<const Expr *> Checker::assignableToArray(const Operand &operand,
                                                       const Target &target) {
  Operand source = asString(operand);
  const auto &array = target.type->cast<tree::ArrayType>();
  if (!types.isString(source.type) || !asOrdinal(array.element, Family::Character))
    return std::nullopt;
  const std::string &characters = source.expr->cast<tree::BytesConstant>().bytes;
  if (characters.size() <= array.size)
    return nodes.bytes(&array, characters, operand.range.begin);
  diagnostics.report(operand.range, diag::StringTooLong, characters.size(),
                     types.describe(&array, target.typeText), array.size);
  return nullptr;
}

bool Checker::isUsableValue(const Operand &operand) {
  const tree::Procedure *nested = nestedProcedure(operand);
  if (nested)
    noteDeclaration(diagnostics.report(operand.range, diag::NestedProcedureValue, nested->name),
                    operand.symbol);
  return !nested;
}

bool Checker::arePointersCompatible(const Type *a, const Type *b) const {
  a = reveal(a);
  b = reveal(b);
  return asPointer(a) && asPointer(b) &&
         (a == b || a == types.nil || b == types.nil || a == types.address || b == types.address);
}

// ADDRESS is compatible with CARDINAL. MOCKA's programs keep addresses in signed numbers too.
bool Checker::mixesWithAddress(const Operand &operand) const {
  const OrdinalType *whole = asWhole(operand.type);
  return whole && (!whole->isSigned || operand.isConstant() || operand.adapts || isMocka());
}

// The same number as the target's type. Both are ordinal or real, or the operand is an ADDRESS.
const Expr *Checker::convert(const Operand &operand, const Target &target) {
  Location place = target.location ? target.location : operand.range.begin;
  const auto *ordinal = target.type->as<OrdinalType>();
  const Expr *source = operand.expr;
  if (operand.type == types.address)
    source = nodes.reinterpret(source, types.whole(8, ordinal && ordinal->isSigned));

  auto refuse = [&](const std::string &value, const std::string &low, const std::string &high) {
    diagnostics.report(operand.range, diag::OutOfRange, value,
                       types.describe(target.type, target.typeText), low, high);
    return nullptr;
  };
  auto refuseOrdinal = [&](const std::string &value) {
    return refuse(value, Types::describe(ordinal->low, ordinal),
                  Types::describe(ordinal->high, ordinal));
  };
  if (std::optional<Integer> value = ordinalValue(source); value && ordinal) {
    if (!holds(ordinal, *value))
      return refuseOrdinal(Types::describe(*value, source->type->as<OrdinalType>()));
  } else if (std::optional<double> real = realValue(source)) {
    constexpr double beyondEveryWhole = 1e20;
    if (ordinal &&
        !(std::abs(*real) < beyondEveryWhole && holds(ordinal, static_cast<Integer>(*real))))
      return refuseOrdinal(spellReal(*real));
    if (!ordinal && target.type->size == 4 && std::abs(*real) > FLT_MAX)
      return refuse(spellReal(*real), spellReal(-FLT_MAX), spellReal(FLT_MAX));
  }
  return nodes.convert(source, target.type, place);
}

const Expr *Checker::condition(const ast::Expr &syntax) {
  return coerce(syntax, {types.boolean, "a condition"});
}

// Of any ordinal type.
Operand Checker::ordinal(Operand operand, std::string_view role) {
  operand = asCharacter(operand);
  return operand && operand.type->is<OrdinalType>() ? operand
                                                    : mismatch(operand, "an ordinal value", role);
}

// For a node that checks the range itself: a value of the type's kin, and not converted to it.
Operand Checker::ordinalFor(const Operand &found, const OrdinalType *type, std::string_view role) {
  Operand operand = asCharacter(found);
  if (operand && operand.type == types.address && asWhole(type))
    operand = result(nodes.reinterpret(operand.expr, types.longcard), operand.range);
  if (!operand || Types::areKin(operand.type, type))
    return settled(operand);
  return mismatch(found, asWhole(type) ? "a whole number" : types.describe(hostOf(type)), role);
}

// A constant with no type of its own gets the usual one, where nothing asks for another.
Operand Checker::settled(Operand operand) {
  const Type *type = operand.type == types.anyReal ? types.real
                     : operand.type == types.nil   ? types.address
                                                   : nullptr;
  if (operand.type == types.anyWhole) {
    for (const OrdinalType *whole : {types.longcard, types.longint, types.cardinal, types.integer})
      if (holds(whole, *ordinalValue(operand.expr)))
        type = whole;
  }
  if (type) {
    operand.type = type;
    operand.expr = nodes.convert(operand.expr, type, operand.range.begin);
  }
  return operand;
}

// A string of one character is a CHAR as well, and an empty one is 0C.
Operand Checker::asCharacter(Operand operand) {
  if (!operand || !types.isString(operand.type) || operand.type->size > 2 || !operand.isConstant())
    return operand;
  return result(nodes.fromImage(types.character, operand.expr->cast<tree::BytesConstant>().bytes,
                                operand.range.begin),
                operand.range);
}

// A CHAR constant is a string as well.
Operand Checker::asString(Operand operand) {
  if (!operand.isConstant() || !asOrdinal(operand.type, Family::Character))
    return operand;
  return string(std::string(1, static_cast<char>(*ordinalValue(operand.expr))), operand.range);
}

// T(x), or with `anySize` CAST(T, x).
Operand Checker::transfer(Operand operand, const Operand &type, bool anySize, Range range) {
  const Type *full = type ? reveal(type.type) : types.faulty;
  if (!operand || isFaulty(full) || !isUsableValue(operand))
    return {};
  if (operand.type->is<tree::OpenArrayType>())
    return mismatch(operand, "a value of a fixed size", "a type transfer");

  const Expr *expr = nullptr;
  if (!full->is<tree::ArrayType>())
    operand = asCharacter(operand);
  if ((full->is<tree::RealType>() && operand.type->is<tree::RealType>()) ||
      (types.isString(operand.type) && elementOf(full) == types.character)) {
    expr = coerce(operand, {full, "a type transfer"});
  } else {
    operand = settled(operand);
    std::uint64_t size = operand.type->size - types.isString(operand.type);
    if (size != full->size && !anySize && !(isScalar(operand.type) && isScalar(full))) {
      diagnostics.report(range, diag::TransferSizeDiffers, describe(operand), size, describe(type),
                         full->size);
      return {};
    }
    expr = nodes.reinterpret(operand.expr, full);
  }
  Operand transferred = result(expr, range);
  transferred.typeText = type.typeText;
  return transferred;
}

Operand Checker::mismatch(const Operand &found, std::string_view wanted, std::string_view role) {
  if (found)
    explainMismatch(
        diagnostics.report(found.range, diag::TypeMismatch, wanted, role, describe(found)), found);
  return {};
}

Diagnostics::Builder Checker::reportMismatch(const Operand &found, const Target &target) {
  const Signature *has = asSignature(found.type);
  const Signature *needs = asSignature(reveal(target.type));
  std::string wanted = types.describe(target.type, target.typeText);
  auto error = diagnostics.report(found.range, diag::TypeMismatch, wanted, target.describe(),
                                  describe(found));
  if (has && needs)
    error.note({}, diag::SignaturesDiffer, types.difference(*has, *needs));
  else
    explainMismatch(error, found);
  if (!has && found.type->kind == target.type->kind &&
      (types.describe(found.type) == types.describe(target.type) ||
       (elementOf(found.type) && found.type->size == target.type->size && found.type->size > 0 &&
        elementOf(found.type) == elementOf(target.type))))
    error.note({}, diag::TypesOnlyAlike);
  if ((found.type == types.address && asWhole(target.type)) ||
      (target.type == types.address && asWhole(found.type)))
    error.note({}, diag::OtherDialect, "--std=mocka");
  if (target.declared.begin)
    error.note(target.declared, diag::DeclaredHere, target.name);
  return error;
}

void Checker::explainMismatch(Diagnostics::Builder error, const Operand &found) {
  if (const Signature *function = asSignature(found.type); function && function->result)
    error.note({}, diag::AddParentheses, text(found.range));
}

} // namespace mpc::modula
