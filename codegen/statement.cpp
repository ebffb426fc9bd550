// The sequential statements but for loops, and the ways out of statements.

#include "codegen/procedure_emitter.h"

namespace mpc::codegen {

using namespace tree;

void ProcedureEmitter::locate(Location location) {
  if (location)
    builder.SetCurrentDebugLocation(batch.debug.locate(location, debugScope));
}

void ProcedureEmitter::emitStatements(const Statements &body) {
  for (const Stmt *stmt : body) {
    const std::size_t outer = temporaries.size();
    locate(stmt->location);
    emitStatement(*stmt);
    for (; temporaries.size() != outer; temporaries.pop_back())
      if (!stmt->is<Bind>()) // The alias may name one.
        builder.CreateLifetimeEnd(temporaries.back());
  }
}

void ProcedureEmitter::emitStatement(const Stmt &stmt) {
  switch (stmt.kind) {
  case StmtKind::Assign:
    return emitAssign(stmt.cast<Assign>());
  case StmtKind::SetMember:
    return emitSetMember(stmt.cast<SetMember>());
  case StmtKind::Evaluate:
    if (const Expr &value = *stmt.cast<Evaluate>().value; value.is<Call>())
      emitCall(value.cast<Call>());
    else
      emitPlace(value);
    return;
  case StmtKind::Bind:
    return bind(*stmt.cast<Bind>().alias, emitPlace(*stmt.cast<Bind>().designator));
  case StmtKind::If:
    return emitIf(stmt.cast<If>());
  case StmtKind::Case:
    return emitCase(stmt.cast<Case>());
  case StmtKind::Loop:
    return emitLoop(stmt.cast<Loop>());
  case StmtKind::For:
    return emitFor(stmt.cast<For>());
  case StmtKind::Block:
    return emitWithExit(stmt, [&](BasicBlock *exit) {
      emitStatements(stmt.cast<Block>().body);
      builder.CreateBr(exit);
    });
  case StmtKind::Exit: {
    const ExitTarget target = exits.at(stmt.cast<Exit>().target);
    return leaveTo(target.block, target.cleanups);
  }
  case StmtKind::Label:
    return builder.jumpAndEnter(blockOf(stmt.cast<Label>()));
  case StmtKind::Goto:
    return emitGoto(stmt.cast<Goto>());
  case StmtKind::Return:
    return emitReturn(stmt.cast<Return>());
  case StmtKind::Halt:
    return emitHalt(stmt.cast<Halt>());
  case StmtKind::Init:
    return emitInit(stmt.cast<Init>());
  case StmtKind::Communicate:
    return emitCommunicate(stmt.cast<Communicate>());
  case StmtKind::Lock:
    return emitLock(stmt.cast<Lock>());
  case StmtKind::Alt:
    return emitAlt(stmt.cast<Alt>());
  case StmtKind::Par:
    return emitPar(stmt.cast<Par>());
  case StmtKind::At:
    return emitAt(stmt.cast<At>());
  case StmtKind::Start:
    return emitStart(stmt.cast<Start>());
  }
}

void ProcedureEmitter::emitAssign(const Assign &assignment) {
  const Place target = subject = emitPlace(*assignment.target);
  assign(target, *assignment.value);
}

void ProcedureEmitter::emitIf(const If &choice) {
  if (emitSmallIf(choice))
    return;
  BasicBlock *end = builder.newBlock();
  for (const If::Arm &arm : choice.arms) {
    BasicBlock *then = builder.newBlock();
    BasicBlock *next = builder.newBlock();
    locate(arm.condition->location);
    emitBranch(*arm.condition, then, next);
    builder.enter(then);
    emitStatements(arm.body);
    builder.CreateBr(end);
    builder.enter(next);
  }
  emitStatements(choice.otherwise);
  builder.jumpAndEnter(end);
}

void ProcedureEmitter::emitCase(const Case &choice) {
  // A longer range is tested by comparison, after the table has failed.
  constexpr Integer longestListedRange = 64;
  const Ordinal selector = emitOrdinal(*choice.selector);
  BasicBlock *unlisted = builder.newBlock();
  BasicBlock *end = builder.newBlock();
  llvm::SwitchInst *table = builder.CreateSwitch(selector.value, unlisted);
  builder.enter(unlisted);

  std::vector<BasicBlock *> blocks;
  for (const Case::Arm &arm : choice.arms) {
    blocks.push_back(builder.newBlock());
    for (const Case::Label &label : arm.labels) {
      if (label.high - label.low < longestListedRange) {
        for (Integer value = label.low; value <= label.high; ++value)
          table->addCase(wholeConstant(selector.value->getType(), value), blocks.back());
        continue;
      }
      BasicBlock *next = builder.newBlock();
      builder.branch(isOutside(selector, label.low, label.high), next, blocks.back());
      builder.enter(next);
    }
  }
  if (choice.otherwise)
    emitStatements(*choice.otherwise);
  if (choice.otherwise || !plan.options.checks)
    builder.CreateBr(end);
  else
    trap(Trap::NoCaseLabel, choice.location, {selector});

  for (const auto &[arm, block] : llvm::zip(choice.arms, blocks)) {
    builder.enter(block);
    emitStatements(arm.body);
    builder.CreateBr(end);
  }
  builder.enter(end);
}

// `emit` ends its last block.
void ProcedureEmitter::emitWithExit(const Stmt &target,
                                    llvm::function_ref<void(BasicBlock *)> emit) {
  BasicBlock *exit = builder.newBlock();
  exits[&target] = {exit, cleanups.size()};
  emit(exit);
  builder.enter(exit);
}

void ProcedureEmitter::emitWithCleanup(const Statements &body, std::function<void()> cleanup) {
  cleanups.push_back(std::move(cleanup));
  emitStatements(body);
  cleanups.back()();
  cleanups.pop_back();
}

// What follows is unreachable.
void ProcedureEmitter::leaveTo(BasicBlock *block, std::size_t keptCleanups) {
  for (const auto &cleanup : llvm::reverse(llvm::drop_begin(cleanups, keptCleanups)))
    cleanup();
  builder.CreateBr(block);
  builder.enter(builder.newBlock());
}

void ProcedureEmitter::emitReturn(const Return &statement) {
  if (statement.value != nullptr)
    assign({result}, *statement.value);
  leaveTo(returnBlock, 0);
}

void ProcedureEmitter::emitHalt(const Halt &halt) {
  Value *status = emitScalar(*halt.status);
  if (plan.options.simulates)
    builder.performOperation("mp_op_catch_up", {});
  batch.call(builder, builder.runtimeFunction("mp_halt", {status}), {status}, {},
             {.needsLargeStack = mayBeOnSmallStack()});
  builder.CreateUnreachable();
  builder.enter(builder.newBlock());
}

} // namespace mpc::codegen
