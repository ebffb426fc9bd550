#include "codegen/analyses.h"
#include "codegen/backend.h"

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Passes/StandardInstrumentations.h>
#include <llvm/Target/TargetMachine.h>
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

} // namespace

void optimize(llvm::Module &module, llvm::TargetMachine &machine, unsigned level) {
  if (level == 0)
    return;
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

} // namespace mpc::codegen
