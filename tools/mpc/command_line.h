// What the user asks of mpc.

#pragma once

#include "codegen/codegen.h"
#include "frontend/base/diagnostics.h"
#include "frontend/modula/modula.h"
#include "frontend/pascal/pascal.h"
#include "tools/mpc/trial/options.h"

#include <optional>
#include <span>

namespace mpc::driver {

enum class Action : std::uint8_t {
  Link,
  Run,
  Explore,
  Bench,
  Library,
  Header, // Without the library.
  Compile,
  EmitAssembly,
  EmitLlvm,
  Check,
  Help,
  Version
};

// A file for the linker, the name after -l, or a word after -Wl.
struct LinkArgument {
  enum class Kind : std::uint8_t { Object, Archive, SharedLibrary, LibraryName, Flag };

  Kind kind;
  std::string text;

  bool isFile() const { return kind != Kind::LibraryName && kind != Kind::Flag; }
};

struct Invocation {
  Action action = Action::Link;
  std::vector<std::string> sources;
  std::vector<LinkArgument> linkArguments; // In the user's order.
  std::vector<std::string> libraryFolders;
  std::optional<std::string> output; // Always there for Action::Link and Action::Library.
  LinkArgument::Kind libraryKind = LinkArgument::Kind::Archive;
  std::optional<std::string> header;
  std::optional<std::string> depfile;
  std::vector<std::string> programArguments;

  modula::Options modula;
  pascal::Options pascal;
  codegen::Options codegen;
  TrialOptions trial;
  bool ignoreWarnings = false;
  bool warningsAsErrors = false;
  bool remarksOnMpi = false;
  unsigned errorLimit = Diagnostics::defaultErrorLimit;

  // Every argument that may bear on the code. A new flag is part of it, and so of the cache's keys,
  // unless it is left out by name.
  std::string flags;
  bool useCache = true;
  std::optional<std::string> timeTrace;
};

// `arguments` follow the command's name. Fails with Status::UsageError unless they make sense, and
// all the files that they name exist.
Invocation parseCommandLine(std::span<const char *const> arguments);

// What a program that mpc runs is called: its first file, without folder and suffix.
std::string programName(const Invocation &invocation);

std::string helpText();

} // namespace mpc::driver
