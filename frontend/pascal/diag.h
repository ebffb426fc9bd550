// A typed constant for each row of Pascal's diagnostics.def, beside those that all languages share.

#pragma once

#include "frontend/base/diag.h"

namespace mpc::pascal::diag {

using namespace mpc::diag;

#define MPC_DIAGNOSTIC(severity, name, format, ...)                                                \
  inline constexpr DiagnosticKind<__VA_ARGS__> name{#name, Severity::severity, format};
#include "frontend/pascal/diagnostics.def"

} // namespace mpc::pascal::diag
