#include "frontend/pascal/check/types.h"

#include "frontend/base/diagnostics.h"
#include "frontend/pascal/syntax/token.h"

#include <algorithm>
#include <bit>

namespace mpc::pascal {

using Family = tree::OrdinalType::Family;

const Field *Type::field(Name wanted) const {
  const auto found = fieldNamed.find(wanted.key());
  return found == fieldNamed.end() ? nullptr : &fields[found->second];
}

void Type::include(const Type &part) {
  hasFile |= part.hasFile;
  hasObject |= part.hasObject;
  hasProcesses |= part.hasProcesses;
  depth = std::max(depth, part.depth + 1);
}

void giveName(Type &type, std::string_view name) { type.name = type.stored->name = name; }

void setTarget(Type &pointer, const Type &target) {
  pointer.element = &target;
  static_cast<tree::PointerType *>(pointer.stored)->target = target.stored;
}

Types::Types(tree::Program &program) : program(program) {
  const auto named = [](Type &type, std::string_view name) {
    giveName(type, name);
    return &type;
  };
  error = &make<tree::ErrorType>(Form::Error, 1).first;
  integer = named(ordinal(Family::Whole, 4, INT32_MIN, maxint), "integer");
  boolean = named(ordinal(Family::Boolean, 1, 0, 1), "boolean");
  character = named(ordinal(Family::Character, 1, 0, UINT8_MAX), "char");
  real = named(make<tree::RealType>(Form::Real, 8).first, "real");
  text = named(file(*character), "text");
  nil = named(pointer(nullptr), "nil");
  Type &empty = set(subrange(*integer, 0, 0));
  empty.element = nullptr;
  empty.high = -1;
  empty.isPackedOrNot = true;
  emptySet = named(empty, "[]");
}

Type &Types::ordinal(Family family, std::uint64_t size, Integer low, Integer high) {
  auto [type, stored] = make<tree::OrdinalType>(Form::Ordinal, size);
  type.host = &type;
  stored.family = family;
  stored.isSigned = family == Family::Whole;
  stored.low = type.low = low;
  stored.high = type.high = high;
  return type;
}

Type &Types::enumeration(std::vector<std::string_view> names) {
  const std::size_t last = names.size() - 1;
  Type &type = ordinal(Family::Enumeration,
                       last <= UINT8_MAX    ? 1
                       : last <= UINT16_MAX ? 2
                                            : 4,
                       0, last);
  static_cast<tree::OrdinalType *>(type.stored)->enumerators = std::move(names);
  return type;
}

Type &Types::subrange(const Type &host, Integer low, Integer high) {
  const auto &storedHost = host.stored->cast<tree::OrdinalType>();
  Type &type = ordinal(storedHost.family, storedHost.size, low, high);
  type.host = &host;
  static_cast<tree::OrdinalType *>(type.stored)->host = &storedHost;
  return type;
}

Type &Types::pointer(const Type *target) {
  Type &type = make<tree::PointerType>(Form::Pointer, 8).first;
  if (target)
    setTarget(type, *target);
  return type;
}

// Member k is bit k in every set, so a set changes its type by being cut or extended.
Type &Types::set(const Type &base) {
  const auto bytes = static_cast<std::uint64_t>(base.high / 8 + 1);
  auto [type, stored] =
      make<tree::SetType>(Form::Set, bytes <= 8 ? std::bit_ceil(bytes) : (bytes + 7) / 8 * 8);
  type.element = &base;
  type.low = base.low;
  type.high = base.high;
  stored.element = &base.stored->cast<tree::OrdinalType>();
  return type;
}

Type &Types::array(const Type &index, const Type &element, bool isPacked) {
  auto [type, stored] = make<tree::ArrayType>(
      Form::Array, static_cast<std::uint64_t>(index.high - index.low + 1) * element.stored->size);
  type.index = &index;
  type.element = &element;
  type.isPacked = isPacked;
  type.include(element);
  stored.index = &index.stored->cast<tree::OrdinalType>();
  stored.element = element.stored;
  stored.alignment = element.stored->alignment;
  return type;
}

// A file variable holds a pointer to the runtime's record of it, or null before its first use.
Type &Types::file(const Type &element) {
  Type &type = make<tree::PointerType>(Form::File, 8).first;
  type.element = &element;
  type.include(element);
  type.hasFile = true;
  return type;
}

Type &Types::routine(std::vector<Formal> formals, const Type *result, bool isClosure) {
  auto [type, stored] = make<tree::ProcedureType>(Form::Routine, isClosure ? 16 : 8);
  for (const Formal &formal : formals)
    stored.parameters.push_back(
        {formal.type->stored, formal.isVar ? tree::Passing::Reference : tree::Passing::Value});
  stored.result = result ? result->stored : nullptr;
  stored.isClosure = isClosure;
  type.formals = std::move(formals);
  type.element = result;
  return type;
}

const Type &Types::runtimeRecord(std::uint64_t size) {
  auto [type, stored] = make<tree::RecordType>(Form::Record, size);
  stored.fields.push_back({{}, nil->stored, 0}); // A local with a pointer in it is cleared.
  return type;
}

const Type &Types::string(std::size_t length) {
  const Type *&type = strings[length];
  if (!type)
    type = &array(subrange(*integer, 1, length), *character, true);
  return *type;
}

const Type &Types::setOf(const Type &host, Integer low, Integer high, const Type *packedLike) {
  const bool isEither = !packedLike || packedLike->isPackedOrNot;
  const bool isPacked = !isEither && packedLike->isPacked;
  const Type *&known = sets[{&host, low, high, isEither ? 2 : isPacked}];
  if (!known) {
    Type &type = set(subrange(host, low, high));
    type.isPacked = isPacked;
    type.isPackedOrNot = isEither;
    known = &type;
  }
  return *known;
}

bool Types::isString(const Type &type) const {
  return type.is(Form::Array) && type.isPacked && type.element == character &&
         isInteger(*type.index) && type.index->low == 1 && type.index->high > 1;
}

bool Types::areCompatible(const Type &a, const Type &b) const {
  if (&a == &b)
    return true;
  if (a.form != b.form)
    return false;
  if (a.is(Form::Ordinal))
    return a.host == b.host;
  if (a.is(Form::Pointer))
    return &a == nil || &b == nil;
  if (a.is(Form::Set))
    return (!a.element || !b.element || a.element->host == b.element->host) &&
           (a.isPackedOrNot || b.isPackedOrNot || a.isPacked == b.isPacked);
  return isString(a) && isString(b) && a.index->high == b.index->high;
}

std::string Types::spell(const Type &ordinal, Integer value) const {
  const auto &names = ordinal.host->stored->cast<tree::OrdinalType>().enumerators;
  if (value >= 0 && value < names.size())
    return std::string(names[value]);
  if (ordinal.host == boolean)
    return value != 0 ? "true" : "false";
  if (ordinal.host != character)
    return toDecimal(value);
  if (value >= ' ' && value <= '~' && value != '\'')
    return {'\'', static_cast<char>(value), '\''};
  return "chr(" + toDecimal(value) + ")";
}

std::string Types::write(const Type &type, unsigned depth) const {
  constexpr unsigned deepest = 4;
  if (!type.name.empty())
    return std::string(type.name);
  if (depth > deepest)
    return "...";
  const std::string packed = type.isPacked ? "packed " : "";
  const auto part = [&](const Type *inner) { return inner ? write(*inner, depth + 1) : "..."; };
  switch (type.form) {
  case Form::Ordinal:
    if (type.host != &type)
      return spell(type, type.low) + ".." + spell(type, type.high);
    return "(" + spell(type, 0) + (type.high > 0 ? ", ...)" : ")");
  case Form::Pointer:
    return "^" + part(type.element);
  case Form::Set:
    return packed + "set of " + part(type.isPackedOrNot ? type.element->host : type.element);
  case Form::Array:
    return packed + "array [" + part(type.index) + "] of " + part(type.element);
  case Form::File:
    return packed + "file of " + part(type.element);
  case Form::Record:
    return packed + "record ... end";
  case Form::Object:
    return "object ... end";
  default:
    return "...";
  }
}

std::string Types::describe(const Type &type) const { return "'" + write(type, 0) + "'"; }

std::string incongruity(const Type &wanted, const Type &given) {
  const auto differ = [](const Type *a, const Type *b) {
    return a != b && !(a && b && (a->isError() || b->isError()));
  };
  if (differ(wanted.element, given.element))
    return !given.element    ? "it is a procedure, not a function"
           : !wanted.element ? "it is a function, not a procedure"
                             : "the result types differ";
  if (wanted.formals.size() != given.formals.size())
    return "the numbers of parameters differ";
  for (std::size_t index = 0; index < wanted.formals.size(); ++index) {
    const Formal &a = wanted.formals[index];
    const Formal &b = given.formals[index];
    const std::string which = "parameter " + std::to_string(index + 1);
    if (a.isVar != b.isVar)
      return which + " is 'var' in only one of them";
    if (a.type->is(Form::Routine) && b.type->is(Form::Routine)
            ? !incongruity(*a.type, *b.type).empty()
            : differ(a.type, b.type))
      return "the types of " + which + " differ";
    if (a.startsSection != b.startsSection)
      return which + " follows a ';' in one and a ',' in the other";
  }
  return {};
}

} // namespace mpc::pascal
