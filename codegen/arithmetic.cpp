// Arithmetic on whole numbers and reals, and conversions between them.

#include "codegen/procedure_emitter.h"

#include <cmath>

namespace mpc::codegen {

using namespace tree;
using llvm::APInt;
using llvm::ConstantRange;
using llvm::Instruction;
namespace intrinsic = llvm::Intrinsic;

namespace {

Instruction::BinaryOps realOpcode(Binary::Op op) {
  switch (op) {
  case Binary::Op::Add:
    return Instruction::FAdd;
  case Binary::Op::Subtract:
    return Instruction::FSub;
  case Binary::Op::Multiply:
    return Instruction::FMul;
  default:
    return Instruction::FDiv;
  }
}

} // namespace

Value *ProcedureEmitter::emitUnary(const Unary &unary) {
  if (unary.op == Unary::Op::Not)
    return resize({emitCondition(unary), false}, typeOf(*unary.type));
  Value *operand = emitScalar(*unary.operand);
  llvm::Type *type = operand->getType();
  if (unary.op == Unary::Op::Odd)
    return resize({builder.CreateTrunc(operand, builder.getInt1Ty()), false}, typeOf(*unary.type));
  if (unary.op == Unary::Op::Capital)
    return builder.CreateSelect(isOutside({operand, false}, 'a', 'z'), operand,
                                builder.CreateSub(operand, wholeConstant(type, 'a' - 'A')));

  const bool negates = unary.op == Unary::Op::Negate;
  if (type->isFloatingPointTy())
    return negates ? builder.CreateFNeg(operand)
                   : builder.CreateUnaryIntrinsic(intrinsic::fabs, operand);
  const bool hasSign = isSigned(*unary.type);
  if (!negates && !hasSign)
    return operand;
  const unsigned width = type->getIntegerBitWidth();
  const APInt least = APInt::getSignedMinValue(width);
  if (isChecked(unary) && unary.overflow == Overflow::Trap &&
      (!hasSign || rangeOf(operand).contains(least)))
    trapIf(hasSign ? builder.CreateICmpEQ(operand, builder.getInt(least))
                   : builder.CreateIsNotNull(operand),
           Trap::NegateOverflow, unary.location,
           {{operand, hasSign}, {operand, hasSign}, {builder.getInt64(width), false}});
  return negates ? builder.CreateNeg(operand)
                 : builder.CreateBinaryIntrinsic(intrinsic::abs, operand, builder.getFalse());
}

Value *ProcedureEmitter::emitBinary(const Binary &binary) {
  using Op = Binary::Op;
  if (binary.op == Op::And || binary.op == Op::Or)
    return resize({emitCondition(binary), false}, typeOf(*binary.type));
  if (binary.op == Op::ShiftLeft || binary.op == Op::ShiftRight || binary.op == Op::RotateLeft)
    return emitShift(binary);
  Value *left = emitScalar(*binary.left);
  Value *right = emitScalar(*binary.right);
  if (binary.type->is<SetType>())
    return combineSets(binary.op, left, right);
  if (binary.type->is<RealType>())
    return builder.CreateBinOp(realOpcode(binary.op), left, right);
  if (binary.op == Op::Add || binary.op == Op::Subtract || binary.op == Op::Multiply)
    return emitWholeArithmetic(binary, left, right);
  return emitDivision(binary, left, right);
}

Value *ProcedureEmitter::emitWholeArithmetic(const Binary &binary, Value *left, Value *right) {
  struct Recipe {
    Instruction::BinaryOps opcode;
    intrinsic::ID ofSigned, ofUnsigned;
    Trap trap;
  };
  static constexpr Recipe byOperator[] = {{Instruction::Add, intrinsic::sadd_with_overflow,
                                           intrinsic::uadd_with_overflow, Trap::AddOverflow},
                                          {Instruction::Sub, intrinsic::ssub_with_overflow,
                                           intrinsic::usub_with_overflow, Trap::SubtractOverflow},
                                          {Instruction::Mul, intrinsic::smul_with_overflow,
                                           intrinsic::umul_with_overflow, Trap::MultiplyOverflow}};
  const Recipe &recipe = byOperator[static_cast<std::size_t>(binary.op)];
  const bool hasSign = isSigned(*binary.type);
  const unsigned width = left->getType()->getIntegerBitWidth();
  using Flags = llvm::OverflowingBinaryOperator;
  const unsigned noWrap = hasSign ? Flags::NoSignedWrap : Flags::NoUnsignedWrap;

  const bool cannotOverflow = proven.contains(&binary) || ConstantRange::makeGuaranteedNoWrapRegion(
                                                              recipe.opcode, rangeOf(right), noWrap)
                                                              .contains(rangeOf(left));
  if (!cannotOverflow && (!plan.options.checks || binary.overflow == Overflow::Wrap))
    return builder.CreateBinOp(recipe.opcode, left, right);

  const ConstantRange range =
      rangeOf(left).overflowingBinaryOp(recipe.opcode, rangeOf(right), noWrap);
  if (cannotOverflow) {
    Value *value = builder.CreateBinOp(recipe.opcode, left, right);
    if (auto *instruction = llvm::dyn_cast<Instruction>(value))
      hasSign ? instruction->setHasNoSignedWrap() : instruction->setHasNoUnsignedWrap();
    return withRange(value, range);
  }
  Value *pair =
      builder.CreateBinaryIntrinsic(hasSign ? recipe.ofSigned : recipe.ofUnsigned, left, right);
  Value *value = builder.CreateExtractValue(pair, 0);
  trapIf(builder.CreateExtractValue(pair, 1), recipe.trap, binary.location,
         {{binary.op == Binary::Op::Multiply ? left : value, hasSign},
          {right, hasSign},
          {builder.getInt64(width), false}});
  return withRange(value, range);
}

Value *ProcedureEmitter::emitDivision(const Binary &binary, Value *left, Value *right) {
  using Op = Binary::Op;
  llvm::Type *type = left->getType();
  const unsigned width = type->getIntegerBitWidth();
  const bool wantsQuotient = binary.op == Op::Divide || binary.op == Op::EuclideanDivide;
  const ConstantRange dividends = rangeOf(left);
  const ConstantRange divisors = rangeOf(right);
  if (plan.options.checks && divisors.contains(APInt::getZero(width)))
    trapIf(builder.CreateIsNull(right), Trap::DivisionByZero, binary.location);
  if (!isSigned(*binary.type))
    return wantsQuotient ? withRange(builder.CreateUDiv(left, right), dividends.udiv(divisors))
                         : withRange(builder.CreateURem(left, right), dividends.urem(divisors));

  // The processor faults on the least number over -1, even for the remainder. Over 1 it gives the
  // right remainder, and the wrapped quotient.
  const APInt least = APInt::getSignedMinValue(width);
  const bool mayWrap = dividends.contains(least) && divisors.contains(APInt::getAllOnes(width));
  if (mayWrap && plan.options.checks) {
    Value *wraps = builder.CreateAnd(builder.CreateICmpEQ(left, builder.getInt(least)),
                                     builder.CreateICmpEQ(right, wholeConstant(type, -1)));
    if (wantsQuotient && binary.overflow == Overflow::Trap)
      trapIf(wraps, Trap::DivideOverflow, binary.location,
             {{left, true}, {right, true}, {builder.getInt64(width), false}});
    else
      right = builder.CreateSelect(wraps, wholeConstant(type, 1), right);
  }

  if (binary.op == Op::Divide) {
    Value *quotient = builder.CreateSDiv(left, right);
    return mayWrap ? quotient : withRange(quotient, dividends.sdiv(divisors));
  }
  Value *remainder = withRange(builder.CreateSRem(left, right), dividends.srem(divisors));
  if (binary.op == Op::Remainder)
    return remainder;
  if (!wantsQuotient && divisors.isAllNonNegative())
    return withRange(builder.CreateSelect(builder.CreateIsNeg(remainder),
                                          builder.CreateAdd(remainder, right), remainder),
                     ConstantRange::getNonEmpty(APInt::getZero(width), divisors.getUnsignedMax()));
  Value *towardsPositive = builder.CreateSelect(builder.CreateIsNeg(right), wholeConstant(type, -1),
                                                wholeConstant(type, 1));
  Value *correction =
      builder.CreateSelect(builder.CreateIsNeg(remainder), towardsPositive, wholeConstant(type, 0));
  return wantsQuotient ? builder.CreateSub(builder.CreateSDiv(left, right), correction)
                       : builder.CreateAdd(remainder, builder.CreateMul(correction, right));
}

Value *ProcedureEmitter::emitShift(const Binary &binary) {
  Value *bits = emitScalar(*binary.left);
  llvm::Type *type = bits->getType();
  const Ordinal count = emitOrdinal(*binary.right);
  // Widths are powers of two, so a count modulo 2^width is as good for a rotation.
  if (binary.op == Binary::Op::RotateLeft)
    return builder.CreateIntrinsic(intrinsic::fshl, {type}, {bits, bits, resize(count, type)});

  Value *wide = resize(count, builder.getInt64Ty());
  Value *isNegative = count.isSigned ? builder.CreateIsNeg(wide) : builder.getFalse();
  Value *distance = builder.CreateSelect(isNegative, builder.CreateNeg(wide), wide);
  Value *narrow = builder.CreateTrunc(distance, type);
  Value *up = builder.CreateShl(bits, narrow);
  Value *down = builder.CreateLShr(bits, narrow);
  if (binary.op == Binary::Op::ShiftRight)
    std::swap(up, down);
  return builder.CreateSelect(
      builder.CreateICmpULT(distance, builder.getInt64(type->getIntegerBitWidth())),
      builder.CreateSelect(isNegative, down, up), wholeConstant(type, 0));
}

Value *ProcedureEmitter::emitTruncation(const Convert &convert, Value *real) {
  const auto &target = convert.type->cast<OrdinalType>();
  llvm::Type *wide = builder.getDoubleTy();
  Value *given = real = builder.CreateFPExt(real, wide);
  // With a whole half, the sum for the last double below 0.5 would itself round up to 1.
  if (convert.rounds)
    real = builder.CreateFAdd(
        real, builder.CreateCopySign(llvm::ConstantFP::get(wide, std::nextafter(0.5, 0.0)), real));
  if (isChecked(convert)) {
    // The nearest doubles outside the range, or beyond.
    double below = static_cast<double>(target.low - 1);
    if (static_cast<Integer>(below) > target.low - 1)
      below = std::nextafter(below, -HUGE_VAL);
    double above = static_cast<double>(target.high + 1);
    if (static_cast<Integer>(above) < target.high + 1)
      above = std::nextafter(above, HUGE_VAL);
    llvm::Type *word = builder.getInt64Ty();
    trapIf(builder.CreateOr(builder.CreateFCmpULE(real, llvm::ConstantFP::get(wide, below)),
                            builder.CreateFCmpUGE(real, llvm::ConstantFP::get(wide, above))),
           Trap::RealRange, convert.location,
           {{builder.CreateBitCast(given, word), false},
            {wholeConstant(word, target.low), target.low < 0},
            {wholeConstant(word, target.high), target.low < 0}});
  }
  Value *whole = target.isSigned ? builder.CreateFPToSI(real, typeOf(target))
                                 : builder.CreateFPToUI(real, typeOf(target));
  return isChecked(convert) ? whole : builder.CreateFreeze(whole);
}

Value *ProcedureEmitter::emitConvert(const Convert &convert) {
  const Ordinal operand = emitOrdinal(*convert.operand);
  const bool isFromReal = convert.operand->type->is<RealType>();
  llvm::Type *type = typeOf(*convert.type);
  if (convert.type->is<RealType>()) {
    if (isFromReal)
      return builder.CreateFPCast(operand.value, type);
    return operand.isSigned ? builder.CreateSIToFP(operand.value, type)
                            : builder.CreateUIToFP(operand.value, type);
  }
  if (isFromReal)
    return emitTruncation(convert, operand.value);
  const auto &target = convert.type->cast<OrdinalType>();
  if (isChecked(convert))
    checkRange(operand, target, Trap::Range, convert.location);
  Value *value = resize(operand, type);
  // The operand itself may be in use elsewhere, where the check has not been made.
  if (value == operand.value || !plan.options.checks)
    return value;
  return withRange(value, rangeOf(value).intersectWith(rangeOf(target)));
}

} // namespace mpc::codegen
