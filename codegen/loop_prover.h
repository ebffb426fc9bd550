// Moves the index checks of an innermost counted loop in front of it.
//
// An index that is built with +, - and * from the loop's variable, used once, and from values that
// the loop does not change, is monotonic, and so is each part of it. If all are in range at both
// ends, they are for every value between. The loop is then emitted twice: without those checks,
// which lets it vectorise, and with them, for when the test fails, so that errors come just where
// they would.

#pragma once

#include "codegen/procedure_emitter.h"

#include <llvm/ADT/MapVector.h>

namespace mpc::codegen {

class LoopProver {
public:
  // The body must be brief, and so hold no loop.
  LoopProver(ProcedureEmitter &emitter, const tree::Variable &counter,
             const tree::Statements &body);

  // Emits the test. Null if there is nothing to gain.
  Value *emitTest(Value *first, Value *last);

  // Emits code for which the test has held.
  void assuming(Emit emit);

private:
  enum class Shape : std::uint8_t { Fixed, Monotonic, Other };

  void findWrites(const tree::Statements &body);
  void findWrites(const tree::Expr &expr);
  void findElements(const tree::Statements &body);
  void findElements(const tree::Expr &expr);
  bool isFixed(const tree::Variable &variable) const;
  Shape shapeOf(const tree::Expr &expr) const;

  Value *evaluate(const tree::Expr &expr, Value *counterValue);
  void require(Value *number, tree::Integer low, tree::Integer high);

  ProcedureEmitter &emitter;
  const tree::Variable &counter;
  llvm::DenseSet<const tree::Variable *> written;
  bool hasCalls = false;
  unsigned size = 0;
  std::vector<const tree::Element *> elements;
  std::vector<const tree::Expr *> provenNodes;
  llvm::MapVector<const tree::Variable *, Value *> fixedValues;
  Value *fails = nullptr;
};

} // namespace mpc::codegen
