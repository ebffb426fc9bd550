#include "rt/lib/arguments.h"

#include "rt/lib/hooks.h"

extern "C" {
constinit int32_t mp_argument_count = 0;
constinit char **mp_arguments = nullptr;
}

void mp::rt::setArguments(int count, char **arguments) {
  mp_argument_count = count;
  mp_arguments = arguments;
}
