// From the typed tree to machine code, through LLVM.

#pragma once

#include "frontend/tree/program.h"

#include <memory>
#include <span>
#include <string>

namespace mpc::codegen {

enum class Sanitizer : std::uint8_t { None, Thread, Address };

struct Options {
  unsigned optimization = 2;
  bool checks = true;
  bool debugInfo = false;     // Line tables are always there: run-time errors need them.
  bool stackCanaries = false; // The program checks its computed stack bounds as it runs.
  bool mpi = false;           // Unit calls may run in other ranks. Only for a whole program.
  Sanitizer sanitizer = Sanitizer::None;
  bool simulates = false; // It counts cycles, and runs on a modelled network.
  // Every module is implemented in the Program. Otherwise the code takes the general form, which
  // assumes nothing of other modules; the two forms do not link with each other.
  bool wholeProgram = true;
  // If there are any, the whole program is a library that offers these to a C++ host. It is then
  // one Batch, and its modules must have their interfaces.
  std::vector<const tree::Module *> offered;
  std::string cpu = "x86-64"; // One of LLVM's names, or "native".
};

enum class Output : std::uint8_t { Object, Assembly, LlvmIr };

bool isKnownCpu(const std::string &name);

// The unoptimised code of some modules. Each Batch may be used on a thread of its own.
class Batch {
public:
  virtual ~Batch() = default;

  // A hash in hexadecimal of all that `emit` depends on, but for the build of the compiler.
  virtual std::string fingerprint() const = 0;

  // Optimises and returns the output's bytes. May be called once.
  virtual std::string emit(Output output) = 0;
};

class Plan;

// Analyses the program once; `lower` may then be called from several threads.
class Generator {
public:
  Generator(const tree::Program &program, const Sources &sources, const Options &options);
  ~Generator();

  // Whether the program needs the scheduler, and with it oneTBB.
  bool isConcurrent() const;

  // Splits the implemented modules into groups that are worth a Batch each, the largest first.
  std::vector<std::vector<const tree::Module *>> partition() const;

  // `modules` is a group of `partition`, or all implemented modules; in the general form, any one.
  std::unique_ptr<Batch> lower(std::span<const tree::Module *const> modules) const;

private:
  std::unique_ptr<const Plan> plan;
};

} // namespace mpc::codegen
