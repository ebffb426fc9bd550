// Writing to streams: the mp_write functions of stdlib/MpStreams.def.

#include "rt/lib/stream.h"
#include "rt/lib/text.h"

namespace mp::rt {
namespace {

// Standard error has no buffer, so its text would overtake what waits in standard output's.
Stream &inOrder(Stream *stream) {
  if (stream == &standardError)
    flush(standardOutput);
  return named(stream);
}

void writeField(Stream *stream, std::string_view text, size_t width, char filler = ' ') {
  writeTo(inOrder(stream), [&](FILE *file) {
    for (size_t length = text.size(); length < width; ++length)
      if (putc_unlocked(filler, file) == EOF)
        return false;
    // A line-buffered file reports a failed flush only through its error flag.
    return fwrite_unlocked(text.data(), 1, text.size(), file) == text.size() &&
           !ferror_unlocked(file);
  });
}

} // namespace

extern "C" {

void mp_write_char(Stream *stream, char character) {
  writeTo(inOrder(stream), [&](FILE *file) { return putc_unlocked(character, file) != EOF; });
}

void mp_write_text(Stream *stream, const char *array, uint32_t high) {
  writeField(stream, textOf(array, high), 0);
}

void mp_write_bytes(Stream *stream, const char *bytes, uint64_t count) {
  writeField(stream, {bytes, count}, 0);
}

void mp_write_signed(Stream *stream, int64_t value, uint32_t width) {
  writeField(stream, WholeNumeral(value).text(), width);
}

void mp_write_unsigned(Stream *stream, uint64_t value, uint32_t base, uint32_t width, char filler) {
  writeField(stream, WholeNumeral(value, base).text(), width, filler);
}

void mp_write_real(Stream *stream, double value, RealForm form, int64_t precision, uint32_t width) {
  writeField(stream, RealNumeral(value, form, precision).text(), width);
}

void mp_write_flush(Stream *stream) { flush(named(stream)); }

} // extern "C"

} // namespace mp::rt
