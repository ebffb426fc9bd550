// The stacks of processes that stand for a whole thread of control.

#pragma once

#include <cstddef>

namespace mp::rt {

// Twice what the main program is promised, since the PARs that it nests use the same stack.
inline constexpr std::size_t mainStack = std::size_t{128} << 20;

// For a call from a host's thread: what such a thread usually has.
inline constexpr std::size_t hostStack = std::size_t{8} << 20;

} // namespace mp::rt
