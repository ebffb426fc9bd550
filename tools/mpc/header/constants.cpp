// The constants of a header.

#include "tools/mpc/header/type_writer.h"

#include "llvm/ADT/StringExtras.h"

#include <bit>
#include <cstring>

namespace mpc::driver::header {

using namespace tree;

namespace {

// An image may lack the zeros at its end.
std::string_view partOf(std::string_view image, std::uint64_t offset, std::uint64_t size) {
  return image.substr(std::min<std::uint64_t>(offset, image.size()), size);
}

template <typename T> T read(std::string_view image) {
  T value{};
  image.copy(reinterpret_cast<char *>(&value), sizeof value);
  return value;
}

std::string spellReal(const Type &type, double value) {
  return type.size == 4 ? "static_cast<float>(" + realLiteral(value) + ")" : realLiteral(value);
}

std::string view(std::string_view bytes) {
  if (bytes.find('\0') == std::string_view::npos)
    return stringLiteral(bytes);
  return "{" + stringLiteral(bytes) + ", " + std::to_string(bytes.size()) + "}";
}

} // namespace

std::string TypeWriter::spellOrdinal(const OrdinalType &type, Integer value,
                                     const NameScope *inner) {
  if (type.family == OrdinalType::Family::Boolean)
    return value != 0 ? "true" : "false";
  if (type.family == OrdinalType::Family::Character)
    return characterLiteral(value);
  if (type.family == OrdinalType::Family::Whole)
    return wholeLiteral(value);
  const OrdinalType &enumeration = type.host ? *type.host : type;
  std::string spelt = spell(enumeration, inner);
  const Module &owner = *names.find(enumeration)->module;
  if (!begun.contains(&owner) || value > enumeration.high)
    return spelt + "{" + wholeLiteral(value) + "}";
  return qualified(owner, names.of(owner).members[enumeration.enumerators[value]], inner);
}

// None if C++ has no constant expression for it.
std::optional<std::string> TypeWriter::spellImage(const Type &type, std::string_view bytes) {
  const auto bits = read<std::uint64_t>(bytes);
  const auto *set = type.as<SetType>();
  std::vector<std::string> items;
  const auto add = [&](const Type &part, std::uint64_t offset) {
    std::optional<std::string> item = spellImage(part, partOf(bytes, offset, part.size));
    if (item && part.size != 0)
      items.push_back(*item);
    return item.has_value();
  };

  if (const auto *ordinal = type.as<OrdinalType>())
    return spellOrdinal(*ordinal, ordinal->isSigned
                                      ? Integer{llvm::SignExtend64(bits, 8 * type.size)}
                                      : Integer{bits});
  if (type.is<RealType>())
    return spellReal(type, type.size == 4 ? read<float>(bytes) : read<double>(bytes));
  if (type.is<WordType>() || (set && isBitset(*set, names)))
    return spell(type) + "{0x" + llvm::utohexstr(bits) + "}";
  if ((type.is<PointerType>() || type.is<ProcedureType>()) && bits == 0)
    return "nullptr";

  if (set) {
    for (std::uint64_t bit = 0; bit < 8 * bytes.size(); ++bit)
      if ((bytes[bit / 8] >> bit % 8 & 1) != 0)
        items.push_back(spellOrdinal(*set->element, set->origin + bit));
  } else if (const auto *array = type.as<ArrayType>()) {
    for (std::uint64_t offset = 0; offset < bytes.size(); offset += array->element->size)
      if (!add(*array->element, offset))
        return std::nullopt;
    return add(*array->element, bytes.size())
               ? std::optional(
                     "{{" +
                     llvm::join(items.begin(), items.end() - (array->element->size != 0), ", ") +
                     "}}")
               : std::nullopt;
  } else if (const auto *record = type.as<RecordType>()) {
    for (const RecordPart &part : names.partsOf(*record))
      if (!part.variants.empty() ||
          !add(*record->fields[*part.field].type, record->fields[*part.field].offset))
        return std::nullopt;
  } else {
    return std::nullopt;
  }
  return "{" + llvm::join(items, ", ") + "}";
}

void TypeWriter::defineConstant(const Declaration &constant) {
  const Type &type = *constant.type;
  const std::string &name = names.of(*current).members[constant.name];
  const auto write = [&](const std::string &spelt, const std::string &value,
                         bool isConstexpr = true) {
    text += '\n' + commentAt(constant.location) + "inline " +
            (isConstexpr ? "constexpr " + declarator(spelt, name)
                         : declarator(spelt, "const " + name)) +
            " = " + value + ";\n";
  };

  std::string image;
  if (const auto *number = constant.value->as<OrdinalConstant>()) {
    // A whole number that takes its type from its use.
    const auto *ordinal = type.as<OrdinalType>();
    if (ordinal && ordinal->isSigned && ordinal->high > INT64_MAX) {
      bool isShort = number->value >= INT32_MIN && number->value <= INT32_MAX;
      return write(numberType(isShort ? 4 : 8, number->value <= INT64_MAX),
                   wholeLiteral(number->value));
    }
    if (type.is<PointerType>() && type.name.empty() && number->value == 0)
      return write("std::nullptr_t", "nullptr");
    image.assign(reinterpret_cast<const char *>(&number->value), type.size);
  } else if (const auto *real = constant.value->as<RealConstant>()) {
    return write(spell(type), spellReal(type, real->value));
  } else if (const auto *bytes = constant.value->as<BytesConstant>()) {
    image = bytes->bytes.substr(0, type.size);
  } else {
    text += "\n// " + name + " is left out: only the running program knows its value.\n";
    return;
  }

  if (constant.isString) {
    image.resize(type.size - 1);
    return image.size() == 1 ? write("char", characterLiteral(image[0]))
                             : write("std::string_view", view(image));
  }
  complete(type);
  std::string spelt = spell(type);
  if (std::optional<std::string> value = spellImage(type, image))
    return write(spelt, *value);
  write(spelt, "mp::detail::fromBytes<" + spelt + ">(" + view(image) + ")", false);
}

} // namespace mpc::driver::header
