// What is known of the program as a whole, before any code is made.
//
// In the general form each fact is the safe one for whatever other modules may do.

#pragma once

#include "codegen/codegen.h"
#include "codegen/mobility.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

#include <deque>

namespace mpc::codegen {

struct VariableFacts {
  bool isCaptured = false;  // A nested procedure or a component names it.
  bool isAddressed = false; // It may be reached by other means than its name.
  bool isWritten = false;
  bool takesUncheckedValues =
      false;                // It may be given a value that was not checked against its type.
  bool isShared = false;    // A procedure that other batches copy names it.
  std::uint64_t offset = 0; // In its module's instance, or in its owner's frame.
};

struct ProcedureFacts {
  const tree::Procedure *procedure = nullptr;
  std::string symbol;

  // From its own text.
  std::vector<ProcedureFacts *> callees;
  std::vector<ProcedureFacts *> components;
  std::vector<const tree::Procedure *> values;         // Whose address it takes.
  std::vector<const tree::Variable *> moduleVariables; // That it names.
  std::vector<const tree::Variable *> writtenScalars;  // Not its own.
  const tree::Span *replicator = nullptr;              // Of a component.
  unsigned size = 0;                                   // In nodes.
  bool hasLoop = false;
  bool hasChildren = false;
  bool callsUnknown = false; // Indirectly, or a procedure that is foreign or compiled apart.
  bool callsIndirectly = false;
  bool writesArguments = false; // Through its own parameters.
  bool callsClosures = false;
  std::vector<const tree::Procedure *> jumpTargets; // The owners of its far Gotos' labels.

  // From the whole program.
  bool isReachable = false;
  bool isAddressTaken = false;
  bool runsInProcess = false;   // It may run beside other processes, and on a small stack.
  bool isRecursive = false;     // By direct calls. It runs only on a large stack.
  bool returnsJump = false;     // A far Goto may end it; see jump.cpp.
  bool isOnCycle = false;       // By direct calls or components.
  bool isBrief = false;         // It ends soon, whatever other processes do.
  bool writesOutside = false;   // It may change an aggregate that its caller can see.
  bool mayLackInstance = false; // A procedure value leads to it, from any unit call.
  bool isCopied = false;        // Other batches get its body, to inline.
  bool isShared = false;        // A procedure that other batches copy names it.
  bool needsScheduler = false;  // In a library: it may wait, start a process or change its place.

  // What its children reach through their link: its own link, then its captured variables.
  std::uint64_t frameSize = 0;
};

class Plan {
public:
  Plan(const tree::Program &program, const Sources &sources, Options options);

  const tree::Program &program;
  const Sources &sources;
  const Options options;

  bool isConcurrent = false;
  bool startsProcesses = false; // Then even the main program runs beside others.
  bool hasCallbacks = false;    // C code may call a procedure value, or hand one over.
  bool hasProcedureValues = false;
  bool hasScopes = false; // It has an AT or a unit, whose code needs a process.

  bool isLibrary() const { return !options.offered.empty(); }
  bool closuresReturnJumps = false; // As `returnsJump`, for all closures alike.

  Mobility mobility; // Without Options::mpi nothing moves.

  // Whether C's threads or signals may run a procedure beside any code, the main program's too.
  bool mayBeCalledAnyTime() const { return hasCallbacks && hasProcedureValues; }

  const ProcedureFacts &of(const tree::Procedure &procedure) const;
  const VariableFacts &of(const tree::Variable &variable) const;
  std::string symbolOf(const tree::Variable &variable) const;

  // Whether `caller` may count on the facts of `callee`.
  bool knows(const tree::Procedure &caller, const tree::Procedure &callee) const;

  // The size of the module's variables if they live in instances, otherwise 0.
  std::uint64_t instanceSize(const tree::Module &module) const {
    return instanceSizes.lookup(&module);
  }

  // All modules of a library have such a size, but only these are ever in a unit call's instance.
  bool isInUnits(const tree::Module &module) const { return modulesInUnits.contains(&module); }

  bool isParameter(const tree::Variable &variable) const { return parameters.contains(&variable); }

  // Whether a parameter that is not passed by reference needs storage of its own.
  bool isCopiedIn(const tree::Variable &parameter) const;

  // Whether the variable's storage holds the address of its value, followed by the bounds of an
  // open array, and not the value.
  bool isIndirect(const tree::Variable &variable) const;
  std::uint64_t storageSize(const tree::Variable &variable) const;
  std::uint64_t storageAlignment(const tree::Variable &variable) const;

private:
  friend class Scanner;

  ProcedureFacts &factsOf(const tree::Procedure &procedure);
  void reach(const tree::Procedure &procedure);
  void nameProcedures();
  void findSchedulerCode();
  void findProcessCode();
  void findCyclesAndEffects();
  void findJumps(); // In jump.cpp.
  void findStrays(bool isOpen);
  void chooseCopies();
  void layOutInstances();
  void layOutFrames();
  std::uint64_t place(const tree::Variable &variable, std::uint64_t end);

  std::deque<ProcedureFacts> procedures;
  llvm::DenseMap<const tree::Procedure *, ProcedureFacts *> procedureFacts;
  llvm::DenseMap<const tree::Variable *, VariableFacts> variableFacts;
  llvm::DenseSet<const tree::Variable *> parameters;
  llvm::DenseMap<const tree::Module *, std::uint64_t> instanceSizes;
  llvm::DenseSet<const tree::Module *> modulesInUnits;
  std::vector<ProcedureFacts *> reached;
};

// The modules that have a part in the instance of one of `units`.
llvm::DenseSet<const tree::Module *> modulesInInstances(std::vector<const tree::Module *> units);

// The number of open dimensions.
unsigned openRank(const tree::Type &type);

// The type of the elements within all open dimensions.
const tree::Type &openElement(const tree::Type &type);

// Whether the code gives up some speed and room, so that a debugger can step and see everything.
inline bool isForStepping(const Options &options) {
  return options.debugInfo && options.optimization == 0;
}

inline bool hasCode(const tree::Module *module) {
  return module->isImplemented && module->kind != tree::Module::Kind::Foreign;
}

inline bool isUnitEntry(const tree::Procedure &procedure) {
  return procedure.role == tree::Procedure::Role::UnitEntry ||
         procedure.role == tree::Procedure::Role::TravellingUnit;
}

} // namespace mpc::codegen
