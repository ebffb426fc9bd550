// The front end runs in every build, so its warnings are always shown. What it read then names the
// executable in the cache; failing that, each batch's unoptimised code names its object.

#include "tools/mpc/build.h"

#include "tools/mpc/cluster.h"
#include "tools/mpc/compile.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/installation.h"
#include "tools/mpc/interfaces.h"
#include "tools/mpc/link.h"
#include "tools/mpc/link_errors.h"
#include "tools/mpc/link_inputs.h"
#include "tools/mpc/loaded_program.h"
#include "tools/mpc/phase.h"
#include "tools/mpc/sanitizer.h"
#include "tools/mpc/stack_bounds.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/TargetParser/Host.h"

namespace mpc::driver {
namespace {

modula::Options frontEndOptions(const Invocation &invocation, const LinkInputs &inputs) {
  modula::Options options = invocation.modula;
  options.describesInterfaces = !inputs.interfaces.empty();
  options.compiledModules.assign(inputs.definedModules.begin(), inputs.definedModules.end());
  std::ranges::set_difference(inputs.importedModules, inputs.definedModules,
                              std::back_inserter(options.requiredModules));
  return options;
}

void addHostProcessor(CacheKey &key) {
  key.add(llvm::sys::getHostCPUName());
  for (const auto &feature : llvm::sys::getHostCPUFeatures())
    key.add(feature.getKey()).add(feature.getValue());
}

// None if the executable depends on files that only the linker finds.
std::optional<CacheKey> keyOfExecutable(const Invocation &invocation, const LinkInputs &inputs,
                                        const Sources &sources) {
  llvm::SmallString<256> workingFolder; // Debug information names it.
  if (!inputs.digest || llvm::sys::fs::current_path(workingFolder))
    return std::nullopt;

  CacheKey key("executable");
  key.add(workingFolder)
      .add(inputs.digest->toHex())
      .add(invocation.flags)
      .add(invocation.codegen.cpu);
  if (invocation.codegen.cpu == "native")
    addHostProcessor(key);
  for (const auto &file : sources.files())
    key.add(file->path).add(file->text);
  addInstalledLinkFiles(key);
  if (invocation.codegen.sanitizer != codegen::Sanitizer::None)
    key.addStampOf(sanitizerArchive());
  if (invocation.codegen.mpi)
    for (const std::string &file : clusterLinkFiles())
      key.addStampOf(file);
  return key;
}

codegen::Generator analyse(const LoadedProgram &loaded, const codegen::Options &options) {
  Phase phase("analysing the program");
  return {loaded.program, loaded.sources, options};
}

std::vector<Object> compileProgram(const codegen::Generator &generator, const Cache &cache) {
  std::vector<Job> jobs;
  for (std::vector<const tree::Module *> &modules : generator.partition())
    jobs.push_back({&generator, std::move(modules)});
  std::vector<std::string> outputs = compile(jobs, codegen::Output::Object, cache);

  std::vector<Object> objects;
  for (auto [job, bytes] : llvm::zip_equal(jobs, outputs))
    objects.push_back({job.name(), std::move(bytes)});
  return objects;
}

LinkResult compileAndLink(const Invocation &invocation, LinkInputs inputs,
                          const LoadedProgram &loaded, const Cache &cache) {
  codegen::Options options = invocation.codegen;
  options.wholeProgram = loaded.hasMainModule() && inputs.objects.empty();
  codegen::Generator generator = analyse(loaded, options);

  LinkJob job{.objects = compileProgram(generator, cache),
              .others = std::move(inputs.others),
              .libraryFolders = invocation.libraryFolders,
              .isConcurrent = generator.isConcurrent(),
              .usesMpi = options.mpi,
              .sanitizer = options.sanitizer};
  std::ranges::move(inputs.objects, std::back_inserter(job.objects));
  if (options.sanitizer == codegen::Sanitizer::None) { // A sanitizer's calls have no known need.
    Phase phase("bounding the stacks");
    check(boundStacks(job.objects), "cannot bound the stacks of the processes");
  }
  return link(job);
}

} // namespace

std::string buildExecutable(const Invocation &invocation) {
  Cache cache(invocation.useCache);
  LinkInputs inputs = readLinkInputs(invocation.linkArguments);
  checkSanitizerOf(inputs.objects, invocation.codegen.sanitizer);
  LoadedProgram loaded(invocation.sources, frontEndOptions(invocation, inputs), invocation);
  loaded.protectInputs(invocation.output);
  if (!loaded.report())
    exitWith(Status::BuildError);
  if (!loaded.hasMainModule() && !inputs.definesMain)
    fail("there is no program module among the inputs; -c compiles a module by itself");
  prepareForCluster(invocation, loaded, loaded.hasMainModule() && inputs.objects.empty());
  checkInterfaces(inputs, loaded.program, loaded.sources);
  writeDependencies(invocation, loaded.dependencyRule(invocation.output.value_or("")));

  std::optional<CacheKey> key = keyOfExecutable(invocation, inputs, loaded.sources);
  if (std::optional<std::string> executable = key ? cache.find(*key) : std::nullopt)
    return std::move(*executable);

  LinkResult result = compileAndLink(invocation, std::move(inputs), loaded, cache);
  reportLinkMessages(result.messages, loaded);
  if (key && result.executable && result.messages.empty())
    cache.store(*key, *result.executable);
  cache.prune();
  if (!result.executable)
    exitWith(Status::BuildError);
  return std::move(*result.executable);
}

} // namespace mpc::driver
