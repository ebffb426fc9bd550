// Sets. The type of a set expression is as narrow as its operands allow, so that small sets stay in
// registers and most assignments need no check.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

#include <algorithm>

namespace mpc::pascal {
namespace {

void include(std::string &bits, Integer low, Integer high) {
  for (Integer member = low; member <= high; ++member) {
    bits.resize(std::max<std::size_t>(bits.size(), member / 8 + 1));
    bits[member / 8] = static_cast<char>(bits[member / 8] | 1 << member % 8);
  }
}

} // namespace

Value Checker::checkSetValue(const ast::SetValue &set) {
  const Type *host = nullptr;
  bool isSound = true;
  const auto checkMember = [&](const ast::Expr &expr) {
    constexpr std::string_view purpose = "a set's member";
    const Value member = host ? checkCompatible(expr, *host, purpose) : checkOrdinal(expr, purpose);
    isSound &= !member.isError();
    host = host ? host : member.type->host;
    return member;
  };

  std::string constantBits;
  std::vector<tree::SetValue::Item> computed;
  Integer lowest = lastSetMember;
  Integer highest = 0;
  for (const ast::SetValue::Item &item : set.items) {
    const Value first = checkMember(*item.low);
    const Value last = item.high ? checkMember(*item.high) : first;
    if (!isSound)
      continue;
    const std::optional<Integer> from = ordinalValue(first.expr);
    const std::optional<Integer> to = ordinalValue(last.expr);
    if (from && to && *from > *to)
      continue;
    lowest = std::min(lowest, std::max<Integer>(from.value_or(first.type->low), 0));
    highest = std::max(highest, std::min(to.value_or(last.type->high), lastSetMember));
    if (from >= 0 && to && *to <= lastSetMember)
      include(constantBits, *from, *to);
    else
      computed.push_back({first.expr, item.high ? last.expr : nullptr});
  }
  if (!isSound)
    return faulty(set.range);

  const Location place = set.range.begin;
  const Type &type =
      host ? types.setOf(*host, std::min(lowest, highest), highest, nullptr) : *types.emptySet;
  const Expr *constants = nodes.bytes(type.stored, constantBits, place);
  if (computed.empty())
    return {constants, &type, set.range};
  auto &value = nodes.expr<tree::SetValue>(type.stored, place);
  value.items = std::move(computed);
  return {constantBits.empty() ? &value
                               : nodes.binary(tree::Binary::Op::Add, overflow(), type.stored,
                                              &value, constants, place),
          &type, set.range};
}

// Members past the end of the type's storage are dropped.
const Expr *Checker::storedAs(const Value &set, const Type &type) {
  if (set.expr->type == type.stored)
    return set.expr;
  if (const auto *constant = set.expr->as<tree::BytesConstant>())
    return nodes.bytes(type.stored, constant->bytes.substr(0, type.stored->size), set.location());
  return nodes.reinterpret(set.expr, type.stored);
}

// Holds the members of both.
const Type &Checker::commonSet(const Type &a, const Type &b) {
  if (!a.element || !b.element)
    return a.element ? a : b;
  return types.setOf(*a.element->host, std::min(a.low, b.low), std::max(a.high, b.high),
                     a.isPackedOrNot ? &b : &a);
}

Value Checker::setOperation(tree::Binary::Op op, const Value &left, const Value &right,
                            Range range) {
  const Type *type = &commonSet(*left.type, *right.type);
  const Type &bounding = op == tree::Binary::Op::Multiply && right.type->high < left.type->high
                             ? *right.type
                             : *left.type;
  if (op != tree::Binary::Op::Add && bounding.element)
    type = &types.setOf(*bounding.element->host, bounding.low, bounding.high, type);
  return {nodes.binary(op, overflow(), type->stored, storedAs(left, *type), storedAs(right, *type),
                       range.begin),
          type, range};
}

// For an assignment.
const Expr *Checker::narrowedSet(const Value &set, const Type &type) {
  const Type &given = *set.type;
  if (!given.element || (type.low <= given.low && given.high <= type.high))
    return storedAs(set, type);
  std::string allowed;
  include(allowed, type.low, std::min(type.high, given.high));
  const Location place = set.location();
  auto &checked = nodes.expr<tree::Checked>(set.expr->type, place);
  checked.operand = set.expr;
  checked.failure =
      nodes.unary(tree::Unary::Op::Not, overflow(), types.boolean->stored,
                  nodes.compare(tree::Comparison::Op::LessEqual, nodes.subject(set.expr),
                                nodes.bytes(set.expr->type, allowed, place)),
                  place);
  checked.message =
      keep("the set has a member outside the range " + types.spell(*type.element, type.low) + ".." +
           types.spell(*type.element, type.high));
  return storedAs({&checked, &given, set.range}, type);
}

// `s := s + [e]` changes one bit, where the general way would build a whole set and check it.
const tree::Stmt *Checker::inclusion(const Value &target, const Value &value) {
  const auto bare = [](const Expr *set) {
    return set->is<tree::Reinterpret>() ? set->cast<tree::Reinterpret>().operand : set;
  };
  const auto *sum = value.expr->as<tree::Binary>();
  if (!target.isEntire || !target.type->is(Form::Set) || !sum || sum->op != tree::Binary::Op::Add ||
      !types.areCompatible(*target.type, *value.type))
    return nullptr;
  const auto *same = bare(sum->left)->as<tree::VariableRef>();
  const auto *single = bare(sum->right)->as<tree::SetValue>();
  if (!same || same->variable != target.root->variable || !single || single->items.size() != 1 ||
      single->items[0].high)
    return nullptr;
  auto &member = nodes.stmt<tree::SetMember>(target.location());
  member.set = target.expr;
  member.element = single->items[0].low;
  return &member;
}

} // namespace mpc::pascal
