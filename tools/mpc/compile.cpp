#include "tools/mpc/compile.h"

#include "tools/mpc/phase.h"
#include "tools/mpc/progress.h"
#include "tools/mpc/threads.h"

namespace mpc::driver {
namespace {

std::unique_ptr<codegen::Batch> lower(const Job &job) {
  Phase phase("lowering", job.name());
  return job.generator->lower(job.modules);
}

CacheKey keyOf(const Job &job, const codegen::Batch &batch, codegen::Output output) {
  Phase phase("fingerprinting", job.name());
  return CacheKey("batch").add(static_cast<std::uint64_t>(output)).add(batch.fingerprint());
}

std::string emit(const Job &job, codegen::Batch &batch, codegen::Output output) {
  Phase phase("optimising and emitting", job.name());
  return batch.emit(output);
}

std::string compileOne(const Job &job, codegen::Output output, const Cache &cache) {
  std::unique_ptr<codegen::Batch> batch = lower(job);
  if (!cache.isEnabled())
    return emit(job, *batch, output);

  CacheKey key = keyOf(job, *batch, output);
  if (std::optional<std::string> bytes = cache.find(key))
    return std::move(*bytes);
  std::string bytes = emit(job, *batch, output);
  cache.store(key, bytes);
  return bytes;
}

} // namespace

std::string Job::name() const {
  std::string first(modules.front()->name);
  return modules.size() == 1 ? first
                             : first + " and " + std::to_string(modules.size() - 1) + " more";
}

std::vector<std::string> compile(std::span<const Job> jobs, codegen::Output output,
                                 const Cache &cache) {
  std::size_t moduleCount = 0;
  for (const Job &job : jobs)
    moduleCount += job.modules.size();
  Progress progress("compiled", moduleCount, "modules");

  std::vector<std::string> results(jobs.size());
  forEachInParallel(jobs.size(), [&](std::size_t index) {
    results[index] = compileOne(jobs[index], output, cache);
    progress.advance(jobs[index].modules.size());
  });
  return results;
}

} // namespace mpc::driver
