// Reading from streams: the mp_read functions of stdlib/MpStreams.def.

#include "rt/lib/reader.h"
#include "rt/lib/scan.h"

namespace mp::rt {
namespace {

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
