// Gathers the facts that the text of one procedure gives.

#pragma once

#include "codegen/plan.h"

namespace mpc::codegen {

class Scanner {
public:
  Scanner(Plan &plan, ProcedureFacts &facts) : plan(plan), facts(facts) {}

  void scan(const tree::Statements &body);

private:
  void scan(const tree::Stmt &stmt);
  void scan(const tree::Expr &expr);
  void scanOperation();
  void scanStart(const tree::Start &start);
  void scanArguments(const tree::Call &call);
  void scanCall(const tree::Call &call);
  void scanForeignCall(const tree::Procedure &callee);
  void scanTransfer(const tree::Transfer &transfer);
  void scanPar(const tree::Par &par);

  void use(const tree::Variable &variable);
  void write(const tree::Variable &variable);
  void write(const tree::Expr &designator, bool isChecked = false);
  void expose(const tree::Expr &designator);

  Plan &plan;
  ProcedureFacts &facts;
  llvm::DenseMap<const tree::Variable *, const tree::Expr *> aliases;
};

} // namespace mpc::codegen
