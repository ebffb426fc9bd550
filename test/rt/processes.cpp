#include "test/rt/processes.h"

#include "rt/sched/foreign.h"

namespace mp::test {

namespace {

template <typename T> std::uint64_t word(T value) {
  if constexpr (std::is_pointer_v<T>)
    return reinterpret_cast<std::uintptr_t>(value);
  else
    return value;
}

template <typename... Parameters>
void perform(abi::Process *(*operation)(Parameters...),
             std::type_identity_t<Parameters>... arguments) {
  const std::uint64_t words[4] = {word(arguments)...};
  mp_perform(words[0], words[1], words[2], words[3], reinterpret_cast<const void *>(operation));
}

// Out of line, so that each call finds the thread anew.
[[gnu::noinline]] abi::Process &self() { return *mp_thread.process; }
[[gnu::noinline]] bool needsAttention() { return mp_thread.attention != 0; }

using Replicated = std::function<void(std::uint64_t)>;

void runRange(void *body, abi::Range *range) {
  while (range->next != range->end) {
    const std::uint64_t value = range->next++;
    poll();
    (*static_cast<Replicated *>(body))(value);
  }
}

abi::Event event(abi::EventKind kind, std::uint64_t identity, void *data, std::uint32_t amount,
                 std::uint64_t extra = 0) {
  return {identity, data, amount, static_cast<std::uint32_t>(kind), 0, extra};
}

} // namespace

void run(const Body &body) {
  mp_call_from_host([](void *code, abi::Range *) { (*static_cast<Body *>(code))(); },
                    const_cast<Body *>(&body));
}

void par(std::uint64_t count, const Replicated &body) {
  // Ample for the tests' frames, and still a small stack.
  static constexpr std::uint32_t need = 16'000;
  static constexpr struct {
    abi::ForkInfo info;
    abi::Component component;
  } description = {{1}, {runRange, &need, 0, 0}};
  struct {
    abi::Fork fork;
    abi::Range range;
  } running{};

  abi::Fork &fork = running.fork;
  abi::Process &process = self();
  running.range = {0, count};
  fork.outer = process.forks;
  fork.info = &description.info;
  fork.environment = const_cast<Replicated *>(&body);
  fork.scope = process.scope;
  process.forks = &fork;
  mp_stub_call_on_stack(runRange, fork.environment, &running.range, need, 0);
  if (fork.isShared != 0)
    perform(mp_op_join, &fork);
  else
    process.forks = fork.outer;
}

void par(const std::vector<Body> &components) {
  par(components.size(), [&](std::uint64_t index) { components[index](); });
}

void poll() {
  if (needsAttention())
    perform(mp_op_poll);
}

void yield() { perform(mp_op_yield); }

void foreign(const Body &call) {
  rt::markForeignCall(true);
  call();
  rt::leaveForeignCall();
}

Channel::Channel(bool isManyToMany) {
  perform(mp_op_init_channel, &identity, isManyToMany ? 1 : 0);
}

void Channel::send(std::int32_t value) const {
  perform(mp_op_send, identity, &value, sizeof value);
  poll();
}

std::int32_t Channel::receive() const {
  std::int32_t value = 0;
  perform(mp_op_receive, identity, &value, sizeof value);
  poll();
  return value;
}

abi::Event Channel::sending(std::int32_t &value) const {
  return event(abi::EventKind::Send, identity, &value, sizeof value);
}

abi::Event Channel::receiving(std::int32_t &value) const {
  return event(abi::EventKind::Receive, identity, &value, sizeof value);
}

Gate::Gate(std::uint32_t maximum) { perform(mp_op_init_gate, value, maximum); }

void Gate::enter(std::uint32_t weight) const {
  perform(mp_op_enter_gate, value[0], value[1], weight);
}

bool Gate::tryEnter(std::uint32_t weight) const {
  bool isInside = false;
  perform(mp_op_try_gate, value[0], value[1], weight, &isInside);
  return isInside;
}

void Gate::leave(std::uint32_t weight) const {
  perform(mp_op_leave_gate, value[0], weight);
  poll();
}

abi::Event Gate::entering(std::uint32_t weight) const {
  return event(abi::EventKind::Lock, value[0], nullptr, weight, value[1]);
}

abi::Event waiting(std::int32_t ticks) { return event(abi::EventKind::Delay, 0, nullptr, ticks); }

std::size_t alt(std::vector<abi::Event> events) {
  abi::Event *chosen = nullptr;
  perform(mp_op_alt, events.data(), events.size(), &chosen);
  poll();
  return chosen - events.data();
}

} // namespace mp::test
