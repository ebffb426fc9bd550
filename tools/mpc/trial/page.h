// The page of `mpc bench --html`. It has no script, and loads nothing.

#pragma once

#include "tools/mpc/trial/results.h"

namespace mpc::driver {

// What one run wrote for MP_STATS and MP_TRACE.
struct Recording {
  std::string title;
  llvm::json::Value statistics = nullptr;
  llvm::json::Value trace = nullptr;
};

std::string formatAsPage(const Results &results, const Recording &recording);

} // namespace mpc::driver
