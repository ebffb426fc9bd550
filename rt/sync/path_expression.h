// An open path expression, translated into counters.
//
// Each bound and each semicolon is a semaphore, and each burst counts those inside it. A prologue
// passes counters from the inside out, and so does an epilogue. All that lies further out is the
// same for whoever has passed a counter, so both are chains through one array, and the translation
// is as long as the text.

#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace mp::rt {

struct PathExpression {
  using Index = std::uint32_t; // Of a counter.
  static constexpr Index none = ~Index{0};

  struct Counter {
    std::int64_t permits; // At the start: the bound, or 0 for a semicolon or a burst.
    Index nextToEnter;
    Index nextToLeave;
    bool isBurst;
  };

  struct Operation {
    Index firstToEnter;
    Index firstToLeave;
    bool entersBurst;
    std::string name;
  };

  std::vector<Counter> counters;
  std::vector<Operation> operations; // In the order of the text.
  std::string text;                  // On one line, and without PATH and END.

  // For a faulty text the result is null, and `problem` says what is wrong and where.
  static std::unique_ptr<PathExpression> translate(std::string_view text, std::string &problem);
};

} // namespace mp::rt
