// The C++ header of a library. docs/embedding.md says what each Modula-P construct becomes.

#pragma once

#include "frontend/tree/program.h"

#include <span>
#include <string>

namespace mpc::driver::header {

// The modules must have their interfaces.
std::string writeHeader(std::span<const tree::Module *const> offered);

} // namespace mpc::driver::header
