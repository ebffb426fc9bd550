// The link step's part in --sanitize.

#pragma once

#include "codegen/codegen.h"
#include "tools/mpc/object.h"

#include <vector>

namespace mpc::driver {

// For the linker, ahead of all objects. Empty without a sanitizer.
std::vector<std::string> sanitizerArguments(codegen::Sanitizer sanitizer);

// Fails unless each of these objects, which hold modules, was compiled for that sanitizer.
void checkSanitizerOf(std::span<const Object> objects, codegen::Sanitizer sanitizer);

} // namespace mpc::driver
