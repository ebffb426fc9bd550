// Runs the code generator: in parallel, and only for what the cache lacks.

#pragma once

#include "codegen/codegen.h"
#include "tools/mpc/cache.h"

namespace mpc::driver {

// The modules of one output.
struct Job {
  const codegen::Generator *generator;
  std::vector<const tree::Module *> modules;

  std::string name() const;
};

// The output of each job.
std::vector<std::string> compile(std::span<const Job> jobs, codegen::Output output,
                                 const Cache &cache);

} // namespace mpc::driver
