#include "frontend/modula/check/nodes.h"

#include "frontend/modula/limits.h"

#include <bit>

namespace mpc::modula {
namespace {

std::string littleEndian(std::uint64_t bits, std::uint64_t size) {
  std::string image;
  for (; size > 0; --size, bits >>= 8)
    image += static_cast<char>(bits);
  return image;
}

bool isSigned(const Type *type) {
  const auto *ordinal = type->as<OrdinalType>();
  return ordinal && ordinal->isSigned;
}

bool mayHaveWrapped(const Expr *expr) {
  const auto *binary = expr->as<tree::Binary>();
  return binary && binary->overflow == tree::Overflow::Wrap &&
         binary->op <= tree::Binary::Op::Multiply;
}

bool isStoredAsBytes(const Type *type) {
  return type->is<tree::SetType>() || type->is<tree::ArrayType>() || type->is<tree::RecordType>();
}

} // namespace

std::optional<Integer> ordinalValue(const Expr *expr) {
  const auto *constant = expr->as<tree::OrdinalConstant>();
  return constant ? std::optional(constant->value) : std::nullopt;
}

std::optional<double> realValue(const Expr *expr) {
  const auto *constant = expr->as<tree::RealConstant>();
  return constant ? std::optional(constant->value) : std::nullopt;
}

bool isDesignator(const Expr *expr) {
  // The checker selects fields and elements only from designators.
  for (const tree::Reinterpret *cast = nullptr; (cast = expr->as<tree::Reinterpret>());
       expr = cast->operand)
    if (cast->operand->type->size != cast->type->size)
      return false;
  return expr->is<tree::VariableRef>() || expr->is<tree::Dereference>() ||
         expr->is<tree::Temporary>() || expr->is<tree::FieldRef>() || expr->is<tree::Element>();
}

std::optional<std::string> imageOf(const Expr *expr) {
  std::uint64_t size = expr->type->size;
  if (std::optional<Integer> value = ordinalValue(expr))
    return littleEndian(static_cast<std::uint64_t>(*value), size);
  if (std::optional<double> value = realValue(expr))
    return littleEndian(size == 4 ? std::bit_cast<std::uint32_t>(static_cast<float>(*value))
                                  : std::bit_cast<std::uint64_t>(*value),
                        size);
  const auto *constant = expr->as<tree::BytesConstant>();
  if (!constant || size > limits::constantBytes)
    return std::nullopt;
  std::string image = constant->bytes;
  image.resize(size);
  return image;
}

bool hasElement(const tree::BytesConstant &set, Integer element) {
  Integer bit = element - set.type->cast<tree::SetType>().origin;
  return bit >= 0 && bit / 8 < set.bytes.size() && (set.bytes[bit / 8] >> bit % 8 & 1) != 0;
}

const Expr *Nodes::ordinal(const Type *type, Integer value, Location location) {
  auto &constant = expr<tree::OrdinalConstant>(type, location);
  constant.value = value;
  return &constant;
}

const Expr *Nodes::real(const Type *type, double value, Location location) {
  auto &constant = expr<tree::RealConstant>(type, location);
  constant.value = type->size == 4 ? static_cast<float>(value) : value;
  return &constant;
}

const Expr *Nodes::bytes(const Type *type, std::string bytes, Location location) {
  auto &constant = expr<tree::BytesConstant>(type, location);
  constant.bytes = std::move(bytes);
  return &constant;
}

const Expr *Nodes::fromImage(const Type *type, std::string_view image, Location location) {
  image = image.substr(0, type->size);
  if (isStoredAsBytes(type))
    return bytes(type, std::string(image), location);
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(image.size(), 8); ++i)
    bits |= std::uint64_t{static_cast<unsigned char>(image[i])} << 8 * i;
  if (!type->is<tree::RealType>())
    return ordinal(type, wrap(bits, std::min<std::uint64_t>(type->size, 8), isSigned(type)),
                   location);
  return real(type,
              type->size == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                              : std::bit_cast<double>(bits),
              location);
}

const Expr *Nodes::variable(const tree::Variable *variable, Location location) {
  auto &reference = expr<tree::VariableRef>(variable->type, location);
  reference.variable = variable;
  return &reference;
}

