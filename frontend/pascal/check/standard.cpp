// The standard routines, but for those on files and the heap.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

#include <climits>

namespace mpc::pascal {
namespace {

using Op = tree::Binary::Op;
using Relation = tree::Comparison::Op;

struct Usage {
  std::string_view name;
  bool isFunction;
  unsigned fewest;
  unsigned most;
};

constexpr Usage usages[] = {
#define MPC_STANDARD(name, spelling, isFunction, fewest, most) {spelling, isFunction, fewest, most},
#include "frontend/pascal/check/standard.def"
};

const Usage &usageOf(Standard which) { return usages[static_cast<std::size_t>(which)]; }

} // namespace

Value Checker::callStandard(const Symbol &callee, const CallSite &site) {
  using enum Standard;
  const Standard which = callee.standard;
  const Usage &usage = usageOf(which);
  if (!suitsPlace(usage.isFunction, site) || !hasArgumentCount(site, usage.fewest, usage.most) ||
      (which != Write && which != Writeln && !hasNoWidths(site.arguments))) {
    skipArguments(site.arguments);
    return faulty(site.range);
  }
  switch (which) {
  case Abs:
  case Arctan:
  case Cos:
  case Exp:
  case Ln:
  case Round:
  case Sin:
  case Sqr:
  case Sqrt:
  case Trunc:
    return numberFunction(which, site);
  case Chr:
  case Odd:
  case Ord:
  case Pred:
  case Succ:
    return ordinalFunction(which, site);
  case Eof:
  case Eoln:
  case Get:
  case Page:
  case Put:
  case Reset:
  case Rewrite:
    return checkFileOperation(which, site);
  case Await:
  case Delay:
  case Doio:
  case Sendsignal:
  case Time:
    return callConcurrentStandard(which, site);
  case Read:
  case Readln:
  case Write:
  case Writeln:
    checkTransfer(which, site);
    break;
  case New:
    checkNew(site);
    break;
  case Dispose:
    checkDispose(site);
    break;
  case Mark:
  case Release: // Neither reclaims anything.
    fixed(pointerVariable(site), *site.out);
    break;
  case Pack:
  case Unpack:
    checkPacking(which == Pack, site);
    break;
  }
  return {nullptr, nullptr, site.range};
}

Value Checker::numberFunction(Standard which, const CallSite &site) {
  using enum Standard;
  const bool wantsReal = which == Round || which == Trunc;
  const Value number = checkExpr(*site.arguments[0].value);
  if (require(number, wantsReal ? number.type == types.real : types.isNumber(*number.type),
              wantsReal ? "'real'" : "a number", site.quotedName())
          .isError())
    return faulty(site.range);

  const Location place = site.location();
  const Type *type = number.type == types.real ? types.real : types.integer;
  if (which == Abs)
    return {nodes.unary(tree::Unary::Op::Absolute, overflow(), type->stored, number.expr, place),
            type, site.range};
  if (which == Sqr) {
    auto &square = nodes.expr<tree::Let>(type->stored, place);
    square.operand = number.expr;
    square.value = nodes.binary(Op::Multiply, overflow(), type->stored, nodes.subject(number.expr),
                                nodes.subject(number.expr), place);
    return {&square, type, site.range};
  }
  if (wantsReal) {
    auto &whole = nodes.expr<tree::Convert>(types.integer->stored, place);
    whole.operand = number.expr;
    whole.rounds = which == Round;
    return {&whole, types.integer, site.range};
  }

  const Expr *argument = asReal(number);
  const Expr *zero = nodes.real(types.real->stored, 0, place);
  if (which == Sqrt)
    argument = nodes.refusing(argument, Relation::Less, zero,
                              "{} is out of range for sqrt, which takes no negative number", place);
  else if (which == Ln)
    argument = nodes.refusing(argument, Relation::LessEqual, zero,
                              "{} is out of range for ln, which needs a positive number", place);
  const std::string_view nameInC = which == Ln       ? "log"
                                   : which == Arctan ? "atan"
                                                     : usageOf(which).name;
  return {nodes.callRuntime(nameInC, types.real->stored, {argument}, place), types.real,
          site.range};
}

Value Checker::ordinalFunction(Standard which, const CallSite &site) {
  using enum Standard;
  const ast::Expr &written = *site.arguments[0].value;
  const Value value = which == Chr || which == Odd
                          ? checkCompatible(written, *types.integer, site.quotedName())
                          : checkOrdinal(written, site.quotedName());
  if (value.isError())
    return faulty(site.range);

  const Location place = site.location();
  if (which == Odd)
    return {nodes.unary(tree::Unary::Op::Odd, overflow(), types.boolean->stored, value.expr, place),
            types.boolean, site.range};
  if (which == Chr || which == Ord) {
    const Type *type = which == Chr ? types.character : types.integer;
    return {nodes.convert(value.expr, type->stored, place), type, site.range};
  }
  const Type &host = *value.type->host;
  const bool goesUp = which == Succ;
  const Integer end = goesUp ? host.high : host.low;
  const Expr *checked = nodes.refusing(
      value.expr, Relation::Equal, nodes.ordinal(host.stored, end, place),
      keep(std::string(usageOf(which).name) + "(" + printable(types.spell(host, end)) +
           ") is outside the range of " + printable(describe(host))),
      place);
  return {nodes.binary(goesUp ? Op::Add : Op::Subtract, tree::Overflow::Wrap, host.stored, checked,
                       nodes.ordinal(host.stored, 1, place), place),
          &host, site.range};
}

// PACKED changes no layout, so this copies a slice of the unpacked array as a whole.
void Checker::checkPacking(bool packs, const CallSite &site) {
  const auto checkArray = [&](std::size_t position, bool isPacked) {
    const Value array =
        asVariable(checkExpr(*site.arguments[position].value), "an array for " + site.quotedName());
    return fixed(require(array, array.type->is(Form::Array) && array.type->isPacked == isPacked,
                         isPacked ? "a packed array" : "an array that is not packed",
                         site.quotedName()),
                 *site.out);
  };
  Value packed = packs ? faulty(site.range) : checkArray(0, true);
  const Value loose = checkArray(packs ? 0 : 1, false);
  const Value start =
      checkCompatible(*site.arguments[packs ? 1 : 2].value,
                      loose.isError() ? *types.error : *loose.type->index, "the first index");
  if (packs)
    packed = checkArray(2, true);
  if (packed.isError() || start.isError())
    return;
  const Type &component = *loose.type->element;
  if (require(packed, packed.type->element == &component, "an array of " + describe(component),
              site.quotedName())
          .isError() ||
      !isCopyable(component, loose.range, "assigned"))
    return;

  const Type &index = *loose.type->index;
  const Integer count = packed.type->index->high - packed.type->index->low + 1;
  const Location place = site.location();
  const std::string message = "index {} leaves no room for " + toDecimal(count) +
                              " components within the array's bounds " + toDecimal(index.low) +
                              ".." + toDecimal(index.high);
  const Integer lastStart = index.high - count + 1;
  const Expr *first =
      lastStart < index.low
          ? nodes.refusing(start.expr, Relation::GreaterEqual,
                           nodes.ordinal(index.host->stored, index.host->low, place), keep(message),
                           place)
          : nodes.refusing(start.expr, Relation::Greater,
                           nodes.ordinal(index.host->stored, lastStart, place), keep(message),
                           place);
  const Expr *slice = nodes.dereference(nodes.addressOf(nodes.element(loose.expr, first, place)),
                                        packed.type->stored, place);
  site.out->push_back(packs ? nodes.assign(packed.expr, slice, place)
                            : nodes.assign(slice, packed.expr, place));
}

} // namespace mpc::pascal
