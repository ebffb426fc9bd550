// Reads source text as people saved it.

#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace mpc {

inline constexpr std::size_t maxFileBytes = std::size_t{64} << 20;

struct TextFile {
  std::string text;
  std::string problem; // Why it could not be read; empty if it could.
};

// Drops a byte-order mark, turns UTF-16 and UTF-32 into UTF-8, and ends each line with a line feed.
// Text in an 8-bit code page stays as it is.
std::string decodeText(std::string_view bytes);

TextFile readTextFile(const std::string &path);

} // namespace mpc
