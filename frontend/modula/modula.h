// The Modula-P front end: from source files to the typed tree.

#pragma once

#include "frontend/tree/program.h"

#include <string>
#include <vector>

namespace mpc {
class Diagnostics;
}

namespace mpc::modula {

enum class Dialect : std::uint8_t { Default, Pim4, Iso, Mocka, Adw };

struct Options {
  Dialect dialect = Dialect::Default;
  bool overflowChecks = true;
  std::vector<std::string> searchPath; // Tried after the folder of the first source.
  std::string libraryFolder;           // Tried last.
  bool followImplementations = true;   // False: of imported modules only the interfaces are read.
  bool describesInterfaces = false; // Gives each module that has a definition its tree::Interface.
  std::vector<std::string> compiledModules; // Come as object files, so only interfaces are read.
  std::vector<std::string> requiredModules; // Object files import these, so they are read too.
};

// Reads and checks the files, and all that they import, into `program`. Returns the module of each
// file. If `diagnostics` then holds an error, the tree and the result must not be used.
std::vector<const tree::Module *> load(const std::vector<std::string> &paths,
                                       const Options &options, Sources &sources,
                                       Diagnostics &diagnostics, tree::Program &program);

} // namespace mpc::modula
