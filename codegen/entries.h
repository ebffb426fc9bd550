// How a library's code and its C++ header find each other.
//
// Each exported procedure of a module that the library offers has an entry, which takes its
// arguments in our own convention (signature.h). Each exported variable has one that returns its
// address.

#pragma once

#include "frontend/tree/interface.h"

#include <string>

namespace mpc::codegen {

// Of the module's definition, and of all those that it leads to.
std::uint64_t deepDigest(const tree::Module &module);

// A C identifier. It holds the digest, so that a header links only with code that agrees with it.
std::string entrySymbol(const tree::Module &module, std::string_view name);

// The name under which other libraries know the module.
std::string sharedName(const tree::Module &module);

} // namespace mpc::codegen
