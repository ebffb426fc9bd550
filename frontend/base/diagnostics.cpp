#include "frontend/base/diagnostics.h"

#include <algorithm>
#include <cassert>

namespace mpc {

std::string toDecimal(__int128 number) {
  auto magnitude = static_cast<unsigned __int128>(number);
  if (number < 0)
    magnitude = -magnitude;
  std::string digits;
  do {
    digits += static_cast<char>('0' + magnitude % 10);
    magnitude /= 10;
  } while (magnitude != 0);
  if (number < 0)
    digits += '-';
  std::ranges::reverse(digits);
  return digits;
}

std::string Diagnostics::spell(std::string_view text) {
  constexpr std::size_t longest = 300;
  return printable(text.substr(0, longest)) + (text.size() > longest ? "..." : "");
}

std::string Diagnostics::substitute(std::string_view format,
                                    std::initializer_list<std::string> arguments) {
  std::string message;
  for (std::size_t at = 0; at < format.size(); ++at) {
    if (format[at] != '{' || at + 2 >= format.size() || format[at + 2] != '}') {
      message += format[at];
      continue;
    }
    std::size_t index = format[at + 1] - '0';
    assert(index < arguments.size());
    message += arguments.begin()[index];
    at += 2;
  }
  return message;
}

bool Diagnostics::admits(Severity severity) {
  if (severity == Severity::Warning && ignoreWarnings)
    return false;
  bool isError = severity == Severity::Error || warningsAsErrors;
  if (isError && errorLimit != 0 && errors >= errorLimit)
    hasDroppedErrors = true;
  return !hasDroppedErrors;
}

Diagnostic *Diagnostics::add(Diagnostic diagnostic) {
  if (!reported.empty() && reported.back().range.begin == diagnostic.range.begin &&
      reported.back().message == diagnostic.message)
    return nullptr;
  if (warningsAsErrors)
    diagnostic.severity = Severity::Error;
  if (diagnostic.severity == Severity::Error)
    ++errors;
  return &reported.emplace_back(std::move(diagnostic));
}

} // namespace mpc
