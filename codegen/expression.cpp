// Designators, and the expressions that belong to no other family.
//
// A scalar is an LLVM value; a Boolean is a byte, or one bit as a condition. An aggregate is a
// Place.

#include "codegen/procedure_emitter.h"

namespace mpc::codegen {

using namespace tree;

Value *ProcedureEmitter::load(const Type &type, const Place &place) {
  llvm::LoadInst *value = builder.load(typeOf(type), place.address);
  value->setMetadata(llvm::LLVMContext::MD_tbaa, place.aliasTag);
  return value;
}

void ProcedureEmitter::store(Value *value, const Place &place) {
  builder.store(value, place.address)->setMetadata(llvm::LLVMContext::MD_tbaa, place.aliasTag);
}

// Variants may overlap in part.
void ProcedureEmitter::copy(Value *target, Value *source, const Type &type) {
  const llvm::Align alignment(type.alignment);
  builder.CreateMemMove(target, alignment, source, alignment, type.size);
}

void ProcedureEmitter::assign(const Place &target, const Expr &value) {
  const Type &type = *value.type;
  if (!isAggregate(type))
    return store(emitScalar(value), target);
  // A short string in a long array is not worth a constant of the array's size.
  constexpr std::uint64_t mostStoredZeros = 64;
  const auto *constant = value.as<BytesConstant>();
  if (constant == nullptr || type.size <= constant->bytes.size() + mostStoredZeros)
    return copy(target.address, emitPlace(value).address, type);
  const std::uint64_t given = constant->bytes.size();
  builder.CreateMemCpy(target.address, {}, batch.string(constant->bytes), {}, given);
  builder.CreateMemSet(builder.at(target.address, given), builder.getInt8(0), type.size - given,
                       {});
}

// Lasts until the end of the statement.
Value *ProcedureEmitter::temporary(std::uint64_t size, std::uint64_t alignment) {
  llvm::AllocaInst *storage = builder.allocate(size, alignment);
  if (plan.options.optimization != 0) {
    builder.CreateLifetimeStart(storage);
    temporaries.push_back(storage);
  }
  return storage;
}

Place ProcedureEmitter::emitPlace(const Expr &expr) {
  switch (expr.kind) {
  case ExprKind::VariableRef:
    return placeOf(*expr.cast<VariableRef>().variable, expr.location);
  case ExprKind::FieldRef: {
    const Place record = emitPlace(*expr.cast<FieldRef>().record);
    return {builder.at(record.address, expr.cast<FieldRef>().offset), record.aliasTag};
  }
  case ExprKind::Element:
    return emitElement(expr.cast<Element>());
  case ExprKind::Dereference: {
    Value *pointer = emitScalar(*expr.cast<Dereference>().pointer);
    if (isChecked(expr))
      trapIf(builder.CreateIsNull(pointer), Trap::Nil, expr.location);
    return {pointer, batch.aliasTag(nullptr)};
  }
  case ExprKind::Temporary: {
    Place place{builder.allocate(expr.type->size, expr.type->alignment)};
    assign(place, *expr.cast<Temporary>().value);
    return place;
  }
  case ExprKind::Subject:
    return subject;
  case ExprKind::Checked:
    return emitChecked(expr.cast<Checked>());
  case ExprKind::ProcedureRef:
    if (isClosure(*expr.type))
      return emitClosure(expr.cast<ProcedureRef>());
    break;
  case ExprKind::BytesConstant:
    return {batch.bytes(expr.cast<BytesConstant>())};
  case ExprKind::Reinterpret:
    return emitReinterpretedPlace(expr.cast<Reinterpret>());
  case ExprKind::OpenView:
    return emitOpenView(expr.cast<OpenView>());
  case ExprKind::Aggregate:
    return emitAggregate(expr.cast<Aggregate>());
  case ExprKind::SetValue:
    return emitSetValue(expr.cast<SetValue>());
  default:
    break;
  }
  if (isAggregate(*expr.type))
    return expr.is<Call>() ? Place{emitCall(expr.cast<Call>())}
                           : emitLargeSetOperation(expr.cast<Binary>());
  Place place = temporary(*expr.type);
  assign(place, expr);
  return place;
}

Place ProcedureEmitter::emitElement(const Element &element) {
  const Place array = emitPlace(*element.array);
  const Ordinal index = emitOrdinal(*element.index);
  Value *position = resize(index, builder.getInt64Ty());
  Place place{nullptr, array.aliasTag};

  if (const auto *fixed = element.array->type->as<ArrayType>()) {
    if (isChecked(element))
      checkRange(index, *fixed->index, Trap::Index, element.location);
    if (fixed->index->low != 0)
      position = builder.CreateSub(position, wholeConstant(position->getType(), fixed->index->low));
  } else {
    if (isChecked(element)) {
      Value *last = builder.CreateZExt(array.bounds.front(), builder.getInt64Ty());
      trapIf(builder.CreateICmpUGT(position, last), Trap::Index, element.location,
             {index, {builder.getInt64(0), false}, {last, false}});
    }
    place.bounds.assign(array.bounds.begin() + 1, array.bounds.end());
  }

  if (place.bounds.empty())
    place.address = builder.CreateInBoundsGEP(
        llvm::ArrayType::get(builder.getInt8Ty(), element.type->size), array.address, position);
  else
    place.address = builder.CreateInBoundsPtrAdd(
        array.address, builder.CreateMul(position, sizeOf(*element.type, place)));
  return place;
}

Value *ProcedureEmitter::sizeOf(const Type &type, const Place &place) {
  Value *size = builder.getInt64(openElement(type).size);
  for (Value *bound : llvm::ArrayRef(place.bounds).take_front(openRank(type)))
    size =
        builder.CreateNUWMul(size, builder.CreateNUWAdd(builder.CreateZExt(bound, size->getType()),
                                                        builder.getInt64(1)));
  return size;
}

Place ProcedureEmitter::emitReinterpretedPlace(const Reinterpret &cast) {
  const Type &from = *cast.operand->type;
  const Type &to = *cast.type;
  if (from.size >= to.size || from.is<OpenArrayType>()) {
    const Place place = emitPlace(*cast.operand);
    if (from.size == to.size || !from.is<OpenArrayType>())
      return {place.address, place.aliasTag};
    Place cut = temporary(to);
    builder.CreateMemSet(cut.address, builder.getInt8(0), to.size, {});
    builder.CreateMemCpy(cut.address, {}, place.address, {},
                         builder.CreateBinaryIntrinsic(llvm::Intrinsic::umin, sizeOf(from, place),
                                                       builder.getInt64(to.size)));
    return cut;
  }
  Place extended = temporary(to);
  if (isSigned(from)) {
    Value *value = emitScalar(*cast.operand);
    builder.CreateMemSet(extended.address,
                         builder.CreateSExt(builder.CreateIsNeg(value), builder.getInt8Ty()),
                         to.size, {});
    store(value, extended);
  } else {
    builder.CreateMemSet(extended.address, builder.getInt8(0), to.size, {});
    assign(extended, *cast.operand);
  }
  return extended;
}

// The index of the word that holds the last of `size` bytes, or 0.
Value *ProcedureEmitter::lastWordOf(Value *size, std::uint64_t word) {
  Value *lastByte = builder.CreateSelect(builder.CreateIsNull(size), size,
                                         builder.CreateSub(size, builder.getInt64(1)));
  return builder.CreateTrunc(builder.CreateUDiv(lastByte, builder.getInt64(word)),
                             builder.getInt32Ty());
}

Place ProcedureEmitter::emitOpenView(const OpenView &view) {
  const Type &type = *view.operand->type;
  Place place = emitPlace(*view.operand);
  if (view.isRaw) {
    place.bounds = {lastWordOf(sizeOf(type, place), openElement(*view.type).size)};
    return place;
  }
  const unsigned rank = openRank(*view.type);
  for (const Type *inner = &openElement(type); place.bounds.size() < rank;) {
    const auto &array = inner->cast<ArrayType>();
    place.bounds.push_back(
        wholeConstant(builder.getInt32Ty(), array.index->high - array.index->low));
    inner = array.element;
  }
  return place;
}

Place ProcedureEmitter::emitAggregate(const Aggregate &aggregate) {
  Place whole = temporary(*aggregate.type);
  builder.CreateMemSet(whole.address, builder.getInt8(0), aggregate.type->size, {});
  for (const Aggregate::Part &part : aggregate.parts) {
    if (part.count == 0)
      continue;
    Value *first = builder.at(whole.address, part.offset);
    assign({first}, *part.value);
    const Type &type = *part.value->type;
    if (part.count > 1)
      builder.repeat(builder.getInt64(part.count), [&](Value *index) {
        copy(builder.CreateInBoundsPtrAdd(first,
                                          builder.CreateMul(index, builder.getInt64(type.size))),
             first, type);
      });
  }
  return whole;
}

Value *ProcedureEmitter::emitConstant(const Expr &expr) {
  llvm::Type *type = typeOf(*expr.type);
  if (const auto *real = expr.as<RealConstant>())
    return llvm::ConstantFP::get(type, real->value);
  Integer value = 0;
  if (const auto *set = expr.as<BytesConstant>())
    for (const char byte : llvm::reverse(llvm::StringRef(set->bytes).take_front(expr.type->size)))
      value = value << 8 | static_cast<unsigned char>(byte);
  else
    value = expr.cast<OrdinalConstant>().value;
  return builder.CreateBitOrPointerCast(
      wholeConstant(builder.getIntNTy(8 * expr.type->size), value), type);
}

Value *ProcedureEmitter::emitVariable(const VariableRef &reference) {
  const Variable &variable = *reference.variable;
  if (Value *value = pinned.lookup(&variable))
    return value;
  Value *value = load(*reference.type, placeOf(variable, reference.location));
  // A variable that starts within its type and is only given checked values stays within it. Any
  // other may hold what an unset field, a variant or a type transfer has put there.
  const auto *type = variable.type->as<OrdinalType>();
  const VariableFacts &own = plan.of(variable);
  if (type != nullptr && type->low <= 0 && type->high >= 0 && plan.options.checks &&
      !own.isAddressed && !own.takesUncheckedValues && !plan.isParameter(variable) &&
      !plan.isIndirect(variable) && variable.linkage != Linkage::Foreign)
    return withRange(value, rangeOf(*type));
  return value;
}

Value *ProcedureEmitter::emitReinterpret(const Reinterpret &cast) {
  const Type &from = *cast.operand->type;
  if (isAggregate(from)) {
    const Place place = emitPlace(cast);
    Value *value = load(*cast.type, place);
    llvm::cast<llvm::LoadInst>(value)->setAlignment(llvm::Align(1));
    return value;
  }
  Value *value = emitScalar(*cast.operand);
  llvm::Type *type = typeOf(*cast.type);
  if (value->getType() == type)
    return value;
  Value *bits = builder.CreateBitOrPointerCast(value, builder.getIntNTy(8 * from.size));
  return builder.CreateBitOrPointerCast(
      resize({bits, isSigned(from)}, builder.getIntNTy(8 * cast.type->size)), type);
}

Value *ProcedureEmitter::emitLet(const Let &let) {
  const Place own = temporary(*let.operand->type);
  assign(own, *let.operand);
  const Place outer = std::exchange(subject, own);
  Value *value = emitScalar(*let.value);
  subject = outer;
  return value;
}

Value *ProcedureEmitter::emitScalar(const Expr &expr) {
  switch (expr.kind) {
  case ExprKind::OrdinalConstant:
  case ExprKind::RealConstant:
  case ExprKind::BytesConstant:
    return emitConstant(expr);
  case ExprKind::ProcedureRef:
    return batch.valueOf(*expr.cast<ProcedureRef>().procedure);
  case ExprKind::VariableRef:
    return emitVariable(expr.cast<VariableRef>());
  case ExprKind::FieldRef:
  case ExprKind::Element:
  case ExprKind::Dereference:
  case ExprKind::Temporary:
  case ExprKind::Subject:
  case ExprKind::Checked:
  case ExprKind::SetValue:
  case ExprKind::Aggregate:
  case ExprKind::OpenView:
    return load(*expr.type, emitPlace(expr));
  case ExprKind::Let:
    return emitLet(expr.cast<Let>());
  case ExprKind::Unary:
    return emitUnary(expr.cast<Unary>());
  case ExprKind::Binary:
    return emitBinary(expr.cast<Binary>());
  case ExprKind::Comparison:
  case ExprKind::Membership:
  case ExprKind::Locked:
    return resize({emitCondition(expr), false}, typeOf(*expr.type));
  case ExprKind::Convert:
    return emitConvert(expr.cast<Convert>());
  case ExprKind::Reinterpret:
    return emitReinterpret(expr.cast<Reinterpret>());
  case ExprKind::AddressOf:
    return emitPlace(*expr.cast<AddressOf>().operand).address;
  case ExprKind::UpperBound:
    return emitPlace(*expr.cast<UpperBound>().array).bounds[expr.cast<UpperBound>().dimension];
  case ExprKind::Call:
    return emitCall(expr.cast<Call>());
  case ExprKind::Clock:
    batch.callService(builder, "mp_op_read_clock", {scratch()});
    return builder.load(builder.getInt32Ty(), scratch());
  case ExprKind::Frame:
    return frameOf(*expr.cast<Frame>().procedure);
  case ExprKind::Site:
    return site(expr.location, expr.cast<Site>().text);
  }
  llvm_unreachable("an expression of no kind");
}

namespace {

const Binary *asShortCircuit(const Expr &expr) {
  const auto *binary = expr.as<Binary>();
  return binary && (binary->op == Binary::Op::And || binary->op == Binary::Op::Or) ? binary
                                                                                   : nullptr;
}

const Expr *negatedBy(const Expr &expr) {
  const auto *unary = expr.as<Unary>();
  return unary != nullptr && unary->op == Unary::Op::Not ? unary->operand : nullptr;
}

} // namespace

Value *ProcedureEmitter::emitCondition(const Expr &expr) {
  if (const auto *comparison = expr.as<Comparison>())
    return emitComparison(*comparison);
  if (const auto *membership = expr.as<Membership>())
    return emitMembership(*membership);
  if (const auto *locked = expr.as<Locked>())
    return emitLocked(*locked);
  if (const Expr *operand = negatedBy(expr))
    return builder.CreateNot(emitCondition(*operand));
  const Binary *binary = asShortCircuit(expr);
  if (binary == nullptr)
    return builder.CreateIsNotNull(emitScalar(expr));

  const bool isOr = binary->op == Binary::Op::Or;
  BasicBlock *undecided = builder.newBlock();
  BasicBlock *end = builder.newBlock();
  emitBranch(*binary->left, isOr ? end : undecided, isOr ? undecided : end);
  builder.enter(undecided);
  Value *right = emitCondition(*binary->right);
  BasicBlock *afterRight = builder.GetInsertBlock();
  builder.jumpAndEnter(end);
  llvm::PHINode *value = builder.CreatePHI(builder.getInt1Ty(), 2);
  for (BasicBlock *before : llvm::predecessors(end))
    value->addIncoming(before == afterRight ? right : builder.getInt1(isOr), before);
  return value;
}

void ProcedureEmitter::emitBranch(const Expr &condition, BasicBlock *yes, BasicBlock *no) {
  if (const Expr *operand = negatedBy(condition))
    return emitBranch(*operand, no, yes);
  const Binary *binary = asShortCircuit(condition);
  if (binary == nullptr)
    return builder.branch(emitCondition(condition), yes, no);
  const bool isOr = binary->op == Binary::Op::Or;
  BasicBlock *undecided = builder.newBlock();
  emitBranch(*binary->left, isOr ? yes : undecided, isOr ? undecided : no);
  builder.enter(undecided);
  emitBranch(*binary->right, yes, no);
}

Value *ProcedureEmitter::emitComparison(const Comparison &comparison) {
  using Compare = llvm::CmpInst;
  struct Predicates {
    Compare::Predicate ofReals, ofSigned, ofUnsigned;
  };
  static constexpr Predicates byOperator[] = {
      {Compare::FCMP_OEQ, Compare::ICMP_EQ, Compare::ICMP_EQ},
      {Compare::FCMP_UNE, Compare::ICMP_NE, Compare::ICMP_NE},
      {Compare::FCMP_OLT, Compare::ICMP_SLT, Compare::ICMP_ULT},
      {Compare::FCMP_OLE, Compare::ICMP_SLE, Compare::ICMP_ULE},
      {Compare::FCMP_OGT, Compare::ICMP_SGT, Compare::ICMP_UGT},
      {Compare::FCMP_OGE, Compare::ICMP_SGE, Compare::ICMP_UGE}};

  const Type &type = *comparison.left->type;
  if (type.is<SetType>())
    return emitSetComparison(comparison);
  const Predicates &predicates = byOperator[static_cast<std::size_t>(comparison.op)];
  if (type.is<ArrayType>()) {
    Value *left = emitPlace(*comparison.left).address;
    Value *right = emitPlace(*comparison.right).address;
    const llvm::FunctionCallee compare = batch.module.getOrInsertFunction(
        "memcmp", builder.getInt32Ty(), left->getType(), right->getType(), builder.getInt64Ty());
    return builder.CreateCmp(
        predicates.ofSigned,
        builder.CreateCall(compare, {left, right, builder.getInt64(type.size)}),
        builder.getInt32(0));
  }
  const auto emitOperand = [&](const Expr &operand) -> Value * {
    // A gate starts with its identity.
    return type.is<GateType>() ? builder.load(builder.getInt64Ty(), emitPlace(operand).address)
                               : emitScalar(operand);
  };
  Value *left = emitOperand(*comparison.left);
  Value *right = emitOperand(*comparison.right);
  return builder.CreateCmp(type.is<RealType>() ? predicates.ofReals
                           : isSigned(type)    ? predicates.ofSigned
                                               : predicates.ofUnsigned,
                           left, right);
}

} // namespace mpc::codegen
