#include "rt/report/lines.h"

#include <backtrace.h>
#include <cstdint>
#include <cstring>
#include <initializer_list>

namespace mp::rt {

namespace {

void ignoreError(void * /*data*/, const char * /*message*/, int /*number*/) {}

bool isUsers(const char *file) {
  const char *suffix = std::strrchr(file, '.');
  for (const char *foreign : {".c", ".h", ".cc", ".cpp", ".cxx", ".hpp", ".tcc", ".S"})
    if (suffix != nullptr && std::strcmp(suffix, foreign) == 0)
      return false;
  return std::strstr(file, "/mpc/stdlib/") == nullptr &&
         std::strstr(file, "/include/c++/") == nullptr;
}

} // namespace

void visitCallsAt(const void *address, bool (*visit)(void *data, const SourceCall &call),
                  void *data) {
  static constinit backtrace_state *state = nullptr;
  if (state == nullptr)
    state = backtrace_create_state(nullptr, 0, ignoreError, nullptr);
  if (state == nullptr)
    return;
  struct Visitor {
    bool (*visit)(void *, const SourceCall &);
    void *data;
  } visitor{visit, data};
  const auto forward = [](void *given, std::uintptr_t, const char *file, int line,
                          const char *name) -> int {
    const Visitor &target = *static_cast<Visitor *>(given);
    return file != nullptr && name != nullptr && target.visit(target.data, {file, line, name});
  };
  backtrace_pcinfo(state, reinterpret_cast<std::uintptr_t>(address) - 1, forward, ignoreError,
                   &visitor);
}

std::optional<SourceCall> usersCallAt(const void *address) {
  std::optional<SourceCall> found;
  visitCallsAt(address, [&](const SourceCall &call) {
    if (call.line != 0 && isUsers(call.file))
      found = call;
    return found.has_value();
  });
  return found;
}

} // namespace mp::rt
