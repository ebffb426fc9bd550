// From a Header to the FOREIGN MODULE for it. docs/mpc-bindgen.md has the rules.

#pragma once

#include "tools/mpc-bindgen/header.h"

namespace mpc::bindgen {

std::string writeBinding(const Header &header, const std::string &headerName,
                         const std::string &moduleName);

} // namespace mpc::bindgen
