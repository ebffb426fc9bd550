// From addresses to lines of the source. libbacktrace reads the line tables, inlined calls
// included. Only one thread may use this: the one that ends the program.

#pragma once

#include <optional>

namespace mp::rt {

struct SourceCall {
  const char *file;
  int line;
  const char *procedure;
};

void visitCallsAt(const void *address, bool (*visit)(void *data, const SourceCall &call),
                  void *data);

// Calls `visit` for the call before a return address and for those around it that it is inlined in,
// until that returns true.
template <typename Visit> void visitCallsAt(const void *address, Visit visit) {
  visitCallsAt(
      address,
      [](void *data, const SourceCall &call) -> bool {
        return (*static_cast<Visit *>(data))(call);
      },
      &visit);
}

// The innermost of those that is the program's own, and not the library's or that of C code.
std::optional<SourceCall> usersCallAt(const void *address);

} // namespace mp::rt
