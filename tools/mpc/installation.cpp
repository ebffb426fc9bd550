#include "tools/mpc/installation.h"

#include "tools/mpc/configuration.h"
#include "tools/mpc/failure.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Object/BuildID.h"
#include "llvm/Object/ObjectFile.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace mpc::driver {
namespace {

constexpr const char *ownExecutable = "/proc/self/exe";

std::string libraryFile(llvm::StringRef name) {
  namespace path = llvm::sys::path;
  std::string executable = llvm::sys::fs::getMainExecutable("mpc", nullptr);
  llvm::SmallString<256> file(path::parent_path(path::parent_path(executable)));
  path::append(file, configuration::librarySubfolder, name);
  if (!llvm::sys::fs::exists(file))
    fail("the installation is incomplete: " + quote(file) + " is missing");
  return file.str().str();
}

std::string readBuildId() {
  auto executable = check(llvm::object::ObjectFile::createObjectFile(ownExecutable),
                          "cannot read the compiler's own executable");
  return llvm::toHex(llvm::object::getBuildID(executable.getBinary()));
}

} // namespace

std::string standardLibraryFolder() { return libraryFile("stdlib"); }

std::string hostRuntime() {
  llvm::SmallString<256> file(libraryFile("../libmodulap.so.0"));
  llvm::sys::path::remove_dots(file, /*remove_dot_dot=*/true);
  return file.str().str();
}

std::string runtimeArchive() { return libraryFile("libmprt.a"); }

std::string sanitizerArchive() { return libraryFile("libmpsanitize.a"); }

std::string clusterArchive() { return libraryFile("libmprt-mpi.a"); }

const std::string &compilerBuildId() {
  static const std::string id = readBuildId();
  return id;
}

} // namespace mpc::driver
