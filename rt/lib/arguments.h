// The command line, as stdlib/MpSystem.def declares it.

#pragma once

#include <cstdint>

extern "C" {
extern int32_t mp_argument_count; // With the program's name, which comes first.
extern char **mp_arguments;
}
