// The way into every expression; and literals, names, fields, elements and dereferences.

#include "frontend/modula/check/checker.h"

#include <llvm/Support/SaveAndRestore.h>

namespace mpc::modula {

using Kind = Operand::Kind;

// Whatever the expression is: also a type or a module, and a variable with its declared type.
Operand Checker::evaluate(const ast::Expr &syntax) {
  llvm::SaveAndRestore deeper(depth, depth + 1);
  switch (syntax.kind) {
  case ast::ExprKind::Faulty:
    return {};
  case ast::ExprKind::Number:
    return evaluateNumber(syntax.cast<ast::Number>());
  case ast::ExprKind::String:
    return string(std::string(syntax.cast<ast::String>().text), syntax.range);
  case ast::ExprKind::NameRef:
    return evaluateName({syntax.cast<ast::NameRef>().name, syntax.range});
  case ast::ExprKind::Select:
    return evaluateSelect(syntax.cast<ast::Select>());
  case ast::ExprKind::Index:
    return evaluateIndex(syntax.cast<ast::Index>());
  case ast::ExprKind::Dereference:
    return evaluateDereference(syntax.cast<ast::Dereference>());
  case ast::ExprKind::Call:
    return evaluateCall(syntax.cast<ast::Call>());
  case ast::ExprKind::Parenthesized: {
    Operand inner = value(*syntax.cast<ast::Parenthesized>().inner);
    inner.kind = inner.kind == Kind::Variable ? Kind::Value : inner.kind;
    inner.range = syntax.range;
    return inner;
  }
  case ast::ExprKind::Unary:
    return evaluateUnary(syntax.cast<ast::Unary>());
  case ast::ExprKind::Binary:
    return evaluateBinary(syntax.cast<ast::Binary>());
  case ast::ExprKind::Constructor:
    return evaluateConstructor(syntax.cast<ast::Constructor>());
  }
  llvm_unreachable("a kind of expression is not handled");
}

Operand Checker::value(const ast::Expr &syntax) { return revealed(asValue(evaluate(syntax))); }

Operand Checker::asValue(Operand operand) {
  if (!operand.expr) {
    reportWrongKind(operand, "a value");
    return {};
  }
  return operand;
}

// A value of an opaque type, as one of its full type where that is known.
Operand Checker::revealed(Operand operand) {
  if (!operand.expr || reveal(operand.type) == operand.type)
    return operand;
  const Type *full = reveal(operand.type);
  if (isFaulty(full))
    return {};
  if (operand.kind == Kind::Variable && full->size != operand.type->size)
    operand.kind = Kind::Value;
  operand.type = full;
  operand.expr = nodes.reinterpret(operand.expr, full);
  return operand;
}

Operand Checker::constant(const ast::Expr &syntax, std::string_view role) {
  Operand operand = value(syntax);
  if (!operand || operand.isConstant())
    return operand;
  noteDeclaration(diagnostics.report(syntax.range, diag::NotConstant, role), operand.symbol);
  return {};
}

// A variable that the statement writes.
Operand Checker::changedVariable(const ast::Expr &syntax, std::string_view role) {
  Operand operand = evaluate(syntax);
  if (!mayChange(operand, role))
    return {};
  if (const auto *entire = operand.expr->as<tree::VariableRef>())
    sharing->noteWrite(*entire->variable, operand.range);
  return operand;
}

bool Checker::mayChange(const Operand &operand, std::string_view role) {
  if (operand.kind != Kind::Variable) {
    if (operand)
      noteDeclaration(diagnostics.report(operand.range, diag::NeedsVariable, role), operand.symbol);
    return false;
  }
  const Symbol *symbol = operand.symbol;
  if (symbol && symbol->copy && symbol->copy->replicator.begin) {
    diagnostics.report(operand.range, diag::ReplicatorChanged, symbol->name)
        .note(symbol->copy->replicator, diag::ReplicatorHere, symbol->name);
    return false;
  }
  const tree::Variable *variable = symbol && symbol->copy ? symbol->copy->variable
                                   : symbol               ? symbol->variable
                                                          : nullptr;
  if (variable && symbol->loop && symbol->loop->span.variable == variable) {
    if (!std::exchange(symbol->loop->bodyChangesVariable, true) && !scope->module->tree->isLibrary)
      diagnostics.report(operand.range, diag::ControlVariableChanged, symbol->name);
  }
  return true;
}

Operand Checker::evaluateNumber(const ast::Number &syntax) {
  Location place = syntax.range.begin;
  if (syntax.value.kind == NumberLiteral::Kind::Real)
    return result(nodes.real(types.anyReal, syntax.value.real, place), syntax.range);
  bool isWhole = syntax.value.kind == NumberLiteral::Kind::Whole;
  return result(
      nodes.ordinal(isWhole ? types.anyWhole : types.character, syntax.value.whole, place),
      syntax.range);
}

Operand Checker::evaluateName(const ast::Identifier &name) {
  const With *with = findField(name.name);
  if (!with)
    return evaluateSymbol(lookUp(name), name.range);
  if (!with->record)
    return {};
  Operand record = result(nodes.variable(with->alias, name.range.begin), name.range);
  record.kind = with->kind;
  return field(record, with->record->members.at(name.name.key()), name.range);
}

Operand Checker::evaluateSymbol(Symbol &symbol, Range range) {
  if (symbol.state == Symbol::State::Resolving) {
    noteDeclaration(diagnostics.report(range, diag::CyclicDeclaration, symbol.name), &symbol);
    return {};
  }
  resolve(symbol);
  symbol.isUsed = true;
  if (symbol.kind == Symbol::Kind::Faulty || (symbol.type && isFaulty(symbol.type)))
    return {};

  Operand operand{.range = range, .type = symbol.type, .symbol = &symbol};
  switch (symbol.kind) {
  case Symbol::Kind::Constant:
    operand.kind = Kind::Constant;
    operand.expr = symbol.value;
    if (std::optional<Integer> number = ordinalValue(symbol.value))
      operand.expr = nodes.ordinal(symbol.type, *number, range.begin);
    break;
  case Symbol::Kind::Variable:
    operand.kind = Kind::Variable;
    operand.typeText = symbol.typeText;
    operand.expr =
        nodes.variable(symbol.copy ? symbol.copy->variable : symbol.variable, range.begin);
    if (symbol.copy)
      symbol.copy->isUsedOutsideFor |= symbol.copy->openFors == 0;
    else if (body && body->declared)
      sharing->noteUse(symbol, *body->declared, range);
    break;
  case Symbol::Kind::Procedure: {
    auto &reference = nodes.expr<tree::ProcedureRef>(symbol.procedure->type, range.begin);
    reference.procedure = symbol.procedure;
    operand.kind = Kind::Constant;
    operand.type = reference.type;
    operand.expr = &reference;
    if (body)
      sharing->noteCall(body->declared, *symbol.procedure);
    // A heading that differs from the earlier one has its own error. Calls may follow either.
    if (symbol.earlier && body &&
        !types.difference(*asSignature(symbol.type), *asSignature(operand.type)).empty())
      return {};
    break;
  }
  case Symbol::Kind::Type:
    operand.kind = Kind::Type;
    operand.typeText = text(range);
    break;
  default:
    operand.kind = symbol.kind == Symbol::Kind::Module ? Kind::Module : Kind::Standard;
  }
  return operand;
}

Operand Checker::evaluateSelect(const ast::Select &syntax) {
  Operand base = evaluate(*syntax.base);
  if (base.kind == Kind::Module)
    return evaluateSymbol(exported(*base.symbol, syntax.member), syntax.range);
  base = revealed(asValue(base));
  if (!base)
    return {};
  const Record *record = asRecord(base.type);
  if (!record)
    return mismatch(base,
                    base.type->is<tree::PointerType>() ? "a record, as in 'p^.field'," : "a record",
                    "'.'");
  auto member = record->members.find(syntax.member.name.key());
  if (member != record->members.end())
    return field(base, member->second, syntax.range);
  reportNoField(base, syntax.member);
  return {};
}

Operand Checker::field(const Operand &record, const Record::Member &member, Range range) {
  const tree::Field &field = asRecord(record.type)->fields[member.index];
  if (isFaulty(field.type))
    return {};
  if (Operand folded = constantPart(record, field.offset, field.type, range))
    return folded;
  Operand operand = result(nodes.field(nodes.readable(record.expr, types.address), field.offset,
                                       field.type, range.begin),
                           range);
  operand.kind = record.kind == Kind::Variable ? Kind::Variable : Kind::Value;
  operand.typeText = member.typeText;
  return operand;
}

// Faulty, with no error, unless the whole is bytes.
Operand Checker::constantPart(const Operand &whole, std::uint64_t offset, const Type *type,
                              Range range) {
  const auto *constant = whole.expr->as<tree::BytesConstant>();
  if (!constant || type->is<tree::GateType>())
    return {};
  std::string_view image = constant->bytes;
  image.remove_prefix(std::min(offset, image.size()));
  return result(nodes.fromImage(type, image, range.begin), range);
}

Operand Checker::evaluateIndex(const ast::Index &syntax) {
  Operand array = value(*syntax.base);
  const Type *element = array ? elementOf(array.type) : nullptr;
  if (!element) {
    evaluate(*syntax.index);
    return mismatch(array, "an array", "indexing");
  }
  const auto *fixed = array.type->as<tree::ArrayType>();
  const OrdinalType *bounds = fixed ? fixed->index : types.cardinal;
  Operand index = ordinalFor(value(*syntax.index), bounds, "the index");
  if (!index)
    return {};

  if (std::optional<Integer> position = ordinalValue(index.expr)) {
    if (!holds(bounds, *position)) {
      diagnostics.report(index.range, diag::IndexOutOfRange, Types::describe(*position, bounds),
                         Types::describe(bounds->low, bounds),
                         fixed ? Types::describe(bounds->high, bounds) : "HIGH");
      return {};
    }
    if (Operand folded =
            constantPart(array, (*position - bounds->low) * element->size, element, syntax.range))
      return folded;
  }
  auto &node = nodes.expr<tree::Element>(element, index.range.begin);
  node.array = nodes.readable(array.expr, types.address);
  node.index = index.expr;
  Operand operand = result(&node, syntax.range);
  operand.kind = array.kind == Kind::Variable ? Kind::Variable : Kind::Value;
  return operand;
}

Operand Checker::evaluateDereference(const ast::Dereference &syntax) {
  Operand base = value(*syntax.base);
  const Pointer *pointer = base ? asPointer(base.type) : nullptr;
  if (!pointer || pointer == types.nil)
    return mismatch(base, "a pointer", "'^'");
  if (pointer->isOpaque) {
    diagnostics.report(syntax.range, diag::OpaqueDereference, describe(base));
    return {};
  }
  complete(pointer);
  // ADDRESS is a POINTER TO WORD.
  const Type *target = pointer->target;
  if (!target)
    target = separateModule(userSystem.name).exports->find(names.intern("WORD"))->symbol->type;
  if (isFaulty(target))
    return {};
  auto &node = nodes.expr<tree::Dereference>(target, Location{syntax.range.end.offset - 1});
  node.pointer = base.expr;
  Operand operand = result(&node, syntax.range);
  operand.kind = Kind::Variable;
  return operand;
}

// Faulty if there is no expression.
Operand Checker::result(const Expr *expr, Range range) const {
  if (!expr || isFaulty(expr->type))
    return {};
  bool isConstant = expr->is<tree::OrdinalConstant>() || expr->is<tree::RealConstant>() ||
                    expr->is<tree::BytesConstant>();
  return {.kind = isConstant ? Kind::Constant : Kind::Value,
          .range = range,
          .type = expr->type,
          .expr = expr};
}

Operand Checker::string(std::string text, Range range) {
  const Type *type = types.string(text.size());
  return result(nodes.bytes(type, std::move(text), range.begin), range);
}

std::string Checker::describe(const Operand &operand) const {
  return types.describe(operand.type, operand.typeText);
}

} // namespace mpc::modula
