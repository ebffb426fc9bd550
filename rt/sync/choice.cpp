#include "rt/sync/choice.h"

#include "rt/sync/gate.h"

#include <mutex>

namespace mp::rt {

namespace {

std::size_t sizeFor(std::size_t events) { return sizeof(Choice) + events * sizeof(Waiter); }

} // namespace

void destroy(Choice &choice) {
  const std::size_t size = sizeFor(choice.events.size());
  if (size > largestSmallBlock)
    return operator delete(&choice);
  const BlockClass sizeClass = classFor(size);
  releaseBlock(reinterpret_cast<char *>(&choice) + sizeOfClass(sizeClass), sizeClass);
}

Choice &Choice::create(Process &process, std::span<abi::Event> events, abi::Event **chosen) {
  const std::size_t size = sizeFor(events.size());
  void *memory = size > largestSmallBlock
                     ? operator new(size)
                     : allocateBlock(classFor(size)) - sizeOfClass(classFor(size));
  Choice &choice = *new (memory) Choice;
  choice.process = &process;
  choice.events = events;
  choice.chosen = chosen;
  return choice;
}

void Choice::expire() { finish(this); }

void finish(Choice *claimed) {
  while (Choice *choice = claimed) {
    claimed = choice->nextClaimed;
    for (Waiter &waiter : choice->waiters()) {
      if (waiter.key == 0)
        continue;
      Slot &slot = slotOf(waiter.key);
      const std::lock_guard lock(slot);
      remove(slot.find(waiter.key), waiter);
      // It may have held up lighter requests.
      if (kindOf(choice->eventOf(waiter)) == abi::EventKind::Lock)
        admitWaiters(slot, gateOf(waiter), claimed);
    }
    choice->cancel();
    wake(*choice->process);
    if (choice->clusterWait != 0) [[unlikely]]
      disposeOfChoice(*choice);
    else
      destroy(*choice);
  }
}

} // namespace mp::rt
