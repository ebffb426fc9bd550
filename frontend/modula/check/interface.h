// Makes the tree::Interface of a module that has been checked without errors.

#pragma once

#include "frontend/modula/check/symbol.h"

namespace mpc::modula {

void describeInterface(const ModuleInfo &module,
                       const llvm::DenseMap<const LoadedModule *, ModuleInfo *> &infoOf,
                       const Types &types, const Sources &sources, NameTable &names,
                       tree::Program &program);

} // namespace mpc::modula
