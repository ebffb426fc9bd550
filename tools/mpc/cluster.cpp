#include "tools/mpc/cluster.h"

#include "codegen/mobility.h"
#include "tools/mpc/configuration.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/installation.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Object/Archive.h"
#include "llvm/Support/Path.h"

namespace mpc::driver {

std::vector<std::string> clusterLinkFiles() {
  std::vector<std::string> files = {clusterArchive()};
  for (const llvm::StringRef library : llvm::split(configuration::mpiLibraries, ';'))
    files.push_back(library.str());
  return files;
}

std::vector<std::string> clusterLinkArguments() {
  std::vector<std::string> arguments = clusterLinkFiles();
  for (const std::string &library : llvm::drop_begin(clusterLinkFiles()))
    if (const std::string folder = llvm::sys::path::parent_path(library).str();
        !llvm::StringRef(folder).starts_with("/usr/lib"))
      arguments.push_back("--rpath=" + folder);
  const auto archive = check(llvm::object::createBinary(arguments.front()),
                             "cannot read " + quote(arguments.front()));
  const auto *members = llvm::dyn_cast<llvm::object::Archive>(archive.getBinary());
  if (members == nullptr)
    fail("the installation is damaged: " + quote(arguments.front()) + " is no archive");
  for (const llvm::object::Archive::Symbol &symbol : members->symbols())
    if (llvm::StringRef name = symbol.getName(); name.consume_front("__wrap_"))
      arguments.push_back("--wrap=" + name.str());
  return arguments;
}

void prepareForCluster(const Invocation &invocation, const LoadedProgram &loaded, bool isWhole) {
  if (!invocation.codegen.mpi && !invocation.remarksOnMpi)
    return;
  const std::string flag = quote(invocation.codegen.mpi ? "--mpi" : "-Rmpi");
  if (invocation.codegen.mpi && *configuration::mpiLibraries == '\0')
    fail("this mpc was built without Open MPI; to use '--mpi', install it (libopenmpi-dev on "
         "Debian) and build mpc again",
         Status::UsageError);
  if (llvm::any_of(loaded.namedModules, [](const tree::Module *module) {
        return module->language != tree::Language::Modula;
      }))
    fail(flag + " is for Modula-P: a Pascal program has nothing that can move", Status::UsageError);
  if (!isWhole)
    fail(flag + " needs the whole program as source, to see which calls can move; name the main "
                "module, and use neither -c nor objects made with it",
         Status::UsageError);
  if (!invocation.remarksOnMpi)
    return;
  for (const codegen::Remark &remark : codegen::explainMoves(loaded.program, loaded.sources)) {
    const Position position = loaded.sources.position(remark.location);
    llvm::errs() << printable(position.path) << ':' << position.line << ':' << position.column
                 << ": remark: " << remark.text << '\n';
  }
}

} // namespace mpc::driver
