// Decides which declaration each comment of a definition speaks of.

#pragma once

#include "frontend/modula/syntax/token.h"

#include <map>
#include <span>

namespace mpc::modula {

// A name that may have a comment.
struct Anchor {
  Location name;
  Location limit; // No comment from here on is its own. No place if there is no such limit.
};

// The comments of `file` by the names of `anchors`, which are sorted, and start with the module's
// own. They have lost their brackets and common indentation, and each line ends in '\n'.
std::map<Location, std::string> assignComments(const SourceFile &file,
                                               std::span<const Token> tokens,
                                               std::span<const Anchor> anchors);

} // namespace mpc::modula
