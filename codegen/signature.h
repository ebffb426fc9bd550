// How values are held in LLVM, and how procedures take and return them.
//
// Between our own procedures, an aggregate goes by its address, and the callee copies it if it
// must; an aggregate result goes to an address that comes first. C's convention serves foreign
// procedures and all procedure values but closures, since any of those may end up in C's hands.

#pragma once

#include "frontend/tree/type.h"

#include <llvm/ADT/SmallVector.h>
#include <llvm/IR/Attributes.h>
#include <llvm/IR/DerivedTypes.h>

namespace llvm {
class IRBuilderBase;
}

namespace mpc::codegen {

// Of a type that is no aggregate.
llvm::Type *scalarType(llvm::LLVMContext &context, const tree::Type &type);

inline bool isSigned(const tree::Type &type) {
  const auto *ordinal = type.as<tree::OrdinalType>();
  return ordinal != nullptr && ordinal->isSigned;
}

// The LLVM values that stand for a parameter in our own convention.
void appendParameterTypes(llvm::LLVMContext &context, const tree::Parameter &parameter,
                          llvm::SmallVectorImpl<llvm::Type *> &types);

// A nested procedure's link comes after the result's address and before the parameters. A jump
// (see jump.cpp) is returned after a scalar result, or else in its place.
llvm::FunctionType *nativeType(llvm::LLVMContext &context, const tree::ProcedureType &type,
                               bool hasLink, bool returnsJump = false);

// What a function of such a type returns. `result` is null unless it is a scalar.
llvm::Value *withJump(llvm::IRBuilderBase &builder, llvm::Value *result, llvm::Value *jump);

struct CSignature {
  // How an aggregate travels: as these pieces of 8 bytes in registers, or else in memory.
  struct Route {
    llvm::SmallVector<llvm::Type *, 2> pieces;
    bool isInMemory = false;
  };

  llvm::FunctionType *type = nullptr;
  llvm::AttributeList attributes;
  Route result;
  llvm::SmallVector<Route> parameters;
};

// Depends on the processor.
CSignature cSignature(llvm::LLVMContext &context, const tree::ProcedureType &type);

// Whether it is an aggregate that C takes by value. All else goes to C as it goes to our own.
bool isAggregateByValue(const tree::Parameter &parameter);

} // namespace mpc::codegen
