#include "tools/mpc-bindgen/layout.h"

#include "llvm/Support/MathExtras.h"

#include <algorithm>
#include <span>

namespace mpc::bindgen {
namespace {

using llvm::alignDown;
using llvm::alignTo;
using llvm::MinAlign;
using Kind = Type::Kind;

constexpr std::uint64_t largestAlignment = 8;
constexpr std::uint64_t largestInRegisters = 16;

// The fields of an anonymous struct are those of the record around it.
void flatten(const Member &member, std::uint64_t base, std::vector<Member> &fields) {
  const Type &type = member.type->resolved();
  if (member.name.empty() && !type.isUnion) {
    for (const Member &inner : type.members)
      flatten(inner, base + member.bitOffset, fields);
    return;
  }
  fields.push_back(member);
  fields.back().bitOffset += base;
}

std::vector<Member> flattened(const Member &member) {
  std::vector<Member> fields;
  flatten(member, 0, fields);
  return fields;
}

void inherit(Layout &whole, const Layout &part) {
  whole.alignment = std::max(whole.alignment, part.alignment);
  whole.hasReals |= part.hasReals;
  whole.hasSameRegisters &= part.hasSameRegisters;
}

void padTo(Layout &layout, std::uint64_t offset, std::uint64_t alignment) {
  if (alignTo(layout.size, alignment) == offset)
    return;
  layout.slots.push_back({.kind = Slot::Kind::Padding, .size = offset - layout.size});
  layout.hasSameRegisters = false;
}

void place(Layout &layout, std::uint64_t offset, Slot slot, const Layout &content) {
  padTo(layout, offset, content.alignment);
  layout.size = offset + slot.size;
  layout.slots.push_back(std::move(slot));
  inherit(layout, content);
}

// In numbers as large as the bit fields' own types, if such fit before `end`.
void placeBits(Layout &layout, std::span<const Member> run, std::uint64_t end,
               std::uint64_t limit) {
  std::uint64_t first = run.front().bitOffset / 8;
  std::uint64_t last = llvm::divideCeil(run.back().bitOffset + run.back().bitWidth, 8);
  std::uint64_t unit = 1;
  for (const Member &field : run)
    unit = std::max(unit, std::min(field.type->size, limit));
  while (unit > 1 && (alignDown(first, unit) < layout.size || alignTo(last, unit) > end))
    unit /= 2;
  first = alignDown(first, unit);

  Slot slot{Slot::Kind::Bits, {run.begin(), run.end()}, alignTo(last, unit) - first, unit};
  for (Member &field : slot.members)
    field.bitOffset -= 8 * first;
  place(layout, first, std::move(slot), {.alignment = unit});
}

} // namespace

bool Layouts::canStore(const Type &type) {
  const Type &own = type.resolved();
  if (own.kind == Kind::Array)
    return own.count > 0 && canStore(*own.inner);
  return own.kind != Kind::Other && own.isComplete;
}

bool Layouts::canPass(const Type &type) {
  const Type &own = type.resolved();
  return own.kind != Kind::Record || (own.alignment <= largestAlignment &&
                                      (own.size > largestInRegisters || of(own).hasSameRegisters));
}

const Layout &Layouts::of(const Type &type) {
  const Type &own = type.resolved();
  if (own.kind == Kind::Array)
    return of(*own.inner);
  if (auto found = known.find(&own); found != known.end())
    return found->second;
  Layout layout = own.kind == Kind::Record
                      ? ofRecord(own)
                      : Layout{.alignment = own.size, .hasReals = own.kind == Kind::Real};
  return known[&own] = std::move(layout);
}

Layout Layouts::ofRecord(const Type &record) {
  // A field with a larger alignment would round the record's size up.
  std::uint64_t limit = MinAlign(largestAlignment, record.size);
  Layout layout = ofSequence(flattened({.type = &record}), record.size, limit);

  if (std::uint64_t wanted = std::min(record.alignment, limit);
      layout.alignment < wanted && record.size > 0) {
    Slot aligner{.kind = Slot::Kind::Aligner, .size = wanted, .unit = wanted};
    layout.slots = {{.kind = Slot::Kind::Variants, .variants = {layout.slots, {aligner}}}};
    layout.alignment = wanted;
    layout.size = std::max(alignTo(layout.size, wanted), wanted);
    layout.hasSameRegisters &= !layout.hasReals;
  }
  padTo(layout, record.size, layout.alignment);
  return layout;
}

// No part gets an alignment above `limit`, or reaches beyond `size`.
Layout Layouts::ofSequence(const std::vector<Member> &members, std::uint64_t size,
                           std::uint64_t limit) {
  Layout layout;
  for (auto next = members.begin(); next != members.end();) {
    auto runEnd = std::find_if(next, members.end(), [](auto &any) { return any.bitWidth == 0; });
    if (runEnd != next) {
      placeBits(layout, {next, runEnd}, runEnd == members.end() ? size : runEnd->bitOffset / 8,
                limit);
      next = runEnd;
      continue;
    }

    const Member &member = *next++;
    const Type &type = member.type->resolved();
    std::uint64_t offset = member.bitOffset / 8;
    std::uint64_t allowed = MinAlign(limit, offset);
    if (member.name.empty()) {
      Layout variants = ofUnion(type, MinAlign(allowed, type.size));
      place(layout, offset, variants.slots.front(), variants);
    } else if (type.kind == Kind::Array && type.size == 0) {
      place(layout, offset, {Slot::Kind::Place, {member}}, {.hasSameRegisters = type.isComplete});
    } else if (canStore(type) && of(type).alignment <= allowed) {
      place(layout, offset, {Slot::Kind::Field, {member}, type.size}, of(type));
    } else {
      place(layout, offset, {Slot::Kind::Bytes, {member}, type.size}, {.hasSameRegisters = false});
    }
  }
  return layout;
}

Layout Layouts::ofUnion(const Type &type, std::uint64_t limit) {
  Layout layout;
  Slot slot{.kind = Slot::Kind::Variants};
  for (const Member &member : type.members) {
    Layout variant = ofSequence(flattened(member), type.size, limit);
    inherit(layout, variant);
    slot.size = std::max(slot.size, variant.size);
    slot.variants.push_back(std::move(variant.slots));
  }
  slot.size = alignTo(slot.size, layout.alignment);
  layout.slots.push_back(std::move(slot));
  return layout;
}

} // namespace mpc::bindgen
