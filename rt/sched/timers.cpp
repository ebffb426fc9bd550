#include "rt/sched/timers.h"

#include "rt/sched/team.h"

#include <algorithm>
#include <mutex>

namespace mp::rt {

namespace {

TimerQueue &earliestQueue() {
  return std::ranges::min_element(team.seats, {},
                                  [](const Seat &seat) { return seat.timers.earliest.load(); })
      ->timers;
}

} // namespace

void Timer::set(Nanoseconds deadline, int rank) {
  queue = isTimeVirtual() ? &team.seats.front().timers : &worker.seat->timers;
  const std::lock_guard lock(queue->mutex);
  position = queue->timers.emplace(Due{deadline, rank}, this);
  isQueued = true;
  if (position == queue->timers.begin())
    queue->earliest.store(deadline, std::memory_order_release);
}

void Timer::remove() {
  const bool wasFirst = position == queue->timers.begin();
  queue->timers.erase(position);
  isQueued = false;
  if (wasFirst)
    queue->earliest.store(queue->timers.empty() ? never : queue->timers.begin()->first.first,
                          std::memory_order_release);
}

Nanoseconds Timer::cancel() {
  if (queue == nullptr)
    return 0;
  const std::lock_guard lock(queue->mutex);
  if (!isQueued)
    return 0;
  const Nanoseconds deadline = position->first.first;
  remove();
  return deadline;
}

Nanoseconds earliestTimer() { return earliestQueue().earliest.load(); }

void fireDueTimers() {
  if (earliestTimer() == never)
    return;
  const Nanoseconds present = programTime();
  while (true) {
    TimerQueue &queue = earliestQueue();
    std::unique_lock lock(queue.mutex);
    if (queue.earliest.load(std::memory_order_relaxed) > present)
      return;
    Timer &timer = *queue.timers.begin()->second;
    timer.remove();
    const bool isClaimed = timer.claim();
    lock.unlock();
    if (isClaimed)
      timer.expire();
  }
}

} // namespace mp::rt
