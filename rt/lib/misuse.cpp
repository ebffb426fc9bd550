// How a library module written in Modula-P ends the program with a run-time error.

#include "rt/report/failure.h"

extern "C" [[noreturn]] void mp_library_error(const char *text) { mp::rt::fail("%s", text); }
