// Writing files so that nobody ever sees half of one, and files that live in memory.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace mpc::driver {

enum class FileKind : std::uint8_t { Data, Executable };

// Writes beside `path` and renames. On an error or a signal, `path` is as it was.
llvm::Error replaceFile(const std::string &path, llvm::StringRef bytes, FileKind kind);

// Writes a file that the user named, or fails. "-" is standard output. A symbolic link is followed,
// and a device or pipe is written to, not replaced.
void writeOutput(const std::string &path, llvm::StringRef bytes, FileKind kind = FileKind::Data);

// A path that opens what this process has open as `descriptor`.
std::string pathOfDescriptor(int descriptor);

// Makes a file that has no place on any disk and ends with this process. Returns its descriptor.
int createMemoryFile(const std::string &name, llvm::StringRef bytes);

} // namespace mpc::driver
