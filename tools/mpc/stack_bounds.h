// Works out how much stack each PAR component needs, from the code that is about to be linked.
//
// Frame sizes are known only after code generation, and calls cross objects, so this is the first
// moment at which the sums can be made. codegen/symbols.h has the names that it relies on.

#pragma once

#include "tools/mpc/object.h"

#include "llvm/Support/Error.h"

#include <span>

namespace mpc::driver {

// How the code calls what is not in its own object. A library does it without the linker's stubs.
enum class Calls : std::uint8_t { Direct, AlsoThroughGot };

// Writes into each `F$process$need` the most stack that a call of F$process can use. One that has
// no known bound is left as it is.
llvm::Error boundStacks(std::span<Object> objects, Calls calls = Calls::Direct);

} // namespace mpc::driver
