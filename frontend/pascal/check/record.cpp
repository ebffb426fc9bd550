// Records: their fields, variants and layout, which is C's.

#include "frontend/base/limits.h"
#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

#include <algorithm>

namespace mpc::pascal {

Type *Checker::recordType(const ast::RecordType &written) {
  auto [record, stored] = types.make<tree::RecordType>(Form::Record, 0);
  std::uint64_t end = 0;
  record.variants = layOutFields(record, written.fields, end);
  for (const Field &field : record.fields) {
    refuseEarlierUse({field.name, field.range}, written.range.begin, "record");
    stored.fields.push_back({textOf(field.range), field.type->stored, field.offset});
    stored.alignment = std::max(stored.alignment, field.type->stored->alignment);
  }
  // An empty one has a byte, so that a file of them has a length.
  stored.size = roundUp(std::max<std::uint64_t>(end, 1), stored.alignment);
  return isWithinLimits(record, stored.size, written.range) ? &record : nullptr;
}

void Checker::addField(Type &record, const ast::Identifier &name, const Type &type,
                       std::uint64_t &end) {
  if (const Field *other = record.field(name.name)) {
    diagnostics.report(name.range, diag::Redeclared, textOf(name.range))
        .note(other->range, diag::DeclaredHere, textOf(other->range));
    return;
  }
  const std::uint64_t offset = roundUp(end, type.stored->alignment);
  end = std::min(offset + type.stored->size, 2 * limits::typeBytes);
  record.fieldNamed[name.name.key()] = record.fields.size();
  record.fields.push_back({name.name, name.range, &type, offset});
  record.include(type);
}

const VariantPart *Checker::layOutFields(Type &record, const ast::FieldList &list,
                                         std::uint64_t &end) {
  for (const ast::FieldList::Section &section : list.sections) {
    const Type &type = checkType(*section.type);
    for (const ast::Identifier &name : section.names)
      addField(record, name, type, end);
  }
  return list.tagType.name ? layOutVariants(record, list, end) : nullptr;
}

// Variants overlap, but a file keeps its storage to itself, so that it can always be closed.
const VariantPart *Checker::layOutVariants(Type &record, const ast::FieldList &list,
                                           std::uint64_t &end) {
  auto &part = program.make<VariantPart>();
  const Type &written = namedType(list.tagType);
  part.tag = require({nullptr, &written, list.tagType.range}, written.is(Form::Ordinal),
                     "an ordinal type", "a variant part's tag")
                 .type;
  if (list.tag.name) {
    addField(record, list.tag, *part.tag, end);
    record.fields.back().isTag = true;
  }

  const unsigned errorsBefore = diagnostics.errorCount();
  const std::size_t firstField = record.fields.size();
  const std::uint64_t start = end;
  CaseConstants seen;
  bool isSound = !part.tag->isError();
  for (const ast::Variant &variant : list.variants) {
    std::vector<Integer> values;
    for (const ast::Expr *expr : variant.constants) {
      const std::optional<Integer> value = caseConstant(*expr, *part.tag, seen);
      isSound &= value.has_value();
      if (value && (*value < part.tag->low || *value > part.tag->high))
        diagnostics.report(expr->range, diag::OutOfRange, types.spell(*part.tag, *value),
                           describe(*part.tag), types.spell(*part.tag, part.tag->low),
                           types.spell(*part.tag, part.tag->high));
      else if (value)
        values.push_back(*value);
    }
    std::uint64_t variantEnd = start;
    const VariantPart *inner = layOutFields(record, variant.fields, variantEnd);
    end = std::max(end, variantEnd);
    for (const Integer value : values)
      part.inner[value] = inner;
  }

  for (Field &field : std::span(record.fields).subspan(firstField)) {
    if (field.type->hasObject) {
      diagnostics.report(field.range, diag::ObjectInVariant);
      field.type = types.error;
    } else if (field.type->hasFile) {
      field.offset = roundUp(end, field.type->stored->alignment);
      end = std::min(field.offset + field.type->stored->size, 2 * limits::typeBytes);
    }
  }
  Integer missing = part.tag->low;
  while (part.inner.contains(missing))
    ++missing;
  if (isSound && diagnostics.errorCount() == errorsBefore && missing <= part.tag->high)
    diagnostics.report(list.tagType.range, diag::VariantMissing, types.spell(*part.tag, missing),
                       describe(*part.tag));
  return &part;
}

// Of a variant or a CASE statement.
std::optional<Integer> Checker::caseConstant(const ast::Expr &expr, const Type &type,
                                             CaseConstants &seen) {
  const Value value = constant(expr);
  if (type.isError() ||
      require(value, value.type == type.host, describe(*type.host), "a case constant").isError())
    return std::nullopt;
  const Integer number = *ordinalValue(value.expr);
  const auto [first, isNew] = seen.try_emplace(number, expr.range);
  if (isNew)
    return number;
  diagnostics.report(expr.range, diag::DuplicateLabel, types.spell(type, number))
      .note(first->second, diag::OtherLabel);
  return std::nullopt;
}

} // namespace mpc::pascal
