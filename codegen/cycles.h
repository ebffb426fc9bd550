// For --simulate: code that counts the cycles that a T800 would take.

#pragma once

namespace llvm {
class Module;
}

namespace mpc::codegen {

// Makes each block add its cost to mp_cycles. It takes the code before it is optimised, which is as
// close as ours comes to that of a stack machine, so the count is the same at every level.
void countCycles(llvm::Module &module);

} // namespace mpc::codegen
