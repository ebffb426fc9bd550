// The types that a program writes, but for records and objects.

#include "frontend/base/limits.h"
#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {

const Type &Checker::checkType(const ast::Type &written, const ast::Identifier *name) {
  if (const auto *named = written.as<ast::NamedType>())
    return name ? namedType(named->name) : containedType(named->name);
  if (const auto *object = written.as<ast::ObjectType>())
    return objectType(*object, nullptr);
  Type *type = newType(written);
  if (!type)
    return *types.error;
  type->range = written.range;
  type->isPacked = written.isPacked;
  if (name)
    giveName(*type, textOf(name->range));
  return *type;
}

const Type &Checker::namedType(const ast::Identifier &name) {
  const Symbol *symbol = lookUp(name);
  if (symbol && symbol->kind == Kind::Type)
    return *symbol->type;
  if (symbol)
    reportWrongKind(name.range, *symbol, "a type");
  return *types.error;
}

const Type &Checker::ordinalType(const ast::Type &written, std::string_view purpose) {
  const Type &type = checkType(written);
  return *require({nullptr, &type, written.range}, type.is(Form::Ordinal), "an ordinal type",
                  purpose)
              .type;
}

Type *Checker::newType(const ast::Type &written) {
  switch (written.kind) {
  case ast::TypeKind::Enumeration:
    return enumerationType(written.cast<ast::Enumeration>());
  case ast::TypeKind::Subrange:
    return subrangeType(written.cast<ast::Subrange>());
  case ast::TypeKind::Pointer:
    return pointerType(written.cast<ast::PointerType>());
  case ast::TypeKind::Array:
    return arrayType(written.cast<ast::ArrayType>());
  case ast::TypeKind::Record:
    return recordType(written.cast<ast::RecordType>());
  case ast::TypeKind::Set:
    return setType(written.cast<ast::SetType>());
  case ast::TypeKind::File:
    return fileType(written.cast<ast::FileType>());
  default:
    return nullptr;
  }
}

Type *Checker::enumerationType(const ast::Enumeration &written) {
  std::vector<std::string_view> spellings;
  spellings.reserve(written.names.size());
  for (const ast::Identifier &name : written.names)
    spellings.push_back(textOf(name.range));
  Type &type = types.enumeration(std::move(spellings));
  Integer value = 0;
  for (const ast::Identifier &name : written.names)
    declare(name, Kind::Constant, &type).constant = nodes.ordinal(type.stored, value++, {});
  return &type;
}

Type *Checker::subrangeType(const ast::Subrange &written) {
  Value low = constant(*written.low);
  Value high = constant(*written.high);
  low = require(low, low.type->is(Form::Ordinal), "an ordinal constant", "a subrange's bound");
  if (low.isError())
    return nullptr;
  high = require(high, high.type == low.type, describe(*low.type), "the upper bound");
  if (high.isError())
    return nullptr;
  const Integer first = *ordinalValue(low.expr);
  const Integer last = *ordinalValue(high.expr);
  if (first <= last)
    return &types.subrange(*low.type, first, last);
  diagnostics.report(written.range, diag::EmptyRange, types.spell(*low.type, first),
                     types.spell(*low.type, last));
  return nullptr;
}

// A definition that is still to come in this type part goes before any outer one.
Type *Checker::pointerType(const ast::PointerType &written) {
  const auto coming = block->comingTypes.find(written.target.name.key());
  if (coming != block->comingTypes.end())
    return coming->second.emplace_back(&types.pointer(nullptr));
  const Type &target = namedType(written.target);
  return target.isError() ? nullptr : &types.pointer(&target);
}

bool Checker::isWithinLimits(const Type &type, Integer size, Range range) {
  if (size > limits::typeBytes)
    diagnostics.report(range, diag::TypeTooLarge, limits::typeBytes);
  else if (type.depth > limits::nesting)
    diagnostics.report(range, diag::NestedTooDeeply, limits::nesting);
  else
    return true;
  return false;
}

Type *Checker::arrayType(const ast::ArrayType &written) {
  std::vector<const Type *> indexes;
  indexes.reserve(written.indexes.size());
  for (const ast::Type *index : written.indexes)
    indexes.push_back(&ordinalType(*index, "an array's index"));
  const Type *element = &checkType(*written.element);
  Type *array = nullptr;
  for (; !indexes.empty(); indexes.pop_back()) {
    const Type &index = *indexes.back();
    if (index.isError() || element->isError())
      return nullptr;
    const Integer size = (index.high - index.low + 1) * element->stored->size;
    element = array = &types.array(index, *element, written.isPacked);
    if (!isWithinLimits(*array, size, written.range))
      return nullptr;
  }
  return array;
}

Type *Checker::setType(const ast::SetType &written) {
  const Type &base = ordinalType(*written.element, "a set's members");
  if (base.isError())
    return nullptr;
  if (base.low >= 0 && base.high <= lastSetMember)
    return &types.set(base);
  diagnostics.report(written.element->range, diag::SetBaseRange, describe(base), base.low,
                     base.high);
  return nullptr;
}

Type *Checker::fileType(const ast::FileType &written) {
  const Type &element = checkType(*written.element);
  if (element.hasFile || element.hasObject)
    diagnostics.report(written.element->range, diag::BadComponent,
                       element.hasObject ? "objects" : "files");
  else if (!element.isError())
    return &types.file(element);
  return nullptr;
}

} // namespace mpc::pascal
