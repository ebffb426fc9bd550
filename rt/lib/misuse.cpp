// How a library module written in Modula-P ends the program with a run-time error.

#include "rt/lib/text.h"
#include "rt/report/failure.h"

extern "C" [[noreturn]] void mp_library_error(const char *text, const char *array, uint32_t high) {
  std::string_view detail = mp::rt::textOf(array, high);
  mp::rt::fail("%s%.*s", text, static_cast<int>(detail.size()), detail.data());
}
