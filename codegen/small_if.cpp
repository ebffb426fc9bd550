// An IF whose arms each do a little arithmetic on whole-number variables.
//
// Computing both arms and selecting is much faster than a branch that cannot be predicted, but a
// check in an arm forbids it. So we first test that the variables are small enough for nothing to
// overflow, which is easy to predict, and then select. A checked copy serves the other values.

#include "codegen/procedure_emitter.h"

#include <llvm/ADT/SetVector.h>

namespace mpc::codegen {

using namespace tree;

namespace {

struct Interval {
  Integer low;
  Integer high;
};

// The values of a type that have at most `bits` bits beside the sign.
Interval smallValues(const Type &type, unsigned bits) {
  const Integer limit = Integer{1} << std::min<unsigned>(bits, 8 * type.size - 1);
  return {isSigned(type) ? -limit : 0, limit - 1};
}

// What the expression can be if its variables are small. Nothing if it could then overflow.
std::optional<Interval> valuesOf(const Expr &expr, unsigned bits) {
  if (const auto *constant = expr.as<OrdinalConstant>())
    return Interval{constant->value, constant->value};
  const auto *binary = expr.as<Binary>();
  if (binary == nullptr)
    return smallValues(*expr.type, bits);
  const auto left = valuesOf(*binary->left, bits);
  const auto right = valuesOf(*binary->right, bits);
  if (!left || !right)
    return std::nullopt;

  // Each of these operations has its extremes at the corners.
  const Integer count = Integer{1} << 8 * expr.type->size;
  const Interval whole =
      isSigned(*expr.type) ? Interval{-count / 2, count / 2 - 1} : Interval{0, count - 1};
  Interval found{whole.high, whole.low};
  for (const Integer first : {left->low, left->high}) {
    for (const Integer second : {right->low, right->high}) {
      Integer corner = 0;
      if (binary->op == Binary::Op::Add)
        corner = first + second;
      else if (binary->op == Binary::Op::Subtract)
        corner = first - second;
      else if (binary->op == Binary::Op::Divide)
        corner = first / second;
      else if (__builtin_mul_overflow(first, second, &corner))
        return std::nullopt;
      if (corner < whole.low || corner > whole.high)
        return std::nullopt;
      found = {std::min(found.low, corner), std::max(found.high, corner)};
    }
  }
  return found;
}

struct Arms {
  static constexpr unsigned mostOperations = 4;

  llvm::SmallVector<const Assign *, 2> assignments;
  llvm::SmallVector<const Expr *> operations; // That can overflow.
  llvm::SmallSetVector<const Variable *, 4> variables;

  // Both return false for what is too much to do in vain.

  bool add(const Expr &expr, const Variable &target) {
    if (!expr.type->is<OrdinalType>())
      return false;
    if (expr.is<VariableRef>() || expr.is<Subject>()) {
      const Variable &read = expr.is<Subject>() ? target : *expr.cast<VariableRef>().variable;
      variables.insert(&read);
      return read.type->size == expr.type->size && isSigned(*read.type) == isSigned(*expr.type);
    }
    const auto *binary = expr.as<Binary>();
    if (binary == nullptr)
      return expr.is<OrdinalConstant>();
    if (binary->op == Binary::Op::Divide) {
      const auto *divisor = binary->right->as<OrdinalConstant>();
      return divisor != nullptr && divisor->value > 0 && add(*binary->left, target);
    }
    operations.push_back(binary);
    return binary->op <= Binary::Op::Multiply && binary->overflow == Overflow::Trap &&
           operations.size() <= mostOperations && add(*binary->left, target) &&
           add(*binary->right, target);
  }

  bool add(const Statements &arm) {
    if (arm.size() != 1)
      return arm.empty();
    const auto *assign = arm.front()->as<Assign>();
    const auto *target = assign != nullptr ? assign->target->as<VariableRef>() : nullptr;
    if (target == nullptr)
      return false;
    assignments.push_back(assign);
    return add(*assign->value, *target->variable);
  }
};

} // namespace

bool ProcedureEmitter::emitSmallIf(const If &choice) {
  Arms arms;
  if (plan.options.optimization < 2 || !plan.options.checks || choice.arms.size() != 1 ||
      !arms.add(choice.arms.front().body) || !arms.add(choice.otherwise) || arms.operations.empty())
    return false;
  // Only a variable in a register gains, and only such a one cannot change after the test.
  const auto isInRegister = [&](const Variable *variable) {
    return locals.lookup(variable) != nullptr && !plan.of(*variable).isAddressed &&
           !plan.isIndirect(*variable);
  };
  if (!llvm::all_of(arms.variables, isInRegister) ||
      !llvm::all_of(arms.assignments,
                    [&](const Assign *each) { return isInRegister(rootVariable(*each->target)); }))
    return false;

  constexpr unsigned fewestBits = 12;
  unsigned bits = 63;
  while (!llvm::all_of(arms.assignments, [&](const Assign *each) {
    return valuesOf(*each->value, bits).has_value();
  }))
    if (--bits < fewestBits)
      return false;

  Value *condition = emitCondition(*choice.arms.front().condition);
  Value *isLarge = builder.getFalse();
  for (const Variable *variable : arms.variables) {
    const Type &type = *variable->type;
    const auto [low, high] = smallValues(type, bits);
    Value *known = pinned.lookup(variable);
    Value *value = known != nullptr ? known : load(type, placeOf(*variable));
    isLarge = builder.CreateOr(isOutside({value, isSigned(type)}, low, high), isLarge);
  }
  const auto emitChecked = [&] {
    builder.ifThen(
        condition, Odds::Even, [&] { emitStatements(choice.arms.front().body); },
        [&] { emitStatements(choice.otherwise); });
  };
  builder.ifThen(isLarge, Odds::Unlikely, emitChecked, [&] {
    proven.insert(arms.operations.begin(), arms.operations.end());
    llvm::SmallVector<Value *, 2> values;
    for (const Assign *assignment : arms.assignments) {
      subject = emitPlace(*assignment->target);
      values.push_back(emitScalar(*assignment->value));
    }
    for (const Expr *operation : arms.operations)
      proven.erase(operation);
    for (const auto &[assignment, value] : llvm::zip(arms.assignments, values)) {
      const Place target = emitPlace(*assignment->target);
      Value *former = load(*assignment->target->type, target);
      const bool isThen = llvm::is_contained(choice.arms.front().body, assignment);
      store(builder.CreateSelect(condition, isThen ? value : former, isThen ? former : value),
            target);
    }
  });
  return true;
}

} // namespace mpc::codegen
