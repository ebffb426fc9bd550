// Modula-2 has two customs: a comment stands above its declaration, or below a heading. Blank lines
// and indentation tell which is meant.

#include "frontend/modula/syntax/comments.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

namespace mpc::modula {
namespace {

using llvm::StringRef;

// Comments with no blank line between them.
struct Paragraph {
  std::string text;
  std::size_t column = 0;
  unsigned breaksBefore = 0; // Line ends since the token or paragraph before.
  unsigned breaksAfter = 0;
};

// `text` starts with a comment. Returns its length.
std::size_t lengthOfComment(StringRef text) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    if (text.substr(at).starts_with("(*")) {
      ++depth;
      ++at;
    } else if (text.substr(at).starts_with("*)")) {
      if (--depth == 0)
        return at + 2;
      ++at;
    }
  }
  return text.size();
}

std::string tidy(StringRef comment) {
  comment.consume_front("(*");
  comment.consume_back("*)");
  llvm::SmallVector<StringRef> lines;
  comment.trim('*').trim().split(lines, '\n');
  auto later = llvm::drop_begin(lines);
  bool hasStars = llvm::all_of(later, [](StringRef line) { return line.ltrim().starts_with("*"); });
  std::size_t indent = StringRef::npos;
  for (StringRef &line : later) {
    line = (hasStars ? line.ltrim().ltrim('*') : line).rtrim();
    indent = std::min(indent, line.find_first_not_of(" \t"));
  }
  StringRef first = lines.front().rtrim();
  std::string text = (hasStars && lines.size() > 1 ? first.ltrim("* ") : first).str();
  for (StringRef line : later)
    text += "\n" + line.substr(indent).str();
  return text.empty() ? text : text + '\n';
}

// Those in the text between two tokens.
std::vector<Paragraph> paragraphsOf(StringRef gap) {
  std::vector<Paragraph> paragraphs;
  for (std::size_t start = gap.find("(*"); start != StringRef::npos; start = gap.find("(*")) {
    StringRef space = gap.take_front(start);
    unsigned breaks = space.count('\n');
    if (!paragraphs.empty())
      paragraphs.back().breaksAfter = breaks;
    bool followsTrailer = paragraphs.size() == 1 && paragraphs.front().breaksBefore == 0;
    if (paragraphs.empty() || breaks > 1 || (breaks == 1 && followsTrailer))
      paragraphs.push_back({{}, space.rsplit('\n').second.size(), breaks});
    std::size_t length = lengthOfComment(gap.substr(start));
    paragraphs.back().text += tidy(gap.substr(start, length));
    gap = gap.substr(start + length);
  }
  if (!paragraphs.empty())
    paragraphs.back().breaksAfter = gap.count('\n');
  return paragraphs;
}

bool opensSection(const Token &token) {
  return token.kind == Tok::Const || token.kind == Tok::Type || token.kind == Tok::Var;
}

bool looksBack(const Paragraph &paragraph, const Token &before, const Token &after) {
  if (opensSection(before))
    return false;
  if (paragraph.breaksBefore == 0)
    return paragraph.breaksAfter != 0 || before.kind == Tok::Identifier;
  return paragraph.breaksBefore == 1 &&
         (paragraph.breaksAfter > 1 || paragraph.column > after.indent);
}

} // namespace

std::map<Location, std::string> assignComments(const SourceFile &file,
                                               std::span<const Token> tokens,
                                               std::span<const Anchor> anchors) {
  std::map<Location, std::string> comments;
  std::size_t next = 0; // The first anchor after the gap.
  Location end = file.start;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const Token &token = tokens[index];
    StringRef gap = StringRef(file.text).slice(end.offset - file.start.offset,
                                               token.range.begin.offset - file.start.offset);
    while (next < anchors.size() && anchors[next].name < token.range.begin)
      ++next;
    // A keyword may stand before the name.
    const Token &named =
        token.kind == Tok::Identifier || index + 1 == tokens.size() ? token : tokens[index + 1];
    bool leadsToAnchor = next < anchors.size() && anchors[next].name == named.range.begin;

    for (const Paragraph &paragraph : paragraphsOf(gap)) {
      std::size_t owner = next;
      if (next != 0 && (!leadsToAnchor || looksBack(paragraph, tokens[index - 1], token)))
        for (--owner; anchors[owner].limit && anchors[owner].limit <= end;)
          --owner;
      if (paragraph.text.empty())
        continue;
      std::string &text = comments[anchors[owner].name];
      text += text.empty() ? paragraph.text : '\n' + paragraph.text;
    }
    end = token.range.end;
  }
  return comments;
}

} // namespace mpc::modula
