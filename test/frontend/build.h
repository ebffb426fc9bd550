// Runs the front end on files that a test gives as text.

#pragma once

#include "frontend/base/diagnostics.h"
#include "frontend/modula/modula.h"

namespace mpc::test {

struct File {
  std::string name;
  std::string text;
};

// A script is the text of Main.mod, and then for each further file a line `==> name` and its text.
// It may also start with such a line.
std::vector<File> splitScript(std::string_view script);

// The first file is the root, and its name tells the language. All are written to a folder that
// lasts as long as this object.
class Build {
public:
  explicit Build(const std::vector<File> &files, modula::Options options = {});
  explicit Build(std::string_view script, modula::Dialect dialect = modula::Dialect::Default);
  Build(const Build &) = delete;
  Build &operator=(const Build &) = delete;
  ~Build();

  // The names of the errors and warnings, in the order in which they were reported.
  std::vector<std::string> reported() const;
  std::string messages() const { return diagnostics.render(false); }
  const tree::Module *module(std::string_view name) const;

  std::string folder;
  Sources sources;
  Diagnostics diagnostics{sources};
  tree::Program program;
  std::vector<const tree::Module *> roots;
  std::string brokenPromise; // What is wrong with the tree, if there was no error.
};

} // namespace mpc::test
