//   path     = "PATH" list "END" [";"] | list
//   list     = sequence {"," sequence}
//   sequence = item {";" item}
//   item     = name | "(" list ")" | number ":" "(" list ")" | "[" list "]"

#include "rt/sync/path_expression.h"

#include <charconv>
#include <set>

namespace mp::rt {

namespace {

using Index = PathExpression::Index;

// The parser recurses on the stack of an operation.
constexpr unsigned deepestNesting = 500;

struct Term {
  enum class Kind : std::uint8_t { Name, List, Sequence, Bound, Burst };

  Kind kind;
  std::string_view name = {};
  std::int64_t bound = 0;
  std::vector<Term> parts = {};
};

bool isDigit(char letter) { return letter >= '0' && letter <= '9'; }

bool isInWord(char letter) {
  return isDigit(letter) || letter == '_' || letter == '$' ||
         ((letter | ' ') >= 'a' && (letter | ' ') <= 'z');
}

// After the first problem it sees only the end of the text, so that every loop ends.
class Parser {
public:
  Parser(std::string_view text, PathExpression &path, std::string &problem)
      : text(text), token(text.substr(0, 0)), tidy(path.text), problem(problem) {}

  Term parsePath() {
    advance();
    const bool hasHeading = acceptWord("PATH");
    Term whole = parseList();
    if (hasHeading && !acceptWord("END"))
      expected("',', ';' or END");
    else if (hasHeading && token == ";")
      advance();
    if (!token.empty())
      expected(hasHeading ? "nothing more" : "',' or ';'");
    return whole;
  }

private:
  std::size_t position() const { return token.data() - text.data(); }

  void advance() {
    std::size_t start = text.find_first_not_of(" \t\r\n", position() + token.size());
    start = std::min(start, text.size());
    std::size_t end = start;
    while (end != text.size() && isInWord(text[end]))
      ++end;
    token = text.substr(start, std::max<std::size_t>(end - start, 1));
  }

  void reject(const std::string &what) {
    if (problem.empty())
      problem = "at character " + std::to_string(position() + 1) + ": " + what;
    token = text.substr(text.size());
  }

  void expected(const std::string &what) {
    const std::string found =
        token.empty() ? "the end of the text"
        : token[0] > ' ' && token[0] <= '~'
            ? "'" + std::string(token) + "'"
            : "a character of code " + std::to_string(static_cast<unsigned char>(token[0]));
    reject("expected " + what + ", but found " + found);
  }

  void keepToken() {
    tidy += token;
    if (token == "," || token == ";")
      tidy += ' ';
    advance();
  }

  bool accept(std::string_view symbol) {
    const bool isThere = token == symbol;
    if (isThere)
      keepToken();
    return isThere;
  }

  bool acceptWord(std::string_view word) {
    const bool isThere = token == word;
    if (isThere)
      advance();
    return isThere;
  }

  Term parseList() {
    Term list{Term::Kind::List};
    do {
      Term &sequence = list.parts.emplace_back(Term{Term::Kind::Sequence});
      do
        parseItem(sequence.parts.emplace_back(Term{Term::Kind::List}));
      while (accept(";"));
    } while (accept(","));
    return list;
  }

  void parseInside(Term &item, const char *closer) {
    if (++depth > deepestNesting)
      reject("brackets nest more than " + std::to_string(deepestNesting) + " deep");
    item.parts.push_back(parseList());
    --depth;
    if (!accept(closer))
      expected(std::string("',', ';' or '") + closer + "'");
  }

  void parseBound(Term &item) {
    item.kind = Term::Kind::Bound;
    const auto [end, error] = std::from_chars(token.begin(), token.end(), item.bound);
    if (end != token.end() || error != std::errc() || item.bound == 0)
      return expected("a bound from 1 to " + std::to_string(INT64_MAX));
    keepToken();
    if (!accept(":"))
      return expected("':' after the bound");
    if (!accept("("))
      return expected("'(' after ':'");
    parseInside(item, ")");
  }

  void parseName(Term &item) {
    item.kind = Term::Kind::Name;
    item.name = token;
    if (!names.insert(token).second)
      return reject("the operation '" + std::string(token) + "' is named twice");
    keepToken();
  }

  void parseItem(Term &item) {
    if (accept("(")) {
      parseInside(item, ")");
    } else if (accept("[")) {
      item.kind = Term::Kind::Burst;
      parseInside(item, "]");
    } else if (token.empty() || !isInWord(token[0]) || token == "END") {
      expected("the name of an operation, a bound, '(' or '['");
    } else if (isDigit(token[0])) {
      parseBound(item);
    } else {
      parseName(item);
    }
  }

  std::string_view text;
  std::string_view token; // Empty at the end.
  std::string &tidy;
  std::string &problem;
  std::set<std::string_view> names;
  unsigned depth = 0;
};

Index addCounter(PathExpression &path, const PathExpression::Counter &counter) {
  path.counters.push_back(counter);
  return path.counters.size() - 1;
}

// `enter` and `leave` begin the chains that lie around the term.
void add(PathExpression &path, const Term &term, Index enter, Index leave, bool entersBurst) {
  constexpr Index none = PathExpression::none;
  if (term.kind == Term::Kind::Name)
    return path.operations.push_back({enter, leave, entersBurst, std::string(term.name)});
  if (const bool isBurst = term.kind == Term::Kind::Burst;
      isBurst || term.kind == Term::Kind::Bound) {
    enter = leave = addCounter(path, {term.bound, enter, leave, isBurst});
    entersBurst |= isBurst;
  }
  for (const Term &part : term.parts) {
    if (term.kind != Term::Kind::Sequence || &part == &term.parts.back()) {
      add(path, part, enter, leave, entersBurst);
      continue;
    }
    const Index semicolon = addCounter(path, {0, none, none, false});
    add(path, part, enter, semicolon, entersBurst);
    enter = semicolon;
    entersBurst = false;
  }
}

} // namespace

std::unique_ptr<PathExpression> PathExpression::translate(std::string_view text,
                                                          std::string &problem) {
  auto path = std::make_unique<PathExpression>();
  const Term whole = Parser(text, *path, problem).parsePath();
  if (!problem.empty())
    return nullptr;
  add(*path, whole, none, none, false);
  return path;
}

} // namespace mp::rt
