#include "codegen/scanner.h"

#include "codegen/walk.h"

namespace mpc::codegen {

using namespace tree;

void Scanner::use(const Variable &variable) {
  if (variable.owner == nullptr)
    facts.moduleVariables.push_back(&variable);
  else if (variable.owner != facts.procedure)
    plan.variableFacts[&variable].isCaptured = true;
}

void Scanner::write(const Variable &variable) {
  use(variable);
  plan.variableFacts[&variable].isWritten = true;
  if (const Expr *target = aliases.lookup(&variable))
    return write(*target);
  const bool isReference = variable.passing == Passing::Reference;
  if (variable.owner == facts.procedure)
    facts.writesArguments |= isReference;
  else if (isReference || isAggregate(*variable.type))
    facts.writesOutside = true;
  else
    facts.writtenScalars.push_back(&variable);
}

void Scanner::write(const Expr &designator, bool isChecked) {
  const Variable *root = rootVariable(designator);
  if (root == nullptr) {
    facts.writesOutside |= !designator.is<Temporary>();
    return;
  }
  plan.variableFacts[root].takesUncheckedValues |= !isChecked || !designator.is<VariableRef>();
  write(*root);
}

void Scanner::expose(const Expr &designator) {
  if (const Variable *root = rootVariable(designator))
    plan.variableFacts[root].isAddressed = true;
}

// A pointer to a record without fields is a handle, such as a stream: nothing of the program's is
// behind it.
static bool leadsToData(const Type &type) {
  const auto *pointer = type.as<PointerType>();
  if (pointer == nullptr)
    return false;
  const auto *record = pointer->target != nullptr ? pointer->target->as<RecordType>() : nullptr;
  return record == nullptr || !record->fields.empty();
}

void Scanner::scanForeignCall(const Procedure &callee) {
  const bool isOurs = callee.module->isLibrary;
  facts.writesOutside |= !isOurs || callee.type->isVariadic;
  plan.hasCallbacks |= !isOurs;
  for (const Parameter &parameter : callee.type->parameters) {
    facts.writesOutside |= leadsToData(*parameter.type) || parameter.type->is<ProcedureType>();
    plan.hasCallbacks |= parameter.type->is<ProcedureType>();
  }
}

void Scanner::scanOperation() {
  plan.isConcurrent = facts.needsScheduler = true;
  facts.writesOutside = true; // Other processes' writes become visible.
  facts.hasLoop = true;       // It may wait for as long as one.
}

// The callee runs on a stack of its own, so it is not among the starter's callees.
void Scanner::scanStart(const Start &start) {
  plan.startsProcesses = true;
  plan.reach(*directCallee(*start.call));
  scanArguments(*start.call);
  expose(*start.family);
  scan(*start.family);
}

void Scanner::scanCall(const Call &call) {
  const Procedure *callee = directCallee(call);
  if (callee != nullptr && plan.knows(*facts.procedure, *callee)) {
    plan.reach(*callee);
    facts.callees.push_back(&plan.factsOf(*callee));
  } else if (callee != nullptr && isOperation(*callee)) {
    scanOperation();
  } else if (callee == nullptr || !isSquareRoot(*callee)) {
    facts.callsUnknown = true;
    if (callee != nullptr)
      plan.factsOf(*callee); // For its symbol.
    if (callee != nullptr && callee->linkage == Linkage::Foreign)
      scanForeignCall(*callee);
    else
      facts.writesOutside = true;
    facts.callsIndirectly |= callee == nullptr;
    facts.callsClosures |= isClosure(*call.callee->type);
    if (callee == nullptr)
      scan(*call.callee);
  }
  scanArguments(call);
}

void Scanner::scanArguments(const Call &call) {
  if (call.link != nullptr)
    scan(*call.link);
  const auto &parameters = call.callee->type->cast<ProcedureType>().parameters;
  for (std::size_t index = 0; index < call.arguments.size(); ++index) {
    const Expr &argument = *call.arguments[index];
    const bool isByValue =
        index >= parameters.size() || parameters[index].passing == Passing::Value;
    if (!isByValue)
      write(argument);
    if (!isByValue || isAggregate(*argument.type))
      expose(argument);
    scan(argument);
  }
}

void Scanner::scan(const Expr &expr) {
  ++facts.size;
  if (const auto *call = expr.as<Call>())
    return scanCall(*call);
  if (const auto *variable = expr.as<VariableRef>()) {
    use(*variable->variable);
  } else if (const auto *value = expr.as<ProcedureRef>()) {
    plan.hasProcedureValues = true;
    facts.values.push_back(value->procedure);
    plan.factsOf(*value->procedure).isAddressTaken = true;
    if (value->procedure->linkage == Linkage::Foreign)
      plan.hasCallbacks = true;
    else
      plan.reach(*value->procedure);
  } else if (const auto *address = expr.as<AddressOf>()) {
    expose(*address->operand);
    if (!address->operand->is<BytesConstant>())
      write(*address->operand);
  } else if (const auto *frame = expr.as<Frame>()) {
    plan.factsOf(*frame->procedure).hasChildren = true;
  } else if (expr.is<Locked>()) {
    plan.isConcurrent = facts.needsScheduler = true;
  }
  forEachOperand(expr, [&](const Expr &operand) { scan(operand); });
}

void Scanner::scanTransfer(const Transfer &transfer) {
  if (transfer.channel != nullptr && !transfer.isSend && transfer.size == nullptr)
    write(*transfer.data);
}

void Scanner::scanPar(const Par &par) {
  for (const Par::Component &component : par.components) {
    ProcedureFacts &child = plan.factsOf(*component.body);
    child.replicator = component.replicator ? &*component.replicator : nullptr;
    if (component.replicator)
      plan.variableFacts[component.replicator->variable].takesUncheckedValues = true;
    plan.reach(*component.body);
    facts.components.push_back(&child);
  }
}

void Scanner::scan(const Stmt &stmt) {
  ++facts.size;
  if (stmt.is<At>())
    plan.hasScopes = facts.needsScheduler = true;
  if (isConcurrent(stmt))
    scanOperation();
  if (const auto *start = stmt.as<Start>())
    return scanStart(*start);
  if (const auto *assign = stmt.as<Assign>()) {
    write(*assign->target, assign->value->is<Convert>() || assign->value->is<OrdinalConstant>());
  } else if (const auto *member = stmt.as<SetMember>()) {
    write(*member->set);
  } else if (const auto *bind = stmt.as<Bind>()) {
    use(*bind->alias);
    expose(*bind->designator);
    if (bind->alias->owner == facts.procedure)
      aliases[bind->alias] = bind->designator;
    else
      write(*bind->designator);
  } else if (const auto *loop = stmt.as<For>()) {
    facts.hasLoop = true;
    write(*loop->span.variable);
    if (loop->mirror != nullptr)
      write(*loop->mirror);
  } else if (stmt.is<Loop>() || stmt.is<Label>()) {
    facts.hasLoop = true;
  } else if (const auto *jump = stmt.as<Goto>()) {
    if (const Procedure *owner = jump->target->owner; owner != facts.procedure) {
      facts.jumpTargets.push_back(owner);
      write(*owner->pendingLanding);
    }
  } else if (stmt.is<Halt>()) {
    facts.callsUnknown = true;
  } else if (const auto *init = stmt.as<Init>()) {
    write(*init->target);
  } else if (const auto *communicate = stmt.as<Communicate>()) {
    scanTransfer(communicate->transfer);
  } else if (const auto *alt = stmt.as<Alt>()) {
    for (const Alternative &arm : alt->alternatives)
      scanTransfer(arm.transfer);
  } else if (const auto *par = stmt.as<Par>()) {
    scanPar(*par);
  }
  forEachPart(
      stmt, [&](const Expr &expr) { scan(expr); }, [&](const Statements &body) { scan(body); });
}

void Scanner::scan(const Statements &body) {
  for (const Stmt *stmt : body)
    scan(*stmt);
}

} // namespace mpc::codegen
