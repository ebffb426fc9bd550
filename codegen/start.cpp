// Starting a process. The starter packs the link and the arguments, the runtime copies the pack to
// the new stack, and there an entry function unpacks it and calls the procedure.

#include "codegen/procedure_emitter.h"
#include "codegen/race.h"
#include "codegen/symbols.h"

namespace mpc::codegen {

using namespace tree;

namespace {

constexpr std::uint64_t pointerSize = 8;

// The link, if there is one, comes first. The race detector has a word at the end.
struct Pack {
  Pack(const Procedure &callee, bool isRaceDetected)
      : size(callee.parent != nullptr ? pointerSize : 0) {
    for (const Parameter &parameter : callee.type->parameters) {
      offsets.push_back(size);
      size += parameter.passing == Passing::Value ? llvm::alignTo(parameter.type->size, pointerSize)
                                                  : pointerSize;
    }
    size += isRaceDetected ? pointerSize : 0;
  }

  std::uint64_t size;
  std::vector<std::uint64_t> offsets;
};

// An abi::Entry. To the link step it is a component.
llvm::Function *entryOf(BatchEmitter &batch, const Procedure &callee, const Pack &pack) {
  const ProcedureFacts &facts = batch.plan.of(callee);
  const std::string name = facts.symbol + std::string(symbols::componentSuffix);
  if (llvm::Function *known = batch.module.getFunction(name))
    return known;
  llvm::Type *pointer = llvm::PointerType::getUnqual(batch.context);
  llvm::Function *entry = batch.createFunction(
      llvm::FunctionType::get(llvm::Type::getVoidTy(batch.context), {pointer, pointer}, false),
      name, llvm::GlobalValue::InternalLinkage);
  Builder builder(*entry);
  Value *packed = entry->getArg(0);
  race::beginProcess(builder, callee.name, packed);
  llvm::SmallVector<Value *> arguments;
  if (callee.parent != nullptr)
    arguments.push_back(builder.loadPointer(packed));
  for (const auto &[parameter, offset] : llvm::zip(callee.type->parameters, pack.offsets))
    arguments.push_back(
        parameter.passing != Passing::Value ? builder.loadPointer(packed, offset)
        : isAggregate(*parameter.type)
            ? builder.at(packed, offset)
            : builder.load(scalarType(batch.context, *parameter.type), packed, offset));
  Value *call = batch.call(builder, batch.functionOf(callee), arguments, {},
                           {.needsLargeStack = facts.isRecursive});
  llvm::cast<llvm::CallInst>(call)->setIsNoInline(); // It would lose its lines.
  race::endProcess(builder);
  builder.CreateRetVoid();
  return entry;
}

} // namespace

void ProcedureEmitter::emitStart(const Start &start) {
  const Call &call = *start.call;
  const Procedure &callee = *directCallee(call);
  const Pack pack(callee, race::isDetected(builder));
  Value *packed = temporary(std::max(pack.size, pointerSize), pointerSize);
  if (callee.parent != nullptr)
    builder.store(emitLink(call, callee), packed);
  for (const auto &[argument, parameter, offset] :
       llvm::zip(call.arguments, callee.type->parameters, pack.offsets)) {
    if (parameter.passing == Passing::Value)
      assign({builder.at(packed, offset)}, *argument);
    else
      builder.store(emitPlace(*argument).address, packed, offset);
  }

  llvm::Function *entry = entryOf(batch, callee, pack);
  static_assert(sizeof(mp::abi::StartInfo) == 40);
  llvm::Constant *info = batch.constant(llvm::ConstantStruct::getAnon(
      {entry, batch.needOf(*entry), builder.getInt64(pack.size), builder.getInt64(start.stackSize),
       builder.getInt32(start.rank), builder.getInt32(start.signal)}));
  Value *family = emitPlace(*start.family).address;
  locate(start.location);
  builder.performOperation("mp_op_start", {info, packed, family}, site(start.location, {}));
}

} // namespace mpc::codegen
