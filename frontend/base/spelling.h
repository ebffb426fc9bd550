// Finds the name that a misspelt one was meant to be.

#pragma once

#include <string>
#include <string_view>

namespace mpc {

class SpellingGuess {
public:
  explicit SpellingGuess(std::string_view written) : written(written) {}

  void consider(std::string_view candidate);

  // Empty if no candidate was near enough. Does not depend on the order of the candidates.
  const std::string &best() const { return nearest; }
  bool differsOnlyInCase() const { return !nearest.empty() && distance == 0; }

private:
  std::string_view written;
  std::string nearest;
  unsigned distance = 0;
};

} // namespace mpc
