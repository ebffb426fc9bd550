// Net.UseAll. The whole program has one turn, and rank 0 keeps it.

#include "rt/cluster/lock.h"
#include "rt/cluster/router.h"
#include "rt/cluster/wrap.h"
#include "rt/net/network.h"
#include "rt/sched/apart.h"
#include "rt/sched/fork.h"

namespace mp::rt::cluster {

namespace {

// The addresses are the caller's.
struct Turn {
  Process *caller;
  abi::Scope *scope;
  std::int32_t processor;

  void arrive(int from, Bytes /*payload*/) const {
    if (job.rank == 0)
      return post(from, Turn{caller, scope, takeNextProcessor()});
    scope->processor = processor;
    wake(*caller);
  }
};

abi::Process *askForTurn(abi::Scope *scope) {
  Process &self = currentProcess();
  *scope = {self.scope, self.scope->instance, 0, self.scope->processor};
  self.scope = scope;
  releaseComponents(self);
  const ClusterLock lock;
  post(0, Turn{&self, scope, 0});
  dispatch();
  return nextProcess();
}

} // namespace

MP_WRAP(mp_op_enter_place)(abi::Scope *scope, std::int64_t processor)->abi::Process * {
  if (job.rank == 0 || processor != abi::nextProcessor || isApart(mp_thread))
    return MP_REAL(mp_op_enter_place)(scope, processor);
  return perform([=] { return askForTurn(scope); });
}

} // namespace mp::rt::cluster
