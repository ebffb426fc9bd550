#include "tools/mpc/loaded_program.h"

#include "tools/mpc/failure.h"
#include "tools/mpc/files.h"
#include "tools/mpc/installation.h"
#include "tools/mpc/phase.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace mpc::driver {
namespace {

std::string spellForMake(llvm::StringRef path) {
  if (path.contains('\n'))
    fail("a dependency file cannot name " + quote(path) + ", which has a line end");
  std::string text;
  for (char letter : path) {
    if (llvm::StringRef(" \t#:").contains(letter)) // Backslashes before one are doubled.
      text.append(text.size() - llvm::StringRef(text).rtrim('\\').size() + 1, '\\');
    text.append(letter == '$' ? 2 : 1, letter);
  }
  return text;
}

} // namespace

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
    namedModules = {pascal::load(*source, invocation.pascal, sources, diagnostics, program)};
    return;
  }
  options.libraryFolder = standardLibraryFolder();
  namedModules = modula::load(paths, options, sources, diagnostics, program);
}

bool LoadedProgram::report() const {
  diagnostics.print(usesColour());
  return !diagnostics.hasErrors();
}

std::vector<std::string> LoadedProgram::inputs() const {
  std::vector<std::string> paths;
  for (const auto &file : sources.files())
    paths.push_back(file->path);
  for (const LinkArgument &argument : invocation.linkArguments)
    if (argument.isFile())
      paths.push_back(argument.text);
  return paths;
}

void LoadedProgram::protectInputs(const std::optional<std::string> &output) const {
  for (const auto &written : {output, invocation.timeTrace, invocation.header, invocation.depfile})
    if (written && *written != "-")
      for (const std::string &input : inputs())
        if (llvm::sys::fs::equivalent(*written, input))
          fail("writing " + quote(*written) + " would overwrite the input " + quote(input),
               Status::UsageError);
}

std::string LoadedProgram::dependencyRule(const std::string &target) const {
  if (!invocation.depfile)
    return {};
  std::string rule = spellForMake(target) + ':';
  std::string emptyRules; // So that Make goes on when a file is no longer there, or needed.
  for (const std::string &input : inputs()) {
    llvm::SmallString<256> path(input);
    if (!llvm::sys::fs::is_regular_file(path) || llvm::sys::fs::make_absolute(path))
      continue;
    llvm::sys::path::remove_dots(path);
    rule += " \\\n  " + spellForMake(path);
    emptyRules += spellForMake(path) + ":\n";
  }
  return rule + '\n' + emptyRules;
}

void writeDependencies(const Invocation &invocation, const std::string &rules) {
  if (invocation.depfile)
    writeOutput(*invocation.depfile, rules);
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
