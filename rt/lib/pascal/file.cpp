// What all files can do.

#include "rt/lib/pascal/file.h"

#include "rt/lib/arguments.h"
#include "rt/lib/files.h"
#include "rt/report/failure.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>

namespace mp::rt::pascal {
namespace {

File &fileOf(File **variable, uint64_t componentSize) {
  if (*variable == nullptr)
    *variable = &File::create(componentSize);
  return **variable;
}

void bindStandard(File **variable, Stream &stream, Mode mode) {
  File &file = fileOf(variable, 0);
  file.stream = &stream;
  file.mode = mode;
}

} // namespace

File &File::create(uint64_t componentSize) {
  void *room = std::calloc(1, sizeof(File) + componentSize + 1);
  if (room == nullptr)
    fail("out of memory for a file's buffer of %lu bytes", componentSize);
  File &file = *new (room) File;
  file.componentSize = componentSize;
  return file;
}

// Only a scratch file ends before the program does.
void File::destroy() {
  std::free(contents);
  std::free(this);
}

const char *File::name() const {
  return path != nullptr ? path : stream != nullptr ? stream->name : "a scratch file";
}

void File::open(Mode wanted) {
  if (stream != nullptr)
    if (const int error = mp_file_close(stream))
      fail("cannot close %s: %s", path, std::strerror(error));
  const bool reads = wanted == Mode::Reading;
  const uint32_t options = Strict | (reads ? Read : Write | Create | Truncate);
  if (const int error = mp_file_open(path, std::strlen(path), options, &stream))
    fail("cannot open %s for %s: %s", path, reads ? "reading" : "writing", std::strerror(error));
}

void File::reset() {
  if (path == nullptr && stream != nullptr) {
    if (mode != Mode::Reading)
      fail("standard output cannot be reset");
    return;
  }
  if (path == nullptr && mode == Mode::Undefined)
    failInMode(this, Mode::Reading);
  if (mode == Mode::Writing && isText() && lastWritten != '\n')
    append("\n");
  if (path != nullptr)
    open(Mode::Reading);
  mode = Mode::Reading;
  ahead = Ahead::Nothing;
  position = 0;
}

void File::rewrite() {
  if (path == nullptr && stream != nullptr) {
    if (mode != Mode::Writing)
      fail("standard input cannot be rewritten");
    return;
  }
  if (path != nullptr)
    open(Mode::Writing);
  mode = Mode::Writing;
  lastWritten = '\n';
  length = 0;
}

File::Ahead File::fetch() {
  if (!isText() && stream != nullptr) {
    const size_t count = Reader(stream, Layout::Bytes).takeBytes(buffer(), componentSize);
    if (count != 0 && count != componentSize)
      fail("%s ends in the middle of a component of %lu bytes", path, componentSize);
    return count == 0 ? Ahead::End : Ahead::Component;
  }
  if (!isText()) {
    if (position == length)
      return Ahead::End;
    std::memcpy(buffer(), contents + position, componentSize);
    position += componentSize;
    return Ahead::Component;
  }
  const int character = stream != nullptr    ? Reader(stream, Layout::Lines).take()
                        : position != length ? static_cast<unsigned char>(contents[position++])
                                             : EOF;
  const Ahead found = character == EOF    ? Ahead::End
                      : character == '\n' ? Ahead::LineEnd
                                          : Ahead::Component;
  *buffer() = found == Ahead::Component ? static_cast<char>(character) : ' ';
  return found;
}

void File::append(std::string_view bytes) {
  if (bytes.empty())
    return;
  lastWritten = bytes.back();
  if (stream != nullptr)
    return writeTo(*stream, [&](FILE *file) {
      if (bytes.size() == 1)
        return putc_unlocked(bytes[0], file) != EOF;
      return fwrite_unlocked(bytes.data(), 1, bytes.size(), file) == bytes.size() &&
             !ferror_unlocked(file);
    });
  if (capacity - length < bytes.size()) {
    capacity = 2 * (length + bytes.size());
    auto *larger = static_cast<char *>(std::realloc(contents, capacity));
    if (larger == nullptr)
      fail("out of memory for a scratch file of %lu bytes", length);
    contents = larger;
  }
  std::memcpy(contents + length, bytes.data(), bytes.size());
  length += bytes.size();
}

void File::repeat(char character, int64_t count) {
  constexpr int64_t batch = 64;
  char run[batch];
  std::memset(run, character, batch);
  for (; count > 0; count -= batch)
    append({run, static_cast<size_t>(std::min(count, batch))});
}

void File::failAtEnd() const { fail("cannot read past the end of file (eof) of %s", name()); }

void failInMode(const File *file, Mode wanted) {
  const bool reads = wanted == Mode::Reading;
  if (file != nullptr && file->mode != Mode::Undefined)
    fail("the file is in the wrong mode: %s is open for %s; %s it first", file->name(),
         reads ? "writing" : "reading", reads ? "reset" : "rewrite");
  if (file != nullptr && file->path != nullptr)
    fail("the file is in the wrong mode: %s is not open; %s it first", file->path,
         reads ? "reset" : "rewrite");
  fail("the file is in the wrong mode: it is undefined; rewrite it first%s",
       reads ? ", or give a program parameter its file's name on the command line" : "");
}

extern "C" {

void mp_pascal_bind_input(File **variable) { bindStandard(variable, standardInput, Mode::Reading); }

void mp_pascal_bind_output(File **variable) {
  bindStandard(variable, standardOutput, Mode::Writing);
}

void mp_pascal_bind_argument(File **variable, uint64_t componentSize, int32_t number) {
  if (number < mp_argument_count)
    fileOf(variable, componentSize).path = mp_arguments[number];
}

void mp_pascal_close(File **variable) {
  if (*variable != nullptr)
    (*variable)->destroy();
}

void mp_pascal_reset(File **variable) {
  if (*variable == nullptr)
    failInMode(nullptr, Mode::Reading);
  const std::lock_guard guard((*variable)->lock);
  (*variable)->reset();
}

void mp_pascal_rewrite(File **variable, uint64_t componentSize) {
  File &file = fileOf(variable, componentSize);
  const std::lock_guard guard(file.lock);
  file.rewrite();
}

void *mp_pascal_buffer(File **variable, uint64_t componentSize) {
  File &file = fileOf(variable, componentSize);
  const std::lock_guard guard(file.lock);
  if (file.mode == Mode::Reading)
    file.atEnd();
  return file.buffer();
}

bool mp_pascal_eof(File **variable) {
  return (*variable != nullptr && (*variable)->mode == Mode::Writing) ||
         Access(variable, Mode::Reading)->atEnd();
}

void mp_pascal_get(File **variable) { Access(variable, Mode::Reading)->advance(); }

void mp_pascal_put(File **variable) {
  const Access file(variable, Mode::Writing);
  file->append({file->buffer(), file->bufferSize()});
}

void mp_pascal_read(File **variable, void *component) {
  const Access file(variable, Mode::Reading);
  file->advance();
  std::memmove(component, file->buffer(), file->bufferSize());
}

void mp_pascal_write(File **variable, const char *component) {
  const Access file(variable, Mode::Writing);
  file->append({component, file->bufferSize()});
}

} // extern "C"

} // namespace mp::rt::pascal
