// mpc-bindgen writes a FOREIGN MODULE for a C header. docs/mpc-bindgen.md describes the command.

#include "tools/mpc-bindgen/binding.h"
#include "tools/mpc-bindgen/read.h"
#include "tools/mpc-bindgen/spelling.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/files.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

#include <csignal>
#include <span>

namespace mpc::bindgen {
namespace {

using driver::quote;
using driver::Status;
using llvm::StringRef;

constexpr const char *help = R"(OVERVIEW: Writes a Modula-P FOREIGN MODULE for a C header.

USAGE: mpc-bindgen header.h [-o Name.def] [--all] [-- compiler flags]

  -o <file>  Write to <file>, and name the module after it; - is standard output
  --all      Take the declarations of every header that it includes, too
  --help     Show this text
  --version  Show the version
  --         Give the rest to Clang, such as -I<folder> and -D<macro>
)";

struct Invocation {
  ReadOptions read;
  std::string output;
};

[[noreturn]] void refuse(const llvm::Twine &message) { driver::fail(message, Status::UsageError); }

[[noreturn]] void show(StringRef text) {
  driver::writeOutput("-", text);
  driver::exitWith(Status::Success);
}

Invocation parseCommandLine(std::span<char *const> arguments) {
  Invocation invocation;
  for (auto next = arguments.begin(); next != arguments.end();) {
    StringRef argument = *next++;
    if (argument == "--") {
      invocation.read.compilerFlags.assign(std::exchange(next, arguments.end()), arguments.end());
    } else if (argument == "--help" || argument == "-h") {
      show(help);
    } else if (argument == "--version") {
      show("mpc-bindgen " MPC_VERSION " (LLVM " LLVM_VERSION_STRING ")\n");
    } else if (argument == "--all") {
      invocation.read.takesAllIncludes = true;
    } else if (argument.consume_front("-o")) {
      invocation.output = argument.empty() && next != arguments.end() ? *next++ : argument;
      if (invocation.output.empty())
        refuse("'-o' needs a value");
    } else if (argument.starts_with("-")) {
      refuse("unknown flag " + quote(argument) + "; flags for the C compiler come after '--'");
    } else if (!invocation.read.header.empty()) {
      refuse(quote(argument) + " is a second header; write one that includes both");
    } else {
      invocation.read.header = argument;
    }
  }
  if (invocation.read.header.empty())
    refuse("no header; 'mpc-bindgen --help' shows the usage");
  return invocation;
}

std::string moduleName(const Invocation &invocation) {
  bool isNamed = !invocation.output.empty() && invocation.output != "-";
  std::string name =
      llvm::sys::path::stem(isNamed ? invocation.output : invocation.read.header).str();
  if (!isIdentifier(name) || name == "SYSTEM")
    refuse("the module is named after its file, and " + quote(name) +
           " cannot be a module's name; choose another with '-o Name.def'");
  return name;
}

void run(const Invocation &invocation) {
  std::string module = moduleName(invocation);
  std::string output = invocation.output.empty() ? module + ".def" : invocation.output;
  Header header = readHeader(invocation.read);
  for (const std::string &input : header.filesRead)
    if (output != "-" && llvm::sys::fs::equivalent(output, input))
      refuse("writing " + quote(output) + " would overwrite the input " + quote(input));
  std::string headerName = llvm::sys::path::filename(invocation.read.header).str();
  driver::writeOutput(output, writeBinding(header, headerName, module));
}

} // namespace
} // namespace mpc::bindgen

int main(int argc, char **argv) {
  using namespace mpc;
  driver::setCommandName("mpc-bindgen");
  std::ignore = llvm::sys::Process::FixupStandardFileDescriptors();
  std::signal(SIGXFSZ, [](int) {}); // The write then fails with an error.
  bindgen::run(bindgen::parseCommandLine({argv + 1, argv + argc}));
  driver::exitWith(driver::Status::Success);
}
