// How the processes of one module share its variables.
//
// The checker tells this class of each use, write and call as it meets them. Two warnings and the
// mirrors of private control variables follow, some only when the whole module has been seen.

#pragma once

#include "frontend/modula/check/symbol.h"

#include <llvm/ADT/MapVector.h>

namespace mpc::modula {

class Sharing {
public:
  explicit Sharing(Diagnostics &diagnostics) : diagnostics(diagnostics) {}

  // `by` is a declared procedure: not a component, not a module body.
  void noteUse(const Symbol &variable, const tree::Procedure &by, Range range);
  void noteCall(const tree::Procedure *by, const tree::Procedure &callee);
  void noteWrite(const tree::Variable &variable, Range range);

  void enterPar();

  void leaveComponent(const tree::Procedure &component, bool isReplicated);
  void leavePar();
  void enterGate();
  void leaveGate();

  std::size_t callsSoFar() const { return calls.size(); }
  // After the statements that it covers, whose first call had that number.
  void noteReplicator(const Symbol &variable, Range range, std::size_t firstCall);
  void notePrivateFor(const Symbol &variable, tree::For &loop);

  // When the whole module has been seen.
  void setMirrors();
  void warn();

private:
  struct Use {
    const tree::Procedure *by;
    Range range;
  };
  struct Write {
    Range range;
    bool isGated = false;
    bool isReported = false;
  };
  using Writes = llvm::MapVector<const tree::Variable *, Write>;
  struct Par {
    Writes earlier; // Of the components before the current one.
    Writes current;
    unsigned gates = 0;
  };
  struct Replicator {
    Range range;
    std::size_t firstCall;
    std::size_t endOfCalls;
  };
  struct Race {
    const tree::Variable *variable;
    Range range;
    Range other; // No place if one replicated component races with itself.
  };

  static void merge(Writes &writes, const tree::Variable *variable, Write write);
  void warnOfReplicators(const Symbol &variable, const std::vector<Replicator> &places);

  Diagnostics &diagnostics;
  std::vector<Par> pars; // Those around the statement being checked.
  std::vector<Race> races;
  std::vector<const tree::Procedure *> calls; // The callees, in the order of the text.
  llvm::DenseMap<const tree::Procedure *, std::vector<const tree::Procedure *>> callers;
  llvm::DenseMap<const Symbol *, std::vector<Use>> uses; // By procedures other than the owner.
  llvm::MapVector<const Symbol *, std::vector<Replicator>> replicators;
  std::vector<std::pair<const Symbol *, tree::For *>> privateFors;
};

} // namespace mpc::modula
