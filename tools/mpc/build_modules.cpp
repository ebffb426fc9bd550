// Every source is checked before any is compiled, and all are compiled before any output is
// written.

#include "tools/mpc/build.h"

#include "tools/mpc/cluster.h"
#include "tools/mpc/compile.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/files.h"
#include "tools/mpc/loaded_program.h"
#include "tools/mpc/phase.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

#include <deque>

namespace mpc::driver {
namespace {

struct Format {
  codegen::Output output;
  const char *extension;
};

Format formatOf(Action action) {
  if (action == Action::EmitAssembly)
    return {codegen::Output::Assembly, ".s"};
  if (action == Action::EmitLlvm)
    return {codegen::Output::LlvmIr, ".ll"};
  return {codegen::Output::Object, ".o"};
}

std::vector<std::string> outputPaths(const Invocation &invocation) {
  if (invocation.output)
    return {*invocation.output};
  std::vector<std::string> paths;
  llvm::StringSet<> taken;
  for (const std::string &source : invocation.sources) {
    paths.push_back(llvm::sys::path::stem(source).str() + formatOf(invocation.action).extension);
    if (!taken.insert(paths.back()).second)
      fail("two sources would both be compiled to " + quote(paths.back()), Status::UsageError);
  }
  return paths;
}

// Whether the source stands for the whole program. -c always takes a module by itself.
bool meansWholeProgram(const LoadedProgram &loaded, const Invocation &invocation) {
  return invocation.action != Action::Compile && loaded.hasMainModule();
}

std::unique_ptr<LoadedProgram> load(const std::string &source, const Invocation &invocation) {
  modula::Options options = invocation.modula;
  options.followImplementations = false;
  options.describesInterfaces = invocation.action != Action::Check;
  auto alone = std::make_unique<LoadedProgram>(std::vector{source}, options, invocation);
  if (alone->diagnostics.hasErrors() || !meansWholeProgram(*alone, invocation))
    return alone;
  return std::make_unique<LoadedProgram>(std::vector{source}, invocation.modula, invocation);
}

std::vector<std::unique_ptr<LoadedProgram>> loadEach(const Invocation &invocation) {
  std::vector<std::unique_ptr<LoadedProgram>> programs;
  bool areSound = true;
  for (const std::string &source : invocation.sources) {
    programs.push_back(load(source, invocation));
    programs.back()->protectInputs(std::nullopt);
    areSound &= programs.back()->report();
  }
  if (!areSound)
    exitWith(Status::BuildError);
  return programs;
}

} // namespace

void buildModules(const Invocation &invocation) {
  std::vector<std::unique_ptr<LoadedProgram>> programs = loadEach(invocation);
  for (const auto &loaded : programs)
    prepareForCluster(invocation, *loaded, meansWholeProgram(*loaded, invocation));
  std::string rules;
  if (invocation.action == Action::Check) {
    for (const std::unique_ptr<LoadedProgram> &loaded : programs)
      rules += loaded->dependencyRule(invocation.output.value_or(""));
    return writeDependencies(invocation, rules);
  }

  std::vector<std::string> paths = outputPaths(invocation);
  std::deque<codegen::Generator> generators;
  std::vector<Job> jobs;
  for (auto [source, loaded, path] : llvm::zip_equal(invocation.sources, programs, paths)) {
    loaded->protectInputs(path);
    rules += loaded->dependencyRule(path);
    if (!llvm::is_contained(loaded->implementedModules(), loaded->namedModules.front()))
      fail(quote(source) + " is an interface, and has no code to compile", Status::UsageError);

    Phase phase("analysing", source);
    codegen::Options options = invocation.codegen;
    options.wholeProgram = meansWholeProgram(*loaded, invocation);
    jobs.push_back({&generators.emplace_back(loaded->program, loaded->sources, options),
                    options.wholeProgram ? loaded->implementedModules() : loaded->namedModules});
  }

  Cache cache(invocation.useCache);
  std::vector<std::string> outputs = compile(jobs, formatOf(invocation.action).output, cache);
  cache.prune();
  for (auto [path, bytes] : llvm::zip_equal(paths, outputs))
    writeOutput(path, bytes);
  writeDependencies(invocation, rules);
}

} // namespace mpc::driver
