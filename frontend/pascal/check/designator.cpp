// Names in expressions, and variables with their selectors.

#include "frontend/base/spelling.h"
#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

#include <ranges>

namespace mpc::pascal {
namespace {

// Whether finding the designator again costs nothing and always gives the same variable.
bool isStatic(const Expr *designator) {
  while (const auto *field = designator->as<tree::FieldRef>())
    designator = field->record;
  return designator->is<tree::VariableRef>();
}

Value partOf(Value whole, const Expr *expr, const Type &type, Range range) {
  whole.isInPacked |= whole.type->isPacked;
  whole.isEntire = false;
  whole.expr = expr;
  whole.type = &type;
  whole.range = range;
  return whole;
}

} // namespace

Value Checker::checkName(const ast::Identifier &name) {
  if (std::optional<Value> field = fieldOfWith(name))
    return *field;
  Symbol *symbol = lookUp(name);
  if (!symbol || symbol->type == types.error)
    return faulty(name.range);
  switch (symbol->kind) {
  case Kind::Constant:
    return {nodes.relocated(symbol->constant, name.range.begin), symbol->type, name.range};
  case Kind::Variable:
    return variableValue(*symbol, name.range);
  case Kind::Type:
    reportWrongKind(name.range, *symbol, "a value");
    return faulty(name.range);
  default:
    return callSymbol(*symbol, {textOf(name.range), {}, name.range});
  }
}

std::optional<Value> Checker::fieldOfWith(const ast::Identifier &name) {
  for (const Value &record : std::views::reverse(withRecords)) {
    if (record.isError()) // It may have any field.
      return faulty(name.range);
    if (const Field *field = record.type->field(name.name))
      return fieldValue(record, *field, name.range);
  }
  return std::nullopt;
}

Value Checker::variableValue(Symbol &symbol, Range range) {
  symbol.isUsed = true;
  return {.expr = symbol.address ? readRegister(symbol, range.begin)
                                 : nodes.variable(symbol.variable, range.begin),
          .type = symbol.type,
          .range = range,
          .isVariable = true,
          .root = &symbol,
          .isEntire = true};
}

Value Checker::fieldValue(const Value &record, const Field &field, Range range) {
  Value value =
      partOf(record, nodes.field(record.expr, field.offset, field.type->stored, range.begin),
             *field.type, range);
  value.isTag = field.isTag;
  return value;
}

Value Checker::checkSelect(const ast::Select &select, const Value &base) {
  const std::string_view name = textOf(select.name.range);
  if (base.type->is(Form::Object))
    return callOperation(base, select.name, {name, {}, select.range});
  if (require(base, base.type->is(Form::Record), "a record", "'." + std::string(name) + "'")
          .isError())
    return faulty(select.range);
  if (const Field *field = base.type->field(select.name.name))
    return fieldValue(base, *field, select.range);

  SpellingGuess guess(name);
  for (const Field &field : base.type->fields)
    guess.consider(textOf(field.range));
  if (guess.best().empty())
    diagnostics.report(select.name.range, diag::NoField, describe(*base.type), name);
  else
    diagnostics.report(select.name.range, diag::NoFieldSuggest, describe(*base.type), name,
                       guess.best());
  return faulty(select.range);
}

Value Checker::checkIndex(const ast::Index &index) {
  Value array = checkExpr(*index.base);
  array = asVariable(require(array, array.type->is(Form::Array), "an array", "an index"),
                     "what is indexed");
  const Value position = checkCompatible(
      *index.index, array.isError() ? *types.error : *array.type->index, "the index");
  if (position.isError())
    return faulty(index.range);
  warnIfOutside(position, *array.type->index);
  return partOf(array, nodes.element(array.expr, position.expr, position.location()),
                *array.type->element, index.range);
}

const Type &Checker::targetOf(const Value &pointer) {
  if (pointer.isError())
    return *types.error;
  if (pointer.type->element)
    return *pointer.type->element;
  diagnostics.report(pointer.range, diag::TargetNotYetDeclared, describe(*pointer.type));
  return *types.error;
}

Value Checker::checkDereference(const ast::Dereference &dereference) {
  Value base = checkExpr(*dereference.base);
  base = asVariable(require(base, base.type->is(Form::Pointer) || base.type->is(Form::File),
                            "a pointer or a file", "'^'"),
                    "what stands before '^'");
  if (base.type->is(Form::File))
    return bufferVariable(base, dereference.range);
  const Type &target = targetOf(base);
  if (target.isError())
    return faulty(dereference.range);
  return {nodes.dereference(base.expr, target.stored, dereference.caret), &target,
          dereference.range, true};
}

Value Checker::asVariable(const Value &value, std::string_view purpose) {
  if (value.isVariable || value.isError())
    return value;
  diagnostics.report(value.range, diag::NeedsVariable, purpose);
  return faulty(value.range);
}

Value Checker::changedVariable(const ast::Expr &expr, std::string_view purpose) {
  const Value variable = asVariable(checkExpr(expr), purpose);
  noteChange(variable);
  return variable;
}

void Checker::noteChange(const Value &variable) {
  if (!variable.isEntire)
    return;
  Symbol &symbol = *variable.root;
  if (symbol.controlledLoop.begin)
    diagnostics.report(variable.range, diag::LoopVariableChanged, textOf(variable.range))
        .note(symbol.controlledLoop, diag::LoopHere);
  else if (symbol.block != block && !symbol.innerChange.begin)
    symbol.innerChange = variable.range;
}

Value Checker::fixed(Value variable, Statements &out) {
  if (variable.isError() || isStatic(variable.expr))
    return variable;
  tree::Variable &alias = makeVariable(*variable.type, variable.location());
  alias.passing = tree::Passing::Reference;
  out.push_back(nodes.bind(&alias, variable.expr));
  variable.expr = nodes.variable(&alias, variable.location());
  return variable;
}

} // namespace mpc::pascal
