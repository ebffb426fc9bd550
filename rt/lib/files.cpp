// Opening, closing and positioning streams: the functions of stdlib/MpFiles.def.

#include "rt/lib/files.h"

#include "rt/lib/text.h"

#include <climits>
#include <cstdlib>
#include <fcntl.h>
#include <mutex>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace mp::rt {
namespace {

// A file name with the closing 0C that the system needs. One that is too long stays too long.
class Path {
public:
  Path(const char *array, uint32_t high) {
    TextBuilder builder(text, PATH_MAX - 1);
    builder.put(textOf(array, high));
    builder.finish();
  }

  char text[PATH_MAX + 1] = {};
};

// What a number that names no file stands for: it is at its end, and every transfer fails.
constinit Stream noStream;

constexpr Stream *standardStreams[] = {&standardInput, &standardOutput, &standardError};
constexpr int firstFileNumber = std::size(standardStreams);

int errorUnless(bool done) { return done ? 0 : lastError(); }

Stream *takeFreeStream() {
  for (size_t index = 0; index < maxFiles; ++index) {
    // Acquires what `release` left.
    if (fileStreams[index].taken.exchange(true, std::memory_order_acquire))
      continue;
    size_t used = fileStreamsUsed.load(std::memory_order_relaxed);
    while (used <= index &&
           !fileStreamsUsed.compare_exchange_weak(used, index + 1, std::memory_order_relaxed)) {
    }
    return &fileStreams[index];
  }
  return nullptr;
}

void release(Stream &stream) { stream.taken.store(false, std::memory_order_release); }

// Sets errno when it fails.
FILE *openFile(const char *name, uint32_t options) {
  bool reads = options & Read, writes = options & Write;
  int flags = O_CLOEXEC | (!writes ? O_RDONLY : reads ? O_RDWR : O_WRONLY);
  flags |= (options & Create ? O_CREAT : 0) | (options & Truncate ? O_TRUNC : 0);
  flags |= (options & Exclusive ? O_EXCL : 0) | (options & Append ? O_APPEND : 0);
  int descriptor = open(name, flags, 0666);
  if (descriptor < 0)
    return nullptr;
  struct stat status;
  bool directory = fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode);
  FILE *file = directory ? nullptr : fdopen(descriptor, !writes ? "r" : reads ? "r+" : "w");
  if (file == nullptr) {
    close(descriptor);
    errno = directory ? EISDIR : ENOMEM;
  }
  return file;
}

// Runs `act` on the file of an open stream, under its lock. Gives -1 for a closed one.
template <typename Act> int64_t withFile(Stream *source, Act act) {
  Stream &stream = named(source);
  std::lock_guard guard(stream.lock);
  return stream.file() == nullptr ? -1 : act(stream.file());
}

// Lets the system know all that was written, so that a failure is reported as one of writing.
void settle(Stream *stream) {
  bool writing =
      withFile(stream, [&](FILE *) { return stream->direction == Direction::Writing; }) > 0;
  if (writing)
    flush(*stream);
}

} // namespace

