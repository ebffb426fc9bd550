// Checks that objects and sources that are linked together were made from the same definitions.

#pragma once

#include "tools/mpc/link_inputs.h"

namespace mpc::driver {

// Fails if two of them disagree about a module. The program must have its interfaces.
void checkInterfaces(const LinkInputs &inputs, const tree::Program &program,
                     const Sources &sources);

} // namespace mpc::driver
