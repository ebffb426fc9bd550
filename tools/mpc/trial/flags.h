// Reading the flags of `mpc explore` and `mpc bench`.

#pragma once

#include "tools/mpc/command_line.h"

#include "llvm/Option/ArgList.h"

namespace mpc::driver {

// Joins `--html page.html` and its like into one argument. These flags may also stand alone, so the
// look of the next word decides.
std::vector<std::string> joinOptionalValues(llvm::ArrayRef<const char *> arguments);

// The rest of the invocation has been read. Refuses the flags that its action does not take.
void readTrialFlags(const llvm::opt::InputArgList &list, Invocation &invocation);

} // namespace mpc::driver
