// What code tells ThreadSanitizer of processes and of the orders between them; rt/debug/abi.h has
// the meanings. In any other build these emit nothing.

#pragma once

#include "codegen/builder.h"

namespace mpc::codegen::race {

inline bool isDetected(const Builder &builder) {
  return builder.function.hasFnAttribute(llvm::Attribute::SanitizeThread);
}

// Around a PAR whose components have `frame` as their link.
void beginPar(Builder &builder, Value *frame);
void endPar(Builder &builder, Value *frame);

// `body` is a component, or one value of a replicated one.
void asComponent(Builder &builder, Value *link, Emit body);

// Around the code of a process that is started by itself, with a copy of its arguments.
void beginProcess(Builder &builder, llvm::StringRef name, Value *arguments);
void endProcess(Builder &builder);

void enterGate(Builder &builder, Value *gate);
void leaveGate(Builder &builder, Value *gate);

// The same address, for accesses that are never part of a race.
Value *unwatched(Builder &builder, Value *address);

// The store that was just emitted races with no other of its kind.
void excuseLastStore(Builder &builder);

// Adds all else to a module whose functions are complete.
void prepare(llvm::Module &module);

// Corrects what LLVM's pass has added.
void amend(llvm::Module &module);

} // namespace mpc::codegen::race
