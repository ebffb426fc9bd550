#include "frontend/modula/check/nodes.h"

#include "frontend/base/limits.h"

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

const Expr *Nodes::readable(const Expr *value, const Type *address) {
  if (isDesignator(value))
    return value;
  if (!value->is<tree::BytesConstant>())
    return temporary(value);
  auto &node = expr<tree::Dereference>(value->type, value->location);
  node.pointer = addressOf(value, address);
  return &node;
}

} // namespace mpc::modula
