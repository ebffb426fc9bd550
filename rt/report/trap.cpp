// The messages for checks that fail in generated code.

#include "rt/report/call_chain.h"
#include "rt/report/report.h"

#include <bit>
#include <cstdio>
#include <cstring>

namespace mp::rt {

namespace {

struct Number {
  Number(std::uint64_t bits, bool isSigned) {
    std::snprintf(text, sizeof text, isSigned ? "%ld" : "%lu", bits);
  }

  explicit Number(double real) { std::snprintf(text, sizeof text, "%.15g", real); }

  char text[32] = {};
};

// `bits` cut to a number of `width` bits, and extended again.
std::uint64_t narrowed(std::uint64_t bits, std::uint64_t width, bool isSigned) {
  const std::uint64_t unused = 64 - width;
  return isSigned ? static_cast<std::int64_t>(bits << unused) >> unused : bits << unused >> unused;
}

void writeOverflow(const char *left, const char *operation, const char *right, std::uint64_t width,
                   bool isSigned) {
  const std::uint64_t most = ~std::uint64_t{0} >> (64 - width + (isSigned ? 1 : 0));
  std::fprintf(reportFile(),
               "overflow: %s%s%s is outside %s..%s (code that counts on wrapping round needs "
               "--no-overflow-checks)",
               left, operation, right, Number(isSigned ? ~most : 0, isSigned).text,
               Number(most, false).text);
}

void writeStated(const char *message, const char *value) {
  const char *gap = std::strstr(message, "{}");
  if (gap == nullptr)
    std::fputs(message, reportFile());
  else
    std::fprintf(reportFile(), "%.*s%s%s", static_cast<int>(gap - message), message, value,
                 gap + 2);
}

void writeMessage(abi::TrapCode code, std::uint64_t first, std::uint64_t second,
                  std::uint64_t third) {
  const bool isSigned = code.isValueSigned;
  const Number value(first, isSigned);
  const Number right(second, isSigned);
  const auto writeOutside = [&](const char *what, const char *number, const char *where) {
    std::fprintf(reportFile(), "%s %s is outside %s %s..%s", what, number, where,
                 Number(second, code.areBoundsSigned).text,
                 Number(third, code.areBoundsSigned).text);
  };
  // Generated code hands over the wrapped result, as keeping the left operand would cost a move.
  const auto leftOperand = [&](std::uint64_t bits) {
    return Number(narrowed(bits, third, isSigned), isSigned);
  };

  switch (code.trap) {
  case abi::Trap::Index:
    return writeOutside("index", value.text, "the array's bounds");
  case abi::Trap::Range:
    return writeOutside("value", value.text, "the range");
  case abi::Trap::SetElement:
    return writeOutside("element", value.text, "the set's range");
  case abi::Trap::RealRange:
    return writeOutside("value", Number(std::bit_cast<double>(first)).text, "the range");
  case abi::Trap::Stated:
    return writeStated(std::bit_cast<const char *>(second),
                       third != 0 ? Number(std::bit_cast<double>(first)).text : value.text);
  case abi::Trap::AddOverflow:
    return writeOverflow(leftOperand(first - second).text, " + ", right.text, third, isSigned);
  case abi::Trap::SubtractOverflow:
    return writeOverflow(leftOperand(first + second).text, " - ", right.text, third, isSigned);
  case abi::Trap::MultiplyOverflow:
    return writeOverflow(value.text, " * ", right.text, third, isSigned);
  case abi::Trap::DivideOverflow:
    return writeOverflow(value.text, " DIV ", right.text, third, isSigned);
  case abi::Trap::NegateOverflow:
    return writeOverflow("-(", value.text, ")", third, isSigned);
  case abi::Trap::Nil:
    std::fputs("dereference of a NIL pointer", reportFile());
    return;
  case abi::Trap::NilProcedure:
    std::fputs("call of a procedure variable that is NIL", reportFile());
    return;
  case abi::Trap::DivisionByZero:
    std::fputs("division by zero", reportFile());
    return;
  case abi::Trap::NoCaseLabel:
    std::fprintf(reportFile(), "no CASE label fits the value %s", value.text);
    return;
  case abi::Trap::NoReturn:
    std::fputs("the function ends without RETURN", reportFile());
    return;
  case abi::Trap::NoAlternative:
    std::fputs("no condition of the ALT is TRUE, and it has no ELSE", reportFile());
    return;
  case abi::Trap::NoInstance:
    std::fprintf(reportFile(), "no running unit call has an instance of the variables of module %s",
                 std::bit_cast<const char *>(first));
    return;
  }
}

} // namespace

// The second half of mp_stub_trap.
extern "C" [[noreturn]] void mp_report_trap(const char *file, abi::TrapCode code,
                                            std::uint64_t first, std::uint64_t second,
                                            std::uint64_t third) {
  beginFatalReport();
  writeErrorHeading({file, nullptr, code.line, code.column});
  writeMessage(code, first, second, third);
  std::fputc('\n', reportFile());
  CallChain(*static_cast<const FrameLink *>(__builtin_frame_address(0)), mp_thread.process).write();
  endFatalReport();
}

} // namespace mp::rt