extern "C" {

int32_t mp_file_open(const char *array, uint32_t high, uint32_t options, Stream **result) {
  *result = nullptr;
  Stream *stream = takeFreeStream();
  if (stream == nullptr)
    return EMFILE;
  Path path(array, high);
  char *name = strdup(path.text);
  FILE *file = name == nullptr ? nullptr : openFile(name, options);
  if (file == nullptr) {
    int error = lastError();
    free(name);
    release(*stream);
    return error;
  }

  std::lock_guard guard(stream->lock);
  free(const_cast<char *>(stream->name));
  stream->name = name;
  stream->opened = file;
  stream->readable = options & Read;
  stream->writable = options & Write;
  stream->strict = options & Strict;
  stream->outcome.store(Outcome::Unknown, std::memory_order_relaxed);
  stream->error.store(0, std::memory_order_relaxed);
  stream->label.store(0, std::memory_order_relaxed);
  stream->forgetPosition(true);
  *result = stream;
  return 0;
}

int32_t mp_file_close(Stream *stream) {
  settle(stream);
  std::lock_guard guard(stream->lock);
  int error = stream->error.load(std::memory_order_relaxed);
  if (stream->opened == nullptr)
    return stream->standard != nullptr ? error : EBADF;
  if (fclose(stream->opened) != 0)
    error = lastError();
  stream->opened = nullptr;
  stream->readable = stream->writable = false;
  stream->forgetPosition(true);
  release(*stream);
  return error;
}

int64_t mp_file_position(Stream *stream) { return withFile(stream, ftello); }

int64_t mp_file_length(Stream *stream) {
  settle(stream);
  return withFile(stream, [](FILE *file) {
    struct stat status;
    return fstat(fileno(file), &status) == 0 ? status.st_size : -1;
  });
}

bool mp_file_seek(Stream *stream, int64_t position) {
  settle(stream);
  return withFile(stream, [&](FILE *file) {
           int status = fseeko(file, position, SEEK_SET);
           if (status == 0)
             stream->forgetPosition(position == 0);
           return status;
         }) == 0;
}

bool mp_file_empty(Stream *stream) {
  return mp_file_seek(stream, 0) &&
         withFile(stream, [](FILE *file) { return ftruncate(fileno(file), 0); }) == 0;
}

int32_t mp_file_descriptor(Stream *stream) { return withFile(stream, fileno); }

bool mp_file_is_terminal(Stream *stream) { return isatty(mp_file_descriptor(stream)); }

void mp_file_name(Stream *stream, char *array, uint32_t high) {
  TextBuilder name(array, high);
  std::lock_guard guard(named(stream).lock);
  if (stream->file() != nullptr)
    name.put(stream->name);
  name.finish();
}

uint32_t mp_file_options(Stream *stream) {
  std::lock_guard guard(named(stream).lock);
  return (stream->readable ? Read : 0) | (stream->writable ? Write : 0);
}

int32_t mp_file_error(Stream *stream) {
  std::lock_guard guard(named(stream).lock);
  return stream->file() == nullptr ? EBADF : stream->error.load(std::memory_order_relaxed);
}

Outcome mp_file_outcome(Stream *stream) {
  return named(stream).outcome.load(std::memory_order_relaxed);
}

void mp_file_set_outcome(Stream *stream, Outcome outcome) {
  named(stream).outcome.store(outcome, std::memory_order_relaxed);
}

uint32_t mp_file_label(Stream *stream) {
  return named(stream).label.load(std::memory_order_relaxed);
}

void mp_file_set_label(Stream *stream, uint32_t label) {
  named(stream).label.store(label, std::memory_order_relaxed);
}

int32_t mp_file_number(Stream *stream) {
  for (int number = 0; number < firstFileNumber; ++number)
    if (stream == standardStreams[number])
      return number;
  return stream == nullptr ? -1 : firstFileNumber + (stream - fileStreams);
}

Stream *mp_file_numbered(int64_t number) {
  if (number < 0 || number >= firstFileNumber + int64_t{maxFiles})
    return &noStream;
  return number < firstFileNumber ? standardStreams[number]
                                  : &fileStreams[number - firstFileNumber];
}

bool mp_file_accessible(const char *array, uint32_t high, bool forWriting) {
  return access(Path(array, high).text, forWriting ? W_OK : R_OK) == 0;
}

int32_t mp_file_remove(const char *array, uint32_t high) {
  return errorUnless(unlink(Path(array, high).text) == 0);
}

int32_t mp_file_rename(Stream *stream, const char *array, uint32_t high) {
  Path path(array, high);
  std::lock_guard guard(named(stream).lock);
  if (stream->opened == nullptr)
    return EBADF;
  char *name = strdup(path.text);
  int error = errorUnless(name != nullptr && rename(stream->name, name) == 0);
  free(error != 0 ? name : const_cast<char *>(std::exchange(stream->name, name)));
  return error;
}

} // extern "C"

} // namespace mp::rt
