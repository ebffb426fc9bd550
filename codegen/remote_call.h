// Calls of unit procedures that may run in another rank. See rt/cluster/abi.h.

#pragma once

#include "codegen/batch_emitter.h"

namespace mpc::codegen {

// A function like `local`, which it calls in the rank of the running process's logical processor.
llvm::Function *placedFunctionOf(BatchEmitter &batch, const tree::ProcedureType &type,
                                 llvm::Function &local);

} // namespace mpc::codegen
