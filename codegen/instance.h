// Finding a module's variables in the running unit call's instance.
//
// That takes a chain of four loads, which LLVM would repeat for every inlined procedure, since any
// store might have changed the process's scope. But one frame always sees the same instance: a
// unit procedure's body is never inlined into the code that makes its instance. So while the module
// is optimised, the lookup is a call of a function without effects, which is shared and moved out
// of loops like any arithmetic. It becomes the loads afterwards.

#pragma once

#include <string_view>

namespace mpc::codegen {

// That function. It takes a module's descriptor, and gives null if the instance lacks the module.
inline constexpr std::string_view instanceLookup = "mp$instance";

} // namespace mpc::codegen
