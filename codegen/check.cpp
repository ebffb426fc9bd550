// Run-time checks, and what is known of numbers that makes them needless.
//
// LLVM would remove most of the same checks later, but one that is never made costs no compile
// time.

#include "codegen/procedure_emitter.h"

#include <bit>

namespace mpc::codegen {

using namespace tree;
using llvm::APInt;
using llvm::ConstantRange;

namespace {

APInt bitsOf(unsigned width, Integer value) {
  const std::uint64_t halves[] = {static_cast<std::uint64_t>(value),
                                  static_cast<std::uint64_t>(value >> 64)};
  return APInt(128, halves).trunc(width);
}

} // namespace

// The file's name and the abi::TrapCode. The first value's sign is its own, and the second's is
// that of the third too.
std::pair<llvm::Constant *, llvm::Constant *>
ProcedureEmitter::trapPlace(Trap kind, Location location, llvm::ArrayRef<Ordinal> values) {
  constexpr unsigned lastColumn = (1U << 22) - 1;
  const Position position = plan.sources.position(location);
  const mp::abi::TrapCode code{kind, !values.empty() && values[0].isSigned,
                               values.size() > 1 && values[1].isSigned,
                               std::min(position.column, lastColumn), position.line};
  return {batch.string(position.path), builder.getInt64(std::bit_cast<std::uint64_t>(code))};
}

// Ends the block.
llvm::CallInst *ProcedureEmitter::trapAt(Value *file, Value *code, llvm::ArrayRef<Ordinal> values) {
  llvm::SmallVector<Value *, 5> arguments = {file, code};
  for (const Ordinal &value : values)
    arguments.push_back(builder.CreateIntCast(value.value, builder.getInt64Ty(), value.isSigned));
  arguments.resize(5, llvm::PoisonValue::get(builder.getInt64Ty()));

  llvm::CallInst *call = builder.callRuntime("mp_stub_trap", arguments);
  if (llvm::Function *stub = call->getCalledFunction(); !stub->doesNotReturn()) {
    stub->setDoesNotReturn();
    stub->addFnAttr(llvm::Attribute::Cold);
    stub->addFnAttr(llvm::Attribute::NoMerge);
    // A procedure is no less worth inlining for its checks.
    stub->addFnAttr("call-inline-cost", "0");
  }
  builder.CreateUnreachable();
  return call;
}

void ProcedureEmitter::trap(Trap kind, Location location, llvm::ArrayRef<Ordinal> values) {
  const auto [file, code] = trapPlace(kind, location, values);
  trapAt(file, code, values)->setDebugLoc(batch.debug.locate(location, debugScope));
}

Ordinal ProcedureEmitter::addressOfText(std::string_view text) {
  return {builder.CreatePtrToInt(batch.string(text), builder.getInt64Ty()), false};
}

Place ProcedureEmitter::emitChecked(const Checked &checked) {
  Place place = emitPlace(*checked.operand);
  if (!isChecked(checked))
    return place;
  const Place outer = std::exchange(subject, place);
  Value *hasFailed = emitCondition(*checked.failure);
  subject = outer;

  const Type &type = *checked.operand->type;
  Ordinal shown{builder.getInt64(0), isSigned(type)};
  if (type.is<OrdinalType>())
    shown.value = load(type, place);
  else if (type.is<RealType>())
    shown.value = builder.CreateBitCast(
        builder.CreateFPExt(load(type, place), builder.getDoubleTy()), builder.getInt64Ty());
  trapIf(hasFailed, Trap::Stated, checked.location,
         {shown, addressOfText(checked.message), {builder.getInt64(type.is<RealType>()), false}});
  return place;
}

void ProcedureEmitter::trapIf(Value *hasFailed, Trap kind, Location location,
                              llvm::ArrayRef<Ordinal> values) {
  if (hasFailed == builder.getFalse())
    return;
  BasicBlock *failure = builder.newBlock();
  BasicBlock *success = builder.newBlock();
  builder.branch(hasFailed, failure, success);
  builder.enter(failure);
  trap(kind, location, values);
  builder.enter(success);
}

bool ProcedureEmitter::isChecked(const Expr &expr) const {
  return plan.options.checks && !proven.contains(&expr);
}

llvm::ConstantInt *ProcedureEmitter::wholeConstant(llvm::Type *type, Integer value) {
  return builder.getInt(bitsOf(type->getIntegerBitWidth(), value));
}

Value *ProcedureEmitter::isOutside(Ordinal number, Integer low, Integer high) {
  llvm::Type *type = number.value->getType();
  const unsigned width = type->getIntegerBitWidth();
  if (width < 128) {
    const Integer count = Integer{1} << width;
    low = std::max(low, number.isSigned ? -count / 2 : 0);
    high = std::min(high, (number.isSigned ? count / 2 : count) - 1);
  }
  if (low > high)
    return builder.getTrue();
  if (ConstantRange::getNonEmpty(bitsOf(width, low), bitsOf(width, high + 1))
          .contains(rangeOf(number.value)))
    return builder.getFalse();
  Value *distance =
      low == 0 ? number.value : builder.CreateSub(number.value, wholeConstant(type, low));
  return builder.CreateICmpUGT(distance, wholeConstant(type, high - low));
}

// Both numbers in one type that holds them.
std::pair<Ordinal, Ordinal> ProcedureEmitter::unify(Ordinal left, Ordinal right) {
  const bool hasSign = left.isSigned || right.isSigned;
  const auto widthFor = [&](Ordinal number) {
    const unsigned width = number.value->getType()->getIntegerBitWidth();
    return number.isSigned == hasSign || rangeOf(number.value).isAllNonNegative() ? width
                                                                                  : 2 * width;
  };
  llvm::Type *type = builder.getIntNTy(std::max(widthFor(left), widthFor(right)));
  return {{resize(left, type), hasSign}, {resize(right, type), hasSign}};
}

Value *ProcedureEmitter::isAtMost(Ordinal left, Ordinal right) {
  const auto [first, second] = unify(left, right);
  return first.isSigned ? builder.CreateICmpSLE(first.value, second.value)
                        : builder.CreateICmpULE(first.value, second.value);
}

void ProcedureEmitter::checkRange(Ordinal number, const OrdinalType &type, Trap kind,
                                  Location location, Value *onlyIf) {
  if (!plan.options.checks)
    return;
  llvm::Type *word = builder.getInt64Ty();
  Value *fails = isOutside(number, type.low, type.high);
  if (onlyIf != nullptr && fails != builder.getFalse())
    fails = builder.CreateAnd(onlyIf, fails);
  trapIf(fails, kind, location,
         {number,
          {wholeConstant(word, type.low), type.low < 0},
          {wholeConstant(word, type.high), type.low < 0}});
}

Value *ProcedureEmitter::resize(Ordinal number, llvm::Type *type) {
  if (number.value->getType() == type)
    return number.value;
  const ConstantRange range = rangeOf(number.value);
  const unsigned width = type->getIntegerBitWidth();
  return withRange(builder.CreateIntCast(number.value, type, number.isSigned),
                   number.isSigned ? range.sextOrTrunc(width) : range.zextOrTrunc(width));
}

ConstantRange ProcedureEmitter::rangeOf(Value *value) const {
  if (const auto *constant = llvm::dyn_cast<llvm::ConstantInt>(value))
    return {constant->getValue()};
  const auto known = ranges.find(value);
  return known != ranges.end() ? known->second
                               : ConstantRange::getFull(value->getType()->getIntegerBitWidth());
}

ConstantRange ProcedureEmitter::rangeOf(const OrdinalType &type) {
  const unsigned width = 8 * type.size;
  return ConstantRange::getNonEmpty(bitsOf(width, type.low), bitsOf(width, type.high + 1));
}

// The range must hold wherever the value is used.
Value *ProcedureEmitter::withRange(Value *value, const ConstantRange &range) {
  if (llvm::isa<llvm::Instruction>(value) && !range.isFullSet() && !range.isEmptySet())
    ranges.insert_or_assign(value, range);
  return value;
}

} // namespace mpc::codegen
