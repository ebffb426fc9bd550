// From Clang's syntax tree to a Header.

#pragma once

#include "tools/mpc-bindgen/header.h"

#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace clang {
class ASTContext;
} // namespace clang

namespace mpc::bindgen {

struct Macro {
  std::string name;
  clang::SourceLocation location;
  bool hasParameters = false;
  std::string probe; // The variable that it initialises. Empty if it cannot do that.
};

// Describes the declarations and macros at the places that `isWanted`, and every type they use.
void describe(clang::ASTContext &context, const std::vector<Macro> &macros,
              llvm::function_ref<bool(clang::SourceLocation)> isWanted, Header &header);

} // namespace mpc::bindgen
