// The figures are estimates, after the T800's instruction times; docs/simulation.md lists them.

#include "codegen/cycles.h"

#include "codegen/instance.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Module.h>

namespace mpc::codegen {

namespace {

using llvm::Instruction;

constexpr unsigned multiplyCycles = 38;
constexpr unsigned callCycles = 12;     // With its return.
constexpr unsigned lookupCycles = 9;    // Of an instance: four loads and an addition.
constexpr unsigned foreignCycles = 200; // We cannot see into C.

// Beside 2 for each word of a copy, which `countCycles` adds.
constexpr unsigned copyCycles = 8;

unsigned cyclesOfCall(const llvm::CallInst &call) {
  if (call.isInlineAsm()) // A poll is free on a transputer, and an operation is the simulator's.
    return 0;
  switch (call.getIntrinsicID()) {
  case llvm::Intrinsic::not_intrinsic:
    break;
  case llvm::Intrinsic::smul_with_overflow:
  case llvm::Intrinsic::umul_with_overflow:
    return multiplyCycles;
  case llvm::Intrinsic::sqrt:
  case llvm::Intrinsic::sin:
  case llvm::Intrinsic::cos:
  case llvm::Intrinsic::exp:
  case llvm::Intrinsic::log:
    return foreignCycles;
  default:
    return llvm::isa<llvm::MemIntrinsic>(call)                             ? copyCycles
           : llvm::cast<llvm::IntrinsicInst>(call).isAssumeLikeIntrinsic() ? 0
                                                                           : 1;
  }
  const llvm::Function *callee = call.getCalledFunction();
  if (callee != nullptr && callee->getName().starts_with("mp_stub_"))
    return 0;
  if (callee != nullptr && callee->getName() == llvm::StringRef(instanceLookup))
    return lookupCycles;
  // Our own symbols have a dot or a dollar in them.
  const bool isForeign =
      callee != nullptr && callee->getName().find_first_of(".$") == llvm::StringRef::npos;
  return isForeign ? foreignCycles : callCycles;
}

unsigned cyclesOf(const Instruction &instruction) {
  if (const auto *call = llvm::dyn_cast<llvm::CallInst>(&instruction))
    return cyclesOfCall(*call);
  switch (instruction.getOpcode()) {
  case Instruction::Mul:
    return multiplyCycles;
  case Instruction::SDiv:
  case Instruction::UDiv:
  case Instruction::SRem:
  case Instruction::URem:
    return 39;
  case Instruction::FAdd:
  case Instruction::FSub:
  case Instruction::FCmp:
  case Instruction::SIToFP:
  case Instruction::UIToFP:
  case Instruction::FPToSI:
  case Instruction::FPToUI:
    return 7;
  case Instruction::FMul:
    return 20;
  case Instruction::FDiv:
    return 32;
  case Instruction::Load:
    return 2;
  case Instruction::Switch:
    return 10;
  case Instruction::Br:
    return llvm::cast<llvm::BranchInst>(instruction).isConditional() ? 2 : 0;
  case Instruction::Alloca:
  case Instruction::PHI:
  case Instruction::ExtractValue:
  case Instruction::Freeze:
  case Instruction::Ret:
    return 0;
  default:
    return instruction.isCast() ? 0 : 1;
  }
}

} // namespace

void countCycles(llvm::Module &module) {
  llvm::IRBuilder<> builder(module.getContext());
  llvm::Constant *counter = module.getOrInsertGlobal("mp_cycles", builder.getInt64Ty());
  const auto add = [&](llvm::Value *cycles) {
    llvm::Value *sum = builder.CreateAdd(builder.CreateLoad(builder.getInt64Ty(), counter), cycles);
    builder.CreateStore(sum, counter);
  };

  for (llvm::Function &function : module) {
    for (llvm::BasicBlock &block : function) {
      // What comes before a call is counted before it, since the process may wait there.
      std::uint64_t cycles = 0;
      for (Instruction &instruction : block) {
        cycles += cyclesOf(instruction);
        builder.SetInsertPoint(&instruction);
        if (const auto *copy = llvm::dyn_cast<llvm::MemIntrinsic>(&instruction))
          add(builder.CreateLShr(builder.CreateZExt(copy->getLength(), builder.getInt64Ty()), 1));
        const bool mayWait =
            llvm::isa<llvm::CallInst>(instruction) && !llvm::isa<llvm::IntrinsicInst>(instruction);
        if (cycles != 0 && (mayWait || instruction.isTerminator()))
          add(builder.getInt64(std::exchange(cycles, 0)));
      }
    }
  }
}

} // namespace mpc::codegen
