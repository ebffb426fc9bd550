// The text of a FOREIGN MODULE, while it grows.

#pragma once

#include <set>
#include <string>
#include <string_view>

namespace mpc::bindgen {

class ModuleText {
public:
  // Each takes a declaration with its semicolon, and opens a section for it if need be.
  void addConstant(const std::string &text) { add("CONST", text); }
  void addType(const std::string &text) { add("TYPE", text); }
  void addVariable(const std::string &text) { add("VAR", text); }
  void addProcedure(const std::string &text);

  void omit(std::string_view name, std::string_view reason);
  // Imports the name, and returns it.
  std::string fromSystem(const std::string &name) { return *imports.insert(name).first; }

  std::string finish(const std::string &module, std::string_view header) const;

private:
  void add(std::string_view wantedSection, const std::string &text);

  std::set<std::string> imports;
  std::string_view section;
  std::string body;
  std::string omissions;
};

} // namespace mpc::bindgen
