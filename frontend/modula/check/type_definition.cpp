// From the syntax of a type to the type, with its layout.

#include "frontend/base/limits.h"
#include "frontend/modula/check/checker.h"

#include <llvm/Support/MathExtras.h>
#include <llvm/Support/SaveAndRestore.h>

namespace mpc::modula {

const Type *Checker::resolveType(const ast::Type &syntax, std::string_view name) {
  llvm::SaveAndRestore deeper(depth, depth + 1);
  switch (syntax.kind) {
  case ast::TypeKind::Faulty:
    return types.faulty;
  case ast::TypeKind::Named:
    return resolveNamedType(*syntax.cast<ast::NamedType>().name);
  case ast::TypeKind::Enumeration:
    return enumerations.at(&syntax);
  case ast::TypeKind::Subrange:
    return resolveSubrange(syntax.cast<ast::SubrangeType>(), name);
  case ast::TypeKind::Array:
    return resolveArray(syntax.cast<ast::ArrayType>(), name);
  case ast::TypeKind::OpenArray: {
    const Type *element = resolveType(*syntax.cast<ast::OpenArrayType>().element);
    return isFaulty(element) ? element : types.openArray(element);
  }
  case ast::TypeKind::Record:
    return resolveRecord(syntax.cast<ast::RecordType>(), name);
  case ast::TypeKind::Set:
    return resolveSet(syntax.cast<ast::SetType>(), name);
  case ast::TypeKind::Pointer: {
    auto &pointer = types.make<Pointer>(8, name);
    pointer.target = types.faulty;
    return defer(pointer, syntax);
  }
  case ast::TypeKind::Channel: {
    auto &channel = types.make<tree::ChannelType>(8, name);
    channel.message = types.faulty;
    return defer(channel, syntax);
  }
  case ast::TypeKind::Procedure: {
    auto &signature = types.make<Signature>(8, name);
    signature.isFaulty = true;
    return defer(signature, syntax);
  }
  }
  llvm_unreachable("a kind of type syntax is not handled");
}

const Type *Checker::resolveNamedType(const ast::Expr &name) {
  Operand type = typeArgument(name);
  return type ? type.type : types.faulty;
}

// Null if it is faulty.
const OrdinalType *Checker::resolveOrdinalType(const ast::Type &syntax, std::string_view role) {
  const Type *type = reveal(resolveType(syntax));
  if (!type->is<OrdinalType>() && !isFaulty(type))
    diagnostics.report(syntax.range, diag::TypeMismatch, "an ordinal type", role,
                       types.describe(type, typeText(syntax)));
  return type->as<OrdinalType>();
}

const Type *Checker::resolveSubrange(const ast::SubrangeType &syntax, std::string_view name) {
  constexpr std::string_view role = "a bound";
  const Type *host = syntax.host ? reveal(resolveNamedType(*syntax.host)) : nullptr;
  Operand low = ordinal(constant(*syntax.low, role), role);
  Operand high = ordinal(constant(*syntax.high, role), role);
  if (!low || !high || (host && isFaulty(host)))
    return types.faulty;
  Integer first = *ordinalValue(low.expr);
  Integer last = *ordinalValue(high.expr);

  if (!host && asWhole(low.type)) {
    const OrdinalType *narrow = types.whole(4, first < 0);
    host = holds(narrow, first) && holds(narrow, last) ? narrow : types.whole(8, first < 0);
  } else if (!host) {
    host = hostOf(low.type->as<OrdinalType>());
  } else if (!host->is<OrdinalType>()) {
    diagnostics.report(syntax.host->range, diag::TypeMismatch, "an ordinal type", "a subrange",
                       types.describe(host));
    return types.faulty;
  }
  const auto *ordinalHost = host->as<OrdinalType>();
  if (Types::areKin(low.type, host) && Types::areKin(high.type, host) && first > last) {
    diagnostics.report(syntax.range, diag::EmptyRange, Types::describe(first, ordinalHost),
                       Types::describe(last, ordinalHost));
    return types.faulty;
  }
  if (!coerce(low, {host, role}) || !coerce(high, {host, role}))
    return types.faulty;
  return types.subrange(ordinalHost, first, last, name);
}

const Type *Checker::resolveArray(const ast::ArrayType &syntax, std::string_view name) {
  const OrdinalType *index = resolveOrdinalType(*syntax.index, "an array's index");
  const Type *element = resolveType(*syntax.element);
  if (!index || isFaulty(element))
    return types.faulty;
  if (countOf(index) * std::max<std::uint64_t>(element->size, 1) > limits::typeBytes) {
    diagnostics.report(syntax.range, diag::TypeTooLarge, limits::typeBytes);
    return types.faulty;
  }
  return limitDepth(types.array(index, element, name), depthOf.lookup(element), syntax.range);
}

const Type *Checker::resolveSet(const ast::SetType &syntax, std::string_view name) {
  const OrdinalType *element = resolveOrdinalType(*syntax.element, "the elements of a set");
  if (!element)
    return types.faulty;
  if (countOf(element) <= limits::setElements)
    return types.set(element, name);
  diagnostics.report(syntax.element->range, diag::SetTooLarge,
                     types.describe(element, typeText(*syntax.element)), countOf(element),
                     limits::setElements);
  return types.faulty;
}

const Type *Checker::resolveRecord(const ast::RecordType &syntax, std::string_view name) {
  auto &record = types.make<Record>(0, name);
  record.isFaulty = syntax.isFaulty;
  Extent extent = layOut(record, syntax.fields, record.slots);
  record.size = llvm::alignTo(extent.size, extent.alignment);
  record.alignment = extent.alignment;
  if (record.size > limits::typeBytes) {
    diagnostics.report(syntax.range, diag::TypeTooLarge, limits::typeBytes);
    return types.faulty;
  }
  unsigned deepest = 0;
  for (const tree::Field &field : record.fields)
    deepest = std::max(deepest, depthOf.lookup(field.type));
  return limitDepth(&record, deepest, syntax.range);
}

// Adds the fields as C lays out a struct that starts at offset 0. A variant part is its tag, and
// then a union of structs.
Checker::Extent Checker::layOut(Record &record, const std::vector<ast::FieldGroup> &groups,
                                std::vector<Record::Slot> &slots) {
  Extent extent;
  auto place = [&](std::uint64_t size, std::uint32_t alignment) {
    std::uint64_t offset = llvm::alignTo(extent.size, alignment);
    extent.size = std::min(offset + size, 2 * limits::typeBytes); // Too large, but no overflow.
    extent.alignment = std::max(extent.alignment, alignment);
    return offset;
  };

  for (const ast::FieldGroup &group : groups) {
    const Type *type = resolveType(*group.type);
    for (const ast::Identifier &name : group.names) {
      Record::Member member{record.fields.size(), name.range, typeText(*group.type)};
      if (auto [old, isNew] = record.members.try_emplace(name.name.key(), member); !isNew)
        diagnostics.report(name.range, diag::Redeclared, name.name)
            .note(old->second.range, diag::DeclaredHere, name.name);
      record.fields.push_back({name.name, type, place(type->size, type->alignment)});
      slots.push_back({member.index, type, {}});
    }
    if (!group.isVariantPart)
      continue;

    if (group.names.empty())
      slots.push_back({std::nullopt, type, {}});
    std::size_t first = record.fields.size();
    Extent variants = layOutVariants(record, group, slots.back());
    std::uint64_t offset =
        place(llvm::alignTo(variants.size, variants.alignment), variants.alignment);
    for (tree::Field &field : std::span(record.fields).subspan(first))
      field.offset += offset;
  }
  return extent;
}

Checker::Extent Checker::layOutVariants(Record &record, const ast::FieldGroup &part,
                                        Record::Slot &tag) {
  const Type *tagType = reveal(tag.type);
  if (!tagType->is<OrdinalType>() && !isFaulty(tagType)) {
    diagnostics.report(part.type->range, diag::TypeMismatch, "an ordinal type", "a variant's tag",
                       types.describe(tagType, typeText(*part.type)));
    tagType = types.faulty;
  }
  Extent all;
  SeenLabels seen;
  for (const ast::Variant &syntax : part.variants) {
    Record::Slot::Variant &variant = tag.variants.emplace_back();
    variant.isElse = syntax.labels.empty();
    variant.labels = checkLabels(syntax.labels, {tagType, "a label"}, seen);
    Extent extent = layOut(record, syntax.fields, variant.slots);
    all = {std::max(all.size, extent.size), std::max(all.alignment, extent.alignment)};
  }
  return all;
}

// Named types can nest deeper than any one declaration does.
const Type *Checker::limitDepth(const Type *type, unsigned depthOfParts, Range range) {
  if (depthOfParts < limits::nesting) {
    depthOf[type] = depthOfParts + 1;
    return type;
  }
  diagnostics.report(range, diag::NestedTooDeeply, limits::nesting);
  return types.faulty;
}

const Type *Checker::defer(Type &type, const ast::Type &syntax) {
  deferred[&type] = {&type, &syntax, scope};
  deferredOrder.push_back(&type);
  return &type;
}

// Resolves the parts of a deferred type. Does nothing to any other.
void Checker::complete(const Type *type) {
  auto found = deferred.find(type);
  if (found == deferred.end() || depth > limits::dependencyDepth)
    return;
  Deferred work = found->second;
  deferred.erase(found);
  llvm::SaveAndRestore inItsScope(scope, work.scope);
  llvm::SaveAndRestore completing(isCompletingType, true);

  if (const auto *pointer = work.syntax->as<ast::PointerType>()) {
    static_cast<Pointer *>(work.type)->target = resolveType(*pointer->target);
  } else if (const auto *procedure = work.syntax->as<ast::ProcedureType>()) {
    fillSignature(*static_cast<Signature *>(work.type), procedure->heading);
  } else {
    const auto &channel = work.syntax->cast<ast::ChannelType>();
    requireWord(channel.word);
    bool isAny = typeText(*channel.message) == "ANY" && !isInScope(names.intern("ANY"));
    static_cast<tree::ChannelType *>(work.type)->message =
        isAny ? nullptr : resolveType(*channel.message);
  }
}

void Checker::completeAll() {
  while (!deferredOrder.empty())
    for (const Type *type : std::exchange(deferredOrder, {}))
      complete(type);
}

// Empty unless the type is given by its name.
std::string_view Checker::typeText(const ast::Type &syntax) const {
  return syntax.is<ast::NamedType>() ? text(syntax.range) : std::string_view();
}

} // namespace mpc::modula
