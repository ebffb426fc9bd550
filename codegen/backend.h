// LLVM's optimiser and code generator.

#pragma once

#include "codegen/codegen.h"

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace mpc::codegen {

std::unique_ptr<llvm::TargetMachine> createTargetMachine(const Options &options);

// Adds the sanitizer's checks to unoptimised code.
void sanitize(llvm::Module &module, Sanitizer sanitizer);

void optimize(llvm::Module &module, llvm::TargetMachine &machine, unsigned level);

std::string generate(llvm::Module &module, llvm::TargetMachine &machine, Output output);

} // namespace mpc::codegen
