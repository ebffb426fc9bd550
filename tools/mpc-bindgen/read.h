// Runs Clang on a header.

#pragma once

#include "tools/mpc-bindgen/header.h"

namespace mpc::bindgen {

struct ReadOptions {
  std::string header; // A path, or a name that #include finds.
  std::vector<std::string> compilerFlags;
  bool takesAllIncludes = false;
};

// Prints Clang's messages, and fails if one of them is an error.
Header readHeader(const ReadOptions &options);

} // namespace mpc::bindgen
