#include "frontend/base/text_file.h"

#include <llvm/ADT/ScopeExit.h>
#include <llvm/Support/ConvertUTF.h>
#include <llvm/Support/Error.h>
#include <llvm/Support/FileSystem.h>

#include <algorithm>
#include <array>
#include <optional>

namespace mpc {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::string_view mark;
  std::size_t unitSize;
  bool isBigEndian;
};

// The mark of little-endian UTF-32 starts with that of UTF-16, so it comes first.
constexpr std::array wideEncodings{
    WideEncoding{"\xFF\xFE\0\0"sv, 4, false}, WideEncoding{"\0\0\xFE\xFF"sv, 4, true},
    WideEncoding{"\xFF\xFE"sv, 2, false}, WideEncoding{"\xFE\xFF"sv, 2, true}};

char32_t unitAt(std::string_view bytes, std::size_t at, const WideEncoding &encoding) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.unitSize; ++i) {
    std::size_t byte = encoding.isBigEndian ? i : encoding.unitSize - 1 - i;
    unit = unit << 8 | static_cast<unsigned char>(bytes[at + byte]);
  }
  return unit;
}

// Without a mark, the encoding shows in the first two characters, which in a program are ASCII.
bool startsWithAscii(std::string_view bytes, const WideEncoding &encoding) {
  auto isAscii = [&](std::size_t at) {
    char32_t unit = unitAt(bytes, at, encoding);
    return unit > 0 && unit < 0x80;
  };
  return bytes.size() >= 2 * encoding.unitSize && isAscii(0) && isAscii(encoding.unitSize);
}

// A unit that is no character becomes U+FFFD, so that damage in a comment does no harm.
std::string wideToUtf8(std::string_view bytes, const WideEncoding &encoding) {
  std::string text;
  const std::size_t step = encoding.unitSize;
  for (std::size_t at = 0; at + step <= bytes.size(); at += step) {
    char32_t point = unitAt(bytes, at, encoding);
    if (point >> 10 == 0xD800 >> 10 && at + 2 * step <= bytes.size()) {
      if (char32_t low = unitAt(bytes, at + step, encoding); low >> 10 == 0xDC00 >> 10) {
        point = 0x10000 + ((point & 0x3FF) << 10 | (low & 0x3FF));
        at += step;
      }
    }
    std::array<char, UNI_MAX_UTF8_BYTES_PER_CODE_POINT> buffer{};
    char *end = buffer.data();
    if (llvm::ConvertCodePointToUTF8(point, end))
      text.append(buffer.data(), end);
    else
      text += "\xEF\xBF\xBD";
  }
  return text;
}

std::string toBytes(std::string_view bytes) {
  for (const WideEncoding &encoding : wideEncodings) {
    if (bytes.starts_with(encoding.mark))
      return wideToUtf8(bytes.substr(encoding.mark.size()), encoding);
    if (startsWithAscii(bytes, encoding))
      return wideToUtf8(bytes, encoding);
  }
  for (auto mark = "\xEF\xBB\xBF"sv; bytes.starts_with(mark);)
    bytes.remove_prefix(mark.size());
  return std::string(bytes);
}

// A carriage return alone ends a line only in a file where most lines end so. Elsewhere it may be
// a byte of a string.
void unifyLineEnds(std::string &text) {
  std::size_t length = 0;
  for (char c : text) {
    while (c == '\n' && length > 0 && text[length - 1] == '\r')
      --length;
    text[length++] = c;
  }
  text.resize(length);
  if (std::ranges::count(text, '\r') > std::ranges::count(text, '\n'))
    std::ranges::replace(text, '\r', '\n');
}

} // namespace

std::string decodeText(std::string_view bytes) {
  std::string text = toBytes(bytes);
  unifyLineEnds(text);
  return text;
}

// Reads piece by piece, since a pipe or a device has no size to ask for, and may have no end.
TextFile readTextFile(const std::string &path) {
  llvm::Expected<llvm::sys::fs::file_t> file = llvm::sys::fs::openNativeFileForRead(path);
  if (!file)
    return {{}, llvm::toString(file.takeError())};
  auto close = llvm::make_scope_exit([&] { std::ignore = llvm::sys::fs::closeFile(*file); });

  std::string bytes;
  std::array<char, 16384> piece{};
  while (bytes.size() <= maxFileBytes) {
    llvm::Expected<std::size_t> count = llvm::sys::fs::readNativeFile(*file, piece);
    if (!count)
      return {{}, llvm::toString(count.takeError())};
    if (*count == 0)
      return {decodeText(bytes), {}};
    bytes.append(piece.data(), *count);
  }
  return {{}, "it is larger than the limit of " + std::to_string(maxFileBytes >> 20) + " MiB"};
}

} // namespace mpc
