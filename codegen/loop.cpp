// Loops, and the polls in them that let other processes run.
//
// A loop in code that a process can reach polls at each turn. A counted loop with a brief body
// polls only between strips of turns, since a poll would keep it from being vectorised.

#include "codegen/loop_prover.h"
#include "codegen/procedure_emitter.h"
#include "codegen/race.h"

namespace mpc::codegen {

using namespace tree;
using llvm::ConstantRange;

namespace {

// A few microseconds of work.
constexpr std::uint64_t stripLength = 2048;

using StmtTest = llvm::function_ref<bool(const Stmt &)>;
using CallTest = llvm::function_ref<bool(const Call &)>;

bool allCallsAre(const Expr &expr, CallTest test) {
  bool holds = !expr.is<Call>() || test(expr.cast<Call>());
  forEachOperand(expr, [&](const Expr &operand) { holds = holds && allCallsAre(operand, test); });
  return holds;
}

// Stops at the first that fails, so that a nest of loops is not searched again at each level.
bool allAre(const Statements &body, StmtTest testStmt, CallTest testCall) {
  return llvm::all_of(body, [&](const Stmt *stmt) {
    bool holds = testStmt(*stmt);
    forEachPart(
        *stmt, [&](const Expr &expr) { holds = holds && allCallsAre(expr, testCall); },
        [&](const Statements &inner) { holds = holds && allAre(inner, testStmt, testCall); });
    return holds;
  });
}

// A loop that changes nothing can only be waiting for another process.
bool onlyWatches(const Loop &loop) {
  const auto noCall = [](const Call &) { return false; };
  return llvm::all_of(std::array{loop.whileTrue, loop.untilTrue},
                      [&](const Expr *test) { return !test || allCallsAre(*test, noCall); }) &&
         allAre(
             loop.body,
             [](const Stmt &stmt) { return stmt.is<If>() || stmt.is<Exit>() || stmt.is<Return>(); },
             noCall);
}

Integer magnitude(Integer step) { return step < 0 ? -step : step; }

} // namespace

bool ProcedureEmitter::isBrief(const Statements &body) const {
  return allAre(
      body,
      [](const Stmt &stmt) {
        return !stmt.is<Loop>() && !stmt.is<For>() && !stmt.is<Label>() && !isConcurrent(stmt);
      },
      [&](const Call &call) {
        const Procedure *callee = directCallee(call);
        return callee != nullptr && (isSquareRoot(*callee) ||
                                     (plan.knows(procedure, *callee) && plan.of(*callee).isBrief));
      });
}

void ProcedureEmitter::emitLoop(const Loop &loop) {
  emitWithExit(loop, [&](BasicBlock *exit) {
    const auto leaveIf = [&](const Expr *test, bool outcome) {
      if (test == nullptr)
        return;
      BasicBlock *stay = builder.newBlock();
      locate(test->location);
      emitBranch(*test, outcome ? exit : stay, outcome ? stay : exit);
      builder.enter(stay);
    };
    BasicBlock *head = builder.newBlock();
    builder.jumpAndEnter(head);
    leaveIf(loop.whileTrue, false);
    emitStatements(loop.body);
    leaveIf(loop.untilTrue, true);
    locate(loop.location);
    if (facts.runsInProcess && onlyWatches(loop))
      builder.performOperation("mp_op_yield", {});
    else if (facts.runsInProcess)
      builder.poll();
    else if (plan.mayBeCalledAnyTime()) // The loop must see what a signal handler writes.
      builder.CreateFence(llvm::AtomicOrdering::SequentiallyConsistent,
                          llvm::SyncScope::SingleThread);
    builder.CreateBr(head);
  });
}

Values ProcedureEmitter::emitSpan(const Span &span, Integer step) {
  const Ordinal given = emitOrdinal(*span.first);
  auto [first, last] = unify(given, emitOrdinal(*span.last));
  Value *isNotEmpty = step > 0 ? isAtMost(first, last) : isAtMost(last, first);

  if (magnitude(step) != 1) {
    llvm::Type *type = last.value->getType();
    Value *distance = step > 0 ? builder.CreateSub(last.value, first.value)
                               : builder.CreateSub(first.value, last.value);
    const unsigned width = type->getIntegerBitWidth();
    Value *excess = width < 128 && magnitude(step) >> width != 0
                        ? distance
                        : builder.CreateURem(distance, wholeConstant(type, magnitude(step)));
    last.value =
        step > 0 ? builder.CreateSub(last.value, excess) : builder.CreateAdd(last.value, excess);
  }

  const auto &type = span.variable->type->cast<OrdinalType>();
  for (const auto &[end, expr] : {std::pair(first, span.first), std::pair(last, span.last)})
    checkRange(end, type, Trap::Range, expr->location, isNotEmpty);
  return {isNotEmpty, resize(first, typeOf(type)), resize(last, typeOf(type))};
}

void ProcedureEmitter::emitWithValue(const Variable &variable, Value *value, Emit emit) {
  store(value, placeOf(variable));
  Value *outer = std::exchange(pinned[&variable], value);
  emit();
  if (outer != nullptr)
    pinned[&variable] = outer;
  else
    pinned.erase(&variable);
}

// What the variable may be, given that there is a turn at all.
ConstantRange ProcedureEmitter::spanOf(const Counting &loop, Value *first, Value *last) {
  const auto &type = loop.variable.type->cast<OrdinalType>();
  const ConstantRange lows = rangeOf(loop.step > 0 ? first : last);
  const ConstantRange highs = rangeOf(loop.step > 0 ? last : first);
  const ConstantRange range =
      type.isSigned ? ConstantRange::getNonEmpty(lows.getSignedMin(), highs.getSignedMax() + 1)
                    : ConstantRange::getNonEmpty(lows.getUnsignedMin(), highs.getUnsignedMax() + 1);
  return plan.options.checks ? range.intersectWith(rangeOf(type)) : range;
}

// Returns the branch that repeats the loop.
llvm::Instruction *ProcedureEmitter::emitCounting(const Counting &loop, Value *first, Value *last,
                                                  bool polls) {
  const auto &type = loop.variable.type->cast<OrdinalType>();
  BasicBlock *before = builder.GetInsertBlock();
  BasicBlock *head = builder.newBlock();
  builder.jumpAndEnter(head);
  llvm::PHINode *counter = builder.CreatePHI(first->getType(), 2);
  counter->addIncoming(first, before);

  withRange(counter, spanOf(loop, first, last));

  const llvm::DebugLoc heading = builder.getCurrentDebugLocation();
  if (loop.mirror != nullptr) {
    store(counter, placeOf(*loop.mirror));
    race::excuseLastStore(builder);
  }
  emitWithValue(loop.variable, counter, [&] { emitStatements(loop.body); });
  builder.SetCurrentDebugLocation(heading);

  // The test comes before the step, which may not go past the type's end.
  BasicBlock *again = builder.newBlock();
  BasicBlock *end = builder.newBlock();
  const Ordinal own{counter, type.isSigned};
  const Ordinal limit{last, type.isSigned};
  builder.branch(loop.step > 0 ? isAtMost(limit, own) : isAtMost(own, limit), end, again);
  builder.enter(again);
  if (polls)
    builder.poll();
  counter->addIncoming(advance(own, loop.step), builder.GetInsertBlock());
  llvm::Instruction *repeat = builder.CreateBr(head);
  builder.enter(end);
  return repeat;
}

// The result must lie within the number's type.
Value *ProcedureEmitter::advance(Ordinal number, Integer step) {
  llvm::Type *type = number.value->getType();
  const bool isSmall = magnitude(step) >> (type->getIntegerBitWidth() - 1) == 0;
  const bool keepsSign = number.isSigned && isSmall;
  Value *distance = wholeConstant(type, magnitude(step));
  return step > 0 ? builder.CreateAdd(number.value, distance, "", !number.isSigned, keepsSign)
                  : builder.CreateSub(number.value, distance, "", !number.isSigned, keepsSign);
}

// For a brief body. It does not poll.
void ProcedureEmitter::emitVersions(const Counting &loop, Value *first, Value *last) {
  const auto emitPlain = [&] { emitCounting(loop, first, last, false); };
  if (plan.options.optimization < 2 || !plan.options.checks)
    return emitPlain();
  LoopProver prover(*this, loop.variable, loop.body);
  Value *holds = prover.emitTest(first, last);
  if (holds == nullptr || holds == builder.getFalse())
    return emitPlain();
  if (holds == builder.getTrue())
    return prover.assuming(emitPlain);
  builder.ifThen(
      holds, Odds::Likely, [&] { prover.assuming(emitPlain); },
      [&] {
        llvm::LLVMContext &context = batch.context;
        llvm::MDNode *hints = llvm::MDNode::getDistinct(
            context,
            {nullptr, llvm::MDNode::get(
                          context, llvm::MDString::get(context, "llvm.loop.disable_nonforced"))});
        hints->replaceOperandWith(0, hints);
        emitCounting(loop, first, last, false)->setMetadata(llvm::LLVMContext::MD_loop, hints);
      });
}

void ProcedureEmitter::emitStrips(const Counting &loop, Value *first, Value *last) {
  const bool hasSign = isSigned(*loop.variable.type);
  llvm::Type *type = first->getType();
  const Integer reach = magnitude(loop.step) * (stripLength - 1);
  const ConstantRange distances =
      loop.step > 0 ? rangeOf(last).sub(rangeOf(first)) : rangeOf(first).sub(rangeOf(last));
  if (distances.getUnsignedMax().getZExtValue() <= reach)
    return emitVersions(loop, first, last);

  BasicBlock *before = builder.GetInsertBlock();
  BasicBlock *head = builder.newBlock();
  builder.jumpAndEnter(head);
  llvm::PHINode *start = builder.CreatePHI(type, 2);
  start->addIncoming(first, before);
  Value *left = loop.step > 0 ? builder.CreateSub(last, start) : builder.CreateSub(start, last);
  Value *isLast = builder.CreateICmpULE(left, wholeConstant(type, reach));
  Value *stop = builder.CreateSelect(
      isLast, last, builder.CreateAdd(start, wholeConstant(type, loop.step > 0 ? reach : -reach)));
  const ConstantRange range = spanOf(loop, first, last);
  emitVersions(loop, withRange(start, range), withRange(stop, range));

  BasicBlock *again = builder.newBlock();
  BasicBlock *end = builder.newBlock();
  builder.branch(isLast, end, again, Odds::Likely);
  builder.enter(again);
  builder.poll();
  start->addIncoming(advance({stop, hasSign}, loop.step), builder.GetInsertBlock());
  builder.CreateBr(head);
  builder.enter(end);
}

void ProcedureEmitter::emitChangingFor(const For &loop, Value *first, Value *last) {
  const Variable &variable = *loop.span.variable;
  const bool hasSign = isSigned(*variable.type);
  // It may be the variable of an outer loop too, and is then no longer known.
  pinned.erase(&variable);
  store(first, placeOf(variable));
  BasicBlock *head = builder.newBlock();
  builder.jumpAndEnter(head);
  if (loop.mirror != nullptr) {
    store(load(*variable.type, placeOf(variable)), placeOf(*loop.mirror));
    race::excuseLastStore(builder);
  }
  emitStatements(loop.body);

  llvm::Type *wide = builder.getInt128Ty();
  const Ordinal next{
      builder.CreateAdd(resize({load(*variable.type, placeOf(variable)), hasSign}, wide),
                        wholeConstant(wide, loop.step)),
      true};
  const Ordinal limit{last, hasSign};
  BasicBlock *again = builder.newBlock();
  BasicBlock *end = builder.newBlock();
  builder.branch(loop.step > 0 ? isAtMost(next, limit) : isAtMost(limit, next), again, end);
  builder.enter(again);
  store(resize(next, first->getType()), placeOf(variable));
  if (facts.runsInProcess)
    builder.poll();
  builder.CreateBr(head);
  builder.enter(end);
}

void ProcedureEmitter::emitFor(const For &loop) {
  const Values values = emitSpan(loop.span, loop.step);
  const Counting counting{*loop.span.variable, loop.mirror, loop.step, loop.body};
  builder.ifThen(values.isNotEmpty, Odds::Even, [&] {
    for (const Variable *variable : {loop.span.variable, loop.mirror})
      if (variable != nullptr && variable->owner == nullptr)
        storageOf(*variable, loop.location); // Checks that it has an instance.
    if (loop.bodyChangesVariable)
      emitChangingFor(loop, values.first, values.last);
    else if (!isBrief(loop.body))
      emitCounting(counting, values.first, values.last, facts.runsInProcess);
    else if (facts.runsInProcess)
      emitStrips(counting, values.first, values.last);
    else
      emitVersions(counting, values.first, values.last);
  });
}

} // namespace mpc::codegen
