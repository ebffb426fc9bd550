// The statements of Modula-2.

#include "frontend/modula/check/checker.h"

#include <llvm/Support/SaveAndRestore.h>

namespace mpc::modula {

tree::Statements Checker::checkStatements(const ast::Statements &syntax) {
  tree::Statements statements;
  for (const ast::Stmt *statement : syntax) {
    if (diagnostics.isPastLimit())
      break;
    if (const auto *with = statement->as<ast::With>())
      checkWith(*with, statements);
    else if (const tree::Stmt *checked = checkStatement(*statement))
      statements.push_back(checked);
  }
  return statements;
}

const tree::Stmt *Checker::checkStatement(const ast::Stmt &syntax) {
  switch (syntax.kind) {
  case ast::StmtKind::Assign:
    return checkAssign(syntax.cast<ast::Assign>());
  case ast::StmtKind::Call:
    return checkCallStatement(*syntax.cast<ast::CallStmt>().call);
  case ast::StmtKind::If:
    return checkIf(syntax.cast<ast::If>());
  case ast::StmtKind::Case:
    return checkCase(syntax.cast<ast::Case>());
  case ast::StmtKind::While:
  case ast::StmtKind::Repeat:
  case ast::StmtKind::Loop:
  case ast::StmtKind::For:
    return checkRepetition(syntax);
  case ast::StmtKind::Exit:
    return checkExit(syntax);
  case ast::StmtKind::Return:
    return checkReturn(syntax.cast<ast::Return>());
  case ast::StmtKind::Communicate:
    return checkCommunicate(syntax.cast<ast::Communicate>());
  case ast::StmtKind::Lock:
    return checkLock(syntax.cast<ast::Lock>());
  case ast::StmtKind::Alt:
    return checkAlt(syntax.cast<ast::Alt>());
  case ast::StmtKind::Par:
    return checkPar(syntax.cast<ast::Par>());
  case ast::StmtKind::At:
    return checkAt(syntax.cast<ast::At>());
  case ast::StmtKind::With:
    break;
  }
  llvm_unreachable("a WITH is not one statement of the tree");
}

const tree::Stmt *Checker::checkAssign(const ast::Assign &syntax) {
  Operand target = changedVariable(*syntax.target, "the left side of ':='");
  Operand source = value(*syntax.value);
  if (!target)
    return nullptr;
  if (target.type->is<tree::OpenArrayType>()) {
    source = asString(source);
    bool isText = source.isConstant() && types.isString(source.type) &&
                  elementOf(target.type) == types.character;
    if (isText && isAdw())
      return fillOpenArray(target, source.expr->cast<tree::BytesConstant>().bytes);
    auto error = diagnostics.report(target.range, diag::OpenArrayAsWhole);
    if (isText)
      error.note({}, diag::OtherDialect, "--std=adw");
    return nullptr;
  }
  return nodes.assign(target.expr, coerce(source, targetOf(target)), target.range.begin);
}

Target Checker::targetOf(const Operand &variable) const {
  return {.type = variable.type,
          .role = "variable",
          .name = text(variable.range),
          .typeText = variable.typeText,
          .declared = variable.symbol ? variable.symbol->range : Range(),
          .location = variable.range.begin};
}

const tree::Stmt *Checker::checkIf(const ast::If &syntax) {
  auto &statement = nodes.stmt<tree::If>(syntax.start.range.begin);
  for (const ast::If::Arm &arm : syntax.arms)
    statement.arms.push_back({condition(*arm.condition), checkStatements(arm.body)});
  statement.otherwise = checkStatements(syntax.otherwise);
  return &statement;
}

const tree::Stmt *Checker::checkCase(const ast::Case &syntax) {
  auto &statement = nodes.stmt<tree::Case>(syntax.start.range.begin);
  Operand selector = settled(ordinal(value(*syntax.selector), "the selector of a CASE"));
  statement.selector = selector.expr;
  Target label{selector ? selector.type : types.faulty, "a label", {}, selector.typeText};
  SeenLabels seen;
  for (const ast::Case::Arm &arm : syntax.arms)
    statement.arms.push_back({checkLabels(arm.labels, label, seen), checkStatements(arm.body)});
  if (syntax.otherwise)
    statement.otherwise = checkStatements(*syntax.otherwise);
  return &statement;
}

Checker::Labels Checker::checkLabels(const std::vector<ast::Item> &items, const Target &target,
                                     SeenLabels &seen) {
  auto bound = [&](const ast::Expr &syntax) {
    const Expr *label = coerce(constant(syntax, target.role), target);
    return label ? ordinalValue(label) : std::nullopt;
  };
  Labels labels;
  for (const ast::Item &item : items) {
    std::optional<Integer> low = bound(*item.first);
    std::optional<Integer> high = item.last ? bound(*item.last) : low;
    if (!low || !high || *low > *high)
      continue;
    Range range{item.first->range.begin, (item.last ? item.last : item.first)->range.end};
    auto after = seen.upper_bound(*high);
    if (after != seen.begin() && std::prev(after)->second.first >= *low) {
      const auto &[otherLow, other] = *std::prev(after);
      diagnostics
          .report(range, diag::DuplicateLabel,
                  Types::describe(std::max(*low, otherLow), target.type->as<OrdinalType>()))
          .note(other.second, diag::OtherLabel);
      continue;
    }
    seen.emplace_hint(after, *low, std::pair(*high, range));
    labels.push_back({*low, *high});
  }
  return labels;
}

const tree::Stmt *Checker::checkRepetition(const ast::Stmt &syntax) {
  tree::Block *block = isAdw() ? &nodes.stmt<tree::Block>(syntax.start.range.begin) : nullptr;
  llvm::SaveAndRestore<const tree::Block *> inLoop(body->breakable, block);
  const tree::Stmt *loop =
      syntax.is<ast::For>() ? checkFor(syntax.cast<ast::For>()) : checkLoop(syntax);
  if (!block)
    return loop;
  block->body = {loop};
  return block;
}

const tree::Stmt *Checker::checkLoop(const ast::Stmt &syntax) {
  auto &loop = nodes.stmt<tree::Loop>(syntax.start.range.begin);
  if (const auto *head = syntax.as<ast::While>()) {
    loop.whileTrue = condition(*head->condition);
    loop.body = checkStatements(head->body);
  } else if (const auto *tail = syntax.as<ast::Repeat>()) {
    loop.body = checkStatements(tail->body);
    loop.untilTrue = condition(*tail->condition);
  } else {
    llvm::SaveAndRestore<const tree::Loop *> inLoop(body->loop, &loop);
    loop.body = checkStatements(syntax.cast<ast::Loop>().body);
  }
  return &loop;
}

const tree::Stmt *Checker::checkFor(const ast::For &syntax) {
  auto &loop = nodes.stmt<tree::For>(syntax.start.range.begin);
  // Naming the variable in the head of its FOR is no use of the value that it had before.
  Symbol *named = syntax.span.variable.name ? find(syntax.span.variable.name) : nullptr;
  Copy *copy = named ? named->copy : nullptr;
  bool wasUsed = copy && copy->isUsedOutsideFor;
  Operand control = controlVariable(syntax.span.variable, "a FOR");
  if (copy)
    copy->isUsedOutsideFor = wasUsed;
  if (control && !mayChange(control, "a control variable"))
    control = {};

  loop.step = checkStep(syntax.step);
  loop.span = checkSpan(syntax.span, control, loop.step);
  if (!control) {
    checkStatements(syntax.body);
    return nullptr;
  }
  llvm::SaveAndRestore controls(control.symbol->loop, &loop);
  if (copy) {
    sharing->notePrivateFor(*control.symbol, loop);
    ++copy->openFors;
  }
  loop.body = checkStatements(syntax.body);
  if (copy)
    --copy->openFors;
  return &loop;
}

// 1 if it is faulty.
Integer Checker::checkStep(const ast::Expr *syntax) {
  constexpr std::string_view role = "the step of a FOR";
  Operand step = syntax ? ordinalFor(constant(*syntax, role), types.integer, role) : Operand();
  if (!step)
    return 1;
  if (Integer value = *ordinalValue(step.expr); value != 0)
    return value;
  diagnostics.report(step.range, diag::ZeroStep);
  return 1;
}

// An entire variable of an ordinal type.
Operand Checker::controlVariable(const ast::Identifier &name, std::string_view construct) {
  Operand control = name.name ? evaluateName(name) : Operand();
  if (control.kind != Operand::Kind::Variable) {
    reportWrongKind(control, "a variable");
    return {};
  }
  if (!control.symbol) {
    diagnostics.report(name.range, diag::BadControlVariable, name.name, construct,
                       "a field of a record");
    return {};
  }
  if (!control.type->is<OrdinalType>())
    return mismatch(control, "an ordinal type", "the variable of " + std::string(construct));
  return control;
}

// A constant bound that is out of range is an error only where the variable would take it.
tree::Span Checker::checkSpan(const ast::Span &syntax, const Operand &control, Integer step) {
  Operand first = value(*syntax.first);
  Operand last = value(*syntax.last);
  if (!control)
    return {};
  const auto *type = control.type->as<OrdinalType>();
  first = ordinalFor(first, type, "the first value");
  last = ordinalFor(last, type, "the last value");

  if (first.isConstant() && last.isConstant()) {
    Integer from = *ordinalValue(first.expr);
    Integer distance = *ordinalValue(last.expr) - from;
    if (distance == 0 || (distance > 0) == (step > 0)) {
      Target target = targetOf(control);
      if (convert(first, target))
        convert(result(nodes.ordinal(type, from + distance / step * step, {}), last.range), target);
    }
  }
  return {control.expr->cast<tree::VariableRef>().variable, first.expr, last.expr};
}

// The statements of a WITH join those around it, after a Bind.
void Checker::checkWith(const ast::With &syntax, tree::Statements &statements) {
  Operand record = value(*syntax.record);
  With with;
  if (record && !asRecord(record.type)) {
    mismatch(record, "a record", "WITH");
  } else if (record && !asRecord(record.type)->isFaulty) {
    tree::Variable &alias = makeVariable({}, record.range.begin, record.type, body->procedure);
    alias.passing = tree::Passing::Reference;
    with = {asRecord(record.type), &alias,
            record.kind == Operand::Kind::Variable ? record.kind : Operand::Kind::Value};
    statements.push_back(nodes.bind(&alias, nodes.readable(record.expr, types.address)));
  }
  withs.push_back(with);
  std::ranges::copy(checkStatements(syntax.body), std::back_inserter(statements));
  withs.pop_back();
}

const tree::Stmt *Checker::checkExit(const ast::Stmt &syntax) {
  if (!body->loop) {
    if (body->hasLoopOutside)
      diagnostics.report(syntax.start.range, diag::LeavesComponent, "EXIT");
    else
      diagnostics.report(syntax.start.range, diag::ExitOutsideLoop);
    return nullptr;
  }
  auto &exit = nodes.stmt<tree::Exit>(syntax.start.range.begin);
  exit.target = body->loop;
  return &exit;
}

const tree::Stmt *Checker::checkReturn(const ast::Return &syntax) {
  Range range = syntax.start.range;
  Operand returned = syntax.value ? value(*syntax.value) : Operand();
  const Signature *signature = body->signature;
  const Type *wanted = signature ? signature->result : nullptr;
  if (body->isComponent) {
    diagnostics.report(range, diag::LeavesComponent, "RETURN");
    return nullptr;
  }
  if ((signature && signature->isFaulty) || (wanted && isFaulty(wanted)))
    return nullptr;
  if (wanted && !syntax.value)
    diagnostics.report(range, diag::ReturnNeedsValue, types.describe(wanted, signature->resultText),
                       body->name);
  if (!wanted && syntax.value)
    diagnostics.report(range, diag::ReturnTakesNoValue, body->name);

  if (body->moduleBlock) {
    auto &exit = nodes.stmt<tree::Exit>(range.begin);
    exit.target = body->moduleBlock;
    return &exit;
  }
  if (!wanted)
    return nodes.returning(nullptr, range.begin);
  return nodes.returning(
      coerce(returned, {wanted, "the result of", body->name, signature->resultText}), range.begin);
}

} // namespace mpc::modula
