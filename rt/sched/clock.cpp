#include "rt/sched/clock.h"

#include "rt/abi.h"

#include <ctime>

namespace mp::rt {

namespace {
constinit std::atomic<Nanoseconds> origin = 0;
}

void startClock() { origin += now(); }

Nanoseconds now() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * second + time.tv_nsec - origin.load(std::memory_order_relaxed);
}

void advanceClockTo(Nanoseconds time) {
  if (const Nanoseconds lag = time - now(); lag > 0)
    origin -= lag;
}

Nanoseconds momentAfter(std::uint32_t ticks, Nanoseconds present) {
  const std::int64_t current = present / clockTick;
  const auto ahead = static_cast<std::int32_t>(ticks - static_cast<std::uint32_t>(current));
  return (current + ahead + 1) * clockTick;
}

Nanoseconds readClock() {
  if (programClock.kind != ClockKind::Modelled)
    return programTime();
  // Without processes, reading is all that moves the clock.
  return programClock.read != nullptr ? programClock.read()
                                      : programClock.virtualTime += microsecond;
}

extern "C" abi::Process *mp_op_read_clock(std::int32_t *ticks) {
  *ticks = static_cast<std::int32_t>(readClock() / clockTick);
  return mp_thread.process;
}

extern "C" std::int64_t mp_clock_nanoseconds() { return readClock(); }

} // namespace mp::rt
