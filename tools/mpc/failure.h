// How mpc ends.
//
// Outputs stay in memory until they are complete, so the driver may end anywhere, from any thread,
// and has nothing to clean up.

#pragma once

#include "llvm/ADT/Twine.h"
#include "llvm/Support/Error.h"

namespace mpc::driver {

enum class Status : std::uint8_t { Success = 0, BuildError = 1, UsageError = 2 };

// Whether messages are coloured. At first they are if standard error is a terminal that can show
// it.
bool usesColour();
void setColour(bool colour);

// The command's name, which stands before a message without a place. At first it is mpc.
void setCommandName(llvm::StringRef name);

// Prints `place: error: message`, or the like.
void printError(const llvm::Twine &message, llvm::StringRef place = {});
void printWarning(const llvm::Twine &message);
void printNote(const llvm::Twine &message);

// The user's text in quotes, safe to show on a terminal.
std::string quote(llvm::StringRef text);

// Ends the process at once: freeing what a build has made would only cost time.
[[noreturn]] void exitWith(Status status);
[[noreturn]] void fail(const llvm::Twine &message, Status status = Status::BuildError);

// Fails with `context: cause` if there is an error.
void check(llvm::Error error, const llvm::Twine &context);

template <typename T> T check(llvm::Expected<T> result, const llvm::Twine &context) {
  check(result.takeError(), context);
  return std::move(*result);
}

} // namespace mpc::driver
