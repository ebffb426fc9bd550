// A Pascal file: a buffer variable over a stream, or for a scratch file over memory.
//
// A file variable is a pointer to one of these, and null before its first use. Reading is lazy: the
// next component is fetched only when something needs it. Each call from the program holds the
// file's lock throughout, and takes the stream's inside that.

#pragma once

#include "rt/lib/reader.h"

#include <mutex>

namespace mp::rt::pascal {

enum class Mode : uint8_t { Undefined, Reading, Writing };

class alignas(8) File {
public:
  // A size of 0 makes a text file.
  static File &create(uint64_t componentSize);
  void destroy();

  char *buffer() { return reinterpret_cast<char *>(this + 1); }
  bool isText() const { return componentSize == 0; }
  uint64_t bufferSize() const { return isText() ? 1 : componentSize; }
  const char *name() const;

  void reset();
  void rewrite();

  // In the mode Reading. A line end stands in the buffer as a blank.
  bool atEnd() { return fetched() == Ahead::End; }
  bool atLineEnd() { return fetched() == Ahead::LineEnd; }
  void advance() {
    if (atEnd())
      failAtEnd();
    ahead = Ahead::Nothing;
  }
  [[noreturn]] void failAtEnd() const;

  // In the mode Writing.
  void append(std::string_view bytes);
  void repeat(char character, int64_t count);

  LibraryLock lock;
  Mode mode = Mode::Undefined;
  char lastWritten = '\n';
  const char *path = nullptr; // From the command line.
  Stream *stream = nullptr;   // Null for a scratch file, and until a path is opened.

private:
  enum class Ahead : uint8_t { Nothing, Component, LineEnd, End };

  Ahead fetched() { return ahead != Ahead::Nothing ? ahead : ahead = fetch(); }
  Ahead fetch();
  void open(Mode wanted);

  Ahead ahead = Ahead::Nothing;
  uint64_t componentSize = 0;
  char *contents = nullptr; // With the next three: of a scratch file.
  uint64_t length = 0;
  uint64_t capacity = 0;
  uint64_t position = 0;
};

[[noreturn]] void failInMode(const File *file, Mode wanted);

// One call's hold on a file, which must be in the mode given.
class Access {
public:
  Access(File *const *variable, Mode wanted) : file(*variable) {
    if (file != nullptr)
      file->lock.lock();
    if (file == nullptr || file->mode != wanted)
      failInMode(file, wanted);
  }
  Access(const Access &) = delete;
  Access &operator=(const Access &) = delete;
  ~Access() { file->lock.unlock(); }

  File *operator->() const { return file; }
  File &operator*() const { return *file; }

private:
  File *file;
};

} // namespace mp::rt::pascal
