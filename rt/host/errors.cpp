// Run-time errors that only a host can cause, and its handler for all of them.

#include "rt/include/modulap.hpp"
#include "rt/report/call_chain.h"
#include "rt/report/failure.h"
#include "rt/report/report.h"

#include <cstdio>
#include <cxxabi.h>
#include <exception>
#include <string>
#include <typeinfo>
#include <unwind.h>

namespace mp::rt {

namespace {

constinit std::atomic<ErrorHandler> hostHandler = nullptr;

void callHandler(std::string_view report) noexcept {
  constexpr std::string_view heading = "runtime error: ";
  const std::string_view line = report.substr(0, report.find('\n'));
  Error error{{}, line, report};
  if (const std::size_t at = line.find(heading); at != std::string_view::npos) {
    error.place = line.substr(0, at < 2 ? 0 : at - 2);
    error.message = line.substr(at + heading.size());
  }
  if (const ErrorHandler handler = hostHandler)
    handler(error);
  else
    std::fwrite(report.data(), 1, report.size(), stderr);
}

// The exception is being handled.
void describeException() {
  const std::type_info *type = __cxxabiv1::__cxa_current_exception_type();
  const char *name = __cxxabiv1::__cxa_demangle(type->name(), nullptr, nullptr, nullptr);
  std::fprintf(reportFile(), "a C++ exception of type '%s' has reached Modula-P code",
               name != nullptr ? name : type->name());
  try {
    throw;
  } catch (const std::exception &error) {
    std::fprintf(reportFile(), ": %s", error.what());
  } catch (...) { // NOLINT(bugprone-empty-catch): it has nothing more to say.
  }
}

std::string spell(std::uint64_t number, bool isSigned) {
  return isSigned ? std::to_string(static_cast<std::int64_t>(number)) : std::to_string(number);
}

} // namespace

extern "C" {

// The unwinder calls this when it comes to a library's foreign call. It is still searching for a
// handler then, so all frames stand.
_Unwind_Reason_Code mp_refuse_exception(int /*version*/, _Unwind_Action actions,
                                        _Unwind_Exception_Class /*kind*/,
                                        _Unwind_Exception *exception, _Unwind_Context *context) {
  beginFatalReport();
  const FrameLink frame{
      reinterpret_cast<const void *>(_Unwind_GetGR(context, framePointerRegister)),
      reinterpret_cast<const void *>(_Unwind_GetIP(context))};
  const CallChain chain(frame, mp_thread.process);
  chain.writeErrorHeading();
  if ((actions & _UA_FORCE_UNWIND) != 0) {
    std::fputs("a thread was cancelled, or has exited, inside Modula-P code", reportFile());
  } else {
    __cxxabiv1::__cxa_begin_catch(exception);
    if (std::current_exception())
      describeException();
    else
      std::fputs("an exception of another language has reached Modula-P code", reportFile());
  }
  std::fputc('\n', reportFile());
  chain.write();
  endFatalReport();
}

ErrorHandler mp_host_set_error_handler(ErrorHandler handler) noexcept {
  reportTaker = callHandler;
  return hostHandler.exchange(handler);
}

void mp_host_refuse_length(const char *parameter, std::size_t length) noexcept {
  fail("the array for parameter %s has %zu elements, outside the range 1..4294967296 that an open "
       "array allows",
       parameter, length);
}

void mp_host_refuse_value(const char *parameter, bool isSigned, std::uint64_t value,
                          std::uint64_t low, std::uint64_t high) noexcept {
  fail("value %s for parameter %s is outside the range %s..%s", spell(value, isSigned).c_str(),
       parameter, spell(low, isSigned).c_str(), spell(high, isSigned).c_str());
}
}

} // namespace mp::rt
