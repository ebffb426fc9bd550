// The flags of options.td, for those who read them.

#pragma once

#include "tools/mpc/failure.h"

#include "llvm/Option/OptTable.h"

namespace mpc::driver {

// NOLINTBEGIN(readability-identifier-naming): TableGen chooses these names.
enum OptionId {
  OPT_INVALID = 0,
#define OPTION(...) LLVM_MAKE_OPT_ID(__VA_ARGS__),
#include "tools/mpc/options.inc"
#undef OPTION
};
// NOLINTEND(readability-identifier-naming)

[[noreturn]] inline void refuse(const llvm::Twine &message) { fail(message, Status::UsageError); }

} // namespace mpc::driver
