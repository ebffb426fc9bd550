#include "codegen/plan.h"

#include "codegen/scanner.h"
#include "codegen/symbols.h"
#include "codegen/walk.h"

#include <llvm/ADT/SCCIterator.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/Support/MathExtras.h>

namespace mpc::codegen {
namespace {

struct GraphNode {
  ProcedureFacts *facts = nullptr; // Null in the root, which leads to all others.
  std::vector<GraphNode *> edges;
};

} // namespace
} // namespace mpc::codegen

// NOLINTBEGIN(readability-identifier-naming): the names are LLVM's.
template <> struct llvm::GraphTraits<mpc::codegen::GraphNode *> {
  using NodeRef = mpc::codegen::GraphNode *;
  using ChildIteratorType = std::vector<NodeRef>::iterator;
  static NodeRef getEntryNode(NodeRef root) { return root; }
  static ChildIteratorType child_begin(NodeRef node) { return node->edges.begin(); }
  static ChildIteratorType child_end(NodeRef node) { return node->edges.end(); }
};
// NOLINTEND(readability-identifier-naming)

namespace mpc::codegen {

using namespace tree;

namespace {

// In nodes: about what LLVM would inline.
constexpr unsigned largestCopiedProcedure = 80;

// Calls `visit(members, isCycle)` for each strongly connected component, callees first.
template <typename Visit>
void forEachKnot(const std::vector<ProcedureFacts *> &procedures, bool followsComponents,
                 Visit visit) {
  std::vector<GraphNode> nodes(procedures.size());
  llvm::DenseMap<const ProcedureFacts *, GraphNode *> nodeOf;
  GraphNode root;
  for (auto [node, facts] : llvm::zip(nodes, procedures)) {
    node.facts = facts;
    nodeOf[facts] = &node;
    root.edges.push_back(&node);
  }
  for (GraphNode &node : nodes) {
    for (const ProcedureFacts *callee : node.facts->callees)
      node.edges.push_back(nodeOf[callee]);
    if (followsComponents)
      for (const ProcedureFacts *component : node.facts->components)
        node.edges.push_back(nodeOf[component]);
  }
  for (auto knot = llvm::scc_begin(&root); !knot.isAtEnd(); ++knot)
    if (knot->front() != &root)
      visit(llvm::map_range(*knot, [](GraphNode *node) { return node->facts; }), knot.hasCycle());
}

// Our own symbols have a dollar sign, which is also a letter.
std::string qualified(std::string_view outer, std::string_view name) {
  std::string symbol = std::string(outer) + '.';
  for (const char letter : name)
    symbol += letter == '$' ? std::string_view("..") : std::string_view(&letter, 1);
  return symbol;
}

} // namespace

llvm::DenseSet<const Module *> modulesInInstances(std::vector<const Module *> units) {
  llvm::DenseSet<const Module *> found(units.begin(), units.end());
  while (!units.empty()) {
    const Module *module = units.back();
    units.pop_back();
    for (const Module *import : module->imports)
      if (import->kind == Module::Kind::Ordinary && found.insert(import).second)
        units.push_back(import);
  }
  return found;
}

unsigned openRank(const Type &type) {
  const auto *open = type.as<OpenArrayType>();
  return open != nullptr ? 1 + openRank(*open->element) : 0;
}

const Type &openElement(const Type &type) {
  const auto *open = type.as<OpenArrayType>();
  return open != nullptr ? openElement(*open->element) : type;
}

Plan::Plan(const Program &program, const Sources &sources, Options given)
    : program(program), sources(sources), options(std::move(given)) {
  // Other code may use any procedure; in a library, another library's copy of the module may.
  const bool isOpen = !options.wholeProgram || isLibrary();
  nameProcedures();
  for (const Module *module : program.modules)
    for (const Procedure *procedure : module->procedures)
      if (isOpen || procedure == module->body || procedure == module->finalizer)
        reach(*procedure);
  for (std::size_t next = 0; next != reached.size(); ++next) { // NOLINT(modernize-loop-convert)
    Scanner scanner(*this, *reached[next]);
    scanner.scan(reached[next]->procedure->body);
    scanner.scan(reached[next]->procedure->finally);
  }

  isConcurrent |= options.simulates;
  if (isOpen) {
    isConcurrent = hasCallbacks = hasProcedureValues = true;
    for (const Module *module : program.modules)
      for (const Variable *variable : module->variables)
        variableFacts[variable].isAddressed |= variable->linkage != Linkage::Internal;
  }
  if (options.mpi) {
    isConcurrent = true;
    mobility = Mobility(*this);
  }
  if (isLibrary())
    findSchedulerCode();
  findProcessCode();
  findCyclesAndEffects();
  findJumps();
  findStrays(isOpen);
  chooseCopies();
  layOutInstances();
  layOutFrames();
}

ProcedureFacts &Plan::factsOf(const Procedure &procedure) {
  ProcedureFacts *&facts = procedureFacts[&procedure];
  if (facts == nullptr) {
    facts = &procedures.emplace_back();
    facts->procedure = &procedure;
    facts->symbol = procedure.linkage == Linkage::Foreign
                        ? std::string(procedure.name)
                        : qualified(procedure.module->name, procedure.name);
  }
  return *facts;
}

const ProcedureFacts &Plan::of(const Procedure &procedure) const {
  return *procedureFacts.at(&procedure);
}

const VariableFacts &Plan::of(const Variable &variable) const {
  static constexpr VariableFacts unused;
  const auto found = variableFacts.find(&variable);
  return found != variableFacts.end() ? found->second : unused;
}

bool Plan::knows(const Procedure &caller, const Procedure &callee) const {
  return callee.linkage != Linkage::Foreign &&
         (options.wholeProgram || callee.module == caller.module);
}

void Plan::reach(const Procedure &procedure) {
  if (procedure.linkage == Linkage::Foreign || !procedure.module->isImplemented ||
      procedure.role == Procedure::Role::Object ||
      std::exchange(factsOf(procedure).isReachable, true))
    return;
  reached.push_back(&factsOf(procedure));
  parameters.insert(procedure.parameters.begin(), procedure.parameters.end());
  for (const Procedure *outer = procedure.parent; outer != nullptr; outer = outer->parent)
    factsOf(*outer).hasChildren = true; // Not only the parent, which may be an Object.
}

// Exported procedures have the plain name. Others get a number where they would clash.
void Plan::nameProcedures() {
  for (const Module *module : program.modules) {
    llvm::StringMap<unsigned> uses;
    for (const Procedure *procedure : module->procedures)
      if (procedure->linkage != Linkage::Internal)
        ++uses[factsOf(*procedure).symbol];
    for (const Procedure *procedure : module->procedures) {
      if (procedure->linkage != Linkage::Internal)
        continue;
      std::string &symbol = factsOf(*procedure).symbol;
      if (const unsigned number = uses[symbol]++)
        symbol += '.' + std::to_string(number);
      if (procedure->role == Procedure::Role::Component)
        symbol += symbols::componentSuffix;
    }
  }
}

std::string Plan::symbolOf(const Variable &variable) const {
  if (variable.linkage == Linkage::Foreign)
    return std::string(variable.name);
  std::string symbol = qualified(variable.module->name, variable.name);
  // Its place in the module's list tells it from one of the same name in a local module.
  if (variable.linkage == Linkage::Internal && of(variable).isShared)
    symbol += "$at" + std::to_string(of(variable).offset);
  return symbol;
}

// An indirect call does not count: the procedure value sees to its own needs.
void Plan::findSchedulerCode() {
  llvm::DenseMap<const ProcedureFacts *, std::vector<ProcedureFacts *>> callers;
  std::vector<ProcedureFacts *> open;
  for (ProcedureFacts *facts : reached) {
    const Procedure &procedure = *facts->procedure;
    for (const ProcedureFacts *callee : facts->callees)
      callers[callee].push_back(facts);
    if (isUnitEntry(procedure))
      for (const Module *module : modulesInInstances({procedure.module}))
        for (const Procedure *body : {module->body, module->finalizer})
          callers[procedureFacts.lookup(body)].push_back(facts);
    facts->needsScheduler |= procedure.role == Procedure::Role::TravellingUnit;
    if (facts->needsScheduler)
      open.push_back(facts);
  }
  for (std::size_t next = 0; next != open.size(); ++next)
    for (ProcedureFacts *caller : callers[open[next]])
      if (!std::exchange(caller->needsScheduler, true))
        open.push_back(caller);
}

void Plan::findProcessCode() {
  if (!isConcurrent)
    return;
  std::vector<ProcedureFacts *> open;
  const auto mark = [&](ProcedureFacts *facts) {
    if (!std::exchange(facts->runsInProcess, true))
      open.push_back(facts);
  };
  const auto markValues = [&] {
    for (ProcedureFacts *facts : reached)
      if (facts->isAddressTaken)
        mark(facts);
  };
  const auto markBodies = [&](const Module &unit) {
    for (const Module *module : modulesInInstances({&unit}))
      for (const Procedure *procedure : {module->body, module->finalizer})
        if (procedure != nullptr)
          mark(&factsOf(*procedure));
  };

  for (ProcedureFacts *facts : reached) {
    const Procedure &procedure = *facts->procedure;
    const bool isCalledFromOutside =
        isLibrary() ? facts->needsScheduler || facts->isAddressTaken : mayBeCalledAnyTime();
    // Any process may HALT, and then runs the finalizers.
    if (isCalledFromOutside || startsProcesses || procedure.role == Procedure::Role::Component ||
        mobility.moves(procedure) || &procedure == procedure.module->finalizer)
      mark(facts);
  }
  bool areValuesMarked = false;
  llvm::DenseSet<const Module *> units;
  while (!open.empty()) {
    ProcedureFacts &facts = *open.back();
    open.pop_back();
    llvm::for_each(facts.callees, mark);
    if (facts.callsIndirectly && !std::exchange(areValuesMarked, true))
      markValues();
    if (isUnitEntry(*facts.procedure) && units.insert(facts.procedure->module).second)
      markBodies(*facts.procedure->module);
  }
}

void Plan::findCyclesAndEffects() {
  forEachKnot(reached, true, [](auto members, bool isCycle) {
    for (ProcedureFacts *facts : members)
      facts->isOnCycle = isCycle;
  });

  const auto mayAlias = [&](const Variable *scalar) {
    return of(*scalar).isAddressed || scalar->linkage == Linkage::Foreign;
  };
  forEachKnot(reached, false, [&](auto members, bool isCycle) {
    const bool writesOutside = llvm::any_of(members, [&](const ProcedureFacts *facts) {
      return facts->writesOutside || isUnitEntry(*facts->procedure) ||
             llvm::any_of(facts->writtenScalars, mayAlias) ||
             llvm::any_of(facts->callees, std::mem_fn(&ProcedureFacts::writesOutside));
    });
    for (ProcedureFacts *facts : members) {
      facts->isRecursive = isCycle;
      facts->writesOutside = writesOutside;
      facts->isBrief = !isCycle && !facts->hasLoop && !facts->callsUnknown &&
                       !isUnitEntry(*facts->procedure) &&
                       llvm::all_of(facts->callees, std::mem_fn(&ProcedureFacts::isBrief));
    }
  });
}

// A direct call stays among the modules that the caller imports, which its instance has.
void Plan::findStrays(bool isOpen) {
  std::vector<ProcedureFacts *> open;
  const auto mark = [&](ProcedureFacts *facts) {
    if (!std::exchange(facts->mayLackInstance, true))
      open.push_back(facts);
  };
  for (ProcedureFacts *facts : reached)
    if (isOpen || facts->isAddressTaken)
      mark(facts);
  while (!open.empty()) {
    const ProcedureFacts &facts = *open.back();
    open.pop_back();
    llvm::for_each(facts.callees, mark);
    llvm::for_each(facts.components, mark);
  }
}

void Plan::chooseCopies() {
  if (!options.wholeProgram || options.optimization == 0)
    return;
  // A copy takes its small private helpers along, or they would be calls in the inlined code.
  std::vector<ProcedureFacts *> open;
  llvm::copy_if(reached, std::back_inserter(open), [](const ProcedureFacts *facts) {
    return facts->procedure->linkage == Linkage::Exported;
  });
  while (!open.empty()) {
    ProcedureFacts *facts = open.back();
    open.pop_back();
    if (facts->isCopied || isUnitEntry(*facts->procedure) || facts->size > largestCopiedProcedure ||
        facts->hasChildren || facts->isRecursive || !facts->values.empty())
      continue;
    facts->isCopied = true;
    for (ProcedureFacts *callee : facts->callees) {
      callee->isShared = true;
      open.push_back(callee);
    }
    for (const Variable *variable : facts->moduleVariables)
      variableFacts[variable].isShared = true;
  }
}

bool Plan::isCopiedIn(const Variable &parameter) const {
  if (parameter.passing != Passing::Value || !isAggregate(*parameter.type))
    return parameter.passing != Passing::Reference;
  const ProcedureFacts &owner = of(*parameter.owner);
  return of(parameter).isWritten || owner.writesOutside || owner.writesArguments;
}

bool Plan::isIndirect(const Variable &variable) const {
  return variable.passing == Passing::Reference || variable.type->is<OpenArrayType>() ||
         (isParameter(variable) && !isCopiedIn(variable));
}

std::uint64_t Plan::storageSize(const Variable &variable) const {
  return isIndirect(variable) ? 8 + 4 * openRank(*variable.type) : variable.type->size;
}

std::uint64_t Plan::storageAlignment(const Variable &variable) const {
  return isIndirect(variable) ? 8 : variable.type->alignment;
}

std::uint64_t Plan::place(const Variable &variable, std::uint64_t end) {
  const std::uint64_t offset = llvm::alignTo(end, storageAlignment(variable));
  variableFacts[&variable].offset = offset;
  return offset + std::max<std::uint64_t>(storageSize(variable), 1);
}

void Plan::layOutInstances() {
  std::vector<const Module *> units;
  for (const Module *module : program.modules)
    if (module->kind == Module::Kind::Unit ||
        (module->kind == Module::Kind::Ordinary && !options.wholeProgram))
      units.push_back(module);
  hasScopes |= !units.empty();
  modulesInUnits = modulesInInstances(std::move(units));
  for (const Module *module : program.modules) {
    std::uint64_t size = 0;
    for (const Variable *variable : module->variables)
      size = place(*variable, size);
    if (isInUnits(*module) || (isLibrary() && hasCode(module)))
      instanceSizes[module] = size;
  }
}

void Plan::layOutFrames() {
  for (const Module *module : program.modules)
    for (const Procedure *procedure : module->procedures)
      if (procedure->role == Procedure::Role::Object)
        for (const auto &[variable, field] : llvm::zip(procedure->locals, procedure->frame->fields))
          variableFacts[variable].offset = field.offset;
  for (ProcedureFacts *facts : reached) {
    if (!facts->hasChildren)
      continue;
    const Procedure &procedure = *facts->procedure;
    facts->frameSize = procedure.parent != nullptr ? 8 : 0;
    for (const Variable *variable :
         llvm::concat<const Variable *const>(procedure.parameters, procedure.locals)) {
      // A debugger finds only these from a nested procedure.
      variableFacts[variable].isCaptured |= isForStepping(options);
      if (of(*variable).isCaptured)
        facts->frameSize = place(*variable, facts->frameSize);
    }
  }
}

} // namespace mpc::codegen
