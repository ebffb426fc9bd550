// The parts of a node of the tree, for analyses that treat most kinds alike.

#pragma once

#include "frontend/tree/program.h"

#include <llvm/ADT/STLFunctionalExtras.h>

namespace mpc::codegen {

using ExprVisitor = llvm::function_ref<void(const tree::Expr &)>;
using BodyVisitor = llvm::function_ref<void(const tree::Statements &)>;

void forEachOperand(const tree::Expr &expr, ExprVisitor visit);

// The components of a Par are procedures of their own, and not among its parts.
void forEachPart(const tree::Stmt &stmt, ExprVisitor visitExpr, BodyVisitor visitBody);

// The variable that a designator is, or is a part of. Null if it is reached through a pointer, or
// is no designator.
const tree::Variable *rootVariable(const tree::Expr &expr);

// The callee of a direct call, or null.
const tree::Procedure *directCallee(const tree::Call &call);

// Whether it is C's `sqrt`, for which one instruction stands.
bool isSquareRoot(const tree::Procedure &callee);

// Whether it is an operation of the runtime (see rt/abi.h), declared as a foreign procedure of the
// library. Its arguments are up to four words, of which the last takes a result.
bool isOperation(const tree::Procedure &callee);

bool isClosure(const tree::Type &type);

// Whether values of the type live in memory, and are handled by their address.
bool isAggregate(const tree::Type &type);

// Whether the statement itself enters the scheduler.
bool isConcurrent(const tree::Stmt &stmt);

} // namespace mpc::codegen
