// Which calls may run in another rank of a cluster, where nothing of the caller's memory is there.
//
// Only calls of unit procedures move, since those alone bring their variables with them: a call in
// the text of an AT, and any call of a PROCESS MODULE. The rest of an AT's body stays behind.

#pragma once

#include "frontend/tree/program.h"

#include <set>
#include <string>

namespace mpc::codegen {

class Plan;

struct Remark {
  Location location;
  std::string text;
};

class Mobility {
public:
  Mobility() = default;

  // Needs only what the Plan has found in the procedures' texts.
  explicit Mobility(const Plan &plan);

  bool moves(const tree::Call &call) const { return movingCalls.contains(&call); }

  // Whether some call of it moves.
  bool moves(const tree::Procedure &procedure) const { return travellers.contains(&procedure); }

  // For each AT and PROCESS MODULE that can run, in the order of the source.
  std::vector<Remark> remarks;

private:
  friend class Surveyor;

  std::set<const tree::Call *> movingCalls;
  std::set<const tree::Procedure *> travellers;
};

// Of a whole program.
std::vector<Remark> explainMoves(const tree::Program &program, const Sources &sources);

} // namespace mpc::codegen
