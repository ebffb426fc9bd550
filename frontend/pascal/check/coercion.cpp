// What a value must be in its place, and assignment compatibility.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {

Value Checker::require(const Value &value, bool isSuitable, std::string_view wanted,
                       std::string_view purpose) {
  if (isSuitable || value.isError())
    return value;
  diagnostics.report(value.range, diag::TypeMismatch, wanted, purpose, describe(*value.type));
  return faulty(value.range);
}

Value Checker::checkOrdinal(const ast::Expr &expr, std::string_view purpose) {
  const Value value = checkExpr(expr);
  return require(value, value.type->is(Form::Ordinal), "an ordinal value", purpose);
}

// Of the same host type. Its range is not checked.
Value Checker::checkCompatible(const ast::Expr &expr, const Type &ordinal,
                               std::string_view purpose) {
  const Value value = checkExpr(expr);
  if (ordinal.isError())
    return faulty(expr.range);
  return value.type->host == ordinal.host ? value
                                          : require(value, false, describe(*ordinal.host), purpose);
}

bool Checker::isCopyable(const Type &type, Range range, std::string_view action) {
  if (!type.hasFile && !type.hasObject)
    return true;
  const bool isItself = type.is(Form::File) || type.is(Form::Object);
  diagnostics.report(range, diag::CannotCopy, describe(type), action,
                     std::string(isItself ? "is " : "contains ") +
                         (type.hasObject ? "an object" : "a file"));
  return false;
}

// The standard makes this an error only if it is executed.
void Checker::warnIfOutside(const Value &value, const Type &ordinal) {
  const std::optional<Integer> number = ordinalValue(value.expr);
  if (number && (*number < ordinal.low || *number > ordinal.high))
    lateWarnings.emplace_back([this, range = value.range, number, &ordinal] {
      diagnostics.report(range, diag::AlwaysOutOfRange, types.spell(ordinal, *number),
                         types.spell(ordinal, ordinal.low), types.spell(ordinal, ordinal.high));
    });
}

const Expr *Checker::asReal(const Value &number) {
  return nodes.convert(number.expr, types.real->stored, number.location());
}

void Checker::explainMismatch(Diagnostics::Builder report, const Type &wanted, const Type &given) {
  if (&wanted == &given)
    return;
  if (types.isInteger(wanted) && &given == types.real) {
    report.note({}, diag::UseRounding);
  } else if (wanted.is(Form::Set) && given.is(Form::Set) && wanted.element && given.element &&
             wanted.element->host == given.element->host && wanted.isPacked != given.isPacked) {
    report.note({}, diag::PackingDiffers);
  } else if (wanted.range.begin && given.range.begin &&
             (describe(wanted) == describe(given) || textOf(wanted.range) == textOf(given.range))) {
    report.note(wanted.range, diag::TypesOnlyAlike);
  }
}

Value Checker::coerce(const Value &value, const Type &type, std::string_view purpose) {
  if (value.isError() || type.isError())
    return faulty(value.range);
  const auto as = [&](const Expr *expr) { return Value{expr, &type, value.range}; };
  if (&type == types.real && types.isInteger(*value.type))
    return as(asReal(value));
  if (!types.areCompatible(type, *value.type)) {
    if (types.isString(type) && types.isString(*value.type))
      diagnostics.report(value.range, diag::StringLengthDiffers, value.type->index->high,
                         describe(type), type.index->high);
    else
      explainMismatch(diagnostics.report(value.range, diag::TypeMismatch, describe(type), purpose,
                                         describe(*value.type)),
                      type, *value.type);
    return faulty(value.range);
  }
  if (type.is(Form::Set))
    return as(narrowedSet(value, type));
  if (!type.is(Form::Ordinal))
    return as(value.expr);
  warnIfOutside(value, type);
  return as(nodes.convert(value.expr, type.stored, value.location()));
}

void Checker::assign(const Value &target, const Value &value, Statements &out) {
  if (target.isError() || value.isError() || !isCopyable(*target.type, target.range, "assigned"))
    return;
  if (const tree::Stmt *member = target.isRegister() ? nullptr : inclusion(target, value))
    return out.push_back(member);
  const Value converted =
      coerce(value, *target.type, "'" + std::string(textOf(target.range)) + "'");
  if (!converted.isError())
    out.push_back(target.isRegister()
                      ? writeRegister(*target.root, converted.expr, target.location())
                      : nodes.assign(target.expr, converted.expr, target.location()));
}

} // namespace mpc::pascal
