#include "frontend/modula/check/sharing.h"

#include "frontend/base/diag.h"

namespace mpc::modula {

void Sharing::noteUse(const Symbol &variable, const tree::Procedure &by, Range range) {
  if (variable.variable->owner == &by || !variable.type->is<OrdinalType>())
    return;
  std::vector<Use> &known = uses[&variable];
  if (known.empty() || known.back().by != &by)
    known.push_back({&by, range});
}

void Sharing::noteCall(const tree::Procedure *by, const tree::Procedure &callee) {
  calls.push_back(&callee);
  if (by)
    callers[&callee].push_back(by);
}

void Sharing::noteWrite(const tree::Variable &variable, Range range) {
  if (!pars.empty())
    merge(pars.back().current, &variable, {range, pars.back().gates > 0});
}

// Keeps the first write that no gate guards, or else the first.
void Sharing::merge(Writes &writes, const tree::Variable *variable, Write write) {
  Write &kept = writes.insert({variable, write}).first->second;
  write.isReported |= kept.isReported;
  if (kept.isGated && !write.isGated)
    kept = write;
  kept.isReported = write.isReported;
}

void Sharing::enterPar() { pars.emplace_back(); }

void Sharing::leaveComponent(const tree::Procedure &component, bool isReplicated) {
  Par &par = pars.back();
  for (auto [variable, write] : std::exchange(par.current, {})) {
    if (variable->owner == &component)
      continue;
    const auto *other = par.earlier.find(variable);
    bool hasOther = other != par.earlier.end();
    if (!write.isReported && !(hasOther && other->second.isReported)) {
      write.isReported = true;
      if (hasOther && !(write.isGated && other->second.isGated))
        races.push_back({variable, write.range, other->second.range});
      else if (isReplicated && !write.isGated)
        races.push_back({variable, write.range, {}});
      else
        write.isReported = false;
    }
    merge(par.earlier, variable, write);
  }
}

// What the components wrote, the process that ran the PAR has written.
void Sharing::leavePar() {
  Writes writes = std::move(pars.back().earlier);
  pars.pop_back();
  if (pars.empty())
    return;
  for (auto [variable, write] : writes) {
    write.isGated |= pars.back().gates > 0;
    merge(pars.back().current, variable, write);
  }
}

void Sharing::enterGate() {
  if (!pars.empty())
    ++pars.back().gates;
}

void Sharing::leaveGate() {
  if (!pars.empty())
    --pars.back().gates;
}

void Sharing::noteReplicator(const Symbol &variable, Range range, std::size_t firstCall) {
  replicators[&variable].push_back({range, firstCall, calls.size()});
}

void Sharing::notePrivateFor(const Symbol &variable, tree::For &loop) {
  privateFors.emplace_back(&variable, &loop);
}

void Sharing::setMirrors() {
  for (auto [variable, loop] : privateFors)
    if (uses.contains(variable) || variable->variable->linkage != tree::Linkage::Internal)
      loop->mirror = variable->variable;
}

void Sharing::warn() {
  for (const Race &race : races) {
    if (race.other.begin)
      diagnostics.report(race.range, diag::SharedWrite, race.variable->name)
          .note(race.other, diag::OtherWrite);
    else
      diagnostics.report(race.range, diag::ReplicatedWrite, race.variable->name);
  }
  for (const auto &[variable, places] : replicators)
    warnOfReplicators(*variable, places);
}

// Warns where a replicator's statements lead, by any chain of calls, to a use of the variable.
void Sharing::warnOfReplicators(const Symbol &variable, const std::vector<Replicator> &places) {
  llvm::DenseMap<const tree::Procedure *, Use> leadsTo;
  std::vector<const tree::Procedure *> pending;
  auto reach = [&](const tree::Procedure *procedure, Use use) {
    if (procedure != variable.variable->owner && leadsTo.try_emplace(procedure, use).second)
      pending.push_back(procedure);
  };
  for (Use use : uses.lookup(&variable))
    reach(use.by, use);
  while (!pending.empty()) {
    const tree::Procedure *callee = pending.back();
    pending.pop_back();
    for (const tree::Procedure *caller : callers[callee])
      reach(caller, leadsTo.at(callee));
  }

  for (const Replicator &place : places) {
    for (std::size_t call = place.firstCall; call < place.endOfCalls; ++call) {
      if (auto found = leadsTo.find(calls[call]); found != leadsTo.end()) {
        diagnostics
            .report(place.range, diag::ReplicatorNotSeen, found->second.by->name, variable.name)
            .note(found->second.range, diag::NamedHere, variable.name);
        break;
      }
    }
  }
}

} // namespace mpc::modula
