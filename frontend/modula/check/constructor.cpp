// Values of set, array and record types, written as T{...}.

#include "frontend/base/limits.h"
#include "frontend/modula/check/checker.h"

#include <llvm/Support/SaveAndRestore.h>

namespace mpc::modula {
namespace {

void includeRange(std::string &bits, std::uint64_t first, std::uint64_t last) {
  for (std::uint64_t bit = first; bit <= last;) {
    bool fillsByte = bit % 8 == 0 && last - bit >= 7;
    bits[bit / 8] = static_cast<char>(bits[bit / 8] | (fillsByte ? 0xFF : 1 << bit % 8));
    bit += fillsByte ? 8 : 1;
  }
}

const Record::Slot::Variant *selectVariant(const Record::Slot &tag, Integer value) {
  for (const Record::Slot::Variant &variant : tag.variants)
    if (variant.isElse || std::ranges::any_of(variant.labels, [&](tree::Case::Label label) {
          return label.low <= value && value <= label.high;
        }))
      return &variant;
  return nullptr;
}

} // namespace

Operand Checker::evaluateConstructor(const ast::Constructor &syntax) {
  if (!syntax.type)
    return construct(syntax, types.bitset);
  Operand type = typeArgument(*syntax.type);
  Operand made = type ? construct(syntax, reveal(type.type)) : Operand();
  made.typeText = type.typeText;
  return made;
}

Operand Checker::construct(const ast::Constructor &syntax, const Type *type) {
  llvm::SaveAndRestore deeper(depth, depth + 1);
  if (const auto *set = type->as<tree::SetType>())
    return constructSet(syntax, *set);
  if (const auto *array = type->as<tree::ArrayType>())
    return constructArray(syntax, *array);
  if (const Record *record = asRecord(type))
    return constructRecord(syntax, *record);
  if (!isFaulty(type))
    diagnostics.report(syntax.range, diag::TypeMismatch, "a set, array or record type",
                       "a constructor", types.describe(type));
  return {};
}

// The constant items become one constant, to which the others are added.
Operand Checker::constructSet(const ast::Constructor &syntax, const tree::SetType &type) {
  constexpr std::string_view role = "an element of the set";
  Location place = syntax.range.begin;
  std::string bits(type.size, '\0');
  auto &others = nodes.expr<tree::SetValue>(&type, place);
  bool isSound = true;
  for (const ast::Item &item : syntax.items) {
    Operand low = ordinalFor(value(*item.first), type.element, role);
    Operand high = item.last ? ordinalFor(value(*item.last), type.element, role) : low;
    if (item.count)
      diagnostics.report(item.count->range, diag::MisplacedItem, "BY", types.describe(&type));
    if (!low || !high || item.count) {
      isSound = false;
    } else if (!low.isConstant() || !high.isConstant()) {
      others.items.push_back({low.expr, item.last ? high.expr : nullptr});
    } else if (*ordinalValue(low.expr) <= *ordinalValue(high.expr)) {
      if (convert(low, {type.element, role}) && convert(high, {type.element, role}))
        includeRange(bits, *ordinalValue(low.expr) - type.origin,
                     *ordinalValue(high.expr) - type.origin);
      else
        isSound = false;
    }
  }
  if (!isSound)
    return {};

  bits.erase(bits.find_last_not_of('\0') + 1);
  bool hasConstants = !bits.empty();
  const Expr *constants = nodes.bytes(&type, std::move(bits), place);
  if (others.items.empty())
    return result(constants, syntax.range);
  if (!hasConstants)
    return result(&others, syntax.range);
  return result(
      nodes.binary(tree::Binary::Op::Add, tree::Overflow::Trap, &type, constants, &others, place),
      syntax.range);
}

Operand Checker::constructArray(const ast::Constructor &syntax, const tree::ArrayType &type) {
  auto &aggregate = nodes.expr<tree::Aggregate>(&type, syntax.range.begin);
  Integer given = 0;
  bool isSound = true;
  for (const ast::Item &item : syntax.items) {
    const Expr *count = nodes.ordinal(types.longcard, 1, {});
    if (item.count)
      count = coerce(constant(*item.count, "the count after BY"), {types.longcard, "a count"});
    // A string among the items of a character array gives each of its characters.
    const auto *literal = item.first->as<ast::String>();
    bool spreads = literal && literal->text.size() > 1 && type.element == types.character;
    const Expr *element =
        component(item, &type,
                  {spreads ? types.array(types.subrange(types.cardinal, 1, literal->text.size()),
                                         type.element)
                           : type.element,
                   "an element"});
    isSound &= element && count;
    if (!isSound || given > countOf(type.index))
      continue;
    auto repeats = static_cast<std::uint64_t>(*ordinalValue(count));
    if (repeats > 0)
      aggregate.parts.push_back(
          {static_cast<std::uint64_t>(given * type.element->size), element, repeats});
    given += Integer{repeats} * (spreads ? literal->text.size() : 1);
  }
  if (isSound && given != countOf(type.index))
    diagnostics.report(syntax.range, diag::ComponentCount, types.describe(&type),
                       countOf(type.index),
                       given > countOf(type.index) ? "more" : toDecimal(given));
  return isSound && given == countOf(type.index) ? foldAggregate(aggregate, syntax.range)
                                                 : Operand();
}

Operand Checker::constructRecord(const ast::Constructor &syntax, const Record &type) {
  auto &aggregate = nodes.expr<tree::Aggregate>(&type, syntax.range.begin);
  std::size_t wanted = 0;
  if (type.isFaulty || !constructFields(syntax, type.slots, wanted, aggregate))
    return {};
  if (wanted == syntax.items.size())
    return foldAggregate(aggregate, syntax.range);
  diagnostics.report(syntax.range, diag::ComponentCount, types.describe(&type), wanted,
                     std::to_string(syntax.items.size()));
  return {};
}

// `next` counts on past the last item, so that it ends as the number of items wanted.
bool Checker::constructFields(const ast::Constructor &syntax,
                              const std::vector<Record::Slot> &slots, std::size_t &next,
                              tree::Aggregate &aggregate) {
  const Record &record = *asRecord(aggregate.type);
  for (const Record::Slot &slot : slots) {
    if (next++ >= syntax.items.size())
      continue;
    const ast::Item &item = syntax.items[next - 1];
    if (item.count) {
      diagnostics.report(item.count->range, diag::MisplacedItem, "BY", types.describe(&record));
      return false;
    }
    const tree::Field *field = slot.field ? &record.fields[*slot.field] : nullptr;
    const Expr *given =
        component(item, &record,
                  field ? Target{slot.type, "field", field->name} : Target{slot.type, "a tag"});
    if (!given)
      return false;
    if (field)
      aggregate.parts.push_back({field->offset, given});
    if (slot.variants.empty())
      continue;

    std::optional<Integer> tag = ordinalValue(given);
    if (!tag) {
      diagnostics.report(item.first->range, diag::NotConstant, "a tag in a constructor");
      return false;
    }
    const Record::Slot::Variant *variant = selectVariant(slot, *tag);
    if (variant && !constructFields(syntax, variant->slots, next, aggregate))
      return false;
  }
  return true;
}

// Inside a constructor, another needs no type name.
const Expr *Checker::component(const ast::Item &item, const Type *whole, const Target &target) {
  if (item.last) {
    diagnostics.report(item.last->range, diag::MisplacedItem, "..", types.describe(whole));
    return nullptr;
  }
  const auto *inner = item.first->as<ast::Constructor>();
  if (inner && !inner->type)
    return coerce(construct(*inner, reveal(target.type)), target);
  return coerce(*item.first, target);
}

// Constant parts make a constant. It is bytes unless it holds a procedure, which has none yet.
Operand Checker::foldAggregate(const tree::Aggregate &aggregate, Range range) {
  Operand made = result(&aggregate, range);
  if (aggregate.type->size > limits::constantBytes)
    return made;
  std::string image(aggregate.type->size, '\0');
  bool isBytes = true;
  for (const tree::Aggregate::Part &part : aggregate.parts) {
    std::optional<std::string> bytes = imageOf(part.value);
    if (!bytes && !part.value->is<tree::ProcedureRef>() && !constantAggregates.contains(part.value))
      return made;
    isBytes &= bytes.has_value();
    for (std::uint64_t i = 0; bytes && !bytes->empty() && i < part.count; ++i)
      std::ranges::copy(*bytes, &image[part.offset + i * bytes->size()]);
  }
  if (isBytes) {
    image.erase(image.find_last_not_of('\0') + 1);
    return result(nodes.bytes(aggregate.type, image, range.begin), range);
  }
  constantAggregates.insert(&aggregate);
  made.kind = Operand::Kind::Constant;
  return made;
}

} // namespace mpc::modula
