// What the front ends refuse as too much. docs/diagnostics.md states the same numbers.

#pragma once

#include <cstdint>

namespace mpc::limits {

// These three bound the depth of every recursion, in the front end and in whatever walks its tree.
inline constexpr unsigned nesting = 2'500;           // Statements, types, procedures, brackets.
inline constexpr unsigned expressionHeight = 10'000; // Also a chain such as a + b + c.
inline constexpr unsigned dependencyDepth = 25'000;  // Declarations that wait for later ones.

inline constexpr unsigned nameLength = 1'024;
inline constexpr unsigned setElements = 65'536;
inline constexpr std::uint64_t typeBytes = std::uint64_t{1} << 40;
inline constexpr std::uint64_t variableBytes = 2'000'000'000; // Offsets in code have 32 bits.
inline constexpr std::uint64_t constantBytes = 1
                                               << 20; // A larger constructor is built at run time.
inline constexpr std::uint64_t sourceBytes = 1 << 30; // All files together.

} // namespace mpc::limits
