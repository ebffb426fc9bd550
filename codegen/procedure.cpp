// A procedure's entry and exit, and the storage of variables.
//
// Variables that nested procedures or components name stand together in one block, the frame, whose
// address is their link. All other locals stand alone, so that LLVM can keep them in registers.

#include "codegen/instance.h"
#include "codegen/procedure_emitter.h"
#include "codegen/race.h"

namespace mpc::codegen {

using namespace tree;

namespace {

// The copy of an open array stands in the frame up to this size, and on the heap beyond it. So
// every frame has a fixed size, and a large argument cannot overflow a stack.
constexpr std::uint64_t usualOpenArraySize = 256;

// Clearing a local of up to this size costs less than hiding from LLVM that it is unset.
constexpr std::uint64_t largestClearedLocal = 64;

bool mustStartUnset(const Type &type, llvm::DenseSet<const Type *> &seen) {
  if (!seen.insert(&type).second)
    return false;
  if (const auto *array = type.as<ArrayType>())
    return mustStartUnset(*array->element, seen);
  if (const auto *record = type.as<RecordType>())
    return llvm::any_of(record->fields,
                        [&](const Field &field) { return mustStartUnset(*field.type, seen); });
  return type.is<PointerType>() || type.is<ProcedureType>() || type.is<ChannelType>() ||
         type.is<GateType>();
}

Value *findInstance(Builder &builder, Value *descriptor, bool isAlwaysInProcess) {
  llvm::FunctionCallee callee = builder.function.getParent()->getOrInsertFunction(
      instanceLookup, builder.getPtrTy(), builder.getPtrTy());
  auto *lookup = llvm::cast<llvm::Function>(callee.getCallee());
  lookup->setDoesNotAccessMemory();
  lookup->setDoesNotThrow();
  lookup->setWillReturn();
  if (isAlwaysInProcess)
    lookup->setSpeculatable();
  return builder.CreateCall(callee, descriptor);
}

} // namespace

ProcedureEmitter::ProcedureEmitter(BatchEmitter &batch, const Procedure &procedure,
                                   llvm::Function &function)
    : batch(batch), plan(batch.plan), procedure(procedure), facts(plan.of(procedure)),
      builder(function), debugScope(batch.debug.describe(procedure)) {
  function.setSubprogram(debugScope);
}

void ProcedureEmitter::emit() {
  allocateVariables();
  receiveParameters();
  for (const Variable *variable : procedure.locals)
    giveStartValue(*variable);
  batch.debug.describeSurroundings(
      procedure, link, [&](const Module &module) { return instanceOf(module, {}); }, builder);
  // A breakpoint on the procedure is at the first line that it has.
  const bool skipsHeading = isForStepping(plan.options) && !procedure.body.empty();
  locate(skipsHeading ? procedure.body.front()->location : procedure.location);
  const bool isExposed = facts.isAddressTaken || isUnitEntry(procedure) ||
                         (!plan.options.wholeProgram && procedure.linkage == Linkage::Exported);
  if (facts.runsInProcess && (facts.isRecursive || (isExposed && !facts.isBrief)))
    builder.poll();

  returnBlock = builder.newBlock();
  if (facts.replicator != nullptr)
    emitReplicatedBody(builder.function.getArg(1));
  else if (procedure.role == Procedure::Role::Component)
    race::asComponent(builder, link, [&] { emitStatements(procedure.body); });
  else
    emitStatements(procedure.body);
  if (procedure.role != Procedure::Role::Component) // It has no END of its own.
    locate(procedure.end);
  const Type *resultType = procedure.type->result;
  if (resultType != nullptr && plan.options.checks)
    trap(Trap::NoReturn, procedure.end);
  else
    builder.CreateBr(returnBlock);

  emitLanding();
  builder.enter(returnBlock);
  emitStatements(procedure.finally);
  for (const auto &step : epilogue)
    step();
  Value *returned = nullptr;
  if (resultType != nullptr && !isAggregate(*resultType))
    returned = load(*resultType, {result});
  if (facts.returnsJump)
    returned = withJump(builder, returned, builder.loadPointer(pendingJump));
  if (returned == nullptr)
    builder.CreateRetVoid();
  else
    builder.CreateRet(returned);
}

void ProcedureEmitter::allocateVariables() {
  if (facts.hasChildren)
    frame = builder.allocate(facts.frameSize, 8);
  const auto allocate = [&](const Variable &variable, unsigned number) {
    const VariableFacts &own = plan.of(variable);
    Value *base = frame;
    if (!own.isCaptured) {
      const bool isScalar = !plan.isIndirect(variable) && !isAggregate(*variable.type);
      base = locals[&variable] =
          isScalar ? builder.allocate(typeOf(*variable.type))
                   : builder.allocate(plan.storageSize(variable), plan.storageAlignment(variable));
    }
    batch.debug.describeLocal(variable, number, base, own.isCaptured ? own.offset : 0, builder);
  };
  for (const auto [index, parameter] : llvm::enumerate(procedure.parameters))
    allocate(*parameter, index + 1);
  for (const Variable *variable : procedure.locals)
    allocate(*variable, 0);
  if (facts.returnsJump || !procedure.landings.empty() || !procedure.barrier.empty()) {
    pendingJump = builder.allocate(builder.getPtrTy());
    builder.store(builder.null(), pendingJump);
  }
}

void ProcedureEmitter::receiveParameters() {
  auto *argument = builder.function.arg_begin();
  if (const Type *type = procedure.type->result; type != nullptr && isAggregate(*type)) {
    argument->addAttr(llvm::Attribute::NoAlias);
    result = argument++;
  } else if (type != nullptr) {
    result = builder.allocate(typeOf(*type));
    builder.store(llvm::Constant::getNullValue(typeOf(*type)), result);
  }
  if (procedure.parent != nullptr) {
    link = argument++;
    if (frame != nullptr)
      builder.store(link, frame);
  }

  for (const auto &[variable, parameter] :
       llvm::zip(procedure.parameters, procedure.type->parameters)) {
    const Type &type = *variable->type;
    if (variable->passing == Passing::Value && !isAggregate(type)) {
      store(argument++, storageOf(*variable));
      continue;
    }
    Place actual{argument++};
    for (unsigned dimension = 0; dimension < openRank(type); ++dimension)
      actual.bounds.push_back(parameter.passesBounds ? static_cast<Value *>(argument++)
                                                     : builder.getInt32(INT32_MAX));
    // An array that comes from C has no known size, so it cannot be copied.
    if (!plan.isCopiedIn(*variable) || (type.is<OpenArrayType>() && !parameter.passesBounds)) {
      bind(*variable, actual);
    } else if (type.is<OpenArrayType>()) {
      receiveOpenArray(*variable, actual);
    } else {
      Value *own = storageOf(*variable).address;
      copy(own, actual.address, type);
      if (variable->passing == Passing::CopyBack)
        epilogue.emplace_back([=, this, &type] { copy(actual.address, own, type); });
    }
  }
}

void ProcedureEmitter::receiveOpenArray(const Variable &parameter, const Place &actual) {
  Value *size = sizeOf(*parameter.type, actual);
  Value *own = borrowMemory(size, usualOpenArraySize);
  builder.CreateMemCpy(own, {}, actual.address, {}, size);
  bind(parameter, {own, nullptr, actual.bounds});
  epilogue.emplace_back([=, this, &parameter] {
    if (parameter.passing == Passing::CopyBack)
      builder.CreateMemCpy(actual.address, {}, own, {}, size);
    returnMemory(own, size, usualOpenArraySize);
  });
}

// In the frame if `size` is at most `usual`, otherwise on the heap.
Value *ProcedureEmitter::borrowMemory(Value *size, std::uint64_t usual) {
  Value *local = builder.allocate(usual, 8);
  Value *isLarge = builder.CreateICmpUGT(size, builder.getInt64(usual));
  if (isLarge == builder.getFalse())
    return local;
  Value *chosen = builder.allocate(builder.getPtrTy());
  builder.store(local, chosen);
  builder.ifThen(isLarge, Odds::Unlikely, [&] {
    batch.callService(builder, "mp_op_borrow_memory", {scratch(), size});
    builder.store(builder.loadPointer(scratch()), chosen);
  });
  return builder.loadPointer(chosen);
}

void ProcedureEmitter::returnMemory(Value *memory, Value *size, std::uint64_t usual) {
  Value *isLarge = builder.CreateICmpUGT(size, builder.getInt64(usual));
  if (isLarge != builder.getFalse())
    builder.ifThen(isLarge, Odds::Unlikely,
                   [&] { batch.callService(builder, "mp_op_return_memory", {memory}); });
}

void ProcedureEmitter::giveStartValue(const Variable &variable) {
  if (plan.isIndirect(variable))
    return;
  const Type &type = *variable.type;
  const Place place = storageOf(variable);
  llvm::DenseSet<const Type *> seen;
  if (!isAggregate(type))
    store(llvm::Constant::getNullValue(typeOf(type)), place);
  else if (type.size <= largestClearedLocal || mustStartUnset(type, seen))
    builder.CreateMemSet(place.address, builder.getInt8(0), type.size, llvm::Align(type.alignment));
  else if (plan.options.optimization != 0)
    builder.markAsWritten(place.address);
}

Value *ProcedureEmitter::frameOf(const Procedure &owner) {
  if (&owner == &procedure)
    return frame;
  Value *reached = link;
  for (const Procedure *at = procedure.parent; at != &owner; at = at->parent)
    reached = builder.loadPointer(reached);
  return reached;
}

// One call of a procedure always sees the same instance.
Value *ProcedureEmitter::instanceOf(const Module &module, Location use) {
  Value *&variables = instances[&module];
  if (variables == nullptr)
    builder.atEntry([&] {
      if (plan.isLibrary()) {
        variables = batch.libraryVariablesOf(builder, module);
        return;
      }
      // Only a sequential program's callback, on a thread of C's own, can run in no process.
      variables = findInstance(builder, batch.descriptorOf(module),
                               plan.isConcurrent || !plan.mayBeCalledAnyTime());
    });
  // Only a procedure value can lead to a module that the running unit call lacks.
  if (plan.options.checks && facts.mayLackInstance && use)
    trapIf(builder.CreateIsNull(variables), Trap::NoInstance, use, {addressOfText(module.name)});
  return variables;
}

Place ProcedureEmitter::storageOf(const Variable &variable, Location use) {
  if (Value *local = locals.lookup(&variable))
    return {local};
  const VariableFacts &own = plan.of(variable);
  const bool isPrivate =
      plan.isIndirect(variable) || (!own.isAddressed && variable.linkage != Linkage::Foreign);
  llvm::MDNode *tag = batch.aliasTag(isPrivate ? &variable : nullptr);
  if (variable.owner != nullptr)
    return {builder.at(frameOf(*variable.owner), own.offset), tag};
  Value *address = plan.instanceSize(*variable.module) != 0
                       ? builder.at(instanceOf(*variable.module, use), own.offset)
                       : batch.globalOf(variable);
  // Two processes may both call what sets InOut.Done, as long as neither asks for it.
  return {procedure.module->isLibrary ? race::unwatched(builder, address) : address, tag};
}

Place ProcedureEmitter::placeOf(const Variable &variable, Location use) {
  Place storage = storageOf(variable, use);
  if (!plan.isIndirect(variable))
    return storage;
  const auto part = [&](llvm::Type *type, std::uint64_t offset) {
    llvm::LoadInst *value = builder.load(type, storage.address, offset);
    value->setMetadata(llvm::LLVMContext::MD_tbaa, storage.aliasTag);
    return value;
  };
  Place place{part(builder.getPtrTy(), 0), batch.aliasTag(nullptr)};
  for (unsigned dimension = 0; dimension < openRank(*variable.type); ++dimension)
    place.bounds.push_back(part(builder.getInt32Ty(), 8 + 4 * dimension));
  return place;
}

void ProcedureEmitter::bind(const Variable &variable, const Place &target) {
  const Place storage = storageOf(variable);
  store(target.address, storage);
  for (unsigned dimension = 0; dimension < openRank(*variable.type); ++dimension)
    store(target.bounds[dimension],
          {builder.at(storage.address, 8 + 4 * dimension), storage.aliasTag});
}

} // namespace mpc::codegen
