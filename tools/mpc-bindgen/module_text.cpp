#include "tools/mpc-bindgen/module_text.h"

#include "tools/mpc-bindgen/spelling.h"

namespace mpc::bindgen {

void ModuleText::add(std::string_view wantedSection, const std::string &text) {
  if (section != wantedSection)
    body += "\n" + std::string(wantedSection) + "\n";
  section = wantedSection;
  body += "  " + text + "\n";
}

void ModuleText::addProcedure(const std::string &text) {
  section = {};
  body += "\n" + text + "\n";
}

void ModuleText::omit(std::string_view name, std::string_view reason) {
  omissions += "   " + commentText(name) + ": " + commentText(reason) + "\n";
}

std::string ModuleText::finish(const std::string &module, std::string_view header) const {
  std::string text = "FOREIGN MODULE " + module + ";\n" +
                     comment("Written by mpc-bindgen from " + std::string(header) + ".") + "\n";
  for (const std::string &name : imports)
    text += (name == *imports.begin() ? "\nFROM SYSTEM IMPORT " : ", ") + name;
  text += imports.empty() ? "" : ";\n";
  text += body;
  if (!omissions.empty())
    text += "\n(* Left out, since Modula-P cannot express them:\n\n" + omissions + "*)\n";
  return text + "\nEND " + module + ".\n";
}

} // namespace mpc::bindgen
