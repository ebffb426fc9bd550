// The statements of Modula-P: PAR, replicators, communication, gates, ALT and AT.

#include "frontend/modula/check/checker.h"

#include <llvm/Support/SaveAndRestore.h>

namespace mpc::modula {

using Event = tree::Alternative::Event;

const tree::Stmt *Checker::checkPar(const ast::Par &syntax) {
  requireWord(syntax.start);
  auto &par = nodes.stmt<tree::Par>(syntax.start.range.begin);
  sharing->enterPar();
  for (const ast::Component &component : syntax.components)
    if (component.replicator || !component.body.empty())
      par.components.push_back(checkComponent(component));
  sharing->leavePar();
  return par.components.empty() ? nullptr : &par;
}

tree::Par::Component Checker::checkComponent(const ast::Component &syntax) {
  tree::Procedure &process =
      makeProcedure(body->procedure->name, syntax.range.begin, tree::Procedure::Role::Component);
  process.parent = body->procedure;
  Body inner{.procedure = &process,
             .declared = body->declared,
             .name = body->name,
             .isComponent = true,
             .hasLoopOutside = body->loop || body->hasLoopOutside};

  std::optional<tree::Span> span = replicate(syntax.replicator, process, [&] {
    llvm::SaveAndRestore inComponent(body, &inner);

    process.body = checkWithPrivateVariables(syntax);
    sharing->leaveComponent(process, syntax.replicator.has_value());
  });
  return {span, &process};
}

// Throughout a component, the name of a control variable stands for a variable of the process. If
// that is used outside its FORs, it starts with the value that the name had.
tree::Statements Checker::checkWithPrivateVariables(const ast::Component &syntax) {
  struct Private {
    Symbol *symbol;
    Copy *outer;
    Copy copy;
  };
  std::deque<Private> privates;
  for (const ast::Identifier &name : syntax.controlVariables) {
    Symbol *symbol = name.name ? find(name.name) : nullptr;
    if (!symbol || !symbol->variable)
      continue;
    Copy *outer = symbol->copy;
    if (outer && (outer->replicator.begin || outer->variable->owner == body->procedure))
      continue;
    tree::Variable &own = makeVariable(name.name, name.range.begin, symbol->type, body->procedure);
    symbol->copy = &privates.emplace_back(Private{symbol, outer, {.variable = &own}}).copy;
  }

  tree::Statements checked = checkStatements(syntax.body);
  tree::Statements statements;
  for (const Private &each : privates) {
    each.symbol->copy = each.outer;
    if (!each.copy.isUsedOutsideFor)
      continue;
    Location place = syntax.range.begin;
    if (each.outer)
      each.outer->isUsedOutsideFor |= each.outer->openFors == 0;
    const tree::Variable *source = each.outer ? each.outer->variable : each.symbol->variable;
    statements.push_back(nodes.assign(nodes.variable(each.copy.variable, place),
                                      nodes.variable(source, place), place));
  }
  statements.insert(statements.end(), checked.begin(), checked.end());
  return statements;
}

// Checks the replicator, if there is one, and then what it covers, with a copy that `owner` owns.
std::optional<tree::Span> Checker::replicate(const std::optional<ast::Span> &syntax,
                                             tree::Procedure &owner,
                                             llvm::function_ref<void()> checkInside) {
  if (!syntax) {
    checkInside();
    return std::nullopt;
  }
  Operand control = replicatorVariable(syntax->variable);
  tree::Span span = checkSpan(*syntax, control, 1);
  if (!control) {
    checkInside();
    return span;
  }

  Symbol &symbol = *control.symbol;
  Copy copy{.variable = &makeVariable(symbol.name, control.range.begin, symbol.type, &owner),
            .replicator = control.range};
  span.variable = copy.variable;
  std::size_t firstCall = sharing->callsSoFar();
  llvm::SaveAndRestore inReplicator(symbol.copy, &copy);
  checkInside();
  sharing->noteReplicator(symbol, control.range, firstCall);
  return span;
}

Operand Checker::replicatorVariable(const ast::Identifier &name) {
  // The name only lends its type, so this is no use of the variable by the procedure.
  llvm::SaveAndRestore<const tree::Procedure *> unseen(body->declared, nullptr);
  Operand control = controlVariable(name, "a replicator");
  if (!control)
    return {};
  bool isImported = control.symbol->scope->module != scope->module;
  if (!isImported && !control.symbol->isParameter)
    return control;
  noteDeclaration(diagnostics.report(name.range, diag::BadControlVariable, name.name,
                                     "a replicator", isImported ? "imported" : "a parameter"),
                  control.symbol);
  return {};
}

const tree::Stmt *Checker::checkCommunicate(const ast::Communicate &syntax) {
  Location place = syntax.start.range.begin;
  const ast::Transfer &transfer = syntax.transfer;
  if (!isTimer(transfer)) {
    auto &statement = nodes.stmt<tree::Communicate>(place);
    statement.transfer = checkTransfer(transfer);
    return &statement;
  }
  if (transfer.after.name) {
    auto &alt = nodes.stmt<tree::Alt>(place);
    tree::Alternative &only = alt.alternatives.emplace_back();
    only.location = place;
    only.event = Event::After;
    only.time = coerce(*transfer.data, {types.time, "AFTER"});
    return &alt;
  }
  Operand target = changedVariable(*transfer.data, "the receiver of the time");
  Operand now = result(&nodes.expr<tree::Clock>(types.time, place), transfer.channel->range);
  return target ? nodes.assign(target.expr, coerce(now, targetOf(target)), place) : nullptr;
}

// Whether it receives from the clock.
bool Checker::isTimer(const ast::Transfer &syntax) {
  const auto *channel = syntax.channel->as<ast::NameRef>();
  if (!channel || channel->name.text() != "TIMER")
    return false;
  if (syntax.after.name) {
    requireWord({channel->name, channel->range});
    requireWord(syntax.after);
  } else if (isInScope(channel->name)) {
    return false;
  }
  if (syntax.isSend || syntax.size)
    diagnostics.report(channel->range, diag::BadTimerUse);
  return true;
}

tree::Transfer Checker::checkTransfer(const ast::Transfer &syntax) {
  Operand channel = value(*syntax.channel);
  tree::Transfer transfer{
      .isSend = syntax.isSend, .channel = channel.expr, .channelText = text(syntax.channel->range)};
  const auto *type = channel ? channel.type->as<tree::ChannelType>() : nullptr;
  if (!type || (type->message && isFaulty(type->message))) {
    if (!type)
      mismatch(channel, "a channel", syntax.isSend ? "'!'" : "'?'");
    evaluate(*syntax.data);
  } else if (!type->message && !syntax.size) {
    diagnostics.report(syntax.data->range, diag::MessageNeedsSize);
  } else if (!type->message) {
    transfer.data = coerce(*syntax.data, {types.address, "the place of the message"});
    transfer.size = coerce(*syntax.size, {types.cardinal, "the size of the message"});
  } else if (syntax.size) {
    diagnostics.report(syntax.size->range, diag::MessageTakesNoSize, describe(channel));
  } else if (syntax.isSend) {
    transfer.data = coerce(*syntax.data, {type->message, "a message on", transfer.channelText});
  } else {
    checkReceiver(*syntax.data, type->message, transfer);
  }
  return transfer;
}

void Checker::checkReceiver(const ast::Expr &syntax, const Type *message,
                            tree::Transfer &transfer) {
  Operand target = changedVariable(syntax, "the receiver of a message");
  if (!target)
    return;
  transfer.data = target.expr;
  if (types.isSame(target.type, message))
    return;
  const Expr *subject = &nodes.expr<tree::Subject>(message, target.range.begin);
  const Expr *conversion = coerce(revealed(result(subject, target.range)), targetOf(target));
  transfer.conversion = conversion == subject ? nullptr : conversion;
}

const tree::Stmt *Checker::checkLock(const ast::Lock &syntax) {
  auto &lock = nodes.stmt<tree::Lock>(syntax.start.range.begin);
  lock.admission = checkAdmission(syntax.admission);
  lock.body = checkGuarded(syntax.body);
  if (syntax.otherwise)
    lock.otherwise = checkStatements(*syntax.otherwise);
  return &lock;
}

tree::Admission Checker::checkAdmission(const ast::Admission &syntax) {
  requireWord(syntax.word);
  Operand gate = value(*syntax.gate);
  if (gate && gate.type != types.gate)
    mismatch(gate, "a 'GATE'", syntax.word.name ? syntax.word.name.text() : "LOCKED");
  return {gate.expr, text(syntax.gate->range),
          syntax.weight ? coerce(*syntax.weight, {types.cardinal, "the weight"})
                        : nodes.ordinal(types.cardinal, 1, syntax.gate->range.begin)};
}

tree::Statements Checker::checkGuarded(const ast::Statements &syntax) {
  sharing->enterGate();
  tree::Statements statements = checkStatements(syntax);
  sharing->leaveGate();
  return statements;
}

const tree::Stmt *Checker::checkAlt(const ast::Alt &syntax) {
  requireWord(syntax.start);
  auto &alt = nodes.stmt<tree::Alt>(syntax.start.range.begin);
  for (const ast::Alternative &each : syntax.alternatives) {
    tree::Alternative alternative;
    alternative.location = each.range.begin;
    alternative.replicator = replicate(each.replicator, *body->procedure, [&] {
      if (each.condition)
        alternative.condition = condition(*each.condition);
      checkEvent(each, alternative);
      alternative.body = each.admission ? checkGuarded(each.body) : checkStatements(each.body);
    });
    alt.alternatives.push_back(std::move(alternative));
  }
  if (syntax.otherwise)
    alt.otherwise = checkStatements(*syntax.otherwise);
  return &alt;
}

void Checker::checkEvent(const ast::Alternative &syntax, tree::Alternative &alternative) {
  const auto *call = syntax.expression ? syntax.expression->as<ast::Call>() : nullptr;
  const auto *callee = call ? call->callee->as<ast::NameRef>() : nullptr;
  if (syntax.admission) {
    alternative.event = Event::Lock;
    alternative.admission = checkAdmission(*syntax.admission);
  } else if (syntax.transfer && !isTimer(*syntax.transfer)) {
    alternative.event = Event::Transfer;
    alternative.transfer = checkTransfer(*syntax.transfer);
  } else if (syntax.transfer && syntax.transfer->after.name) {
    alternative.event = Event::After;
    alternative.time = coerce(*syntax.transfer->data, {types.time, "AFTER"});
  } else if (callee && callee->name.text() == "WAIT" && !isInScope(callee->name)) {
    alternative.event = Event::Delay;
    if (checkArgumentCount(*call, {.range = callee->range}, 1, 1))
      alternative.time = coerce(*call->arguments[0], {types.integer, "WAIT"});
  } else if (syntax.expression && !syntax.condition) {
    alternative.condition = condition(*syntax.expression);
  } else {
    diagnostics.report(syntax.range, diag::BadEvent);
  }
}

const tree::Stmt *Checker::checkAt(const ast::At &syntax) {
  requireWord(syntax.start);
  auto &at = nodes.stmt<tree::At>(syntax.start.range.begin);
  at.processor = coerce(*syntax.processor, {types.longint, "the processor"});
  at.body = checkStatements(syntax.body);
  return &at;
}

} // namespace mpc::modula
