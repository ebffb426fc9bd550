// LLVM's IRBuilder, with structured control flow and the ways into the runtime.

#pragma once

#include <llvm/IR/IRBuilder.h>

namespace mpc::codegen {

using llvm::BasicBlock;
using llvm::Value;

using Emit = llvm::function_ref<void()>;

enum class Odds : std::uint8_t { Even, Likely, Unlikely };

class Builder : public llvm::IRBuilder<> {
public:
  // Starts the function's body.
  explicit Builder(llvm::Function &function);

  llvm::Function &function;

  BasicBlock *newBlock() { return BasicBlock::Create(getContext()); }

  // Puts the block at the function's end and goes on in it. The block before must have ended.
  void enter(BasicBlock *block);

  void jumpAndEnter(BasicBlock *block) {
    CreateBr(block);
    enter(block);
  }

  void branch(Value *condition, BasicBlock *yes, BasicBlock *no, Odds odds = Odds::Even);
  void ifThen(Value *condition, Odds odds, Emit then, Emit otherwise = {});

  // Calls `body` in a loop with each 64-bit number from 0 up to `count`, which may be 0.
  void repeat(Value *count, llvm::function_ref<void(Value *index)> body);

  // Storage in the function's frame.
  llvm::AllocaInst *allocate(std::uint64_t size, std::uint64_t alignment);
  llvm::AllocaInst *allocate(llvm::Type *type);

  // For code that must run once, at the function's start: after the allocations, before all else.
  void atEntry(Emit emit);

  Value *at(Value *base, std::uint64_t offset) {
    return offset == 0 ? base : CreateConstInBoundsGEP1_64(getInt8Ty(), base, offset);
  }
  llvm::LoadInst *load(llvm::Type *type, Value *base, std::uint64_t offset = 0) {
    return CreateLoad(type, at(base, offset));
  }
  llvm::LoadInst *loadPointer(Value *base, std::uint64_t offset = 0) {
    return load(getPtrTy(), base, offset);
  }
  llvm::StoreInst *store(Value *value, Value *base, std::uint64_t offset = 0) {
    return CreateStore(value, at(base, offset));
  }
  llvm::Constant *null() { return llvm::ConstantPointerNull::get(getPtrTy()); }

  // An ordinary call of a function of the runtime that returns nothing.
  llvm::FunctionCallee runtimeFunction(llvm::StringRef name, llvm::ArrayRef<Value *> arguments);
  llvm::CallInst *callRuntime(llvm::StringRef name, llvm::ArrayRef<Value *> arguments) {
    return CreateCall(runtimeFunction(name, arguments), arguments);
  }

  void poll();

  // Then the runtime is another shared object.
  bool isInLibrary() const;

  // The rest depends on the processor.

  // See rt/abi.h. `site` may be null.
  void performOperation(llvm::StringRef name, llvm::ArrayRef<Value *> arguments,
                        llvm::Constant *site = nullptr);

  // Thread-local storage is read by inline assembly, since LLVM would keep its address across an
  // operation, after which the thread may be another.
  Value *currentProcess();
  Value *readThread(std::size_t offset); // Of a pointer, as is the next.
  void writeThread(std::size_t offset, Value *value);
  Value *isThreadFlagSet(std::size_t offset);
  Value *isOnSignalStack();
  void markForeignCall(bool isInside);

  // An address in the code, just after an instruction that has the present line.
  Value *programCounter();

  // Makes the optimiser believe that the memory has been given some value.
  void markAsWritten(Value *address);

private:
  llvm::Instruction *entryEnd;
  llvm::AllocaInst *lastAllocation = nullptr;
};

} // namespace mpc::codegen
