#include "tools/mpc/failure.h"

#include "frontend/base/diagnostics.h"

#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

#include <cstdlib>

namespace mpc::driver {
namespace {

llvm::StringRef commandName = "mpc";

bool &colourSetting() {
  static bool colour = llvm::sys::Process::StandardErrHasColors() &&
                       llvm::sys::Process::GetEnv("NO_COLOR").value_or("").empty();
  return colour;
}

void print(llvm::StringRef place, llvm::StringRef label, llvm::raw_ostream::Colors colour,
           const llvm::Twine &message) {
  std::string line;
  llvm::raw_string_ostream stream(line);
  stream.enable_colors(usesColour());
  stream.changeColor(llvm::raw_ostream::SAVEDCOLOR, /*Bold=*/true) << printable(place) << ": ";
  stream.changeColor(colour, /*Bold=*/true) << label << ": ";
  stream.resetColor() << message << '\n';
  llvm::errs() << line;
}

} // namespace

bool usesColour() { return colourSetting(); }

void setColour(bool colour) { colourSetting() = colour; }

void setCommandName(llvm::StringRef name) { commandName = name; }

void printError(const llvm::Twine &message, llvm::StringRef place) {
  print(place.empty() ? commandName : place, "error", llvm::raw_ostream::RED, message);
}

void printWarning(const llvm::Twine &message) {
  print(commandName, "warning", llvm::raw_ostream::MAGENTA, message);
}

void printNote(const llvm::Twine &message) {
  print(commandName, "note", llvm::raw_ostream::CYAN, message);
}

std::string quote(llvm::StringRef text) { return "'" + printable(text) + "'"; }

void exitWith(Status status) { std::_Exit(static_cast<int>(status)); }

void fail(const llvm::Twine &message, Status status) {
  printError(message);
  exitWith(status);
}

void check(llvm::Error error, const llvm::Twine &context) {
  if (error)
    fail(context + ": " + llvm::toString(std::move(error)));
}

} // namespace mpc::driver
