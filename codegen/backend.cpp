#include "codegen/backend.h"

#include "codegen/debug_types.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/TargetParser/Host.h>
#include <llvm/TargetParser/SubtargetFeature.h>
#include <llvm/TargetParser/X86TargetParser.h>

extern "C" {
void LLVMInitializeX86AsmParser();
void LLVMInitializeX86AsmPrinter();
void LLVMInitializeX86Target();
void LLVMInitializeX86TargetInfo();
void LLVMInitializeX86TargetMC();
}

namespace mpc::codegen {

namespace {

constexpr const char *triple = "x86_64-unknown-linux-gnu";

// Larger variables are reached by 64-bit addresses, so that together they may exceed 2 GiB.
constexpr std::uint64_t largestNearVariable = 4 << 20;

const llvm::Target &target() {
  static const llvm::Target &instance = []() -> const llvm::Target & {
    LLVMInitializeX86TargetInfo();
    LLVMInitializeX86Target();
    LLVMInitializeX86TargetMC();
    LLVMInitializeX86AsmPrinter();
    LLVMInitializeX86AsmParser();
    // That pass pushes arguments, and the stack that they take is missing from .stack_sizes.
    const char *name = "no-x86-call-frame-opt";
    llvm::cl::getRegisteredOptions()[name]->addOccurrence(0, name, "true");
    std::string error;
    return *llvm::TargetRegistry::lookupTarget(triple, error);
  }();
  return instance;
}

std::string hostFeatures() {
  std::vector<std::string> features;
  for (const auto &feature : llvm::sys::getHostCPUFeatures())
    features.push_back((feature.second ? "+" : "-") + feature.first().str());
  llvm::sort(features);
  return llvm::join(features, ",");
}

} // namespace

bool isKnownCpu(const std::string &name) {
  return name == "native" || llvm::X86::parseArchX86(name, true) != llvm::X86::CK_None;
}

std::unique_ptr<llvm::TargetMachine> createTargetMachine(const Options &options) {
  llvm::TargetOptions settings;
  settings.FunctionSections = true;
  settings.DataSections = true;
  settings.EmitStackSizeSection = true;
  settings.UseInitArray = true;
  settings.TrapUnreachable = false;
  const bool isNative = options.cpu == "native";
  std::unique_ptr<llvm::TargetMachine> machine(target().createTargetMachine(
      triple, isNative ? llvm::sys::getHostCPUName() : llvm::StringRef(options.cpu),
      isNative ? hostFeatures() : "", settings, llvm::Reloc::PIC_, llvm::CodeModel::Medium,
      *llvm::CodeGenOpt::getLevel(static_cast<int>(options.optimization))));
  machine->setLargeDataThreshold(largestNearVariable);
  return machine;
}

std::string generate(llvm::Module &module, llvm::TargetMachine &machine, Output output) {
  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream stream(bytes);
  if (output == Output::LlvmIr) {
    module.print(stream, nullptr);
  } else {
    shieldSets(module);
    llvm::legacy::PassManager passes;
    machine.addPassesToEmitFile(passes, stream, nullptr,
                                output == Output::Object ? llvm::CodeGenFileType::ObjectFile
                                                         : llvm::CodeGenFileType::AssemblyFile);
    passes.run(module);
  }
  return std::string(bytes);
}

} // namespace mpc::codegen
