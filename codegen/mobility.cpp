#include "codegen/mobility.h"

#include "codegen/file_numbers.h"
#include "codegen/walk.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SetVector.h>

namespace mpc::codegen {

using namespace tree;

namespace {

// Why something must stay, as the end of a sentence. Empty if it need not.
using Obstacle = std::string;

std::string quoted(std::string_view name) { return "'" + std::string(name) + "'"; }

template <typename Declaration> std::string fullName(const Declaration &declaration) {
  return quoted(std::string(declaration.module->name) + '.' + std::string(declaration.name));
}

// The calls of unit procedures in the text of an AT.
struct Placement {
  Location location;
  std::vector<const Call *> calls;
};

} // namespace

class Surveyor {
public:
  Surveyor(const Plan &plan, Mobility &mobility) : plan(plan), mobility(mobility), files(plan) {}

  void run() {
    std::vector<const Procedure *> processModules;
    for (const Module *module : plan.program.modules) {
      for (const Procedure *procedure : module->procedures) {
        if (!plan.of(*procedure).isReachable || procedure->role == Procedure::Role::Component)
          continue;
        survey(procedure->body, nullptr);
        if (procedure->role == Procedure::Role::TravellingUnit)
          processModules.push_back(procedure);
      }
    }
    for (const Placement &placement : placements)
      judge(placement);
    for (const Procedure *procedure : processModules)
      judgeProcessModule(*procedure);
    llvm::sort(mobility.remarks, [](const Remark &a, const Remark &b) {
      return std::tie(a.location, a.text) < std::tie(b.location, b.text);
    });
  }

private:
  void survey(const Expr &expr, Placement *placement) {
    const auto *call = expr.as<Call>();
    if (const Procedure *callee = call != nullptr ? directCallee(*call) : nullptr;
        callee != nullptr && isUnitEntry(*callee)) {
      if (placement != nullptr)
        placement->calls.push_back(call);
      if (callee->role == Procedure::Role::TravellingUnit)
        callsOf[callee].push_back(call);
    }
    forEachOperand(expr, [&](const Expr &operand) { survey(operand, placement); });
  }

  void survey(const Statements &body, Placement *placement) {
    for (const Stmt *stmt : body) {
      Placement *inner =
          stmt->is<At>() ? &placements.emplace_back(Placement{stmt->location, {}}) : placement;
      forEachPart(
          *stmt, [&](const Expr &expr) { survey(expr, placement); },
          [&](const Statements &part) { survey(part, inner); });
      if (const auto *par = stmt->as<Par>())
        for (const Par::Component &component : par->components)
          survey(component.body->body, placement);
    }
  }

  void judge(const Placement &placement) {
    std::set<std::string> verdicts;
    if (placement.calls.empty())
      verdicts.insert("this AT stays in its rank: its body calls no unit procedure by name");
    for (const Call *call : placement.calls) {
      const Procedure &callee = *directCallee(*call);
      if (callee.role == Procedure::Role::TravellingUnit) {
        verdicts.insert("this AT does not place " + quoted(callee.name) +
                        ": a PROCESS MODULE takes the next processor in turn");
      } else if (const Obstacle obstacle = obstacleTo(callee, call); !obstacle.empty()) {
        verdicts.insert("this AT's call of " + fullName(callee) +
                        " stays in its rank: " + obstacle);
      } else {
        verdicts.insert("this AT's call of " + fullName(callee) + " can move to another rank");
        mobility.movingCalls.insert(call);
        mobility.travellers.insert(&callee);
      }
    }
    for (const std::string &verdict : verdicts)
      mobility.remarks.push_back({placement.location, verdict});
  }

  // It places itself, so all its calls move, or none.
  void judgeProcessModule(const Procedure &procedure) {
    const Obstacle obstacle = obstacleTo(procedure, callsOf[&procedure]);
    if (obstacle.empty())
      mobility.travellers.insert(&procedure);
    mobility.remarks.push_back(
        {procedure.location,
         "a call of PROCESS MODULE " + quoted(procedure.name) +
             (obstacle.empty() ? " can move to another rank" : " stays in its rank: " + obstacle)});
  }

  Obstacle obstacleTo(const Procedure &callee, llvm::ArrayRef<const Call *> calls) {
    if (Obstacle obstacle = obstacleInHeading(callee); !obstacle.empty())
      return obstacle;
    // An ARRAY OF WORD or BYTE takes anything.
    for (const Call *call : calls)
      for (const auto [argument, parameter] : llvm::zip(call->arguments, callee.parameters))
        if (const auto *view = argument->as<OpenView>()) {
          if (const Type &given = *view->operand->type;
              given.is<OpenArrayType>() && openElement(given).is<WordType>())
            return "the argument for " + quoted(parameter->name) +
                   " is an ARRAY OF BYTE or WORD itself, which may hold anything";
          if (const std::string held = contentsOf(*view->operand->type); !held.empty())
            return "the argument for " + quoted(parameter->name) + " holds " + held;
        }
    const auto [known, isNew] = unitObstacles.try_emplace(callee.module);
    if (isNew)
      known->second = obstacleInUnit(*callee.module);
    return known->second;
  }

