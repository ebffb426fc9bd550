// An object file of Modula-P code, held in memory until it is linked.

#pragma once

#include <string>

namespace mpc::driver {

struct Object {
  std::string name; // For messages.
  std::string bytes;
  bool isOptional = false; // A member of an archive: linked only if something refers to it.
};

} // namespace mpc::driver
