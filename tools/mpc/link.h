// Links an executable or a shared library with lld, inside this process and with no temporary file.

#pragma once

#include "tools/mpc/cache.h"
#include "tools/mpc/command_line.h"
#include "tools/mpc/object.h"

namespace mpc::driver {

struct LinkJob {
  std::vector<Object> objects;
  std::vector<LinkArgument> others;
  std::vector<std::string> libraryFolders;
  bool isConcurrent = false;
  std::string sharedName = {}; // Not empty for a shared library.
  bool usesMpi = false;
  codegen::Sanitizer sanitizer = codegen::Sanitizer::None;
};

struct LinkResult {
  std::optional<std::string> executable; // None if the link failed.
  std::string messages;                  // As lld prints them.
};

LinkResult link(const LinkJob &job);

// Adds the files that every link may read: the runtime, and the system's.
void addInstalledLinkFiles(CacheKey &key);

} // namespace mpc::driver
