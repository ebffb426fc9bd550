// Modula-P names, strings, numbers and comments as C++ source text.

#pragma once

#include "frontend/tree/node.h"

#include <set>
#include <string>

namespace mpc::driver::header {

// The names of one C++ scope. A Modula-P name stays as it is if C++ allows that; otherwise it gets
// underscores at its end.
class NameScope {
public:
  // Keeps the name for its owner, who may ask for it later. No invented or changed name takes it.
  void reserve(std::string_view name) { reserved.emplace(name); }
  // Keeps the name from everybody.
  void forbid(std::string_view name) { taken.emplace(name); }

  std::string declare(std::string_view name);
  std::string invent(std::string_view suggestion);

  bool has(const std::string &name) const { return taken.contains(name); }
  const std::set<std::string> &all() const { return taken; }

private:
  std::set<std::string> reserved;
  std::set<std::string> taken;
};

// Whether a header that the host includes might well define it.
bool looksLikeMacro(std::string_view name);

std::string stringLiteral(std::string_view bytes);
std::string characterLiteral(unsigned char value);
std::string wholeLiteral(tree::Integer value);
std::string realLiteral(double value);

// `text` is lines that each end in '\n'.
std::string docComment(std::string_view text, std::string_view indent = {});

// `type name`, with no space after a `*` or `&`.
std::string declarator(const std::string &type, const std::string &name);

} // namespace mpc::driver::header
