// Each argument of the LLVM function is one parcel: what it points to, or else its own value. A
// scalar result is one more.

#include "codegen/remote_call.h"

#include "codegen/walk.h"
#include "rt/cluster/abi.h"

namespace mpc::codegen {

using namespace tree;
using mp::abi::Parcel;
using mp::abi::RemoteCall;

namespace {

Value *callLocal(Builder &builder, llvm::Function &local, llvm::ArrayRef<Value *> arguments) {
  llvm::CallInst *call = builder.CreateCall(&local, arguments);
  call->setIsNoInline(); // It would lose its lines here.
  return call;
}

bool hasScalarResult(const llvm::Function &function) {
  return !function.getReturnType()->isVoidTy();
}

// An abi::RemoteEntry. No pointer is passed by value in a call that moves.
llvm::Function *createEntry(BatchEmitter &batch, llvm::Function &local) {
  llvm::Type *pointer = llvm::PointerType::getUnqual(batch.context);
  llvm::Function *entry = batch.createFunction(
      llvm::FunctionType::get(llvm::Type::getVoidTy(batch.context), {pointer}, false),
      local.getName() + "$visit", llvm::GlobalValue::InternalLinkage);
  Builder builder(*entry);
  const auto copy = [&](std::size_t index) {
    return builder.loadPointer(entry->getArg(0), index * sizeof(void *));
  };
  llvm::SmallVector<Value *> arguments;
  for (const auto [index, type] : llvm::enumerate(local.getFunctionType()->params()))
    arguments.push_back(type->isPointerTy() ? copy(index) : builder.load(type, copy(index)));
  Value *result = callLocal(builder, local, arguments);
  if (hasScalarResult(local))
    builder.store(result, copy(local.arg_size()));
  builder.CreateRetVoid();
  return entry;
}

// Fills in an abi::RemoteCall with the arguments of the function that is being built.
class Packer {
public:
  Packer(Builder &builder, llvm::Function &entry) : builder(builder) {
    const std::size_t count = builder.function.arg_size() + hasScalarResult(builder.function);
    call = builder.allocate(sizeof(RemoteCall) + count * sizeof(Parcel), alignof(RemoteCall));
    builder.store(&entry, call, offsetof(RemoteCall, entry));
    builder.store(builder.getInt64(count), call, offsetof(RemoteCall, count));
  }

  // Returns the result, if it is a scalar.
  Value *perform(const ProcedureType &type) {
    if (type.result != nullptr && isAggregate(*type.result))
      add(next(), builder.getInt64(type.result->size), Parcel::returns);
    for (const Parameter &parameter : type.parameters)
      addParameter(parameter);
    llvm::Type *resultType = builder.function.getReturnType();
    Value *result = resultType->isVoidTy() ? nullptr : addScalar(resultType, Parcel::returns);
    builder.performOperation("mp_op_call_elsewhere", {call});
    return result != nullptr ? builder.load(resultType, result) : nullptr;
  }

private:
  Value *next(unsigned ahead = 0) { return builder.function.getArg(added + ahead); }

  void add(Value *address, Value *size, std::uint64_t ways) {
    Value *parcel = builder.at(call, sizeof(RemoteCall) + added++ * sizeof(Parcel));
    builder.store(address, parcel, offsetof(Parcel, address));
    builder.store(size, parcel, offsetof(Parcel, size));
    builder.store(builder.getInt64(ways), parcel, offsetof(Parcel, ways));
  }

  Value *addScalar(llvm::Type *type, std::uint64_t ways) {
    Value *room = builder.allocate(type);
    add(room, builder.getInt64(type->getPrimitiveSizeInBits() / 8), ways);
    return room;
  }

  void addValue() {
    Value *value = next();
    builder.store(value, addScalar(value->getType(), Parcel::goes));
  }

  void addParameter(const Parameter &parameter) {
    if (!next()->getType()->isPointerTy())
      return addValue();
    const unsigned dimensions = openRank(*parameter.type);
    Value *size = builder.getInt64(openElement(*parameter.type).size);
    for (unsigned dimension = 1; dimension <= dimensions; ++dimension) {
      Value *last = builder.CreateZExt(next(dimension), builder.getInt64Ty());
      size = builder.CreateMul(size, builder.CreateAdd(last, builder.getInt64(1)));
    }
    add(next(), size, Parcel::goes | (parameter.passing != Passing::Value ? Parcel::returns : 0));
    for (unsigned dimension = 1; dimension <= dimensions; ++dimension)
      addValue();
  }

  Builder &builder;
  Value *call;
  unsigned added = 0;
};

} // namespace

llvm::Function *placedFunctionOf(BatchEmitter &batch, const ProcedureType &type,
                                 llvm::Function &local) {
  const std::string name = (local.getName() + "$placed").str();
  if (llvm::Function *known = batch.module.getFunction(name))
    return known;
  llvm::Function *placed =
      batch.createFunction(local.getFunctionType(), name, llvm::GlobalValue::InternalLinkage);
  placed->addFnAttr(llvm::Attribute::NoInline); // So a call chain has the caller's line.
  Builder builder(*placed);
  const auto finish = [&](Value *result) {
    return hasScalarResult(local) ? builder.CreateRet(result) : builder.CreateRetVoid();
  };

  Value *isElsewhere = builder.allocate(builder.getInt8Ty());
  builder.performOperation("mp_op_is_elsewhere", {isElsewhere});
  BasicBlock *there = builder.newBlock();
  BasicBlock *here = builder.newBlock();
  builder.branch(builder.CreateIsNotNull(builder.load(builder.getInt8Ty(), isElsewhere)), there,
                 here);
  builder.enter(there);
  finish(Packer(builder, *createEntry(batch, local)).perform(type));
  builder.enter(here);
  finish(callLocal(builder, local,
                   llvm::to_vector_of<Value *>(llvm::make_pointer_range(placed->args()))));
  return placed;
}

} // namespace mpc::codegen
