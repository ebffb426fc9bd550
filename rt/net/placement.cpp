// AT, and the procedures behind the module Net.

#include "rt/abi.h"
#include "rt/net/network.h"
#include "rt/sched/settings.h"

namespace mp::rt {

namespace {

constinit std::optional<Network> chosenNetwork;
constinit std::atomic<std::int64_t> turn = 0;

abi::Process *changePlace(const abi::Scope *scope) {
  if (changePlaceOperation != nullptr)
    return changePlaceOperation(scope);
  mp_thread.process->scope = scope;
  return mp_thread.process;
}

} // namespace

Network network() {
  return chosenNetwork ? *chosenNetwork
                       : Network{Network::Shape::Ring, static_cast<int>(workerCount())};
}

void useNetwork(const Network &network) { chosenNetwork = network; }

int takeNextProcessor() { return network().wrap(turn.fetch_add(1, std::memory_order_relaxed)); }

extern "C" {

abi::Process *mp_op_enter_place(abi::Scope *scope, std::int64_t processor) {
  const abi::Process &self = *mp_thread.process;
  *scope = {self.scope, self.scope->instance, 0,
            processor == abi::nextProcessor ? takeNextProcessor() : network().wrap(processor)};
  return changePlace(scope);
}

abi::Process *mp_op_leave_place(const abi::Scope *scope) { return changePlace(scope->outer); }

std::int32_t mp_net_here() {
  return mp_thread.process != nullptr ? mp_thread.process->scope->processor : 0;
}

std::int32_t mp_net_processors() { return network().size(); }

std::int32_t mp_net_neighbour(std::int32_t direction) {
  return network().neighbour(mp_net_here(), static_cast<Network::Direction>(direction));
}

std::int32_t mp_net_hops(std::int32_t from, std::int32_t to) {
  const Network net = network();
  return net.hops(net.wrap(from), net.wrap(to));
}
}

} // namespace mp::rt
