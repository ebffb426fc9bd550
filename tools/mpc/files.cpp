#include "tools/mpc/files.h"

#include "tools/mpc/failure.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/raw_ostream.h"

#include <sys/mman.h>
#include <unistd.h>

namespace mpc::driver {
namespace {

namespace fs = llvm::sys::fs;

enum class Then : std::uint8_t { Close, KeepOpen };

llvm::Error writeAll(int descriptor, llvm::StringRef bytes, Then then) {
  llvm::raw_fd_ostream stream(descriptor, then == Then::Close, /*unbuffered=*/true);
  stream << bytes;
  if (then == Then::Close)
    stream.close();
  std::error_code error = stream.error();
  stream.clear_error();
  return llvm::errorCodeToError(error);
}

llvm::Error openAndWrite(const std::string &path, fs::CreationDisposition disposition,
                         llvm::StringRef bytes, FileKind kind) {
  unsigned mode = kind == FileKind::Executable ? 0777 : 0666;
  int descriptor = -1;
  if (std::error_code error =
          fs::openFileForWrite(path, descriptor, disposition, fs::OF_None, mode))
    return llvm::errorCodeToError(error);
  return writeAll(descriptor, bytes, Then::Close);
}

llvm::Error writeNamedFile(const std::string &path, llvm::StringRef bytes, FileKind kind) {
  if (path == "-")
    return writeAll(STDOUT_FILENO, bytes, Then::KeepOpen);
  if (!fs::exists(path) && !fs::is_symlink_file(path))
    return replaceFile(path, bytes, kind);
  llvm::SmallString<256> target;
  if (fs::is_regular_file(path) && !fs::real_path(path, target))
    return replaceFile(target.str().str(), bytes, kind);
  return openAndWrite(path, fs::CD_CreateAlways, bytes, kind);
}

} // namespace

llvm::Error replaceFile(const std::string &path, llvm::StringRef bytes, FileKind kind) {
  // LLVM's TempFile would replace each % in the user's path, too, with a random digit.
  std::string temporary = path + ".tmp" + llvm::utohexstr(llvm::sys::Process::GetRandomNumber());
  llvm::sys::RemoveFileOnSignal(temporary);
  auto forget = llvm::make_scope_exit([&] { llvm::sys::DontRemoveFileOnSignal(temporary); });

  llvm::Error error = openAndWrite(temporary, fs::CD_CreateNew, bytes, kind);
  if (!error)
    error = llvm::errorCodeToError(fs::rename(temporary, path));
  if (error)
    std::ignore = fs::remove(temporary);
  return error;
}

void writeOutput(const std::string &path, llvm::StringRef bytes, FileKind kind) {
  check(writeNamedFile(path, bytes, kind),
        "cannot write " + (path == "-" ? "to standard output" : quote(path)));
}

std::string pathOfDescriptor(int descriptor) {
  return "/proc/self/fd/" + std::to_string(descriptor);
}

int createMemoryFile(const std::string &name, llvm::StringRef bytes) {
  constexpr std::size_t longestName = 249;
  int descriptor = memfd_create(name.substr(0, longestName).c_str(), MFD_CLOEXEC);
  check(descriptor < 0 ? llvm::errorCodeToError(llvm::errnoAsErrorCode())
                       : writeAll(descriptor, bytes, Then::KeepOpen),
        "cannot make a file in memory");
  return descriptor;
}

} // namespace mpc::driver
