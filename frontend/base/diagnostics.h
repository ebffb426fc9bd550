// Collects errors and warnings, and prints them in the order of the source.
//
// Each message is declared once in diagnostics.def and reported by name; diag.h has the names.

#pragma once

#include "frontend/base/source.h"

#include <initializer_list>
#include <type_traits>

namespace mpc {

enum class Severity : std::uint8_t { Note, Warning, Error };

// A row of diagnostics.def. In `format`, {0} stands for the first argument.
template <typename... Arguments> struct DiagnosticKind {
  std::string_view name;
  Severity severity;
  std::string_view format;
};

struct Diagnostic {
  std::string_view name;
  Severity severity = Severity::Error;
  Range range; // No place for a fault of the build as a whole.
  std::string message;
  std::vector<Diagnostic> notes;
};

std::string toDecimal(__int128 number);

// The text with every control character, and every byte that is not UTF-8, spelt out as <1B>.
std::string printable(std::string_view text);

class Diagnostics {
public:
  static constexpr unsigned defaultErrorLimit = 100;

  // Adds notes to the diagnostic just reported.
  class Builder {
  public:
    Builder() = default;

    template <typename... Arguments>
    Builder note(Range range, const DiagnosticKind<Arguments...> &kind,
                 std::type_identity_t<Arguments>... arguments) const {
      if (diagnostic)
        diagnostic->notes.push_back(make(range, kind, arguments...));
      return *this;
    }

  private:
    friend class Diagnostics;
    explicit Builder(Diagnostic *diagnostic) : diagnostic(diagnostic) {}

    Diagnostic *diagnostic = nullptr; // Null if it was dropped.
  };

  explicit Diagnostics(const Sources &sources) : sources(sources) {}

  void setIgnoreWarnings(bool ignore) { ignoreWarnings = ignore; }
  void setWarningsAsErrors(bool asErrors) { warningsAsErrors = asErrors; }
  void setErrorLimit(unsigned limit) { errorLimit = limit; } // 0 is no limit.

  template <typename... Arguments>
  Builder report(Range range, const DiagnosticKind<Arguments...> &kind,
                 std::type_identity_t<Arguments>... arguments) {
    return Builder(admits(kind.severity) ? add(make(range, kind, arguments...)) : nullptr);
  }

  bool hasErrors() const { return errors > 0; }
  unsigned errorCount() const { return errors; }
  // Whether errors are being dropped, so that further work is wasted.
  bool isPastLimit() const { return hasDroppedErrors; }
  const std::vector<Diagnostic> &all() const { return reported; }

  // Everything reported, sorted by place, as text for a terminal.
  std::string render(bool colour) const;
  // Writes render(colour) to standard error.
  void print(bool colour) const;

private:
  template <typename... Arguments>
  static Diagnostic make(Range range, const DiagnosticKind<Arguments...> &kind,
                         std::type_identity_t<Arguments>... arguments) {
    return {kind.name, kind.severity, range, substitute(kind.format, {spell(arguments)...}), {}};
  }

  static std::string spell(std::string_view text);
  static std::string spell(__int128 number) { return toDecimal(number); }
  static std::string substitute(std::string_view format,
                                std::initializer_list<std::string> arguments);

  bool admits(Severity severity);
  Diagnostic *add(Diagnostic diagnostic);

  const Sources &sources;
  std::vector<Diagnostic> reported;
  unsigned errors = 0;
  unsigned errorLimit = defaultErrorLimit;
  bool ignoreWarnings = false;
  bool warningsAsErrors = false;
  bool hasDroppedErrors = false;
};

} // namespace mpc
