#include "frontend/pascal/check/nodes.h"

namespace mpc::pascal {

Nodes::Nodes(tree::Program &program, Types &types)
    : Builder(program), runtime(program.make<tree::Module>()), program(program), types(types),
      address(types.nil->stored) {
  runtime.name = "pascal runtime";
  runtime.kind = tree::Module::Kind::Foreign;
  runtime.isLibrary = true;
}

const tree::Type *Nodes::whole(std::uint64_t size, bool isSigned) {
  const tree::Type *&known = wholeTypes[{size, isSigned}];
  if (!known) {
    auto &type = program.make<tree::OrdinalType>();
    type.size = type.alignment = size;
    type.isSigned = isSigned;
    type.high = (Integer{1} << (8 * size - (isSigned ? 1 : 0))) - 1;
    type.low = isSigned ? -type.high - 1 : 0;
    known = &type;
  }
  return known;
}

const Expr *Nodes::integer(Integer value, Location location) {
  return ordinal(types.integer->stored, value, location);
}

const Expr *Nodes::byteCount(std::uint64_t size, Location location) {
  return ordinal(whole(8, false), size, location);
}

// A long string keeps its place, and is not copied for each use.
const Expr *Nodes::relocated(const Expr *constant, Location location) {
  if (const std::optional<Integer> value = ordinalValue(constant))
    return ordinal(constant->type, *value, location);
  if (const std::optional<double> value = realValue(constant))
    return real(constant->type, *value, location);
  return constant;
}

const Expr *Nodes::subject(const Expr *of) { return &expr<tree::Subject>(of->type, of->location); }

const Expr *Nodes::element(const Expr *array, const Expr *index, Location location) {
  auto &node = expr<tree::Element>(array->type->cast<tree::ArrayType>().element, location);
  node.array = array;
  node.index = index;
  return &node;
}

const Expr *Nodes::dereference(const Expr *pointer, const tree::Type *type, Location location) {
  auto &node = expr<tree::Dereference>(type, location);
  node.pointer = pointer;
  return &node;
}

const Expr *Nodes::addressOf(const Expr *value) {
  const bool hasAddress = value->is<tree::VariableRef>() || value->is<tree::FieldRef>() ||
                          value->is<tree::Element>() || value->is<tree::Dereference>() ||
                          value->is<tree::Temporary>() || value->is<tree::BytesConstant>();
  auto &node = expr<tree::AddressOf>(address, value->location);
  node.operand = hasAddress ? value : temporary(value);
  return &node;
}

const Expr *Nodes::unary(tree::Unary::Op op, tree::Overflow overflow, const tree::Type *type,
                         const Expr *operand, Location location) {
  auto &node = expr<tree::Unary>(type, location);
  node.op = op;
  node.overflow = overflow;
  node.operand = operand;
  return &node;
}

const Expr *Nodes::compare(tree::Comparison::Op op, const Expr *left, const Expr *right) {
  auto &node = expr<tree::Comparison>(types.boolean->stored, left->location);
  node.op = op;
  node.left = left;
  node.right = right;
  return &node;
}

const Expr *Nodes::reinterpret(const Expr *operand, const tree::Type *type) {
  auto &node = expr<tree::Reinterpret>(type, operand->location);
  node.operand = operand;
  return &node;
}

const Expr *Nodes::convert(const Expr *operand, const tree::Type *type, Location location) {
  if (operand->type == type)
    return operand;
  const auto *from = operand->type->as<tree::OrdinalType>();
  const auto *to = type->as<tree::OrdinalType>();
  if (const std::optional<Integer> value = ordinalValue(operand)) {
    if (!to)
      return real(type, static_cast<double>(*value), location);
    if (to->low <= *value && *value <= to->high)
      return ordinal(type, *value, location);
  }
  if (from && to && from->host == to)
    return operand;
  auto &node = expr<tree::Convert>(type, location);
  node.operand = operand;
  return &node;
}

const Expr *Nodes::refusing(const Expr *operand, tree::Comparison::Op op, const Expr *limit,
                            std::string_view message, Location location) {
  auto &node = expr<tree::Checked>(operand->type, location);
  node.operand = operand;
  node.failure = compare(op, subject(operand), limit);
  node.message = message;
  return &node;
}

const tree::Stmt *Nodes::count(const tree::Variable *variable, Integer first, Integer last,
                               Statements body, Location location) {
  auto &loop = stmt<tree::For>(location);
  loop.span = {variable, ordinal(variable->type, first, location),
               ordinal(variable->type, last, location)};
  loop.body = std::move(body);
  return &loop;
}

const Expr *Nodes::callRuntime(std::string_view name, const tree::Type *result,
                               std::initializer_list<RuntimeArgument> arguments,
                               Location location) {
  const tree::Procedure *&function = runtimeFunctions[name];
  if (!function) {
    auto &type = program.make<tree::ProcedureType>();
    type.size = type.alignment = 8;
    type.result = result;
    for (const RuntimeArgument &argument : arguments)
      type.parameters.push_back({argument.value->type, argument.passing});
    auto &procedure = program.make<tree::Procedure>();
    procedure.name = name;
    procedure.type = &type;
    procedure.module = &runtime;
    procedure.linkage = tree::Linkage::Foreign;
    function = runtime.procedures.emplace_back(&procedure);
  }
  tree::Call &node = call(*function, location);
  node.type = result;
  for (const RuntimeArgument &argument : arguments)
    node.arguments.push_back(argument.value);
  return &node;
}

} // namespace mpc::pascal
