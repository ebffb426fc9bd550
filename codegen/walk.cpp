#include "codegen/walk.h"

#include "codegen/symbols.h"

namespace mpc::codegen {

using namespace tree;

namespace {

void visitAll(ExprVisitor visit, std::initializer_list<const Expr *> exprs) {
  for (const Expr *expr : exprs)
    if (expr != nullptr)
      visit(*expr);
}

} // namespace

void forEachOperand(const Expr &expr, ExprVisitor visit) {
  switch (expr.kind) {
  case ExprKind::OrdinalConstant:
  case ExprKind::RealConstant:
  case ExprKind::BytesConstant:
  case ExprKind::ProcedureRef:
  case ExprKind::VariableRef:
  case ExprKind::Subject:
  case ExprKind::Clock:
  case ExprKind::Frame:
  case ExprKind::Site:
    return;
  case ExprKind::FieldRef:
    return visit(*expr.cast<FieldRef>().record);
  case ExprKind::Element:
    return visitAll(visit, {expr.cast<Element>().array, expr.cast<Element>().index});
  case ExprKind::Dereference:
    return visit(*expr.cast<Dereference>().pointer);
  case ExprKind::Temporary:
    return visit(*expr.cast<Temporary>().value);
  case ExprKind::Let:
    return visitAll(visit, {expr.cast<Let>().operand, expr.cast<Let>().value});
  case ExprKind::Checked:
    return visitAll(visit, {expr.cast<Checked>().operand, expr.cast<Checked>().failure});
  case ExprKind::Unary:
    return visit(*expr.cast<Unary>().operand);
  case ExprKind::Binary:
    return visitAll(visit, {expr.cast<Binary>().left, expr.cast<Binary>().right});
  case ExprKind::Comparison:
    return visitAll(visit, {expr.cast<Comparison>().left, expr.cast<Comparison>().right});
  case ExprKind::Membership:
    return visitAll(visit, {expr.cast<Membership>().element, expr.cast<Membership>().set});
  case ExprKind::SetValue:
    for (const SetValue::Item &item : expr.cast<SetValue>().items)
      visitAll(visit, {item.low, item.high});
    return;
  case ExprKind::Aggregate:
    for (const Aggregate::Part &part : expr.cast<Aggregate>().parts)
      visit(*part.value);
    return;
  case ExprKind::Convert:
    return visit(*expr.cast<Convert>().operand);
  case ExprKind::Reinterpret:
    return visit(*expr.cast<Reinterpret>().operand);
  case ExprKind::AddressOf:
    return visit(*expr.cast<AddressOf>().operand);
  case ExprKind::OpenView:
    return visit(*expr.cast<OpenView>().operand);
  case ExprKind::UpperBound:
    return visit(*expr.cast<UpperBound>().array);
  case ExprKind::Call:
    visitAll(visit, {expr.cast<Call>().callee, expr.cast<Call>().link});
    for (const Expr *argument : expr.cast<Call>().arguments)
      visit(*argument);
    return;
  case ExprKind::Locked:
    return visitAll(visit, {expr.cast<Locked>().gate, expr.cast<Locked>().weight});
  }
}

void forEachPart(const Stmt &stmt, ExprVisitor visitExpr, BodyVisitor visitBody) {
  const auto visitSpan = [&](const std::optional<Span> &span) {
    if (span)
      visitAll(visitExpr, {span->first, span->last});
  };
  const auto visitTransfer = [&](const Transfer &transfer) {
    visitAll(visitExpr, {transfer.channel, transfer.data, transfer.size, transfer.conversion});
  };
  const auto visitOptional = [&](const std::optional<Statements> &body) {
    if (body)
      visitBody(*body);
  };

  switch (stmt.kind) {
  case StmtKind::Assign:
    return visitAll(visitExpr, {stmt.cast<Assign>().target, stmt.cast<Assign>().value});
  case StmtKind::SetMember:
    return visitAll(visitExpr, {stmt.cast<SetMember>().set, stmt.cast<SetMember>().element});
  case StmtKind::Evaluate:
    return visitExpr(*stmt.cast<Evaluate>().value);
  case StmtKind::Bind:
    return visitExpr(*stmt.cast<Bind>().designator);
  case StmtKind::If:
    for (const If::Arm &arm : stmt.cast<If>().arms) {
      visitExpr(*arm.condition);
      visitBody(arm.body);
    }
    return visitBody(stmt.cast<If>().otherwise);
  case StmtKind::Case:
    visitExpr(*stmt.cast<Case>().selector);
    for (const Case::Arm &arm : stmt.cast<Case>().arms)
      visitBody(arm.body);
    return visitOptional(stmt.cast<Case>().otherwise);
  case StmtKind::Loop:
    visitAll(visitExpr, {stmt.cast<Loop>().whileTrue, stmt.cast<Loop>().untilTrue});
    return visitBody(stmt.cast<Loop>().body);
  case StmtKind::For:
    visitSpan(stmt.cast<For>().span);
    return visitBody(stmt.cast<For>().body);
  case StmtKind::Block:
    return visitBody(stmt.cast<Block>().body);
  case StmtKind::Exit:
  case StmtKind::Label:
  case StmtKind::Goto:
    return;
  case StmtKind::Return:
    return visitAll(visitExpr, {stmt.cast<Return>().value});
  case StmtKind::Halt:
    return visitExpr(*stmt.cast<Halt>().status);
  case StmtKind::Init:
    return visitAll(visitExpr, {stmt.cast<Init>().target, stmt.cast<Init>().argument});
  case StmtKind::Communicate:
    return visitTransfer(stmt.cast<Communicate>().transfer);
  case StmtKind::Lock: {
    const auto &lock = stmt.cast<Lock>();
    visitAll(visitExpr, {lock.admission.gate, lock.admission.weight});
    visitBody(lock.body);
    return visitOptional(lock.otherwise);
  }
  case StmtKind::Alt:
    for (const Alternative &arm : stmt.cast<Alt>().alternatives) {
      visitSpan(arm.replicator);
      visitAll(visitExpr, {arm.condition, arm.admission.gate, arm.admission.weight, arm.time});
      visitTransfer(arm.transfer);
      visitBody(arm.body);
    }
    return visitOptional(stmt.cast<Alt>().otherwise);
  case StmtKind::Par:
    for (const Par::Component &component : stmt.cast<Par>().components)
      visitSpan(component.replicator);
    return;
  case StmtKind::At:
    visitExpr(*stmt.cast<At>().processor);
    return visitBody(stmt.cast<At>().body);
  case StmtKind::Start:
    return visitAll(visitExpr, {stmt.cast<Start>().call, stmt.cast<Start>().family});
  }
}

const Variable *rootVariable(const Expr &expr) {
  switch (expr.kind) {
  case ExprKind::VariableRef:
    return expr.cast<VariableRef>().variable;
  case ExprKind::FieldRef:
    return rootVariable(*expr.cast<FieldRef>().record);
  case ExprKind::Element:
    return rootVariable(*expr.cast<Element>().array);
  case ExprKind::Reinterpret:
    return rootVariable(*expr.cast<Reinterpret>().operand);
  case ExprKind::Checked:
    return rootVariable(*expr.cast<Checked>().operand);
  case ExprKind::OpenView:
    return rootVariable(*expr.cast<OpenView>().operand);
  default:
    return nullptr;
  }
}

const Procedure *directCallee(const Call &call) {
  const auto *reference = call.callee->as<ProcedureRef>();
  return reference != nullptr ? reference->procedure : nullptr;
}

bool isSquareRoot(const Procedure &callee) {
  const auto isDouble = [](const Type *type) {
    return type != nullptr && type->is<RealType>() && type->size == 8;
  };
  const auto &parameters = callee.type->parameters;
  return callee.linkage == Linkage::Foreign && callee.name == "sqrt" &&
         isDouble(callee.type->result) && parameters.size() == 1 &&
         parameters[0].passing == Passing::Value && isDouble(parameters[0].type);
}

bool isOperation(const Procedure &callee) {
  return callee.linkage == Linkage::Foreign && callee.module->isLibrary &&
         callee.name.starts_with(symbols::operationPrefix);
}

bool isClosure(const Type &type) {
  return type.is<ProcedureType>() && type.cast<ProcedureType>().isClosure;
}

bool isAggregate(const Type &type) {
  return type.is<ArrayType>() || type.is<OpenArrayType>() || type.is<RecordType>() ||
         type.is<GateType>() || (type.is<SetType>() && type.size > 8) || isClosure(type);
}

bool isConcurrent(const Stmt &stmt) {
  return stmt.is<Init>() || stmt.is<Communicate>() || stmt.is<Lock>() || stmt.is<Alt>() ||
         stmt.is<Par>() || stmt.is<Start>();
}

} // namespace mpc::codegen
