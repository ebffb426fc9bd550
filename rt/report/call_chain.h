// The calls and PARs that led to an error.
//
// Generated code always keeps frame pointers and line tables. The chain follows the former, across
// borrowed stacks and from a child to the PAR of its parent, and libbacktrace reads the latter,
// inlined calls included. Frames with no lines, such as the runtime's, are left out.

#pragma once

#include "rt/sched/machine.h"

#include <array>
#include <cstddef>
#include <optional>

namespace mp::rt {

class CallChain {
public:
  // `innermost` holds a return address. `process` may be null.
  CallChain(FrameLink innermost, const abi::Process *process);

  // The innermost call outside the library. Its column is 1.
  std::optional<abi::Site> placeInProgram() const;

  // Writes "file:line:1: runtime error: " for that call, if there is one.
  void writeErrorHeading() const;

  void write() const;

private:
  struct Call {
    const void *address;
    std::size_t repeats;
  };

  void add(const void *address);

  // Of a longer chain, the two ends are kept.
  static constexpr std::size_t innerCalls = 32;
  static constexpr std::size_t outerCalls = 16;
  std::array<Call, innerCalls + outerCalls> calls{};
  std::size_t count = 0;
  std::size_t omitted = 0;
  const abi::Site *start = nullptr; // Of a process that was started alone.
};

} // namespace mp::rt
