#include "rt/report/json_file.h"

#include "rt/sched/settings.h"

#include <cerrno>
#include <climits>
#include <cstdarg>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace mp::rt {

namespace {

// The descriptor that a path such as /dev/stdout stands for, or -1. Opening that anew would give a
// regular file a second position.
int descriptorNamed(std::string_view path) {
  if (path == "/dev/stdout" || path == "/dev/stderr")
    return path == "/dev/stdout" ? STDOUT_FILENO : STDERR_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"})
    if (path.starts_with(folder))
      if (const auto number = parseNumber({path.begin() + folder.size(), path.end()}, 0, INT_MAX))
        return static_cast<int>(*number);
  return -1;
}

bool isWrittenInPlace(const char *path) {
  struct stat status = {};
  return stat(path, &status) == 0 && (!S_ISREG(status.st_mode) || descriptorNamed(path) >= 0);
}

// Of the UTF-8 sequence of several bytes with which `text` starts, or 0.
std::size_t sequenceLength(std::string_view text) {
  const auto byte = [&](std::size_t index) { return static_cast<unsigned char>(text[index]); };
  const std::size_t length = byte(0) >= 0xF0 ? 4 : byte(0) >= 0xE0 ? 3 : 2;
  if (byte(0) < 0xC2 || byte(0) > 0xF4 || text.size() < length)
    return 0;
  std::uint32_t code = byte(0) & (0x7F >> length);
  for (std::size_t index = 1; index < length; ++index) {
    if ((byte(index) & 0xC0) != 0x80)
      return 0;
    code = code << 6 | (byte(index) & 0x3F);
  }
  const bool isShortest = code >= (length == 4 ? 0x10000U : length == 3 ? 0x800U : 0x80U);
  return isShortest && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? length : 0;
}

} // namespace

JsonFile::JsonFile(const char *path) {
  if (isWrittenInPlace(path)) {
    const int named = descriptorNamed(path);
    stream = named >= 0 ? fdopen(fcntl(named, F_DUPFD_CLOEXEC, 0), "w") : std::fopen(path, "ae");
  } else {
    target = realpath(path, nullptr); // So that a link stays one.
    target = target != nullptr ? target : strdup(path);
    if (target != nullptr && asprintf(&temporary, "%s.%d.tmp", target, getpid()) >= 0)
      stream = std::fopen(temporary, "wxe");
    else
      temporary = nullptr;
  }
  error = stream == nullptr ? errno : 0;
}

JsonFile::~JsonFile() {
  if (stream != nullptr) {
    std::fclose(stream);
    if (temporary != nullptr)
      unlink(temporary);
  }
  std::free(temporary);
  std::free(target);
}

int JsonFile::test(const char *path) {
  if (!isWrittenInPlace(path))
    return JsonFile(path).error;
  // Opening a pipe would end its reader's input.
  struct stat status = {};
  if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
    return EISDIR;
  return access(path, W_OK) == 0 ? 0 : errno;
}

void JsonFile::print(const char *format, ...) {
  if (error != 0)
    return;
  std::va_list arguments;
  va_start(arguments, format);
  if (std::vfprintf(stream, format, arguments) < 0)
    error = errno;
  va_end(arguments);
}

void JsonFile::printString(std::string_view text) {
  print("\"");
  while (!text.empty()) {
    std::size_t plain = 0;
    while (plain < text.size()) {
      const auto byte = static_cast<unsigned char>(text[plain]);
      const std::size_t length = byte >= 0x80 ? sequenceLength({text.begin() + plain, text.end()})
                                              : byte >= ' ' && byte != '"' && byte != '\\';
      if (length == 0)
        break;
      plain += length;
    }
    if (plain != 0)
      print("%.*s", static_cast<int>(plain), &text.front());
    else
      print("\\u%04x", static_cast<unsigned char>(text.front()));
    text.remove_prefix(plain != 0 ? plain : 1);
  }
  print("\"");
}

void JsonFile::printFixed(std::int64_t number, int decimals) {
  std::int64_t scale = 1;
  for (int digit = 0; digit < decimals; ++digit)
    scale *= 10;
  print("%ld.%0*ld", number / scale, decimals, number % scale);
}

int JsonFile::finish() {
  if (stream == nullptr)
    return error;
  if (std::fclose(std::exchange(stream, nullptr)) != 0 && error == 0)
    error = errno;
  if (temporary != nullptr && error == 0 && std::rename(temporary, target) != 0)
    error = errno;
  if (temporary != nullptr && error != 0)
    unlink(temporary);
  return error;
}

} // namespace mp::rt
