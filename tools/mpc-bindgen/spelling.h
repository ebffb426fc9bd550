// C's names, values and text, spelt so that Modula-P reads them.

#pragma once

#include "tools/mpc-bindgen/header.h"

#include <set>
#include <string_view>

namespace mpc::bindgen {

// It has the form of one, and is no keyword.
bool isIdentifier(std::string_view name);

// The names of one scope.
class Names {
public:
  bool isFree(const std::string &name) const { return isIdentifier(name) && !taken.contains(name); }
  // Takes this name, or else a free one like it.
  std::string take(std::string_view wanted);

private:
  std::set<std::string> taken;
};

// On one line, and with nothing that opens or closes a comment.
std::string commentText(std::string_view text);
inline std::string comment(std::string_view text) { return "(* " + commentText(text) + " *)"; }

// `pointerType` is for a pointer other than NIL.
std::string literal(const Value &value, const std::string &pointerType);

} // namespace mpc::bindgen
