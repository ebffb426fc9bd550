// Checks what a front end promises of its tree: complete, typed, and stored alike where values
// meet.

#pragma once

#include "frontend/tree/program.h"

namespace mpc::test {

// The first broken promise, or nothing.
std::string verify(const tree::Program &program);

} // namespace mpc::test
