#include "frontend/tree/builder.h"

namespace mpc::tree {

std::optional<Integer> ordinalValue(const Expr *expr) {
  const auto *constant = expr->as<OrdinalConstant>();
  return constant ? std::optional(constant->value) : std::nullopt;
}

std::optional<double> realValue(const Expr *expr) {
  const auto *constant = expr->as<RealConstant>();
  return constant ? std::optional(constant->value) : std::nullopt;
}

const Expr *Builder::ordinal(const Type *type, Integer value, Location location) {
  auto &constant = expr<OrdinalConstant>(type, location);
  constant.value = value;
  return &constant;
}

const Expr *Builder::real(const Type *type, double value, Location location) {
  auto &constant = expr<RealConstant>(type, location);
  constant.value = type->size == 4 ? static_cast<float>(value) : value;
  return &constant;
}

const Expr *Builder::bytes(const Type *type, std::string bytes, Location location) {
  auto &constant = expr<BytesConstant>(type, location);
  constant.bytes = std::move(bytes);
  return &constant;
}

const Expr *Builder::variable(const Variable *variable, Location location) {
  auto &reference = expr<VariableRef>(variable->type, location);
  reference.variable = variable;
  return &reference;
}

const Expr *Builder::field(const Expr *record, std::uint64_t offset, const Type *type,
                           Location location) {
  auto &reference = expr<FieldRef>(type, location);
  reference.record = record;
  reference.offset = offset;
  return &reference;
}

const Expr *Builder::binary(Binary::Op op, Overflow overflow, const Type *type, const Expr *left,
                            const Expr *right, Location location) {
  auto &node = expr<Binary>(type, location);
  node.op = op;
  node.overflow = overflow;
  node.left = left;
  node.right = right;
  return &node;
}

const Expr *Builder::temporary(const Expr *value) {
  auto &node = expr<Temporary>(value->type, value->location);
  node.value = value;
  return &node;
}

Call &Builder::call(const Procedure &procedure, Location location) {
  auto &callee = expr<ProcedureRef>(procedure.type, location);
  callee.procedure = &procedure;
  auto &node = expr<Call>(procedure.type->result, location);
  node.callee = &callee;
  return node;
}

const Stmt *Builder::evaluate(const Expr *call) {
  auto &node = stmt<Evaluate>(call->location);
  node.value = call;
  return &node;
}

const Stmt *Builder::returning(const Expr *value, Location location) {
  auto &node = stmt<Return>(location);
  node.value = value;
  return &node;
}

const Stmt *Builder::assign(const Expr *target, const Expr *value, Location location) {
  auto &node = stmt<Assign>(location);
  node.target = target;
  node.value = value;
  return &node;
}

const Stmt *Builder::bind(const Variable *alias, const Expr *designator) {
  auto &node = stmt<Bind>(designator->location);
  node.alias = alias;
  node.designator = designator;
  return &node;
}

} // namespace mpc::tree
