// Says what the compiler is doing, for the time trace and for the report of a crash.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/PrettyStackTrace.h"
#include "llvm/Support/TimeProfiler.h"

#include <string>

namespace mpc::driver {

// Lasts for a scope. `activity` reads as in "while compiling".
class Phase : llvm::PrettyStackTraceEntry {
public:
  explicit Phase(const char *activity, llvm::StringRef subject = "");

private:
  void print(llvm::raw_ostream &stream) const override;

  const char *activity;
  std::string subject;
  llvm::TimeTraceScope timer;
};

// From now on a crash prints the phases of its thread, and that thread's C++ call chain.
void reportCrashes(const char *commandName);

// Starts to record the calling thread's phases, and LLVM's passes.
void startTimeTrace();
// The record of this thread, and of those that it started and that have ended, as JSON.
std::string finishTimeTrace();

} // namespace mpc::driver
