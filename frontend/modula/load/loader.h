// Reads and parses the files of a program, following its imports.

#pragma once

#include "frontend/base/diagnostics.h"
#include "frontend/modula/load/finder.h"

namespace mpc::modula {

struct LoadedModule {
  Name name;
  Name uniqueName; // Differs from `name` where modules of several origins share that.
  Origin origin = Origin::User;
  std::unique_ptr<ast::File> interface;      // Null for a program or process module.
  std::unique_ptr<ast::File> implementation; // Null if it is foreign, or was not read.
  bool isImplemented = false;                // False if only its interface is to be checked.
  // By the key of their names; null for one that is missing, which has been reported.
  std::unordered_map<const void *, const LoadedModule *> imports;
  std::vector<const LoadedModule *> startOrder; // The same, in the order of the import lists.
  const LoadedModule *storage = nullptr;        // For NEW and DISPOSE, if the text has them.

  const ast::FileHeading &heading() const {
    return (interface ? interface : implementation)->heading;
  }
};

struct LoadedProgram {
  std::vector<std::unique_ptr<LoadedModule>> modules;
  std::vector<const LoadedModule *> roots;    // One for each path that held a module.
  std::vector<const LoadedModule *> required; // By object files.
};

LoadedProgram loadModules(const std::vector<std::string> &paths, const Options &options,
                          Finder &finder, Sources &sources, NameTable &names,
                          Diagnostics &diagnostics);

} // namespace mpc::modula