const Expr *Nodes::field(const Expr *record, std::uint64_t offset, const Type *type,
                         Location location) {
  auto &reference = expr<tree::FieldRef>(type, location);
  reference.record = record;
  reference.offset = offset;
  return &reference;
}

const Expr *Nodes::binary(tree::Binary::Op op, tree::Overflow overflow, const Type *type,
                          const Expr *left, const Expr *right, Location location) {
  auto &node = expr<tree::Binary>(type, location);
  node.op = op;
  node.overflow = overflow;
  node.left = left;
  node.right = right;
  return &node;
}

const Expr *Nodes::addressOf(const Expr *operand, const Type *address) {
  auto &node = expr<tree::AddressOf>(address, operand->location);
  node.operand = operand->is<tree::BytesConstant>() ? operand : readable(operand, address);
  return &node;
}

const Expr *Nodes::convert(const Expr *operand, const Type *type, Location location) {
  if (operand->type == type)
    return operand;
  bool toReal = type->is<tree::RealType>();
  if (std::optional<Integer> value = ordinalValue(operand))
    return toReal ? real(type, static_cast<double>(*value), location)
                  : ordinal(type, *value, location);
  if (std::optional<double> value = realValue(operand))
    return toReal ? real(type, *value, location)
                  : ordinal(type, static_cast<Integer>(*value), location);

  const auto *from = operand->type->as<OrdinalType>();
  const auto *to = type->as<OrdinalType>();
  if (from && to && from->host == to)
    return operand;
  // Code that counts on wrapping expects HIGH(s) - 1 to become -1 in an INTEGER.
  if (from && to && mayHaveWrapped(operand) && !from->isSigned && to->isSigned &&
      from->size == to->size)
    return convert(reinterpret(operand, hostOf(to)), type, location);
  auto &node = expr<tree::Convert>(type, location);
  node.operand = operand;
  return &node;
}

const Expr *Nodes::reinterpret(const Expr *operand, const Type *type) {
  if (operand->type == type)
    return operand;
  if (!type->is<tree::GateType>() && type->size <= limits::constantBytes) {
    if (std::optional<std::string> image = imageOf(operand)) {
      image->resize(type->size, ordinalValue(operand).value_or(0) < 0 ? '\xFF' : '\0');
      return fromImage(type, *image, operand->location);
    }
  }
  auto &node = expr<tree::Reinterpret>(type, operand->location);
  node.operand = operand;
  return &node;
}

const Expr *Nodes::temporary(const Expr *value) {
  auto &node = expr<tree::Temporary>(value->type, value->location);
  node.value = value;
  return &node;
}

const Expr *Nodes::readable(const Expr *value, const Type *address) {
  if (isDesignator(value))
    return value;
  if (!value->is<tree::BytesConstant>())
    return temporary(value);
  auto &node = expr<tree::Dereference>(value->type, value->location);
  node.pointer = addressOf(value, address);
  return &node;
}

tree::Call &Nodes::call(const tree::Procedure &procedure, Location location) {
  auto &callee = expr<tree::ProcedureRef>(procedure.type, location);
  callee.procedure = &procedure;
  auto &node = expr<tree::Call>(procedure.type->result, location);
  node.callee = &callee;
  return node;
}

const tree::Stmt *Nodes::evaluate(const Expr *call) {
  auto &node = stmt<tree::Evaluate>(call->location);
  node.value = call;
  return &node;
}

const tree::Stmt *Nodes::returning(const Expr *value, Location location) {
  auto &node = stmt<tree::Return>(location);
  node.value = value;
  return &node;
}

const tree::Stmt *Nodes::assign(const Expr *target, const Expr *value, Location location) {
  auto &node = stmt<tree::Assign>(location);
  node.target = target;
  node.value = value;
  return &node;
}

const tree::Stmt *Nodes::bind(const tree::Variable *alias, const Expr *designator) {
  auto &node = stmt<tree::Bind>(designator->location);
  node.alias = alias;
  node.designator = designator;
  return &node;
}

} // namespace mpc::modula
