// The Path Pascal front end: from a source file to the typed tree.

#pragma once

#include "frontend/tree/program.h"

#include <string>

namespace mpc {
class Diagnostics;
}

namespace mpc::pascal {

struct Options {
  bool overflowChecks = true;
  bool priorities = true; // False: all ordinary processes have the same.
};

// Whether the file's name ends in .pas, in any case.
bool isSource(std::string_view path);

// These read and check a program into `program`, and return its module. If `diagnostics` then holds
// an error, the tree and the result must not be used.
const tree::Module *load(const std::string &path, const Options &options, Sources &sources,
                         Diagnostics &diagnostics, tree::Program &program);
const tree::Module *load(const SourceFile &file, const Options &options, const Sources &sources,
                         Diagnostics &diagnostics, tree::Program &program);

} // namespace mpc::pascal
