// Reading from a stream, as bytes or as text.

#pragma once

#include "rt/lib/stream.h"

#include <unistd.h>

namespace mp::rt {

// The order is that of MpStreams.Layout.
enum class Layout : uint8_t { Bytes, Words, Numerals, Lines };

// One library call's hold on a stream; a Source for scan.h.
//
// Unless the layout is Bytes, it drops a leading byte-order mark and turns CR LF into LF. With
// Lines, a last line that has no end is given one.
class Reader {
public:
  Reader(Stream *source, Layout layout) : stream(named(source)), layout(layout) {
    stream.lock.lock();
    if (stream.turn(Direction::Reading))
      file = stream.file();
    else
      error = EBADF;
  }

  Reader(const Reader &) = delete;

  ~Reader() {
    if (ahead >= 0 && !suppliedLineEnd)
      ungetc(ahead, file);
    stream.lock.unlock();
    if (error != 0)
      stream.failed(Direction::Reading, error);
  }

  int peek() {
    if (ahead == nothing)
      ahead = layout == Layout::Bytes ? nextByte() : nextCharacter();
    return ahead;
  }

  void advance() {
    stream.lastRead = peek();
    stream.midLine = ahead != '\n' && (ahead != EOF || stream.midLine);
    ahead = nothing;
    suppliedLineEnd = false;
  }

  int take() {
    advance();
    return stream.lastRead;
  }

  // Whether the next character ends the text that one call may read.
  bool atEnd() { return peek() == EOF || (layout == Layout::Lines && ahead == '\n'); }
  Outcome endOutcome() { return peek() == EOF ? Outcome::EndOfInput : Outcome::EndOfLine; }

  void skipBlanks() {
    while (!atEnd() && ahead <= ' ')
      advance();
  }

  // An empty line typed on a terminal is an answer, so it stays.
  void skipBlankLines() {
    bool atLineStart = !stream.midLine;
    for (skipBlanks(); atLineStart && peek() == '\n' && !isatty(fileno(file)); skipBlanks())
      advance();
  }

  size_t takeBytes(char *bytes, size_t count) {
    size_t got = 0;
    for (int byte = 0; got < count && (byte = nextByte()) != EOF;)
      bytes[got++] = static_cast<char>(byte);
    stream.lastRead = got == 0 ? EOF : static_cast<unsigned char>(bytes[got - 1]);
    return got;
  }

  Outcome report(Outcome outcome) {
    stream.outcome.store(outcome, std::memory_order_relaxed);
    return outcome;
  }

private:
  static constexpr int nothing = EOF - 1;

  int nextByte() {
    if (file == nullptr)
      return EOF;
    // Flushing only when the program may have to wait keeps a filter's output in large blocks.
    bool buffered = file->_IO_read_ptr < file->_IO_read_end;
    return buffered ? getc_unlocked(file) : refill();
  }

  int refill() {
    if (feof_unlocked(file))
      return getc_unlocked(file);
    flush(standardOutput);
    for (;;) {
      int byte = getc_unlocked(file);
      if (byte != EOF || feof_unlocked(file))
        return byte;
      int number = lastError();
      clearerr_unlocked(file);
      if (number != EINTR) {
        error = number;
        return EOF;
      }
    }
  }

  bool takeByte(int wanted) {
    int byte = nextByte();
    if (byte != wanted && byte != EOF)
      ungetc(byte, file);
    return byte == wanted;
  }

  void skipByteOrderMark() {
    stream.markChecked = true;
    if (!takeByte(0xEF))
      return;
    if (takeByte(0xBB)) {
      if (takeByte(0xBF))
        return;
      ungetc(0xBB, file);
    }
    ungetc(0xEF, file);
  }

  int nextCharacter() {
    if (!stream.markChecked)
      skipByteOrderMark();
    int byte = nextByte();
    if (byte == '\r' && takeByte('\n'))
      return '\n';
    suppliedLineEnd = byte == EOF && layout == Layout::Lines && stream.midLine;
    return suppliedLineEnd ? '\n' : byte;
  }

  Stream &stream;
  const Layout layout;
  FILE *file = nullptr;
  int ahead = nothing;
  bool suppliedLineEnd = false; // `ahead` is not in the file.
  int error = 0;
};

} // namespace mp::rt
