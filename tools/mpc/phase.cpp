#include "tools/mpc/phase.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/raw_ostream.h"

namespace mpc::driver {

Phase::Phase(const char *activity, llvm::StringRef subject)
    : activity(activity), subject(subject), timer(activity, subject) {}

void Phase::print(llvm::raw_ostream &stream) const {
  stream << "while " << activity << (subject.empty() ? "" : " ") << subject << '\n';
}

void reportCrashes(const char *commandName) {
  llvm::setBugReportMsg("mpc: internal error: the compiler crashed. This is a fault of mpc; please "
                        "report it with your source and the lines below.\n");
  llvm::EnablePrettyStackTrace();
  llvm::sys::PrintStackTraceOnErrorSignal(commandName);
}

void startTimeTrace() { llvm::timeTraceProfilerInitialize(/*TimeTraceGranularity=*/0, "mpc"); }

std::string finishTimeTrace() {
  llvm::SmallString<0> json;
  llvm::raw_svector_ostream stream(json);
  llvm::timeTraceProfilerWrite(stream);
  return json.str().str();
}

} // namespace mpc::driver
