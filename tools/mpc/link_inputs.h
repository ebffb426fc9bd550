// The object files and libraries on the command line, sorted into Modula-P code and the rest.

#pragma once

#include "tools/mpc/cache.h"
#include "tools/mpc/command_line.h"
#include "tools/mpc/object.h"

#include <set>

namespace mpc::driver {

// A definition that an object was compiled with.
struct UsedInterface {
  std::string object;
  std::string module;
  std::uint64_t digest;
};

struct LinkInputs {
  std::vector<Object> objects; // Those that hold modules, also from inside archives.
  std::set<std::string> definedModules;
  std::set<std::string> importedModules;
  std::vector<UsedInterface> interfaces;
  bool definesMain = false;

  std::vector<LinkArgument> others; // The linker reads these itself.
  // Of all the files' contents. None if the linker is to read a file that we have not.
  std::optional<CacheKey> digest = CacheKey("link inputs");
};

LinkInputs readLinkInputs(const std::vector<LinkArgument> &arguments);

} // namespace mpc::driver