  Obstacle obstacleInHeading(const Procedure &procedure) const {
    const auto contents = [&](const Type &type, bool mayBeFile) {
      const std::string held = contentsOf(type);
      return held.empty() && mayBeFile ? "an open file" : held;
    };
    for (const Variable *parameter : procedure.parameters)
      if (const std::string held = contents(*parameter->type, files.mayBeIn(*parameter));
          !held.empty())
        return "parameter " + quoted(parameter->name) + " holds " + held;
    if (const Type *result = procedure.type->result)
      if (const std::string held = contents(*result, files.mayBeResultOf(procedure)); !held.empty())
        return "its result holds " + held;
    return {};
  }

  // What a value of the type holds that means nothing in another rank.
  std::string contentsOf(const Type &type) const {
    llvm::DenseSet<const Type *> seen;
    return contentsOf(type, seen);
  }

  std::string contentsOf(const Type &type, llvm::DenseSet<const Type *> &seen) const {
    if (!seen.insert(&type).second)
      return {};
    if (const auto *pointer = type.as<PointerType>())
      return isStream(*pointer)           ? "an open file"
             : pointer->target != nullptr ? "a pointer"
             : type.name == "ADDRESS"     ? "an address"
                                          : "a pointer, or a value of an opaque type";
    if (type.is<ProcedureType>())
      return "a procedure value";
    if (const auto *array = type.as<ArrayType>())
      return contentsOf(*array->element, seen);
    if (const auto *array = type.as<OpenArrayType>())
      return contentsOf(*array->element, seen);
    if (const auto *record = type.as<RecordType>())
      for (const Field &field : record->fields)
        if (std::string held = contentsOf(*field.type, seen); !held.empty())
          return held;
    if (const auto *channel = type.as<ChannelType>()) {
      std::string held = channel->message != nullptr ? contentsOf(*channel->message, seen) : "";
      if (held.empty() && files.mayBeSentOn(*channel))
        held = "an open file";
      return held.empty() ? held : "a channel whose messages hold " + held;
    }
    return {};
  }

  static bool isStream(const PointerType &pointer) {
    const auto *record = pointer.target != nullptr ? pointer.target->as<RecordType>() : nullptr;
    return pointer.name == "Stream" && record != nullptr && record->fields.empty();
  }

  // All that a call of one of the unit's procedures may run.
  std::vector<const ProcedureFacts *> reachOf(const Module &unit) const {
    llvm::SetVector<const ProcedureFacts *, std::vector<const ProcedureFacts *>> reach;
    const auto add = [&](const Procedure *procedure) {
      if (procedure != nullptr && procedure->linkage != Linkage::Foreign &&
          plan.of(*procedure).isReachable)
        reach.insert(&plan.of(*procedure));
    };
    llvm::for_each(unit.procedures, add);
    llvm::DenseSet<const Module *> units;
    for (std::size_t next = 0; next != reach.size(); ++next) {
      const ProcedureFacts &facts = *reach[next];
      reach.insert(facts.callees.begin(), facts.callees.end());
      reach.insert(facts.components.begin(), facts.components.end());
      llvm::for_each(facts.values, add);
      if (isUnitEntry(*facts.procedure) && units.insert(facts.procedure->module).second) {
        for (const Module *module : modulesInInstances({facts.procedure->module})) {
          add(module->body);
          add(module->finalizer);
        }
      }
    }
    return reach.takeVector();
  }

  Obstacle obstacleInUnit(const Module &unit) const {
    const auto reach = reachOf(unit);
    const auto own = modulesInInstances({&unit});
    // Only so can a procedure value leave the unit call that has its module.
    const bool passesProcedures = llvm::any_of(reach, [&](const ProcedureFacts *facts) {
      return isUnitEntry(*facts->procedure) && facts->procedure->module != &unit &&
             !obstacleInHeading(*facts->procedure).empty();
    });
    for (const ProcedureFacts *facts : reach) {
      const Module &module = *facts->procedure->module;
      for (const Variable *variable : facts->moduleVariables) {
        if (variable->linkage != Linkage::Foreign)
          continue;
        // The library's start out the same in every rank, and stand for the same streams.
        if (!belongsToLibrary(*variable))
          return "its unit uses the FOREIGN variable " + fullName(*variable) + " in " +
                 fullName(*facts->procedure);
        if (plan.of(*variable).isWritten)
          return "its unit uses " + fullName(*facts->procedure) +
                 ", whose stream the program redirects";
      }
      if (module.isLibrary && module.name == "ProgramArgs")
        return "its unit uses 'ProgramArgs', which has one position for the whole program";
      for (const Procedure *value : facts->values)
        if (passesProcedures && value->module->kind == Module::Kind::Ordinary &&
            !value->module->variables.empty() && !own.contains(value->module))
          return "its unit may call " + fullName(*value) +
                 " as a procedure value, which would use the caller's instance of " +
                 quoted(value->module->name);
    }
    return {};
  }

  static bool belongsToLibrary(const Variable &variable) {
    return variable.module->isLibrary && variable.name.starts_with("mp_");
  }

  const Plan &plan;
  Mobility &mobility;
  const FileNumbers files;
  std::deque<Placement> placements;
  llvm::DenseMap<const Procedure *, std::vector<const Call *>> callsOf; // Of PROCESS MODULEs.
  llvm::DenseMap<const Module *, Obstacle> unitObstacles;
};

Mobility::Mobility(const Plan &plan) { Surveyor(plan, *this).run(); }

std::vector<Remark> explainMoves(const Program &program, const Sources &sources) {
  return Mobility(Plan(program, sources, {})).remarks;
}

} // namespace mpc::codegen
