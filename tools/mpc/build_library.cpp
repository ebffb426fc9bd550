// A library is one object, which holds the named modules and all that they import.

#include "tools/mpc/build.h"

#include "tools/mpc/compile.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/files.h"
#include "tools/mpc/header/header.h"
#include "tools/mpc/link.h"
#include "tools/mpc/link_errors.h"
#include "tools/mpc/link_inputs.h"
#include "tools/mpc/loaded_program.h"
#include "tools/mpc/phase.h"
#include "tools/mpc/stack_bounds.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Object/ArchiveWriter.h"
#include "llvm/Support/Path.h"

namespace mpc::driver {
namespace {

std::vector<const tree::Module *> offeredModules(const LoadedProgram &loaded,
                                                 const Invocation &invocation) {
  std::vector<const tree::Module *> modules;
  for (auto [source, module] : llvm::zip_equal(invocation.sources, loaded.namedModules)) {
    if (module->kind == tree::Module::Kind::Main)
      fail(quote(source) + " is a program module; a library is made from a definition",
           Status::UsageError);
    if (module->kind == tree::Module::Kind::Foreign)
      fail(quote(source) + " is a FOREIGN MODULE, whose code is C's already", Status::UsageError);
    if (!llvm::is_contained(modules, module))
      modules.push_back(module);
  }
  return modules;
}

Object compileLibrary(const LoadedProgram &loaded, std::vector<const tree::Module *> offered,
                      const Invocation &invocation) {
  Object object{std::string(offered.front()->name) + ".o", {}};
  codegen::Options options = invocation.codegen;
  options.offered = std::move(offered);
  codegen::Generator generator = [&] {
    Phase phase("analysing the library");
    return codegen::Generator(loaded.program, loaded.sources, options);
  }();
  Cache cache(invocation.useCache);
  Job job{&generator, loaded.implementedModules()};
  object.bytes = std::move(compile({&job, 1}, codegen::Output::Object, cache).front());
  cache.prune();

  Phase phase("bounding the stacks");
  check(boundStacks({&object, 1}, Calls::AlsoThroughGot),
        "cannot bound the stacks of the processes");
  return object;
}

std::string archive(const Object &object, const std::vector<LinkArgument> &others) {
  std::vector<llvm::NewArchiveMember> members;
  members.emplace_back(llvm::MemoryBufferRef(object.bytes, object.name));
  for (const LinkArgument &other : others) {
    members.push_back(check(llvm::NewArchiveMember::getFile(other.text, /*Deterministic=*/true),
                            "cannot read " + quote(other.text)));
    members.back().MemberName = llvm::sys::path::filename(other.text);
  }
  return check(llvm::writeArchiveToBuffer(members, llvm::SymtabWritingMode::NormalSymtab,
                                          llvm::object::Archive::K_GNU, /*Deterministic=*/true,
                                          /*Thin=*/false),
               "cannot make the archive")
      ->getBuffer()
      .str();
}

std::string package(Object object, LinkInputs inputs, const LoadedProgram &loaded,
                    const Invocation &invocation) {
  if (invocation.libraryKind == LinkArgument::Kind::Object)
    return std::move(object.bytes);
  if (invocation.libraryKind == LinkArgument::Kind::Archive)
    return archive(object, inputs.others);
  LinkJob job;
  job.objects.push_back(std::move(object));
  job.others = std::move(inputs.others);
  job.libraryFolders = invocation.libraryFolders;
  job.sharedName = llvm::sys::path::filename(*invocation.output);
  LinkResult result = link(job);
  reportLinkMessages(result.messages, loaded);
  if (!result.executable)
    exitWith(Status::BuildError);
  return std::move(*result.executable);
}

} // namespace

void buildLibrary(const Invocation &invocation) {
  bool hasCode = invocation.action == Action::Library;
  LinkInputs inputs = readLinkInputs(invocation.linkArguments);
  if (!inputs.objects.empty())
    fail(quote(inputs.objects.front().name) +
             " holds Modula-P code, but a library is built from the sources of its modules",
         Status::UsageError);
  modula::Options options = invocation.modula;
  options.describesInterfaces = true;
  options.followImplementations = hasCode;
  LoadedProgram loaded(invocation.sources, options, invocation);
  loaded.protectInputs(invocation.output);
  if (!loaded.report())
    exitWith(Status::BuildError);
  std::vector<const tree::Module *> offered = offeredModules(loaded, invocation);

  std::string header = invocation.header ? header::writeHeader(offered) : "";
  std::string library = hasCode ? package(compileLibrary(loaded, offered, invocation),
                                          std::move(inputs), loaded, invocation)
                                : "";
  std::string rule = loaded.dependencyRule(hasCode ? *invocation.output : *invocation.header);
  if (invocation.header)
    writeOutput(*invocation.header, header);
  if (hasCode)
    writeOutput(*invocation.output, library);
  writeDependencies(invocation, rule);
}

} // namespace mpc::driver
