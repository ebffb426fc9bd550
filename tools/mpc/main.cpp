// mpc, the Modula-P compiler. docs/mpc.md describes the command.

#include "tools/mpc/build.h"
#include "tools/mpc/configuration.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/files.h"
#include "tools/mpc/phase.h"
#include "tools/mpc/threads.h"
#include "tools/mpc/trial/commands.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Signals.h"

#include <csignal>
#include <malloc.h>
#include <new>
#include <unistd.h>

namespace mpc::driver {
namespace {

[[noreturn]] void failForMemory() {
  constexpr std::string_view message = "mpc: error: out of memory\n";
  std::ignore = write(STDERR_FILENO, message.data(), message.size());
  llvm::sys::RunInterruptHandlers();
  exitWith(Status::BuildError);
}

void setUpProcess(const char *commandName) {
  // Were a standard stream closed, the first file that we open would take its place.
  std::ignore = llvm::sys::Process::FixupStandardFileDescriptors();
  reportCrashes(commandName);
  std::signal(SIGXFSZ, [](int) {}); // The write then fails with an error; LLVM would see a crash.
  std::set_new_handler(failForMemory);
  llvm::install_bad_alloc_error_handler([](void *, const char *, bool) { failForMemory(); });
  // By default the heap grows and shrinks in small steps, with a system call for each.
  mallopt(M_TOP_PAD, 16 << 20);
}

// Becomes the program, so that its status and signals reach the caller as they are.
[[noreturn]] void execute(const std::string &executable, const Invocation &invocation) {
  std::string name = programName(invocation);
  std::vector<std::string> words = invocation.programArguments;
  std::vector<char *> arguments = {name.data()};
  for (std::string &word : words)
    arguments.push_back(word.data());
  arguments.push_back(nullptr);

  int descriptor = createMemoryFile(name, executable);
  llvm::sys::unregisterHandlers(); // A signal that our caller ignores is ignored again.
  fexecve(descriptor, arguments.data(), environ);
  fail("cannot run the program: " + llvm::errnoAsErrorCode().message());
}

// Returns the executable, for the actions that make one.
std::string build(const Invocation &invocation) {
  if (invocation.timeTrace)
    startTimeTrace();
  std::string executable;
  runOnLargeStack([&] {
    if (invocation.action == Action::Link || invocation.action == Action::Run)
      executable = buildExecutable(invocation);
    else if (invocation.action == Action::Library || invocation.action == Action::Header)
      buildLibrary(invocation);
    else
      buildModules(invocation);
  });
  if (invocation.timeTrace)
    writeOutput(*invocation.timeTrace, finishTimeTrace());
  return executable;
}

void perform(const Invocation &invocation, const char *command) {
  switch (invocation.action) {
  case Action::Help:
    writeOutput("-", helpText());
    break;
  case Action::Version:
    writeOutput("-",
                "mpc " + std::string(configuration::version) + " (LLVM " LLVM_VERSION_STRING ")\n");
    break;
  case Action::Link:
    writeOutput(*invocation.output, build(invocation), FileKind::Executable);
    break;
  case Action::Run:
    execute(build(invocation), invocation);
  case Action::Explore:
    runOnLargeStack([&] { explore(invocation, command); });
    break;
  case Action::Bench:
    runOnLargeStack([&] { bench(invocation); });
    break;
  case Action::Library:
  case Action::Header:
  case Action::Compile:
  case Action::EmitAssembly:
  case Action::EmitLlvm:
  case Action::Check:
    build(invocation);
    break;
  }
}

} // namespace
} // namespace mpc::driver

int main(int argc, char **argv) {
  using namespace mpc::driver;
  setUpProcess(argv[0]);
  perform(parseCommandLine({argv + 1, argv + argc}), argv[0]);
  exitWith(Status::Success);
}
