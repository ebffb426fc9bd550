// What only the code of a library calls, beside rt/abi.h.

#pragma once

#include <cstdint>

namespace mp::abi {

// The exceptions that a thread is handling and throwing, as the Itanium C++ ABI keeps them.
struct Exceptions {
  void *caught;
  std::uint32_t uncaught;
};

} // namespace mp::abi

// Round a callback from C++, which may lose its thread to other processes and end on another.
extern "C" {
void mp_set_exceptions_aside(mp::abi::Exceptions *kept);
void mp_take_exceptions_back(const mp::abi::Exceptions *kept);
}
