// The program's clock.

#pragma once

#include <cstdint>
#include <limits>

namespace mp::rt {

// Since the program started.
using Nanoseconds = std::int64_t;

inline constexpr Nanoseconds microsecond = 1000;
inline constexpr Nanoseconds millisecond = 1000 * microsecond;
inline constexpr Nanoseconds clockTick = 64 * microsecond;
inline constexpr Nanoseconds never = std::numeric_limits<Nanoseconds>::max();

void startClock();
Nanoseconds now();

// The first moment at which the cyclic clock is later than `ticks`. It may be past.
Nanoseconds momentAfter(std::uint32_t ticks, Nanoseconds present);

} // namespace mp::rt
