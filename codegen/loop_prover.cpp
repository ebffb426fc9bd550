#include "codegen/loop_prover.h"

namespace mpc::codegen {

using namespace tree;

namespace {

// In nodes. A larger loop gains little and would cost much to compile twice.
constexpr unsigned largestDoubledLoop = 200;

// The test computes with 64 bits, in which nothing that is made of such numbers overflows unseen.
bool isNarrow(const Type &type) { return type.is<OrdinalType>() && type.size <= 4; }

// The open array variable that an element's array is, or lies in along its open dimensions.
const VariableRef *openArrayOf(const Expr &array, unsigned &dimension) {
  if (const auto *element = array.as<Element>())
    return openArrayOf(*element->array, ++dimension);
  return array.as<VariableRef>();
}

} // namespace

LoopProver::LoopProver(ProcedureEmitter &emitter, const Variable &counter, const Statements &body)
    : emitter(emitter), counter(counter) {
  findWrites(body);
  if (size <= largestDoubledLoop && isNarrow(*counter.type))
    findElements(body);
}

void LoopProver::findWrites(const Expr &expr) {
  ++size;
  hasCalls |= expr.is<Call>();
  forEachOperand(expr, [&](const Expr &operand) { findWrites(operand); });
}

void LoopProver::findWrites(const Statements &body) {
  for (const Stmt *stmt : body) {
    if (const auto *assign = stmt->as<Assign>())
      written.insert(rootVariable(*assign->target));
    else if (const auto *member = stmt->as<SetMember>())
      written.insert(rootVariable(*member->set));
    else if (const auto *bind = stmt->as<Bind>())
      written.insert(bind->alias);
    forEachPart(
        *stmt, [&](const Expr &expr) { findWrites(expr); },
        [&](const Statements &inner) { findWrites(inner); });
  }
}

bool LoopProver::isFixed(const Variable &variable) const {
  if (emitter.pinned.contains(&variable))
    return true;
  const Plan &plan = emitter.plan;
  const VariableFacts &facts = plan.of(variable);
  const bool isHiddenFromCallees = variable.owner != nullptr && !facts.isCaptured;
  // Reading a variable of an instance is itself checked.
  const bool isInInstance = variable.owner == nullptr && plan.instanceSize(*variable.module) != 0;
  return !written.contains(&variable) && !facts.isAddressed && !plan.isIndirect(variable) &&
         variable.linkage != Linkage::Foreign && (!hasCalls || isHiddenFromCallees) &&
         !(isInInstance && emitter.facts.mayLackInstance);
}

LoopProver::Shape LoopProver::shapeOf(const Expr &expr) const {
  if (!isNarrow(*expr.type))
    return Shape::Other;
  if (expr.is<OrdinalConstant>())
    return Shape::Fixed;
  if (const auto *reference = expr.as<VariableRef>()) {
    if (reference->variable == &counter)
      return Shape::Monotonic;
    return isFixed(*reference->variable) ? Shape::Fixed : Shape::Other;
  }
  if (const auto *convert = expr.as<Convert>())
    return shapeOf(*convert->operand);
  const auto *binary = expr.as<Binary>();
  if (binary == nullptr || (binary->op != Binary::Op::Add && binary->op != Binary::Op::Subtract &&
                            binary->op != Binary::Op::Multiply))
    return Shape::Other;
  const Shape left = shapeOf(*binary->left);
  const Shape right = shapeOf(*binary->right);
  return left == Shape::Fixed ? right : right == Shape::Fixed ? left : Shape::Other;
}

void LoopProver::findElements(const Expr &expr) {
  if (const auto *element = expr.as<Element>();
      element && shapeOf(*element->index) != Shape::Other) {
    unsigned dimension = 0;
    const VariableRef *open = openArrayOf(*element->array, dimension);
    if (element->array->type->is<ArrayType>() ||
        (open != nullptr && open->variable->owner != nullptr && !written.contains(open->variable)))
      elements.push_back(element);
  }
  forEachOperand(expr, [&](const Expr &operand) { findElements(operand); });
}

void LoopProver::findElements(const Statements &body) {
  // What runs only under a condition may well be out of range at one end.
  for (const Stmt *stmt : body) {
    if (const auto *choice = stmt->as<If>())
      findElements(*choice->arms.front().condition);
    else
      forEachPart(*stmt, [&](const Expr &expr) { findElements(expr); }, [](const Statements &) {});
    if (const auto *block = stmt->as<Block>())
      findElements(block->body);
  }
}

void LoopProver::require(Value *number, Integer low, Integer high) {
  Value *isOutside = emitter.isOutside({number, true}, low, high);
  if (isOutside != emitter.builder.getFalse())
    fails = fails != nullptr ? emitter.builder.CreateOr(fails, isOutside) : isOutside;
}

Value *LoopProver::evaluate(const Expr &expr, Value *counterValue) {
  Builder &builder = emitter.builder;
  const auto &type = expr.type->cast<OrdinalType>();
  if (const auto *constant = expr.as<OrdinalConstant>())
    return emitter.wholeConstant(builder.getInt64Ty(), constant->value);
  if (const auto *reference = expr.as<VariableRef>()) {
    Value *value = counterValue;
    if (reference->variable != &counter) {
      Value *&fixed = fixedValues[reference->variable];
      value = fixed = fixed != nullptr ? fixed : emitter.emitScalar(expr);
    }
    return emitter.resize({value, type.isSigned}, builder.getInt64Ty());
  }

  provenNodes.push_back(&expr);
  if (const auto *convert = expr.as<Convert>()) {
    Value *value = evaluate(*convert->operand, counterValue);
    require(value, type.low, type.high);
    return value;
  }
  const auto &binary = expr.cast<Binary>();
  Value *left = evaluate(*binary.left, counterValue);
  Value *right = evaluate(*binary.right, counterValue);
  const auto opcode = binary.op == Binary::Op::Add        ? llvm::Instruction::Add
                      : binary.op == Binary::Op::Subtract ? llvm::Instruction::Sub
                                                          : llvm::Instruction::Mul;
  Value *value = emitter.withRange(builder.CreateBinOp(opcode, left, right),
                                   emitter.rangeOf(left).binaryOp(opcode, emitter.rangeOf(right)));
  const Integer count = Integer{1} << 8 * type.size;
  require(value, type.isSigned ? -count / 2 : 0, (type.isSigned ? count / 2 : count) - 1);
  return value;
}

Value *LoopProver::emitTest(Value *first, Value *last) {
  if (llvm::none_of(elements, [&](const Element *element) {
        return shapeOf(*element->index) == Shape::Monotonic;
      }))
    return nullptr;
  Builder &builder = emitter.builder;
  for (const Element *element : elements) {
    provenNodes.push_back(element);
    for (Value *end : {first, last}) {
      Value *index = evaluate(*element->index, end);
      if (const auto *array = element->array->type->as<ArrayType>()) {
        require(index, array->index->low, array->index->high);
      } else {
        unsigned dimension = 0;
        const VariableRef *open = openArrayOf(*element->array, dimension);
        Value *bound = emitter.emitPlace(*open).bounds[dimension];
        require(builder.CreateSub(builder.CreateZExt(bound, index->getType()), index), 0,
                INT64_MAX);
        require(index, 0, INT64_MAX);
      }
      if (shapeOf(*element->index) == Shape::Fixed)
        break;
    }
  }
  return fails != nullptr ? builder.CreateNot(fails) : builder.getTrue();
}

void LoopProver::assuming(Emit emit) {
  // The values are those that were tested, even if another process changes the variables.
  llvm::SmallVector<const Variable *> newlyPinned;
  for (const auto &[variable, value] : fixedValues)
    if (emitter.pinned.try_emplace(variable, value).second)
      newlyPinned.push_back(variable);
  emitter.proven.insert(provenNodes.begin(), provenNodes.end());
  emit();
  emitter.proven.clear();
  for (const Variable *variable : newlyPinned)
    emitter.pinned.erase(variable);
}

} // namespace mpc::codegen
