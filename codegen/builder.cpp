#include "codegen/builder.h"

#include "rt/abi.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>

namespace mpc::codegen {

Builder::Builder(llvm::Function &function)
    : IRBuilder(BasicBlock::Create(function.getContext(), "", &function)), function(function) {
  BasicBlock *body = newBlock();
  entryEnd = CreateBr(body);
  enter(body);
}

void Builder::enter(BasicBlock *block) {
  block->insertInto(&function);
  SetInsertPoint(block);
}

void Builder::branch(Value *condition, BasicBlock *yes, BasicBlock *no, Odds odds) {
  llvm::MDBuilder metadata(getContext());
  CreateCondBr(condition, yes, no,
               odds == Odds::Likely     ? metadata.createLikelyBranchWeights()
               : odds == Odds::Unlikely ? metadata.createUnlikelyBranchWeights()
                                        : nullptr);
}

void Builder::ifThen(Value *condition, Odds odds, Emit then, Emit otherwise) {
  BasicBlock *yes = newBlock();
  BasicBlock *end = newBlock();
  BasicBlock *no = otherwise ? newBlock() : end;
  branch(condition, yes, no, odds);
  enter(yes);
  then();
  if (otherwise) {
    CreateBr(end);
    enter(no);
    otherwise();
  }
  jumpAndEnter(end);
}

void Builder::repeat(Value *count, llvm::function_ref<void(Value *)> body) {
  BasicBlock *before = GetInsertBlock();
  BasicBlock *head = newBlock();
  jumpAndEnter(head);
  llvm::PHINode *index = CreatePHI(getInt64Ty(), 2);
  index->addIncoming(getInt64(0), before);
  BasicBlock *turn = newBlock();
  BasicBlock *end = newBlock();
  branch(CreateICmpULT(index, count), turn, end);
  enter(turn);
  body(index);
  index->addIncoming(CreateNUWAdd(index, getInt64(1)), GetInsertBlock());
  CreateBr(head);
  enter(end);
}

llvm::AllocaInst *Builder::allocate(llvm::Type *type) {
  BasicBlock &entry = function.getEntryBlock();
  const auto position = lastAllocation ? std::next(lastAllocation->getIterator()) : entry.begin();
  return lastAllocation = new llvm::AllocaInst(type, 0, "", position);
}

llvm::AllocaInst *Builder::allocate(std::uint64_t size, std::uint64_t alignment) {
  llvm::AllocaInst *storage = allocate(llvm::ArrayType::get(getInt8Ty(), size));
  storage->setAlignment(llvm::Align(alignment));
  return storage;
}

void Builder::atEntry(Emit emit) {
  const InsertPointGuard guard(*this);
  SetInsertPoint(entryEnd);
  emit();
}

llvm::FunctionCallee Builder::runtimeFunction(llvm::StringRef name,
                                              llvm::ArrayRef<Value *> arguments) {
  llvm::SmallVector<llvm::Type *> types;
  for (const Value *argument : arguments)
    types.push_back(argument->getType());
  llvm::FunctionCallee callee = function.getParent()->getOrInsertFunction(
      name, llvm::FunctionType::get(getVoidTy(), types, false));
  if (auto *declared = llvm::dyn_cast<llvm::Function>(callee.getCallee())) {
    if (isInLibrary())
      declared->addFnAttr(llvm::Attribute::NonLazyBind);
    else
      declared->setDSOLocal(true);
    declared->setDoesNotThrow();
  }
  return callee;
}

bool Builder::isInLibrary() const {
  return function.getParent()->getPIELevel() == llvm::PIELevel::Default;
}

void Builder::poll() {
  ifThen(isThreadFlagSet(offsetof(mp::abi::Thread, attention)), Odds::Unlikely,
         [&] { performOperation("mp_op_poll", {}); });
}

} // namespace mpc::codegen
