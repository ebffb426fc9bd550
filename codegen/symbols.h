// The names in our object files that the link step relies on.

#pragma once

#include <string_view>

namespace mpc::codegen::symbols {

// `Name$module` describes module Name. Its object defines it, and refers to that of each import
// that is not foreign. The object of the main module also defines `main`.
inline constexpr std::string_view moduleSuffix = "$module";

// An object in the general form has a local symbol `Name$interface$digest`, in hexadecimal, for
// each definition that it was compiled with.
inline constexpr std::string_view interfaceInfix = "$interface$";

// A function whose name ends so is a PAR component. Whoever calls it first makes sure of the stack
// that it needs, so a call of it adds nothing to the caller's need.
inline constexpr std::string_view componentSuffix = "$process";

// Beside component `F$process` stands `F$process$need`: 4 bytes of data that say how many bytes of
// stack it needs, its return address included. They start as all ones, which means no known bound.
inline constexpr std::string_view needSuffix = "$need";

// A function whose name ends so moves to a large stack before it calls anything of unknown depth.
// It needs its own frame and `leafAllowance`, whatever it calls.
inline constexpr std::string_view guardSuffix = "$guard";

// Functions whose names start so are the runtime's stubs. They leave the process's stack at once.
inline constexpr std::string_view runtimePrefix = "mp_stub_";

// Functions whose names start so are the runtime's operations, which are called on another stack.
inline constexpr std::string_view operationPrefix = "mp_op_";

// The stack that a stub takes, or C's memcpy, memmove, memset, memcmp or bcmp, return
// address included.
inline constexpr unsigned leafAllowance = 16;

} // namespace mpc::codegen::symbols
