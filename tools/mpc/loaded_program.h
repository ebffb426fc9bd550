// One run of the front end, with all that it made.

#pragma once

#include "tools/mpc/command_line.h"

namespace mpc::driver {

class LoadedProgram {
public:
  // `options` replace those of the invocation. Prints nothing.
  LoadedProgram(const std::vector<std::string> &paths, modula::Options options,
                const Invocation &invocation);

  // Prints the errors and warnings. Returns whether there is no error: only then is there a tree.
  bool report() const;

  // Fails if `output`, or another output of the invocation, is a file that the build reads.
  void protectInputs(const std::optional<std::string> &output) const;

  // The rule for Make or Ninja by which `target` depends on the files that the build reads.
  std::string dependencyRule(const std::string &target) const;

  bool hasMainModule() const;
  std::vector<const tree::Module *> implementedModules() const;

  Sources sources;
  Diagnostics diagnostics{sources};
  tree::Program program;
  std::vector<const tree::Module *> namedModules; // That of each path.

private:
  std::vector<std::string> inputs() const;

  const Invocation &invocation;
};

// Does nothing unless the invocation asks for them.
void writeDependencies(const Invocation &invocation, const std::string &rules);

} // namespace mpc::driver
