#include "frontend/base/spelling.h"

#include <llvm/ADT/StringRef.h>

#include <algorithm>

namespace mpc {
namespace {

bool differBySwap(std::string_view a, std::string_view b) {
  if (a.size() != b.size())
    return false;
  std::size_t at = std::ranges::mismatch(a, b).in1 - a.begin();
  return at + 1 < a.size() && a[at] == b[at + 1] && a[at + 1] == b[at] &&
         a.substr(at + 2) == b.substr(at + 2);
}

} // namespace

// Case is free, and a third of the letters may be wrong, but no more than three.
void SpellingGuess::consider(std::string_view candidate) {
  if (candidate == written)
    return;
  unsigned allowed = std::min<std::size_t>(written.size() / 3, 3);
  unsigned edits = 1;
  if (llvm::StringRef(written).equals_insensitive(candidate))
    edits = 0;
  else if (allowed > 0 && !differBySwap(written, candidate))
    edits = llvm::StringRef(written).edit_distance_insensitive(candidate, true, allowed);
  if (edits > allowed)
    return;
  if (nearest.empty() || edits < distance || (edits == distance && candidate < nearest)) {
    nearest = candidate;
    distance = edits;
  }
}

} // namespace mpc
