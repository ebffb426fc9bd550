#include "frontend/modula/check/types.h"

#include "frontend/base/diagnostics.h"
#include "frontend/base/limits.h"

#include <llvm/Support/MathExtras.h>

namespace mpc::modula {
namespace {

std::string_view passingWord(const Signature &signature, std::size_t index) {
  tree::Passing passing = signature.parameters[index].passing;
  if (passing == tree::Passing::Value || signature.formals[index].isCopy)
    return "";
  return passing == tree::Passing::Reference ? "VAR " : "INOUT ";
}

const OrdinalType *makeAnyWhole(OrdinalType &type) {
  type.isSigned = true;
  type.low = INT64_MIN;
  type.high = UINT64_MAX;
  return &type;
}

} // namespace

const OrdinalType *asOrdinal(const Type *type, Family family) {
  const auto *ordinal = type->as<OrdinalType>();
  return ordinal && ordinal->family == family ? ordinal : nullptr;
}

const Type *elementOf(const Type *type) {
  if (const auto *open = type->as<tree::OpenArrayType>())
    return open->element;
  const auto *array = type->as<tree::ArrayType>();
  return array ? array->element : nullptr;
}

const Type *reveal(const Type *type) {
  const Pointer *pointer = asPointer(type);
  return pointer && pointer->full ? pointer->full : type;
}

Integer wrap(Integer value, std::uint64_t size, bool isSigned) {
  Integer modulus = Integer{1} << 8 * size;
  value &= modulus - 1;
  return isSigned && value >= modulus / 2 ? value - modulus : value;
}

Types::Types(tree::Program &program, NameTable &names)
    : program(program), faulty(&make<tree::ErrorType>(1)),
      boolean(ordinal(Family::Boolean, 1, false, "BOOLEAN")),
      character(ordinal(Family::Character, 1, false, "CHAR")),
      integer8(ordinal(Family::Whole, 1, true, "INTEGER8")),
      shortint(ordinal(Family::Whole, 2, true, "SHORTINT")),
      integer(ordinal(Family::Whole, 4, true, "INTEGER")),
      longint(ordinal(Family::Whole, 8, true, "LONGINT")),
      cardinal8(ordinal(Family::Whole, 1, false, "CARDINAL8")),
      shortcard(ordinal(Family::Whole, 2, false, "SHORTCARD")),
      cardinal(ordinal(Family::Whole, 4, false, "CARDINAL")),
      longcard(ordinal(Family::Whole, 8, false, "LONGCARD")),
      time(ordinal(Family::Whole, 4, true, "TIME")),
      shortreal(&make<tree::RealType>(4, "SHORTREAL")), real(&make<tree::RealType>(8, "REAL")),
      longreal(&make<tree::RealType>(8, "LONGREAL")), byte(word(1, "BYTE")),
      address(&make<Pointer>(8, "ADDRESS")), gate(&make<tree::GateType>(16, "GATE")),
      proc(&make<Signature>(8, "PROC")), bitset(set(subrange(cardinal, 0, 31), "BITSET")),
      argument(makeArgument(names)), anyWhole(makeAnyWhole(make<OrdinalType>(8))),
      anyReal(&make<tree::RealType>(8)), nil(&make<Pointer>(8)) {}

const OrdinalType *Types::ordinal(Family family, std::uint64_t size, bool isSigned,
                                  std::string_view name) {
  auto &type = make<OrdinalType>(size, name);
  Integer count = family == Family::Boolean ? 2 : Integer{1} << 8 * size;
  type.family = family;
  type.isSigned = isSigned;
  type.low = isSigned ? -count / 2 : 0;
  type.high = type.low + count - 1;
  return &type;
}

const Record *Types::makeArgument(NameTable &names) {
  auto &record = make<Record>(32, "ARGUMENT");
  record.fields = {{"kind", cardinal, 0},
                   {"high", cardinal, 4},
                   {"whole", longint, 8},
                   {"real", longreal, 16},
                   {"address", address, 24}};
  for (std::size_t i = 0; i < record.fields.size(); ++i) {
    record.members[names.intern(record.fields[i].name).key()].index = i;
    record.slots.push_back({i, record.fields[i].type, {}});
  }
  return &record;
}

const OrdinalType *Types::whole(std::uint64_t size, bool isSigned) const {
  switch (size) {
  case 1:
    return isSigned ? integer8 : cardinal8;
  case 2:
    return isSigned ? shortint : shortcard;
  case 4:
    return isSigned ? integer : cardinal;
  default:
    return isSigned ? longint : longcard;
  }
}

const OrdinalType *Types::subrange(const OrdinalType *host, Integer low, Integer high,
                                   std::string_view name) {
  auto &type = make<OrdinalType>(host->size, name);
  type.family = host->family;
  type.isSigned = host->isSigned;
  type.low = low;
  type.high = high;
  type.host = hostOf(host);
  return &type;
}

const OrdinalType *Types::enumeration(std::vector<std::string_view> enumerators,
                                      std::string_view name) {
  std::size_t count = enumerators.size();
  auto &type = make<OrdinalType>(count <= 0x100 ? 1 : count <= 0x10000 ? 2 : 4, name);
  type.family = Family::Enumeration;
  type.high = count - 1;
  type.enumerators = std::move(enumerators);
  return &type;
}

// A set that fits a machine word from bit 0 starts there, so that a type transfer shows its bits.
const tree::SetType *Types::set(const OrdinalType *element, std::string_view name,
                                std::uint64_t leastSize) {
  Integer origin = element->low >= 0 && element->high < 64 ? 0 : element->low;
  auto bits = static_cast<std::uint64_t>(element->high - origin + 1);
  auto &type =
      make<tree::SetType>(bits <= 8 * leastSize ? leastSize : llvm::alignTo(bits, 64) / 8, name);
  type.element = element;
  type.origin = origin;
  return &type;
}

const tree::ArrayType *Types::array(const OrdinalType *index, const Type *element,
                                    std::string_view name) {
  auto &type = make<tree::ArrayType>(countOf(index) * element->size, name);
  type.alignment = element->alignment;
  type.index = index;
  type.element = element;
  return &type;
}

const Type *Types::openArray(const Type *element) {
  auto &type = make<tree::OpenArrayType>(0);
  type.alignment = element->alignment;
  type.element = element;
  return &type;
}

const Type *Types::word(std::uint64_t size, std::string_view name) {
  return &make<tree::WordType>(size, name);
}

const tree::ArrayType *Types::string(std::uint64_t length) {
  const tree::ArrayType *&type = strings[length];
  if (!type)
    type = array(subrange(cardinal, 0, length), character);
  return type;
}

bool Types::isString(const Type *type) const {
  auto found = type->is<tree::ArrayType>() ? strings.find(type->size - 1) : strings.end();
  return found != strings.end() && found->second == type;
}

// Two channel types that each carry themselves never meet, hence the bound.
bool Types::isSame(const Type *a, const Type *b) const {
  for (unsigned depth = 0; depth < limits::nesting; ++depth) {
    if (a == b || isFaulty(a) || isFaulty(b))
      return true;
    if (a->size != b->size)
      return false;
    a = reveal(a);
    b = reveal(b);
    if (a == b || (a == time && b == integer) || (a == integer && b == time))
      return true;
    if (a->is<tree::OpenArrayType>() && b->is<tree::OpenArrayType>()) {
      a = elementOf(a);
      b = elementOf(b);
    } else if (a->is<tree::ChannelType>() && b->is<tree::ChannelType>()) {
      a = a->cast<tree::ChannelType>().message;
      b = b->cast<tree::ChannelType>().message;
      if (!a || !b)
        return a == b;
    } else {
      return isFaulty(a) || isFaulty(b);
    }
  }
  return false;
}

bool Types::areKin(const Type *a, const Type *b) {
  if (!a->is<OrdinalType>() || !b->is<OrdinalType>())
    return false;
  return (asWhole(a) && asWhole(b)) ||
         hostOf(&a->cast<OrdinalType>()) == hostOf(&b->cast<OrdinalType>());
}

std::string Types::difference(const Signature &found, const Signature &wanted) const {
  if (found.isFaulty || wanted.isFaulty)
    return {};
  if (found.parameters.size() != wanted.parameters.size() || found.isVariadic != wanted.isVariadic)
    return "the number of parameters is " + std::to_string(found.parameters.size()) +
           (found.isVariadic ? " or more" : "") + ", not " +
           std::to_string(wanted.parameters.size());
  for (std::size_t i = 0; i < found.parameters.size(); ++i) {
    const tree::Parameter &has = found.parameters[i];
    const tree::Parameter &needs = wanted.parameters[i];
    auto parameter = [&] { return "parameter " + std::to_string(i + 1); };
    if (!isSame(has.type, needs.type) || passingWord(found, i) != passingWord(wanted, i))
      return parameter() + " is '" + std::string(passingWord(found, i)) + spell(has.type, 0) +
             "', not '" + std::string(passingWord(wanted, i)) + spell(needs.type, 0) + "'";
    if (has.passing != needs.passing || has.passesBounds != needs.passesBounds)
      return parameter() + " is passed in one as C passes it, and not in the other";
  }
  if (found.result && wanted.result ? isSame(found.result, wanted.result)
                                    : found.result == wanted.result)
    return {};
  auto result = [&](const Signature &signature) {
    return signature.result ? describe(signature.result, signature.resultText) : "none";
  };
  return "the result is " + result(found) + ", not " + result(wanted);
}

std::string Types::describe(const Type *type, std::string_view written) const {
  if (type == anyWhole || type == anyReal || type == nil)
    return type == nil ? "NIL" : type == anyReal ? "a real number" : "a whole number";
  if (isString(type))
    return type->size == 2 ? "a character" : "a string";
  std::string own = spell(type, 0);
  if (written.empty() || written == own)
    return "'" + own + "'";
  if (written.ends_with("." + own))
    return "'" + std::string(written) + "'";
  return "'" + std::string(written) + "' (which is '" + own + "')";
}

std::string Types::describe(Integer value, const OrdinalType *type) {
  type = hostOf(type);
  if (type->family == Family::Whole || !holds(type, value))
    return toDecimal(value);
  auto code = static_cast<unsigned>(value);
  if (type->family == Family::Enumeration)
    return std::string(type->enumerators[code]);
  if (type->family == Family::Boolean)
    return code ? "TRUE" : "FALSE";
  if (code >= ' ' && code <= '~' && code != '"')
    return {'"', static_cast<char>(code), '"'};
  return std::to_string(code / 64 * 100 + code / 8 % 8 * 10 + code % 8) + "C";
}

std::string Types::spell(const Type *type, unsigned depth) const {
  constexpr unsigned deepest = 4;
  if (!type->name.empty())
    return std::string(type->name);
  if (++depth > deepest)
    return "...";
  switch (type->kind) {
  case tree::TypeKind::Ordinal: {
    const auto &ordinal = type->cast<OrdinalType>();
    std::string low = describe(ordinal.low, &ordinal);
    std::string high = describe(ordinal.high, &ordinal);
    return ordinal.host ? "[" + low + ".." + high + "]" : "(" + low + ", ..., " + high + ")";
  }
  case tree::TypeKind::Pointer:
    return "POINTER TO " + spell(asPointer(type)->target, depth);
  case tree::TypeKind::Procedure:
    return spell(*asSignature(type), depth);
  case tree::TypeKind::Channel: {
    const Type *message = type->cast<tree::ChannelType>().message;
    return "CHANNEL OF " + (message ? spell(message, depth) : "ANY");
  }
  case tree::TypeKind::Set:
    return "SET OF " + spell(type->cast<tree::SetType>().element, depth);
  case tree::TypeKind::Array:
    return "ARRAY " + spell(type->cast<tree::ArrayType>().index, depth) + " OF " +
           spell(elementOf(type), depth);
  case tree::TypeKind::OpenArray:
    return "ARRAY OF " + spell(elementOf(type), depth);
  case tree::TypeKind::Record:
    return "RECORD ... END";
  default:
    return "...";
  }
}

std::string Types::spell(const Signature &signature, unsigned depth) const {
  std::string text = "PROCEDURE (";
  for (std::size_t i = 0; i < signature.parameters.size(); ++i)
    text.append(i > 0 ? ", " : "")
        .append(passingWord(signature, i))
        .append(spell(signature.parameters[i].type, depth));
  return text + (signature.result ? "): " + spell(signature.result, depth) : ")");
}

} // namespace mpc::modula
