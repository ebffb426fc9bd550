#include "frontend/modula/modula.h"

#include "frontend/modula/check/checker.h"
#include "frontend/modula/load/loader.h"

namespace mpc::modula {

std::vector<const tree::Module *> load(const std::vector<std::string> &paths,
                                       const Options &options, Sources &sources,
                                       Diagnostics &diagnostics, tree::Program &program) {
  auto &names = program.make<NameTable>(); // The tree refers to its text.
  Finder finder(options, paths, names);
  LoadedProgram loaded = loadModules(paths, options, finder, sources, names, diagnostics);
  return Checker(options, finder, sources, names, diagnostics, program).check(loaded);
}

} // namespace mpc::modula
