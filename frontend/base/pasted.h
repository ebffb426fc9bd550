// What word processors and web pages put in place of ASCII, in UTF-8 and in Windows-1252.

#pragma once

#include <string_view>

namespace mpc {

struct Pasted {
  std::string_view bytes;
  std::string_view name;
  std::string_view remedy;
};

// The character of that kind which the text starts with, or null.
const Pasted *pastedSpace(std::string_view text);
const Pasted *pastedQuote(std::string_view text);
const Pasted *pastedDash(std::string_view text);

// In bytes, of the UTF-8 character or the single byte that the text starts with.
std::size_t characterLength(std::string_view text);

} // namespace mpc
