// Reading from streams: the mp_read functions of stdlib/MpStreams.def.

#include "rt/lib/scan.h"
#include "rt/lib/stream.h"

#include <unistd.h>

namespace mp::rt {
namespace {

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

template <typename Syntax, typename Value>
Outcome readNumber(Stream *stream, Layout layout, const Syntax &syntax, Value &value) {
  Reader reader(stream, layout);
  reader.skipBlankLines();
  Value scanned = value;
  Outcome outcome = reader.atEnd() ? reader.endOutcome() : syntax.scan(reader, scanned);
  if (layout == Layout::Words)
    while (reader.take() > ' ')
      outcome = Outcome::WrongFormat;
  if (outcome == Outcome::Fine)
    value = scanned;
  return reader.report(outcome);
}

} // namespace

extern "C" {

Outcome mp_read_char(Stream *stream, Layout layout, char *character) {
  Reader reader(stream, layout);
  if (layout == Layout::Lines && reader.atEnd()) {
    *character = reader.peek() == EOF ? '\0' : '\n';
    return reader.report(reader.endOutcome());
  }
  int taken = reader.take();
  *character = static_cast<char>(taken == EOF ? 0 : taken);
  return reader.report(taken == EOF ? Outcome::EndOfInput : Outcome::Fine);
}

Outcome mp_read_look(Stream *stream, Layout layout, char *character) {
  Reader reader(stream, layout);
  *character = static_cast<char>(reader.peek() == EOF ? 0 : reader.peek());
  return reader.atEnd() ? reader.endOutcome() : Outcome::Fine;
}

bool mp_read_undo(Stream *source, char character) {
  Stream &stream = named(source);
  stream.lock.lock();
  bool done = stream.turn(Direction::Reading) &&
              ungetc(static_cast<unsigned char>(character), stream.file()) != EOF;
  stream.lock.unlock();
  return done;
}

int32_t mp_read_last(Stream *source) {
  Stream &stream = named(source);
  stream.lock.lock();
  int last = stream.lastRead;
  stream.lock.unlock();
  return last;
}

Outcome mp_read_word(Stream *stream, Layout layout, char *array, uint32_t high) {
  Reader reader(stream, layout);
  TextBuilder word(array, high);
  for (reader.skipBlanks(); reader.peek() > ' ';)
    word.put(static_cast<char>(reader.take()));
  Outcome outcome = word.finish() ? Outcome::Fine : Outcome::OutOfRange;
  if (word.empty())
    outcome = reader.endOutcome();
  if (layout == Layout::Words)
    reader.advance();
  return reader.report(outcome);
}

uint32_t mp_read_text(Stream *stream, char *bytes, uint32_t room) {
  Reader reader(stream, Layout::Lines);
  uint32_t count = 0;
  while (count < room && !reader.atEnd())
    bytes[count++] = static_cast<char>(reader.take());
  reader.report(count > 0 || room == 0 ? Outcome::Fine : reader.endOutcome());
  return count;
}

Outcome mp_read_line(Stream *stream, char *array, uint32_t high, bool takeLineEnd) {
  Reader reader(stream, Layout::Lines);
  TextBuilder line(array, high);
  while (!reader.atEnd())
    line.put(static_cast<char>(reader.take()));
  Outcome outcome = line.finish() ? Outcome::Fine : Outcome::OutOfRange;
  if (line.empty())
    outcome = reader.endOutcome();
  if (takeLineEnd)
    reader.advance();
  return reader.report(outcome);
}

Outcome mp_read_skip(Stream *stream, bool wholeLine) {
  Reader reader(stream, Layout::Lines);
  while (wholeLine && !reader.atEnd())
    reader.advance();
  return reader.report(reader.take() == EOF ? Outcome::EndOfInput : Outcome::Fine);
}

uint32_t mp_read_bytes(Stream *stream, char *bytes, uint32_t room) {
  Reader reader(stream, Layout::Bytes);
  size_t count = reader.takeBytes(bytes, room);
  reader.report(count > 0 || room == 0 ? Outcome::Fine : Outcome::EndOfInput);
  return count;
}

Outcome mp_read_integer(Stream *stream, Layout layout, int32_t *value) {
  return readNumber(stream, layout, WholeSyntax{10}, *value);
}

Outcome mp_read_cardinal(Stream *stream, Layout layout, uint32_t base, uint32_t *value) {
  return readNumber(stream, layout, WholeSyntax{base}, *value);
}

Outcome mp_read_longint(Stream *stream, Layout layout, int64_t *value) {
  return readNumber(stream, layout, WholeSyntax{10}, *value);
}

Outcome mp_read_real(Stream *stream, Layout layout, double *value) {
  return readNumber(stream, layout, RealSyntax{}, *value);
}

} // extern "C"

} // namespace mp::rt
