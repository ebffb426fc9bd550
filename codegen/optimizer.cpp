#include "codegen/analyses.h"
#include "codegen/backend.h"
#include "codegen/builder.h"
#include "codegen/instance.h"
#include "rt/abi.h"

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Passes/StandardInstrumentations.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/Mem2Reg.h>

namespace mpc::codegen {

namespace {

// Several of LLVM's passes take quadratic time in the size of a function or the depth of its loops.
// These limits lie far above what people write, and keep generated programs linear.
constexpr unsigned mostInstructions = 30'000;
constexpr unsigned deepestLoop = 24;
constexpr unsigned mostInlinedCalls = 150;

// Promotes an outsize function's variables to registers, and spares it all else.
struct LimitEffort : llvm::PassInfoMixin<LimitEffort> {
  llvm::PreservedAnalyses run(llvm::Function &function, llvm::FunctionAnalysisManager &analyses) {
    const llvm::LoopInfo &loops = analyses.getResult<llvm::LoopAnalysis>(function);
    std::vector<llvm::CallInst *> straightCalls;
    bool isTooDeep = false;
    for (llvm::BasicBlock &block : function) {
      const bool isInLoop = loops.getLoopFor(&block) != nullptr;
      isTooDeep = isTooDeep || loops.getLoopDepth(&block) > deepestLoop;
      for (llvm::Instruction &instruction : block)
        if (auto *call = llvm::dyn_cast<llvm::CallInst>(&instruction))
          if (const llvm::Function *callee = call->getCalledFunction();
              !isInLoop && callee != nullptr && !callee->isDeclaration())
            straightCalls.push_back(call);
    }
    if (straightCalls.size() > mostInlinedCalls)
      for (llvm::CallInst *call : straightCalls)
        call->setIsNoInline();
    if (!isTooDeep && function.getInstructionCount() <= mostInstructions)
      return llvm::PreservedAnalyses::all();
    llvm::PromotePass().run(function, analyses);
    function.addFnAttr(llvm::Attribute::OptimizeNone);
    function.addFnAttr(llvm::Attribute::NoInline);
    return llvm::PreservedAnalyses::none();
  }
};

void runPipeline(llvm::Module &module, llvm::TargetMachine &machine, unsigned level) {
  llvm::PipelineTuningOptions tuning;
  tuning.LoopVectorization = tuning.SLPVectorization = level >= 2;
  llvm::PassInstrumentationCallbacks callbacks;
  llvm::OptNoneInstrumentation skipping(false);
  skipping.registerCallbacks(callbacks);
  llvm::PassBuilder builder(&machine, tuning, std::nullopt, &callbacks);
  builder.registerPipelineStartEPCallback([](llvm::ModulePassManager &passes, auto) {
    passes.addPass(llvm::createModuleToFunctionPassAdaptor(LimitEffort()));
  });

  Analyses analyses;
  analyses.registerWith(builder);

  using Level = llvm::OptimizationLevel;
  builder.buildPerModuleDefaultPipeline(level == 1   ? Level::O1
                                        : level == 2 ? Level::O2
                                                     : Level::O3)
      .run(module, analyses.modules);
}

void expandInstanceLookups(llvm::Module &module) {
  llvm::Function *lookup = module.getFunction(instanceLookup);
  if (lookup == nullptr)
    return;
  lookup->setAttributes({});
  Builder builder(*lookup);
  Value *scope = builder.loadPointer(builder.currentProcess(), offsetof(mp::abi::Process, scope));
  Value *table = builder.loadPointer(scope, offsetof(mp::abi::Scope, instance));
  Value *slot =
      builder.load(builder.getInt64Ty(), lookup->getArg(0), offsetof(mp::abi::Module, slot));
  builder.CreateRet(
      builder.loadPointer(builder.CreateInBoundsGEP(builder.getPtrTy(), table, slot)));

  for (llvm::User *user : llvm::make_early_inc_range(lookup->users())) {
    llvm::InlineFunctionInfo info;
    llvm::InlineFunction(*llvm::cast<llvm::CallBase>(user), info);
  }
  lookup->eraseFromParent();
}

} // namespace

void optimize(llvm::Module &module, llvm::TargetMachine &machine, unsigned level) {
  if (level > 0)
    runPipeline(module, machine, level);
  expandInstanceLookups(module);
}

} // namespace mpc::codegen
