#include "test/frontend/build.h"

#include "frontend/pascal/pascal.h"
#include "test/frontend/verify.h"

#include <llvm/Support/ErrorHandling.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

#include <algorithm>
#include <fstream>
#include <utility>

#include <llvm/Support/thread.h> // Needs <utility>, and does not include it.

namespace mpc::test {
namespace {

// The driver's 256 MiB for any large input. Under a sanitizer a large stack is slow to set up.
unsigned stackFor(const std::vector<File> &files) {
  std::size_t bytes = std::size_t{1} << 20;
  for (const File &file : files)
    bytes += 4096 * file.text.size();
  return std::min(bytes, std::size_t{256} << 20);
}

modula::Options optionsFor(modula::Dialect dialect) {
  modula::Options options;
  options.dialect = dialect;
  return options;
}

} // namespace

std::vector<File> splitScript(std::string_view script) {
  std::vector<File> files;
  std::string padded = "\n" + std::string(script);
  auto [text, rest] = llvm::StringRef(padded).split("\n==> ");
  if (!text.empty() || rest.empty())
    files.push_back({"Main.mod", text.drop_front(text.empty() ? 0 : 1).str()});
  while (!rest.empty()) {
    std::tie(text, rest) = rest.split("\n==> ");
    auto [name, body] = text.split('\n');
    files.push_back({name.str(), body.str()});
  }
  return files;
}

Build::Build(std::string_view script, modula::Dialect dialect)
    : Build(splitScript(script), optionsFor(dialect)) {}

Build::Build(const std::vector<File> &files, modula::Options options) {
  llvm::SmallString<128> created;
  if (llvm::sys::fs::createUniqueDirectory("mpc-test", created))
    llvm::report_fatal_error("cannot create a temporary folder");
  folder = created.str();
  for (const File &file : files) {
    std::string path = folder + "/" + file.name;
    std::ignore = llvm::sys::fs::create_directories(llvm::sys::path::parent_path(path));
    std::ofstream(path, std::ios::binary) << file.text;
  }
  for (std::string &path : options.searchPath)
    path = folder + "/" + path;
  options.libraryFolder =
      options.libraryFolder.empty() ? MPC_ROOT "/stdlib" : folder + "/" + options.libraryFolder;

  llvm::thread(std::optional(stackFor(files)), [&] {
    const std::string path = folder + "/" + files.front().name;
    if (pascal::isSource(path))
      roots = {pascal::load(path, {}, sources, diagnostics, program)};
    else
      roots = modula::load({path}, options, sources, diagnostics, program);
    if (!diagnostics.hasErrors())
      brokenPromise = verify(program);
  }).join();
}

Build::~Build() { std::ignore = llvm::sys::fs::remove_directories(folder); }

std::vector<std::string> Build::reported() const {
  std::vector<std::string> names;
  for (const Diagnostic &diagnostic : diagnostics.all())
    names.emplace_back(diagnostic.name);
  return names;
}

const tree::Module *Build::module(std::string_view name) const {
  auto found = std::ranges::find(program.modules, name, &tree::Module::name);
  return found == program.modules.end() ? nullptr : *found;
}

} // namespace mpc::test
