// Goto.
//
// A far Goto notes its label in a variable of the label's activation, and then returns. Each
// procedure that it may end returns a *jump* beside its result: null, or the place of the Goto. A
// caller that gets one goes to the label if its own variable is set, and otherwise passes it on.
//
// Unlike longjmp, this gives back borrowed stacks and runs `finally` on the way, keeps variables in
// registers, and becomes a plain branch when LLVM inlines. Other calls pay nothing.

#include "codegen/procedure_emitter.h"

namespace mpc::codegen {

using namespace tree;

namespace {

constexpr std::uint64_t trapCodeField = 8;

// A module's body counts as lying around all its procedures.
int depthOf(const Procedure &procedure) {
  int depth = procedure.role == Procedure::Role::ModuleBody ? 0 : 1;
  for (const Procedure *outer = procedure.parent; outer != nullptr; outer = outer->parent)
    ++depth;
  return depth;
}

} // namespace

// Along direct calls, a jump ends just the procedures that lie deeper than its label. Past the call
// of a closure, any activation may be the one that has the label.
void Plan::findJumps() {
  std::vector<std::pair<int, ProcedureFacts *>> jumps;
  for (ProcedureFacts *facts : reached)
    for (const Procedure *target : facts->jumpTargets)
      jumps.emplace_back(depthOf(*target), facts);
  if (jumps.empty())
    return;

  llvm::DenseMap<const ProcedureFacts *, std::vector<ProcedureFacts *>> callers;
  for (ProcedureFacts *facts : reached)
    for (const ProcedureFacts *callee : facts->callees)
      callers[callee].push_back(facts);
  llvm::DenseSet<const ProcedureFacts *> seen;
  const auto spread = [&](int labelDepth, ProcedureFacts *start) {
    for (std::vector open = {start}; !open.empty();) {
      ProcedureFacts *facts = open.back();
      open.pop_back();
      if (seen.contains(facts) || depthOf(*facts->procedure) <= labelDepth ||
          !facts->procedure->barrier.empty())
        continue;
      seen.insert(facts);
      facts->returnsJump = true;
      closuresReturnJumps |= facts->isAddressTaken;
      llvm::append_range(open, callers[facts]);
    }
  };

  // The jumps that go furthest come first, so that no procedure needs a second visit.
  llvm::sort(jumps, llvm::less_first());
  for (const auto &[labelDepth, facts] : jumps)
    spread(labelDepth, facts);
  seen.clear();
  if (closuresReturnJumps)
    for (ProcedureFacts *facts : reached)
      if (facts->callsClosures)
        spread(0, facts);
}

BasicBlock *ProcedureEmitter::blockOf(const Label &label) {
  BasicBlock *&block = labels[&label];
  if (block == nullptr)
    block = builder.newBlock();
  return block;
}

void ProcedureEmitter::emitGoto(const Goto &jump) {
  const Label &label = *jump.target;
  if (label.owner == &procedure) {
    if (facts.runsInProcess && blockOf(label)->getParent() != nullptr) // It closes a loop.
      builder.poll();
    return leaveTo(blockOf(label), cleanups.size());
  }
  store(builder.getInt32(label.landing), placeOf(*label.owner->pendingLanding));
  const auto [file, code] = trapPlace(Trap::Stated, jump.location, {});
  receiveJump(batch.constant(llvm::ConstantStruct::getAnon({file, code})));
}

Value *ProcedureEmitter::receiveJump(Value *returned) {
  const bool hasResult = returned->getType()->isStructTy();
  Value *jump = hasResult ? builder.CreateExtractValue(returned, 1) : returned;
  if (pendingJump != nullptr) { // Otherwise no label lies this way.
    if (landingBlock == nullptr)
      landingBlock = builder.newBlock();
    builder.ifThen(builder.CreateIsNotNull(jump), Odds::Unlikely, [&] {
      builder.store(jump, pendingJump);
      leaveTo(landingBlock, 0);
    });
  }
  return hasResult ? builder.CreateExtractValue(returned, 0) : nullptr;
}

void ProcedureEmitter::emitLanding() {
  if (landingBlock == nullptr)
    return;
  builder.enter(landingBlock);
  if (!procedure.landings.empty()) {
    const Variable &pending = *procedure.pendingLanding;
    BasicBlock *notOurs = builder.newBlock();
    llvm::SwitchInst *table = builder.CreateSwitch(load(*pending.type, placeOf(pending)), notOurs);
    for (const Label *label : procedure.landings) {
      builder.enter(builder.newBlock());
      table->addCase(builder.getInt32(label->landing), builder.GetInsertBlock());
      store(builder.getInt32(0), placeOf(pending));
      builder.store(builder.null(), pendingJump);
      if (facts.runsInProcess)
        builder.poll();
      builder.CreateBr(blockOf(*label));
    }
    builder.enter(notOurs);
  }
  if (procedure.barrier.empty()) {
    builder.CreateBr(returnBlock);
    return;
  }
  Value *jump = builder.loadPointer(pendingJump);
  const Ordinal nothing{builder.getInt64(0), false};
  trapAt(builder.loadPointer(jump), builder.load(builder.getInt64Ty(), jump, trapCodeField),
         {nothing, addressOfText(procedure.barrier), nothing});
}

} // namespace mpc::codegen
