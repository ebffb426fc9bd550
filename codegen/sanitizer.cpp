// LLVM's sanitizers. They run before the optimiser, so they see every access that the source makes,
// at its own line.

#include "codegen/analyses.h"
#include "codegen/backend.h"
#include "codegen/race.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Transforms/Instrumentation/AddressSanitizer.h>
#include <llvm/Transforms/Instrumentation/ThreadSanitizer.h>
#include <llvm/Transforms/Utils/ModuleUtils.h>

#include <mutex>

namespace mpc::codegen {

namespace {

void addAddressSanitizer(llvm::ModulePassManager &passes) {
  // Guarding locals would take telling it of every switch of stacks.
  static std::once_flag once;
  std::call_once(once, [] {
    const char *name = "asan-stack";
    llvm::cl::getRegisteredOptions()[name]->addOccurrence(0, name, "false");
  });
  passes.addPass(llvm::AddressSanitizerPass({}, /*UseGlobalGC=*/false, /*UseOdrIndicator=*/false));
}

// That call clears the guards of locals, and warns of a stack that it does not know.
void dropCallsOf(llvm::Function *function) {
  while (function != nullptr && !function->use_empty())
    llvm::cast<llvm::Instruction>(function->user_back())->eraseFromParent();
}

// No component's need is known, so every process is promised room for all large variables at once.
void promiseRoomForLocals(llvm::Module &module) {
  constexpr std::uint64_t leastLarge = 16 << 10;
  std::uint64_t sum = 0;
  for (const llvm::Function &function : module)
    if (!function.isDeclaration())
      for (const llvm::Instruction &instruction : function.getEntryBlock())
        if (const auto *local = llvm::dyn_cast<llvm::AllocaInst>(&instruction))
          if (const std::uint64_t size = *local->getAllocationSize(module.getDataLayout());
              size >= leastLarge)
            sum += size;
  if (sum == 0)
    return;
  llvm::Function *constructor = llvm::createSanitizerCtor(module, "$room");
  llvm::IRBuilder<> builder(constructor->getEntryBlock().getTerminator());
  builder.CreateCall(module.getOrInsertFunction("mp_promise_more_stack", builder.getVoidTy(),
                                                builder.getInt64Ty()),
                     {builder.getInt64(sum)});
  constexpr int usualPriority = 65535;
  llvm::appendToGlobalCtors(module, constructor, usualPriority);
}

} // namespace

void sanitize(llvm::Module &module, Sanitizer sanitizer) {
  if (sanitizer == Sanitizer::None)
    return;
  promiseRoomForLocals(module);
  Analyses analyses;
  llvm::PassBuilder builder;
  analyses.registerWith(builder);
  llvm::ModulePassManager passes;
  if (sanitizer == Sanitizer::Address) {
    addAddressSanitizer(passes);
    passes.run(module, analyses.modules);
    return dropCallsOf(module.getFunction("__asan_handle_no_return"));
  }
  race::prepare(module);
  passes.addPass(llvm::ModuleThreadSanitizerPass());
  passes.addPass(llvm::createModuleToFunctionPassAdaptor(llvm::ThreadSanitizerPass()));
  passes.run(module, analyses.modules);
  race::amend(module);
}

} // namespace mpc::codegen
