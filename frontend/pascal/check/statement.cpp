// Statements.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {

void Checker::checkSequence(const ast::Sequence &sequence, Statements &out) {
  for (const ast::Stmt *stmt : sequence.statements)
    checkStatement(*stmt, sequence.range, out);
}

Statements Checker::checkBranch(const ast::Stmt &stmt) {
  Statements body;
  checkStatement(stmt, stmt.range, body);
  return body;
}

// `reach` is the text in which a GOTO may name the statement's label.
void Checker::checkStatement(const ast::Stmt &stmt, Range reach, Statements &out) {
  if (stmt.label)
    defineLabel(*stmt.label, reach, out);
  switch (stmt.kind) {
  case ast::StmtKind::Empty:
    return;
  case ast::StmtKind::Assign:
    return checkAssign(stmt.cast<ast::Assign>(), out);
  case ast::StmtKind::Call:
    checkCall(*stmt.cast<ast::CallStmt>().call, &out);
    return;
  case ast::StmtKind::Goto:
    return checkGoto(stmt.cast<ast::Goto>(), out);
  case ast::StmtKind::Compound:
    return checkSequence(stmt.cast<ast::Compound>().body, out);
  case ast::StmtKind::If:
    return checkIf(stmt.cast<ast::If>(), out);
  case ast::StmtKind::Case:
    return checkCase(stmt.cast<ast::Case>(), out);
  case ast::StmtKind::While: {
    auto &loop = nodes.stmt<tree::Loop>(stmt.range.begin);
    loop.whileTrue = checkCondition(*stmt.cast<ast::While>().condition);
    loop.body = checkBranch(*stmt.cast<ast::While>().body);
    return out.push_back(&loop);
  }
  case ast::StmtKind::Repeat: {
    auto &loop = nodes.stmt<tree::Loop>(stmt.range.begin);
    checkSequence(stmt.cast<ast::Repeat>().body, loop.body);
    loop.untilTrue = checkCondition(*stmt.cast<ast::Repeat>().condition);
    return out.push_back(&loop);
  }
  case ast::StmtKind::For:
    return checkFor(stmt.cast<ast::For>(), out);
  case ast::StmtKind::With:
    return checkWith(stmt.cast<ast::With>(), out);
  }
}

const Expr *Checker::checkCondition(const ast::Expr &expr) {
  return checkCompatible(expr, *types.boolean, "the condition").expr;
}

void Checker::checkAssign(const ast::Assign &assignment, Statements &out) {
  const std::optional<Value> result = functionResult(*assignment.target);
  const Value target =
      result ? *result : changedVariable(*assignment.target, "the left side of ':='");
  assign(target, checkExpr(*assignment.value), out);
}

// None unless the target is the name of a routine.
std::optional<Value> Checker::functionResult(const ast::Expr &target) {
  const auto *reference = target.as<ast::NameRef>();
  Symbol *symbol = reference ? visible(reference->name.name) : nullptr;
  if (!symbol || symbol->kind < Kind::Routine)
    return std::nullopt;
  if (const std::optional<Value> field = fieldOfWith(reference->name)) {
    symbol->isResultAssigned |= field->isError();
    return field;
  }
  lookUp(reference->name);
  if (symbol->isOpen && symbol->variable) {
    symbol->isResultAssigned = true;
    return Value{nodes.variable(symbol->variable, target.range.begin), symbol->heading->element,
                 target.range, true};
  }
  if (symbol->kind == Kind::Routine && symbol->type->element)
    diagnostics.report(target.range, diag::ResultOutsideFunction, textOf(target.range));
  else
    reportWrongKind(target.range, *symbol, "a variable");
  return faulty(target.range);
}

void Checker::checkIf(const ast::If &choice, Statements &out) {
  auto &node = nodes.stmt<tree::If>(choice.range.begin);
  for (const ast::If::Arm &arm : choice.arms)
    node.arms.push_back({checkCondition(*arm.condition), checkBranch(*arm.body)});
  if (choice.otherwise)
    node.otherwise = checkBranch(*choice.otherwise);
  out.push_back(&node);
}

void Checker::checkCase(const ast::Case &choice, Statements &out) {
  auto &node = nodes.stmt<tree::Case>(choice.range.begin);
  const Value selector = checkOrdinal(*choice.selector, "'case'");
  node.selector = selector.expr;
  CaseConstants seen;
  for (const ast::Case::Arm &written : choice.arms) {
    tree::Case::Arm arm;
    for (const ast::Expr *expr : written.constants)
      if (const std::optional<Integer> value = caseConstant(*expr, *selector.type, seen))
        arm.labels.push_back({*value, *value});
    arm.body = checkBranch(*written.body);
    node.arms.push_back(std::move(arm));
  }
  out.push_back(&node);
}

// Null after an error.
Symbol *Checker::controlVariable(const ast::Identifier &name) {
  if (!name.name)
    return nullptr;
  const Value value = asVariable(checkName(name), "what controls a 'for'");
  if (value.isError())
    return nullptr;
  Symbol *symbol = value.root;
  const std::string_view text = textOf(name.range);
  const std::string_view objection = !value.isEntire                  ? "a field"
                                     : value.isRegister()             ? "a device register"
                                     : symbol->isParameter            ? "a parameter"
                                     : symbol->block != block         ? "declared in an outer block"
                                     : !value.type->is(Form::Ordinal) ? "not of an ordinal type"
                                                                      : "";
  if (!objection.empty()) {
    diagnostics.report(name.range, diag::BadControlVariable, text, "a 'for'", objection);
    return nullptr;
  }
  noteChange(value);
  if (const Range change = std::exchange(symbol->innerChange, {}); change.begin)
    diagnostics.report(change, diag::LoopVariableThreatened, text).note(name.range, diag::LoopHere);
  return symbol;
}

void Checker::checkFor(const ast::For &loop, Statements &out) {
  auto &node = nodes.stmt<tree::For>(loop.range.begin);
  Symbol *control = controlVariable(loop.variable);
  const Type &type = control ? *control->type : *types.error;
  node.span.first = checkCompatible(*loop.first, type, "the first value").expr;
  node.span.last = checkCompatible(*loop.last, type, "the last value").expr;
  node.step = loop.goesDown ? -1 : 1;
  if (!control) {
    checkBranch(*loop.body);
    return;
  }
  node.span.variable = control->variable;
  const Range outer = std::exchange(control->controlledLoop, loop.variable.range);
  node.body = checkBranch(*loop.body);
  control->controlledLoop = outer;
  out.push_back(&node);
}

void Checker::checkWith(const ast::With &with, Statements &out) {
  const std::size_t outer = withRecords.size();
  for (const ast::Expr *expr : with.records) {
    Value record = checkExpr(*expr);
    record = require(record, record.type->is(Form::Record), "a record", "'with'");
    withRecords.push_back(fixed(asVariable(record, "the record of a 'with'"), out));
  }
  checkStatement(*with.body, with.body->range, out);
  withRecords.resize(outer);
}

} // namespace mpc::pascal
