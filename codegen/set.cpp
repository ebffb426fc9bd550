// Sets. One of up to 8 bytes is a whole number; a larger one is worked on in memory, word by word.

#include "codegen/procedure_emitter.h"

namespace mpc::codegen {

using namespace tree;

namespace {

// A set's words are of this type.
llvm::Type *wordType(Builder &builder, const SetType &type) {
  return builder.getIntNTy(8 * std::min<std::uint64_t>(type.size, 8));
}

Value *wordAt(Builder &builder, Value *set, Value *index) {
  return builder.CreateInBoundsGEP(builder.getInt64Ty(), set, index);
}

Value *loadWord(Builder &builder, Value *set, Value *index) {
  return builder.load(builder.getInt64Ty(), wordAt(builder, set, index));
}

// The word with just the bit that `index` names, modulo the word's width.
Value *bitOf(Builder &builder, llvm::Type *word, Value *index) {
  Value *position = builder.CreateAnd(index, word->getIntegerBitWidth() - 1);
  return builder.CreateShl(llvm::ConstantInt::get(word, 1), builder.CreateTrunc(position, word));
}

} // namespace

Value *ProcedureEmitter::bitIndex(Ordinal element, const SetType &type) {
  Value *number = resize(element, builder.getInt64Ty());
  return type.origin == 0
             ? number
             : builder.CreateSub(number, wholeConstant(number->getType(), type.origin));
}

Value *ProcedureEmitter::emitSetElement(const Expr &element, const SetType &type) {
  const Ordinal value = emitOrdinal(element);
  checkRange(value, *type.element, Trap::SetElement, element.location);
  return bitIndex(value, type);
}

Value *ProcedureEmitter::combineSets(Binary::Op op, Value *left, Value *right) {
  switch (op) {
  case Binary::Op::Add:
    return builder.CreateOr(left, right);
  case Binary::Op::Subtract:
    return builder.CreateAnd(left, builder.CreateNot(right));
  case Binary::Op::Multiply:
    return builder.CreateAnd(left, right);
  default:
    return builder.CreateXor(left, right);
  }
}

Place ProcedureEmitter::emitLargeSetOperation(const Binary &binary) {
  Value *left = emitPlace(*binary.left).address;
  Value *right = emitPlace(*binary.right).address;
  Place combined = temporary(*binary.type);
  builder.repeat(builder.getInt64(binary.type->size / 8), [&](Value *index) {
    Value *word = loadWord(builder, left, index);
    builder.store(combineSets(binary.op, word, loadWord(builder, right, index)),
                  wordAt(builder, combined.address, index));
  });
  return combined;
}

Value *ProcedureEmitter::emitSetComparison(const Comparison &comparison) {
  using Op = Comparison::Op;
  // The elements that speak against the relation.
  const auto objections = [&](Value *left, Value *right) {
    if (comparison.op == Op::GreaterEqual)
      std::swap(left, right);
    const bool isInclusion = comparison.op == Op::LessEqual || comparison.op == Op::GreaterEqual;
    return combineSets(isInclusion ? Binary::Op::Subtract : Binary::Op::Divide, left, right);
  };

  const Type &type = *comparison.left->type;
  Value *found = nullptr;
  if (isAggregate(type)) {
    Value *left = emitPlace(*comparison.left).address;
    Value *right = emitPlace(*comparison.right).address;
    Value *sum = builder.allocate(builder.getInt64Ty());
    builder.store(builder.getInt64(0), sum);
    builder.repeat(builder.getInt64(type.size / 8), [&](Value *index) {
      Value *word = loadWord(builder, left, index);
      Value *more = objections(word, loadWord(builder, right, index));
      builder.store(builder.CreateOr(builder.load(more->getType(), sum), more), sum);
    });
    found = builder.load(builder.getInt64Ty(), sum);
  } else {
    Value *left = emitScalar(*comparison.left);
    found = objections(left, emitScalar(*comparison.right));
  }
  return comparison.op == Op::NotEqual ? builder.CreateIsNotNull(found)
                                       : builder.CreateIsNull(found);
}

Value *ProcedureEmitter::emitMembership(const Membership &membership) {
  const auto &type = membership.set->type->cast<SetType>();
  const Ordinal element = emitOrdinal(*membership.element);
  Value *isHeld = builder.CreateNot(isOutside(element, type.element->low, type.element->high));
  Value *index = bitIndex(element, type);
  Value *word = nullptr;
  if (isAggregate(type)) {
    Value *safeIndex = builder.CreateSelect(isHeld, index, builder.getInt64(0));
    word = loadWord(builder, emitPlace(*membership.set).address, builder.CreateLShr(safeIndex, 6));
  } else {
    word = emitScalar(*membership.set);
  }
  return builder.CreateAnd(isHeld, builder.CreateIsNotNull(builder.CreateAnd(
                                       word, bitOf(builder, word->getType(), index))));
}

void ProcedureEmitter::changeBit(const Place &set, const SetType &type, Value *index,
                                 bool isIncluded) {
  llvm::Type *wordKind = wordType(builder, type);
  Place word = set;
  if (isAggregate(type))
    word.address = wordAt(builder, set.address, builder.CreateLShr(index, 6));
  llvm::LoadInst *before = builder.load(wordKind, word.address);
  before->setMetadata(llvm::LLVMContext::MD_tbaa, set.aliasTag);
  store(combineSets(isIncluded ? Binary::Op::Add : Binary::Op::Subtract, before,
                    bitOf(builder, wordKind, index)),
        word);
}

void ProcedureEmitter::includeRange(const Place &set, const SetType &type,
                                    const SetValue::Item &item) {
  const Ordinal low = emitOrdinal(*item.low);
  const Ordinal high = emitOrdinal(*item.high);
  builder.ifThen(isAtMost(low, high), Odds::Even, [&] {
    checkRange(low, *type.element, Trap::SetElement, item.low->location);
    checkRange(high, *type.element, Trap::SetElement, item.high->location);
    Value *first = bitIndex(low, type);
    Value *last = bitIndex(high, type);
    if (isAggregate(type)) {
      Value *count = builder.CreateAdd(builder.CreateSub(last, first), builder.getInt64(1));
      return builder.repeat(
          count, [&](Value *step) { changeBit(set, type, builder.CreateAdd(first, step), true); });
    }
    llvm::Type *word = wordType(builder, type);
    Value *bits = builder.CreateSub(builder.CreateShl(bitOf(builder, word, last), 1),
                                    bitOf(builder, word, first));
    store(builder.CreateOr(load(type, set), bits), set);
  });
}

Place ProcedureEmitter::emitSetValue(const SetValue &set) {
  const auto &type = set.type->cast<SetType>();
  Place place = temporary(type);
  builder.CreateMemSet(place.address, builder.getInt8(0), type.size, llvm::Align(type.alignment));
  for (const SetValue::Item &item : set.items) {
    if (item.high != nullptr)
      includeRange(place, type, item);
    else
      changeBit(place, type, emitSetElement(*item.low, type), true);
  }
  return place;
}

void ProcedureEmitter::emitSetMember(const SetMember &member) {
  const auto &type = member.set->type->cast<SetType>();
  const Place set = emitPlace(*member.set);
  changeBit(set, type, emitSetElement(*member.element, type), member.include);
}

} // namespace mpc::codegen
