// For link-time optimisation, which mpc does not use, lld sets up Polly and every processor that
// its LLVM was built for. These stand-ins keep all but x86 out of mpc: the real ones would double
// its size, and their static constructors would slow each start.

#include "tools/mpc/configuration.h"

#include "llvm/Passes/PassPlugin.h"

#define MPC_ABSENT(Processor)                                                                      \
  extern "C" void LLVMInitialize##Processor##Target() {}                                           \
  extern "C" void LLVMInitialize##Processor##TargetInfo() {}                                       \
  extern "C" void LLVMInitialize##Processor##TargetMC() {}                                         \
  extern "C" void LLVMInitialize##Processor##AsmPrinter() {}                                       \
  extern "C" void LLVMInitialize##Processor##AsmParser() {}

MPC_FOR_EACH_OTHER_TARGET(MPC_ABSENT)

llvm::PassPluginLibraryInfo getPollyPluginInfo() {
  return {LLVM_PLUGIN_API_VERSION, "Polly", "", [](llvm::PassBuilder &) {}};
}
