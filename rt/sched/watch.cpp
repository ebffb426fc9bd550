#include "rt/sched/watch.h"

#include "rt/net/affinity.h"
#include "rt/net/network.h"
#include "rt/net/pinning.h"
#include "rt/report/recorder.h"
#include "rt/sched/apart.h"
#include "rt/sched/director.h"

namespace mp::rt {

namespace {

abi::Process *changePlace(const abi::Scope *scope) {
  Process &self = currentProcess();
  if (isWatched() && !isApart(mp_thread)) [[unlikely]]
    return watch([&self, scope] {
      self.scope = scope;
      return isPinned() ? letComponentsTravel(self) : &self;
    });
  if (scope->processor != 0)
    notePlacement();
  self.scope = scope;
  return &self;
}

} // namespace

abi::Process *performWatched(const Operation &operation) {
  if (director != nullptr)
    return director->defer(operation);
  if (recorder != nullptr)
    recorder->endTurn(currentProcess());
  abi::Process *next = operation();
  return isPinned() ? forwardStrays(next) : next;
}

void noteMessage(const Message &message) {
  if (messageObserver != nullptr)
    messageObserver(message);
  if (recorder != nullptr)
    recorder->addMessage(message, director != nullptr ? director->time() : now());
  if (director != nullptr)
    director->carry(message);
}

void startWatchers() {
  changePlaceOperation = changePlace;
  if (createDirector != nullptr)
    director = createDirector();
  else if (settings.seed)
    director = createReplay(*settings.seed);
  if (director != nullptr) {
    settings.isPlacementStrict = false;
    programClock.read = [] { return director->timeOfProcess(); };
  }
  startRecorder();
  if (director != nullptr || recorder != nullptr || isPinned() || messageObserver != nullptr)
    busyWorkers.watch();
}

} // namespace mp::rt
