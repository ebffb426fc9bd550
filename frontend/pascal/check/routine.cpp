// Procedures and functions: their headings, FORWARD, and their blocks.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {

using HeadingKind = ast::Heading::Kind;

void Checker::declareRoutine(const ast::Routine &routine) {
  layOutObject();
  const ast::Heading &heading = routine.heading;
  Symbol *symbol = findForward(routine);
  if (!symbol) {
    const Type &type = headingType(heading, false);
    // A faulty heading makes calls silent, but its block still sees the parameters that were read.
    symbol = &declare(heading.name, Kind::Routine, heading.isFaulty ? types.error : &type);
    symbol->heading = &type;
    symbol->declaration = &routine;
    symbol->procedure = &makeProcedure(textOf(heading.name.range), heading.name.range.begin, type,
                                       block->isProgram() ? nullptr : block->procedure);
  }
  checkConcurrentHeading(*symbol, routine);
  symbol->awaitsBlock = !routine.block;
  if (routine.block) {
    symbol->procedure->location = heading.name.range.begin;
    checkRoutineBlock(*symbol, *routine.block);
  }
}

// The declaration that this one gives its block, if any.
Symbol *Checker::findForward(const ast::Routine &routine) {
  const ast::Heading &heading = routine.heading;
  Symbol *symbol = visible(heading.name.name);
  if (!symbol || symbol->block != block || !symbol->awaitsBlock || !routine.block)
    return nullptr;
  const std::string_view name = textOf(heading.name.range);
  if (heading.kind != symbol->declaration->heading.kind)
    diagnostics
        .report(heading.name.range, diag::HeadingDiffers, name,
                "that is of another kind of routine")
        .note(symbol->range, diag::DeclaredHere, name);
  else if (!heading.parameters.empty() || heading.result.name)
    diagnostics.report(heading.name.range, diag::HeadingRepeated, name)
        .note(symbol->range, diag::DeclaredHere, name);
  return symbol;
}

tree::Procedure &Checker::makeProcedure(std::string_view name, Location location, const Type &type,
                                        const tree::Procedure *parent) {
  auto &procedure = program.make<tree::Procedure>();
  procedure.name = name;
  procedure.location = procedure.end = location;
  procedure.type = &type.stored->cast<tree::ProcedureType>();
  procedure.module = &module;
  procedure.parent = parent;
  module.procedures.push_back(&procedure);
  return procedure;
}

const Type &Checker::headingType(const ast::Heading &heading, bool isClosure) {
  std::vector<Formal> formals;
  for (const ast::ParameterSection &section : heading.parameters) {
    if (const ast::Heading *inner = section.routine) {
      formals.push_back(
          {inner->name.name, inner->name.range, &headingType(*inner, true), false, true});
      continue;
    }
    const Type *type = &namedType(section.type);
    if (!section.isVar && !isCopyable(*type, section.type.range, "passed by value"))
      type = types.error;
    for (const ast::Identifier &name : section.names)
      formals.push_back({name.name, name.range, type, section.isVar, &name == &section.names[0]});
  }

  std::unordered_map<const void *, Range> seen;
  for (Formal &formal : formals) {
    if (const auto [first, isNew] = seen.try_emplace(formal.name.key(), formal.range); isNew) {
      refuseEarlierUse({formal.name, formal.range}, heading.parameterRange.begin, "parameter list");
    } else if (std::exchange(formal.name, {})) {
      diagnostics.report(formal.range, diag::Redeclared, textOf(formal.range))
          .note(first->second, diag::DeclaredHere, textOf(first->second));
    }
  }
  const Type *result = heading.kind == HeadingKind::Function ? &resultType(heading) : nullptr;
  return types.routine(std::move(formals), result, isClosure);
}

const Type &Checker::resultType(const ast::Heading &heading) {
  if (!heading.result.name && !heading.isFaulty)
    diagnostics.report(heading.name.range, diag::NeedsResultType, textOf(heading.name.range));
  const Type &type = namedType(heading.result);
  const Type &shape = type.is(Form::Opaque) ? *type.element : type;
  if (shape.form <= Form::Pointer)
    return type;
  diagnostics.report(heading.result.range, diag::BadResultType, describe(type));
  return *types.error;
}

const tree::Variable &Checker::makeParameter(tree::Procedure &owner, const Formal &formal) {
  auto &variable = program.make<tree::Variable>();
  variable.name = formal.range.begin ? textOf(formal.range) : "";
  variable.location = formal.range.begin ? formal.range.begin : owner.location;
  variable.type = formal.type->stored;
  variable.module = &module;
  variable.owner = &owner;
  variable.passing = formal.isVar ? tree::Passing::Reference : tree::Passing::Value;
  return *owner.parameters.emplace_back(&variable);
}

void Checker::declareParameter(const Formal &formal) {
  const Kind kind = formal.type->is(Form::Routine) ? Kind::RoutineParameter : Kind::Variable;
  Symbol &symbol = declare({formal.name, formal.range}, kind, formal.type);
  symbol.variable = &makeParameter(*block->procedure, formal);
  symbol.isParameter = true;
}

void Checker::checkRoutineBlock(Symbol &routine, const ast::Block &text) {
  tree::Procedure &procedure = *routine.procedure;
  openBlock(text, procedure).routine = &routine;
  block->barrier = routine.barrier;
  for (const Formal &formal : routine.heading->formals)
    declareParameter(formal);
  if (const Type *result = routine.heading->element) {
    tree::Variable &variable = makeVariable(*result, procedure.location);
    variable.name = procedure.name;
    routine.variable = &variable;
  }

  routine.isOpen = true;
  checkDeclarations(text);
  checkBody(procedure.body);
  routine.isOpen = false;

  for (const Symbol *symbol : block->symbols)
    if (symbol->kind == Kind::Variable && !symbol->isParameter && symbol->type->hasFile)
      closeFiles(nodes.variable(symbol->variable, text.end), *symbol->type, procedure.finally);
  if (routine.variable) {
    procedure.body.push_back(nodes.returning(nodes.variable(routine.variable, text.end), text.end));
    if (!routine.isResultAssigned && !syntax.hasFaults && block->reportedNames.empty())
      diagnostics.report(routine.range, diag::ResultNeverAssigned, procedure.name);
  }
  closeBlock();
}

void Checker::checkBody(Statements &out) {
  enterBlock(out);
  checkSequence(block->syntax->body, out);
  leaveBlock(out);
  finishLabels();
}

} // namespace mpc::pascal
