// What a report says of a process that waits at a path or for a family.

#pragma once

#include "rt/sync/object_wait.h"

#include <map>
#include <string>
#include <tuple>

namespace mp::rt {

class ObjectWaits {
public:
  struct Description {
    abi::Site site;
    std::string words; // They follow "waits".
  };

  // The result lasts as long as this object.
  const Description &describe(const Waiter &waiter);

private:
  // The code that waits and its caller; then the path's translation, the operation and the counter.
  using Key = std::tuple<const void *, const void *, const void *, std::uint32_t, std::uint32_t>;
  std::map<Key, Description> known;
};

} // namespace mp::rt
