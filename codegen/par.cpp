// PAR. The parent records its components in an abi::Fork and then runs them itself, each unless the
// runtime has given it away meanwhile.

#include "codegen/procedure_emitter.h"
#include "codegen/race.h"

namespace mpc::codegen {

using namespace tree;
using mp::abi::Fork;
using mp::abi::Process;

namespace {

constexpr std::size_t nextField = offsetof(mp::abi::Range, next);
constexpr std::size_t endField = offsetof(mp::abi::Range, end);

// How many values of a replicator with a brief body are taken at once, and run as a plain loop.
constexpr std::uint64_t batchLength = 1024;

struct Share {
  const Procedure *body;
  llvm::Constant *need;
  Value *range; // Null without a replicator.
};

} // namespace

void ProcedureEmitter::runComponent(const Procedure &component, Value *needAddress, Value *range) {
  llvm::Function *entry = batch.functionOf(component);
  Value *need = builder.load(builder.getInt32Ty(), needAddress);
  const auto borrow = [&] {
    builder.callRuntime("mp_stub_call_on_stack", {entry, frame, range, need,
                                                  builder.getInt32(plan.of(component).isOnCycle)});
  };
  if (plan.options.stackCanaries) // So that every bound is put to the test.
    return borrow();
  Value *limit = builder.loadPointer(builder.currentProcess(), offsetof(Process, stackLimit));
  Value *lowest = builder.CreatePtrAdd(limit, builder.CreateZExt(need, builder.getInt64Ty()));
  builder.ifThen(
      builder.CreateICmpUGE(builder.CreateStackSave(), lowest), Odds::Likely,
      [&] { builder.CreateCall(entry, {frame, range}); }, borrow);
}

void ProcedureEmitter::emitPar(const Par &par) {
  llvm::Type *word = builder.getInt64Ty();
  const std::size_t rangeCount =
      llvm::count_if(par.components, [](const Par::Component &component) {
        return component.replicator.has_value();
      });
  Value *fork = temporary(sizeof(Fork) + rangeCount * sizeof(mp::abi::Range), alignof(Fork));

  std::vector<Share> shares;
  std::vector<llvm::Constant *> info = {nullptr};
  std::uint32_t rangesUsed = 0;
  for (const Par::Component &component : par.components) {
    Value *range = nullptr;
    if (component.replicator) {
      range = builder.at(fork, sizeof(Fork) + rangesUsed++ * sizeof(mp::abi::Range));
      const Values values = emitSpan(*component.replicator, 1);
      const bool hasSign = isSigned(*component.replicator->variable->type);
      Value *first = resize({values.first, hasSign}, word);
      Value *end = builder.CreateAdd(resize({values.last, hasSign}, word), builder.getInt64(1));
      builder.store(first, range, nextField);
      builder.store(builder.CreateSelect(values.isNotEmpty, end, first), range, endField);
    }
    if (component.body->body.empty())
      continue;
    shares.push_back({component.body, batch.needOf(*batch.functionOf(*component.body)), range});
    info.push_back(llvm::ConstantStruct::getAnon(
        {batch.functionOf(*component.body), shares.back().need,
         builder.getInt32(range != nullptr ? rangesUsed - 1 : mp::abi::noRange),
         builder.getInt32(plan.of(*component.body).isOnCycle)}));
  }
  if (shares.empty())
    return;
  info.front() = builder.getInt64(shares.size());

  locate(par.location);
  race::beginPar(builder, frame);
  Value *self = builder.currentProcess();
  builder.store(builder.loadPointer(self, offsetof(Process, forks)), fork, offsetof(Fork, outer));
  builder.store(batch.constant(llvm::ConstantStruct::getAnon(info)), fork, offsetof(Fork, info));
  builder.store(frame, fork, offsetof(Fork, environment));
  builder.store(builder.loadPointer(self, offsetof(Process, scope)), fork, offsetof(Fork, scope));
  builder.store(builder.CreateIntrinsic(llvm::Intrinsic::frameaddress, {builder.getPtrTy()},
                                        {builder.getInt32(0)}),
                fork, offsetof(Fork, frame));
  builder.store(builder.programCounter(), fork, offsetof(Fork, address));
  // The first component is the parent's, and the same store clears `patience`.
  static_assert(offsetof(Fork, patience) == offsetof(Fork, claimed) + 4);
  builder.store(builder.getInt64(1), fork, offsetof(Fork, claimed));
  builder.store(builder.getInt64(0), fork, offsetof(Fork, isShared));
  builder.store(fork, self, offsetof(Process, forks));
  builder.poll();

  for (const auto [index, share] : llvm::enumerate(shares)) {
    if (share.range != nullptr) {
      Value *next = builder.load(word, share.range, nextField);
      builder.ifThen(builder.CreateICmpNE(next, builder.load(word, share.range, endField)),
                     Odds::Likely, [&] { runComponent(*share.body, share.need, share.range); });
    } else if (index == 0) {
      runComponent(*share.body, share.need, builder.null());
    } else {
      Value *claimed = builder.load(builder.getInt32Ty(), fork, offsetof(Fork, claimed));
      builder.ifThen(builder.CreateICmpULE(claimed, builder.getInt32(index)), Odds::Likely, [&] {
        builder.store(builder.getInt32(index + 1), fork, offsetof(Fork, claimed));
        runComponent(*share.body, share.need, builder.null());
      });
    }
  }

  builder.ifThen(
      builder.CreateIsNotNull(builder.load(word, fork, offsetof(Fork, isShared))), Odds::Unlikely,
      [&] { builder.performOperation("mp_op_join", {fork}); },
      [&] {
        builder.store(builder.loadPointer(fork, offsetof(Fork, outer)), builder.currentProcess(),
                      offsetof(Process, forks));
      });
  race::endPar(builder, frame);
}

// The range may shrink at any poll or operation, so it is read anew for each value.
void ProcedureEmitter::emitReplicatedBody(Value *range) {
  const Variable &variable = *facts.replicator->variable;
  llvm::Type *word = builder.getInt64Ty();
  // A breakpoint must come after the variable is set, so until then the code has no line.
  const bool isStepped = isForStepping(plan.options);
  if (isStepped)
    builder.SetCurrentDebugLocation({});
  BasicBlock *head = builder.newBlock();
  BasicBlock *turn = builder.newBlock();
  BasicBlock *done = builder.newBlock();
  builder.jumpAndEnter(head);
  Value *next = builder.load(word, range, nextField);
  Value *left = builder.CreateSub(builder.load(word, range, endField), next);
  builder.branch(builder.CreateIsNotNull(left), turn, done);
  builder.enter(turn);

  // A brief body waits for no other value's, so several may be taken at once.
  const bool takesBatch = isBrief(procedure.body) && !isStepped && !race::isDetected(builder);
  Value *count = takesBatch ? builder.CreateBinaryIntrinsic(llvm::Intrinsic::umin, left,
                                                            builder.getInt64(batchLength))
                            : builder.getInt64(1);
  Value *after = builder.CreateAdd(next, count);
  builder.store(after, range, nextField);
  builder.poll();

  llvm::Type *type = typeOf(*variable.type);
  Value *first = builder.CreateTrunc(next, type);
  if (takesBatch)
    emitVersions({variable, nullptr, 1, procedure.body}, first,
                 builder.CreateTrunc(builder.CreateSub(after, builder.getInt64(1)), type));
  else
    race::asComponent(builder, link, [&] {
      emitWithValue(variable, first, [&] { emitStatements(procedure.body); });
    });
  builder.CreateBr(head);
  builder.enter(done);
}

} // namespace mpc::codegen
