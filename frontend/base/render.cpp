// Turns diagnostics into text: a heading, the source line, and a caret under the place.
//
// Nothing of the user's text reaches the terminal before `nextGlyph` has judged it.

#include "frontend/base/diagnostics.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/ConvertUTF.h>
#include <llvm/Support/Unicode.h>

#include <algorithm>
#include <cstdio>

namespace mpc {
namespace {

constexpr std::size_t shownBefore = 100; // Bytes of a long line that are shown before the caret,
constexpr std::size_t shownInAll = 200;  // and in all.
constexpr std::size_t tabWidth = 8;

struct Glyph {
  std::size_t bytes; // Of the source.
  std::string shown;
  std::size_t width; // In columns.
};

Glyph spelledOut(std::size_t bytes, const std::string &code) {
  return {bytes, "<" + code + ">", code.size() + 2};
}

Glyph nextGlyph(std::string_view text) {
  const auto *begin = reinterpret_cast<const llvm::UTF8 *>(text.data());
  const llvm::UTF8 *end = begin;
  llvm::UTF32 point = 0;
  if (llvm::convertUTF8Sequence(&end, begin + text.size(), &point, llvm::strictConversion) !=
      llvm::conversionOK)
    return spelledOut(1, llvm::utohexstr(*begin, false, 2));

  std::string_view character = text.substr(0, end - begin);
  int width = llvm::sys::unicode::columnWidthUTF8(character);
  if (width >= 0 && !llvm::sys::unicode::isFormatting(static_cast<int>(point)))
    return {character.size(), std::string(character), static_cast<std::size_t>(width)};
  if (character.size() == 1)
    return spelledOut(1, llvm::utohexstr(point, false, 2));
  return spelledOut(character.size(), "U+" + llvm::utohexstr(point, false, 4));
}

class Renderer {
public:
  Renderer(const Sources &sources, bool colour) : sources(sources), colour(colour) {}

  void add(const Diagnostic &diagnostic) {
    Position position = sources.position(diagnostic.range.begin);
    if (diagnostic.range.begin)
      styled(bold, printable(position.path) + ":" + std::to_string(position.line) + ":" +
                       std::to_string(position.column) + ": ");
    else
      styled(bold, "mpc: ");
    addSeverity(diagnostic.severity);
    styled(diagnostic.severity == Severity::Note ? "" : bold, diagnostic.message);
    text += '\n';
    if (diagnostic.range.begin)
      addExcerpt(diagnostic.range, position);
    for (const Diagnostic &note : diagnostic.notes)
      add(note);
  }

  std::string take() { return std::move(text); }

private:
  static constexpr std::string_view bold = "\033[1m";

  void styled(std::string_view style, std::string_view piece) {
    if (colour && !style.empty())
      text.append(style).append(piece).append("\033[0m");
    else
      text += piece;
  }

  void addSeverity(Severity severity) {
    if (severity == Severity::Error)
      styled("\033[1;31m", "error: ");
    else if (severity == Severity::Warning)
      styled("\033[1;35m", "warning: ");
    else
      styled("\033[1;36m", "note: ");
  }

  void addExcerpt(Range range, Position position) {
    const SourceFile &file = sources.fileOf(range.begin);
    std::size_t lineStart = file.lineStarts[position.line - 1];
    std::size_t lineEnd = position.line < file.lineStarts.size()
                              ? file.lineStarts[position.line] - 1
                              : file.text.size();
    std::string_view line = std::string_view(file.text).substr(lineStart, lineEnd - lineStart);
    std::size_t caret = position.column - 1;
    std::size_t rangeEnd = caret + (std::max(range.end, range.begin).offset - range.begin.offset);

    std::size_t at = line.size() > shownInAll && caret > shownBefore ? caret - shownBefore : 0;
    std::size_t stop = std::min(line.size(), at + shownInAll);
    std::string shown = at > 0 ? "..." : "";
    std::string marks(shown.size(), ' ');
    std::size_t caretColumn = marks.size();
    while (at < stop) {
      std::size_t toTab = tabWidth - marks.size() % tabWidth;
      Glyph glyph =
          line[at] == '\t' ? Glyph{1, std::string(toTab, ' '), toTab} : nextGlyph(line.substr(at));
      shown += glyph.shown;
      marks.append(glyph.width, at >= caret && at < rangeEnd ? '~' : ' ');
      at += glyph.bytes;
      if (at <= caret)
        caretColumn = marks.size();
    }
    marks.resize(std::max(marks.find_last_of('~') + 1, caretColumn + 1), ' ');
    marks[caretColumn] = '^';

    std::string number = std::to_string(position.line);
    number.insert(0, 5 - std::min<std::size_t>(number.size(), 5), ' ');
    text += number + " | " + shown + (at < line.size() ? "...\n" : "\n");
    text += std::string(number.size(), ' ') + " | ";
    styled("\033[1;32m", marks);
    text += '\n';
  }

  const Sources &sources;
  bool colour;
  std::string text;
};

} // namespace

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    Glyph glyph = nextGlyph(text);
    result += glyph.shown;
    text.remove_prefix(glyph.bytes);
  }
  return result;
}

std::string Diagnostics::render(bool colour) const {
  std::vector<const Diagnostic *> sorted;
  sorted.reserve(reported.size());
  for (const Diagnostic &diagnostic : reported)
    sorted.push_back(&diagnostic);
  std::ranges::sort(sorted, {},
                    [](const Diagnostic *each) { return std::pair(each->range.begin, each); });

  Renderer renderer(sources, colour);
  for (const Diagnostic *diagnostic : sorted)
    renderer.add(*diagnostic);
  if (hasDroppedErrors) {
    std::string message = "too many errors; stopped at the limit of " + std::to_string(errorLimit);
    renderer.add({"ErrorLimit", Severity::Error, {}, message, {}});
  }
  return renderer.take();
}

void Diagnostics::print(bool colour) const {
  std::string text = render(colour);
  std::ignore = std::fwrite(text.data(), 1, text.size(), stderr);
}

} // namespace mpc
