// The real clock, and the program's, which may be a virtual one.

#pragma once

#include <atomic>
#include <cstdint>
#include <limits>

namespace mp::rt {

// Since the program started.
using Nanoseconds = std::int64_t;

inline constexpr Nanoseconds microsecond = 1000;
inline constexpr Nanoseconds millisecond = 1000 * microsecond;
inline constexpr Nanoseconds second = 1000 * millisecond;
inline constexpr Nanoseconds clockTick = 64 * microsecond;
inline constexpr Nanoseconds never = std::numeric_limits<Nanoseconds>::max();

// Some 70 years. Sums of a few such spans do not overflow.
inline constexpr Nanoseconds longestRun = never / 4;

inline double inSeconds(Nanoseconds span) { return static_cast<double>(span) / second; }

// Rounds a span that is not negative, and cuts it off just above `longestRun`.
inline Nanoseconds wholeNanoseconds(double span) {
  return span < static_cast<double>(longestRun) ? (static_cast<Nanoseconds>(2 * span) + 1) / 2
                                                : longestRun + 1;
}

void startClock();

// Real time, whatever the program sees.
Nanoseconds now();

// Sets the real clock forward, if it is behind. For one thread at a time.
void advanceClockTo(Nanoseconds time);

// A virtual clock jumps to the earliest timer when no process can run on any worker.
enum class ClockKind : std::uint8_t {
  Real,
  Modelled, // Virtual, and computing moves it too.
  Logical,  // Virtual, and nothing else moves it. Its unit is the program's own.
};

struct ProgramClock {
  ClockKind kind = ClockKind::Real; // Chosen before there is a timer or a second process.
  std::atomic<Nanoseconds> virtualTime = 0;
  // Brings a modelled clock up to the running process's latest instruction.
  Nanoseconds (*read)() = nullptr;
};
inline constinit ProgramClock programClock;

inline bool isTimeVirtual() { return programClock.kind != ClockKind::Real; }

// The time that timers go by.
inline Nanoseconds programTime() {
  return isTimeVirtual() ? programClock.virtualTime.load(std::memory_order_relaxed) : now();
}

// The time that a running process reads.
Nanoseconds readClock();

// The first moment at which the cyclic clock is later than `ticks`. It may be past.
Nanoseconds momentAfter(std::uint32_t ticks, Nanoseconds present);

} // namespace mp::rt
