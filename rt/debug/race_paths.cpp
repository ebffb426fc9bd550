// The orders of Path Pascal and of the module Paths, for ThreadSanitizer. race.cpp has the clock's.

#include "rt/debug/abi.h"
#include "rt/sched/family.h"
#include "rt/sync/path.h"

#include <csignal>

namespace mp::rt {

namespace {

using Index = PathExpression::Index;

constinit char signalKeys[NSIG] = {};

const void *keyOf(const abi::PathState &state, Index counter) {
  return reinterpret_cast<const std::int64_t *>(&state + 1) + counter;
}

// The last word of a process's arguments.
char *&startKeyIn(void *arguments, std::uint64_t size) {
  return reinterpret_cast<char **>(static_cast<char *>(arguments) + size)[-1];
}

} // namespace

extern "C" {

// The starter goes on, so each start needs a key of its own.
void mp_race_before_start(const abi::StartInfo *info, void *arguments) {
  mp_race_release(startKeyIn(arguments, info->argumentSize) = new char);
}

void mp_race_enter_process(void *arguments) {
  const std::uint64_t size = activationOf(currentProcess())->info->argumentSize;
  const char *key = startKeyIn(mp_race_renew(arguments, size), size);
  mp_race_acquire(key);
  delete key;
}

void mp_race_leave_process() {
  for (const abi::Family *family = activationOf(currentProcess())->family; family != nullptr;
       family = family->parent)
    mp_race_release(family);
}

void mp_race_after_await_family(const abi::Family *family) { mp_race_acquire(family); }

void mp_race_after_init_path(const abi::PathState *state) {
  for (Index at = 0; at != expressionOf(*state).counters.size(); ++at)
    mp_race_forget(keyOf(*state, at));
}

// Each semaphore orders only those who pass it. A burst holds nobody apart, and orders nothing.
void mp_race_after_enter_path(const abi::PathState *state, std::uint32_t operation) {
  const PathExpression &path = expressionOf(*state);
  for (Index at = path.operations[operation].firstToEnter; at != PathExpression::none;
       at = path.counters[at].nextToEnter)
    if (!path.counters[at].isBurst)
      mp_race_acquire(keyOf(*state, at));
}

void mp_race_before_leave_path(const abi::PathState *state, std::uint32_t operation) {
  const PathExpression &path = expressionOf(*state);
  for (Index at = path.operations[operation].firstToLeave; at != PathExpression::none;
       at = path.counters[at].nextToLeave)
    mp_race_release(keyOf(*state, at));
}

void mp_race_after_paths_enter(const PathOperation *operation) {
  mp_race_after_enter_path(operation->state, operation->number);
}

void mp_race_before_paths_leave(const PathOperation *operation) {
  if (operation != nullptr)
    mp_race_before_leave_path(operation->state, operation->number);
}

void mp_race_before_send_signal(std::uint32_t number) {
  if (number < NSIG)
    mp_race_release(&signalKeys[number]);
}

void mp_race_after_await_signal(std::uint32_t number) { mp_race_acquire(&signalKeys[number]); }
}

} // namespace mp::rt
