// Reading from text files.

#include "rt/lib/pascal/file.h"
#include "rt/lib/scan.h"
#include "rt/report/failure.h"

#include <cctype>

namespace mp::rt::pascal {
namespace {

// A Source for scan.h that starts after any blanks and line ends.
class Numeral {
public:
  explicit Numeral(File &file) : file(file) {
    while (peek() <= ' ')
      file.advance();
  }

  int peek() { return file.atEnd() ? EOF : static_cast<unsigned char>(*file.buffer()); }

  void advance() {
    const int taken = peek();
    file.advance();
    // Pascal wants digits on both sides of a point.
    hasBarePoint |= taken == '.' && !(std::isdigit(last) && std::isdigit(peek()));
    last = taken;
    if (length + 1 < sizeof text)
      text[length++] = static_cast<char>(taken);
  }

  void finish(Outcome outcome, const char *what) {
    if (outcome == Outcome::OutOfRange)
      fail("the number %s in %s is outside the range of %s", text, file.name(), what);
    if (outcome == Outcome::Fine && !hasBarePoint)
      return;
    if (outcome != Outcome::Fine && std::isgraph(peek()))
      advance();
    fail("malformed number: expected %s in %s, found '%s'", what, file.name(), text);
  }

private:
  File &file;
  int last = EOF;
  bool hasBarePoint = false;
  char text[40] = {};
  size_t length = 0;
};

template <typename Value, typename Syntax>
Value readNumber(File **variable, const Syntax &syntax, const char *what) {
  const Access file(variable, Mode::Reading);
  Numeral numeral(*file);
  Value value = 0;
  numeral.finish(syntax.scan(numeral, value), what);
  return value;
}

} // namespace

extern "C" {

bool mp_pascal_eoln(File **variable) {
  const Access file(variable, Mode::Reading);
  if (file->atEnd())
    file->failAtEnd();
  return file->atLineEnd();
}

unsigned char mp_pascal_read_char(File **variable) {
  const Access file(variable, Mode::Reading);
  file->advance();
  return *file->buffer();
}

int32_t mp_pascal_read_integer(File **variable) {
  return readNumber<int32_t>(variable, WholeSyntax{10}, "an integer");
}

double mp_pascal_read_real(File **variable) {
  return readNumber<double>(variable, RealSyntax{}, "a real");
}

void mp_pascal_readln(File **variable) {
  const Access file(variable, Mode::Reading);
  while (!file->atLineEnd())
    file->advance();
  file->advance();
}

} // extern "C"

} // namespace mp::rt::pascal
