// Puts the linker's messages in the user's terms.

#pragma once

#include "tools/mpc/loaded_program.h"

#include "llvm/ADT/StringRef.h"

namespace mpc::driver {

// A missing foreign procedure or variable is reported at its declaration.
void reportLinkMessages(llvm::StringRef messages, const LoadedProgram &loaded);

} // namespace mpc::driver
