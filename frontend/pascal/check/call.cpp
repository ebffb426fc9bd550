// Calls and their arguments.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/check/object.h"
#include "frontend/pascal/diag.h"

#include <algorithm>

namespace mpc::pascal {

Value Checker::checkCall(const ast::Expr &call, Statements *out) {
  const auto *written = call.as<ast::Call>();
  const ast::Expr &callee = written ? *written->callee : call;
  CallSite site{textOf(callee.range), written ? Arguments(written->arguments) : Arguments(),
                call.range, out};
  const std::string_view wanted = out ? "a procedure" : "a function";

  Value other = faulty(callee.range);
  if (const auto *reference = callee.as<ast::NameRef>()) {
    if (const std::optional<Value> field = fieldOfWith(reference->name)) {
      other = *field;
    } else if (const Symbol *symbol = lookUp(reference->name)) {
      if (symbol->kind >= Kind::Routine && symbol->type != types.error)
        return callSymbol(*symbol, site);
      reportWrongKind(callee.range, *symbol, wanted);
    }
  } else if (const auto *select = callee.as<ast::Select>()) {
    const Value base = checkExpr(*select->base);
    site.name = textOf(select->name.range);
    if (base.type->is(Form::Object))
      return callOperation(base, select->name, site);
    other = checkSelect(*select, base);
  } else {
    other = checkExpr(callee);
  }
  if (!other.isError())
    diagnostics.report(callee.range, diag::WrongKindOfName, textOf(callee.range),
                       other.isVariable ? "a variable" : "a value", wanted);
  skipArguments(site.arguments);
  return faulty(call.range);
}

Value Checker::callSymbol(const Symbol &callee, const CallSite &site) {
  if (callee.kind == Kind::Standard)
    return callStandard(callee, site);
  const std::optional<std::vector<Value>> arguments = checkArguments(callee, site);
  if (!arguments)
    return faulty(site.range);
  if (callee.kind == Kind::Routine)
    return finishCall(nodes.call(*callee.procedure, site.location()), callee, *arguments, site);
  const Type *result = callee.type->element;
  auto &call = nodes.expr<tree::Call>(result ? result->stored : nullptr, site.location());
  call.callee = nodes.variable(callee.variable, site.location());
  return finishCall(call, callee, *arguments, site);
}

Value Checker::finishCall(tree::Call &call, const Symbol &callee, std::span<const Value> arguments,
                          const CallSite &site) {
  ++calls;
  for (const Value &argument : arguments)
    call.arguments.push_back(argument.expr);
  if (callee.operation && callee.operation->hasPrologue) {
    auto &place = nodes.expr<tree::Site>(types.nil->stored, site.location());
    place.text = site.name;
    call.arguments.push_back(&place);
  }
  if (callee.process)
    startProcess(call, callee, arguments, site);
  else if (site.out)
    site.out->push_back(nodes.evaluate(&call));
  return {&call, callee.type->element, site.range};
}

bool Checker::suitsPlace(bool isFunction, const CallSite &site) {
  if (isFunction && site.out)
    diagnostics.report(site.range, diag::ResultDropped, site.name);
  else if (!isFunction && !site.out)
    diagnostics.report(site.range, diag::NoResult, site.name);
  return isFunction != (site.out != nullptr);
}

bool Checker::hasArgumentCount(const CallSite &site, unsigned fewest, unsigned most) {
  const std::size_t count = site.arguments.size();
  if (fewest <= count && count <= most)
    return true;
  const unsigned shown = count < fewest ? fewest : most;
  const std::string_view bound = fewest == most ? "" : count < fewest ? "at least " : "at most ";
  diagnostics.report(site.range, diag::ArgumentCount, site.name,
                     std::string(bound) + (shown == 0 ? "no" : std::to_string(shown)) +
                         (shown == 1 ? " argument" : " arguments"),
                     count);
  return false;
}

bool Checker::hasNoWidths(Arguments arguments) {
  for (const ast::Argument &argument : arguments) {
    if (argument.width) {
      diagnostics.report(argument.width->range, diag::MisplacedWidth);
      return false;
    }
  }
  return true;
}

// Finds the errors within the arguments of a faulty call. A bare name may be a routine.
void Checker::skipArguments(Arguments arguments) {
  for (const ast::Argument &argument : arguments) {
    if (const auto *reference = argument.value->as<ast::NameRef>(); !reference)
      checkExpr(*argument.value);
    else if (!fieldOfWith(reference->name))
      lookUp(reference->name);
  }
}

std::optional<std::vector<Value>> Checker::checkArguments(const Symbol &callee,
                                                          const CallSite &site) {
  const std::vector<Formal> &formals = callee.type->formals;
  if (!suitsPlace(callee.type->element != nullptr, site) ||
      !hasArgumentCount(site, formals.size(), formals.size()) || !hasNoWidths(site.arguments)) {
    skipArguments(site.arguments);
    return std::nullopt;
  }

  std::vector<Value> arguments;
  std::vector<unsigned> callsAfter;
  bool isSound = true;
  for (const Formal &formal : formals) {
    const ast::Expr &expr = *site.arguments[arguments.size()].value;
    const std::string purpose =
        "parameter '" + std::string(textOf(formal.range)) + "' of '" + std::string(site.name) + "'";
    arguments.push_back(formal.type->is(Form::Routine) ? routineArgument(expr, formal, purpose)
                        : formal.isVar                 ? varArgument(expr, formal, purpose)
                                       : coerce(checkExpr(expr), *formal.type, purpose));
    callsAfter.push_back(calls);
    isSound &= !arguments.back().isError();
  }
  if (!isSound)
    return std::nullopt;
  for (std::size_t index = 0; index < formals.size(); ++index)
    if (!formals[index].isVar)
      protect(arguments[index].expr, callsAfter[index]);
  return arguments;
}

Value Checker::varArgument(const ast::Expr &expr, const Formal &formal, std::string_view purpose) {
  const Value variable = changedVariable(expr, "the argument for " + std::string(purpose));
  if (variable.isError() || formal.type->isError())
    return faulty(expr.range);
  if (variable.type != formal.type)
    explainMismatch(diagnostics.report(expr.range, diag::VarTypeDiffers, purpose,
                                       describe(*formal.type), describe(*variable.type)),
                    *formal.type, *variable.type);
  else if (variable.isRegister())
    diagnostics.report(expr.range, diag::BadVarArgument, "a device register");
  else if (variable.isTag || variable.isInPacked)
    diagnostics.report(expr.range, diag::BadVarArgument,
                       variable.isTag ? "a tag field" : "a component of a packed variable");
  else
    return variable;
  return faulty(expr.range);
}

Value Checker::routineArgument(const ast::Expr &expr, const Formal &formal,
                               std::string_view purpose) {
  const std::string_view wanted = formal.type->element ? "a function" : "a procedure";
  const auto *reference = expr.as<ast::NameRef>();
  if (!reference || fieldOfWith(reference->name)) {
    if (std::ranges::none_of(withRecords, &Value::isError))
      diagnostics.report(expr.range, diag::NeedsRoutineName, wanted, purpose);
    return faulty(expr.range);
  }
  Symbol *symbol = lookUp(reference->name);
  if (!symbol || symbol->type == types.error)
    return faulty(expr.range);
  const std::string_view name = textOf(expr.range);
  if (symbol->kind == Kind::Standard) {
    diagnostics.report(expr.range, diag::StandardAsArgument, name);
  } else if (symbol->kind < Kind::Routine) {
    reportWrongKind(expr.range, *symbol, wanted);
  } else if (symbol->process || symbol->operation) {
    diagnostics.report(expr.range, diag::CannotPassRoutine, name,
                       symbol->process ? "a process" : "an operation");
  } else if (const std::string why = incongruity(*formal.type, *symbol->type); !why.empty()) {
    diagnostics.report(expr.range, diag::NotCongruent, name, textOf(formal.range), why)
        .note(symbol->range, diag::DeclaredHere, name);
  } else if (symbol->kind == Kind::RoutineParameter) {
    return {nodes.variable(symbol->variable, expr.range.begin), formal.type, expr.range, false,
            symbol};
  } else {
    auto &closure = nodes.expr<tree::ProcedureRef>(formal.type->stored, expr.range.begin);
    closure.procedure = symbol->procedure;
    return {&closure, formal.type, expr.range, false, symbol};
  }
  return faulty(expr.range);
}

} // namespace mpc::pascal
