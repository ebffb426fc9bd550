// The standard procedures.

#include "frontend/modula/check/checker.h"

namespace mpc::modula {

using Op = tree::Binary::Op;

// The number of arguments is right.
const tree::Stmt *Checker::standardProcedure(const StandardInfo &procedure,
                                             const ast::Call &syntax) {
  Location place = syntax.range.begin;
  if (procedure.id == Standard::Halt) {
    auto &halt = nodes.stmt<tree::Halt>(place);
    halt.status = syntax.arguments.empty()
                      ? nodes.ordinal(types.integer, 1, place)
                      : coerce(*syntax.arguments[0], {types.integer, "the status"});
    return &halt;
  }

  Operand variable = changedVariable(*syntax.arguments[0],
                                     "the first argument of " + std::string(procedure.spelling));
  if (!variable || isFaulty(reveal(variable.type))) {
    for (const ast::Expr *argument : std::span(syntax.arguments).subspan(1))
      evaluate(*argument);
    return nullptr;
  }
  switch (procedure.id) {
  case Standard::Inc:
  case Standard::Dec:
    return increment(procedure, variable, syntax);
  case Standard::Incl:
  case Standard::Excl:
    return setMember(procedure, variable, syntax);
  case Standard::New:
  case Standard::Dispose:
    return allocate(procedure, variable, syntax);
  case Standard::Init:
  case Standard::Open:
    return initialize(procedure, revealed(variable), syntax);
  default:
    llvm_unreachable("not a standard procedure");
  }
}

const tree::Stmt *Checker::increment(const StandardInfo &procedure, const Operand &variable,
                                     const ast::Call &syntax) {
  Location place = syntax.range.begin;
  Op op = procedure.id == Standard::Inc ? Op::Add : Op::Subtract;
  Operand amount = syntax.arguments.size() > 1
                       ? ordinalFor(value(*syntax.arguments[1]), types.integer, "the amount")
                       : result(nodes.ordinal(types.integer, 1, place), syntax.range);
  Operand subject = variable;
  subject.expr = &nodes.expr<tree::Subject>(variable.type, place);
  subject = revealed(subject);
  if (subject.type != types.address && !subject.type->is<OrdinalType>())
    mismatch(variable, "an ordinal variable or an ADDRESS", procedure.spelling);
  else if (const Expr *next = amount ? stepped(subject, op, amount, syntax.range) : nullptr)
    return nodes.assign(variable.expr, nodes.reinterpret(next, variable.type), place);
  return nullptr;
}

// Where the variable's host type has every possible amount, the sum is made there and may overflow.
// Otherwise it is made in LONGINT, and may be out of range.
const Expr *Checker::stepped(const Operand &subject, Op op, Operand amount, Range range) {
  Location place = range.begin;
  if (subject.type == types.address)
    return addressArithmetic(op, subject, amount, range).expr;
  if (isTime(subject))
    return wrapping(op, types.time, subject.expr, ticks(amount), range).expr;

  const OrdinalType *host = hostOf(subject.type->as<OrdinalType>());
  std::optional<Integer> number = ordinalValue(amount.expr);
  if (number && *number < 0 && !host->isSigned) {
    op = op == Op::Add ? Op::Subtract : Op::Add;
    amount = settled(wholeConstant(*number = -*number, types.anyWhole, amount.range));
  }
  tree::Overflow overflow = scope->module->overflow;
  bool fits = number ? holds(host, *number) : holds(host, asWhole(amount.type));
  bool wraps = overflow == tree::Overflow::Wrap && asWhole(host);
  const OrdinalType *type =
      asWhole(host) && (fits || wraps || host->size == 8) ? host : types.longint;
  const Expr *step =
      wraps ? nodes.reinterpret(amount.expr, type) : convert(amount, {type, "the amount"});
  if (!step)
    return nullptr;
  const Expr *sum =
      nodes.binary(op, overflow, type, nodes.convert(subject.expr, type, place), step, place);
  return nodes.convert(sum, subject.type, place);
}

const tree::Stmt *Checker::setMember(const StandardInfo &procedure, const Operand &variable,
                                     const ast::Call &syntax) {
  constexpr std::string_view role = "an element of the set";
  const auto *set = reveal(variable.type)->as<tree::SetType>();
  if (!set) {
    mismatch(variable, "a set", procedure.spelling);
    return nullptr;
  }
  Operand element = ordinalFor(value(*syntax.arguments[1]), set->element, role);
  if (!element || (element.isConstant() && !convert(element, {set->element, role})))
    return nullptr;
  auto &statement = nodes.stmt<tree::SetMember>(syntax.range.begin);
  statement.set =
      variable.type == set ? variable.expr : nodes.field(variable.expr, 0, set, syntax.range.begin);
  statement.element = element.expr;
  statement.include = procedure.id == Standard::Incl;
  return &statement;
}

// NEW(p) is ALLOCATE(p, SIZE(p^)).
const tree::Stmt *Checker::allocate(const StandardInfo &procedure, const Operand &variable,
                                    const ast::Call &syntax) {
  checkTags(syntax);
  const Pointer *pointer = asPointer(reveal(variable.type));
  if (!pointer || !pointer->target) {
    mismatch(variable, "a pointer whose target is known", procedure.spelling);
    return nullptr;
  }
  std::string_view name = procedure.id == Standard::New ? "ALLOCATE" : "DEALLOCATE";
  Operand callee = revealed(allocator({names.intern(name), syntax.callee->range}));
  if (!callee || isFaulty(pointer->target))
    return nullptr;
  const Signature *signature = callee.expr ? asSignature(callee.type) : nullptr;
  if (!signature || signature->parameters.size() != 2 || signature->result ||
      signature->parameters[0].passing == tree::Passing::Value) {
    if (!signature || !signature->isFaulty)
      noteDeclaration(
          diagnostics.report(syntax.range, diag::BadAllocator, procedure.spelling, name),
          callee.symbol);
    return nullptr;
  }

  Location place = syntax.range.begin;
  auto &call = nodes.expr<tree::Call>(nullptr, place);
  call.callee = callee.expr;
  call.arguments = {pass(variable, *signature, 0, place),
                    pass(wholeConstant(pointer->target->size, types.anyWhole, syntax.range),
                         *signature, 1, place)};
  return nodes.evaluate(&call);
}

// The one in scope, or else that of the module Storage, which this module then imports.
Operand Checker::allocator(const ast::Identifier &name) {
  ModuleInfo &module = *scope->module;
  const LoadedModule *storage = module.source->storage;
  if (isInScope(name.name) || !storage || storage == module.source)
    return evaluateName(name);
  const ModuleInfo &info = *infoOf[storage];
  if (!std::exchange(module.importsStorage, true) &&
      std::ranges::count(module.tree->imports, info.tree) == 0)
    module.tree->imports.push_back(info.tree);
  return evaluateSymbol(exported(*info.symbol, name), name.range);
}

const tree::Stmt *Checker::initialize(const StandardInfo &procedure, const Operand &variable,
                                      const ast::Call &syntax) {
  bool isGate = variable.type == types.gate && procedure.id == Standard::Init;
  if (!isGate && !variable.type->is<tree::ChannelType>()) {
    mismatch(variable, procedure.id == Standard::Init ? "a channel or a gate" : "a channel",
             procedure.spelling);
    return nullptr;
  }
  Location place = syntax.range.begin;
  auto &statement = nodes.stmt<tree::Init>(place);
  statement.target = variable.expr;
  if (syntax.arguments.size() == 1) {
    statement.argument = nodes.ordinal(types.cardinal, isGate ? 1 : 0, place);
  } else if (isGate) {
    statement.argument = coerce(*syntax.arguments[1], {types.cardinal, "the gate's maximum"});
  } else if (const Expr *kind =
                 coerce(*syntax.arguments[1], {types.bitset, "the kind of channel"})) {
    statement.argument = nodes.reinterpret(kind, types.cardinal);
  }
  return &statement;
}

} // namespace mpc::modula
