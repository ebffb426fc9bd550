// Opening and closing files, for the rest of the runtime.

#pragma once

#include "rt/lib/stream.h"

namespace mp::rt {

// The bits of MpFiles.Options.
enum Option : uint32_t {
  Read = 1 << 0,
  Write = 1 << 1,
  Create = 1 << 2,
  Truncate = 1 << 3,
  Exclusive = 1 << 4,
  Append = 1 << 5,
  Strict = 1 << 6,
};

// These return 0, or an errno.
extern "C" {
int32_t mp_file_open(const char *array, uint32_t high, uint32_t options, Stream **result);
int32_t mp_file_close(Stream *stream);
}

} // namespace mp::rt
