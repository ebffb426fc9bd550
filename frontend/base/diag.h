// A typed constant for each row of diagnostics.def.

#pragma once

#include "frontend/base/diagnostics.h"

namespace mpc::diag {

using Text = std::string_view;
using Number = __int128;

#define MPC_DIAGNOSTIC(severity, name, format, ...)                                                \
  inline constexpr DiagnosticKind<__VA_ARGS__> name{#name, Severity::severity, format};
#include "frontend/base/diagnostics.def"

} // namespace mpc::diag
