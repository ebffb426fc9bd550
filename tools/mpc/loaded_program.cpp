#include "tools/mpc/loaded_program.h"

#include "frontend/pascal/pascal.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/installation.h"
#include "tools/mpc/phase.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

namespace mpc::driver {

LoadedProgram::LoadedProgram(const std::vector<std::string> &paths, modula::Options options,
                             const Invocation &invocation)
    : invocation(invocation) {
  Phase phase("reading and checking", llvm::join(paths, ", "));
  diagnostics.setIgnoreWarnings(invocation.ignoreWarnings);
  diagnostics.setWarningsAsErrors(invocation.warningsAsErrors);
  diagnostics.setErrorLimit(invocation.errorLimit);
  if (const auto source = llvm::find_if(paths, pascal::isSource); source != paths.end()) {
    if (paths.size() > 1)
      fail(quote(*source) + " is a whole Pascal program, and cannot be joined with other sources",
           Status::UsageError);
    namedModules = {pascal::load(*source, {options.overflowChecks}, sources, diagnostics, program)};
    return;
  }
  options.libraryFolder = standardLibraryFolder();
  namedModules = modula::load(paths, options, sources, diagnostics, program);
}

bool LoadedProgram::report() const {
  diagnostics.print(usesColour());
  return !diagnostics.hasErrors();
}

void LoadedProgram::protectInputs(const std::optional<std::string> &output) const {
  auto protect = [&](const std::string &input) {
    for (const std::optional<std::string> &written : {output, invocation.timeTrace})
      if (written && *written != "-" && llvm::sys::fs::equivalent(*written, input))
        fail("writing " + quote(*written) + " would overwrite the input " + quote(input),
             Status::UsageError);
  };
  for (const auto &file : sources.files())
    protect(file->path);
  for (const LinkArgument &argument : invocation.linkArguments)
    if (argument.isFile())
      protect(argument.text);
}

bool LoadedProgram::hasMainModule() const {
  return llvm::any_of(namedModules, [](const tree::Module *module) {
    return module->kind == tree::Module::Kind::Main;
  });
}

std::vector<const tree::Module *> LoadedProgram::implementedModules() const {
  std::vector<const tree::Module *> modules;
  for (const tree::Module *module : program.modules)
    if (module->isImplemented && module->kind != tree::Module::Kind::Foreign)
      modules.push_back(module);
  return modules;
}

} // namespace mpc::driver
