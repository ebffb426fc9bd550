// Gives the sanitizers' reports their names and lines. They would start llvm-symbolizer, which may
// not be installed, and which cannot open a program that `mpc run` holds only in memory. The
// answers have that command's form. The sanitizers ask one question at a time.

#include <algorithm>
#include <backtrace.h>
#include <cstdarg>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <cxxabi.h>
#include <link.h>
#include <optional>

namespace mp::rt {

namespace {

void ignoreError(void * /*data*/, const char * /*message*/, int /*number*/) {}

backtrace_state *tables() {
  static constinit backtrace_state *state = nullptr;
  return state != nullptr ? state
                          : state = backtrace_create_state(nullptr, 0, ignoreError, nullptr);
}

// The program itself comes first, and has no name.
std::uintptr_t baseOf(const char *module) {
  struct Search {
    const char *module;
    std::optional<std::uintptr_t> base;
  } search{module, {}};
  dl_iterate_phdr(
      [](dl_phdr_info *each, std::size_t, void *data) {
        auto &[module, base] = *static_cast<Search *>(data);
        if (!base || std::strcmp(each->dlpi_name, module) == 0)
          base = each->dlpi_addr;
        return 0;
      },
      &search);
  return search.base.value_or(0);
}

struct Symbol {
  const char *name = "??";
  std::uintptr_t start = 0;
  std::uintptr_t size = 0;
};

Symbol symbolAt(std::uintptr_t address) {
  Symbol symbol;
  backtrace_syminfo(
      tables(), address,
      [](void *data, std::uintptr_t, const char *name, std::uintptr_t start, std::uintptr_t size) {
        if (name != nullptr)
          *static_cast<Symbol *>(data) = {name, start, size};
      },
      ignoreError, &symbol);
  return symbol;
}

struct Answer {
  volatile char *next; // AddressSanitizer would not let C's functions write there.
  int room;

  // Leaves out what does not fit.
  [[gnu::format(printf, 2, 3)]] bool add(const char *format, ...) {
    char text[4096];
    std::va_list arguments;
    va_start(arguments, format);
    const int length = std::vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (length >= std::min<int>(room, sizeof text))
      return false;
    for (int index = 0; index <= length; ++index)
      next[index] = text[index];
    next += length;
    room -= length;
    return true;
  }

  void addCall(const char *name, const char *file, int line) {
    char *plain = std::strncmp(name, "_Z", 2) == 0
                      ? __cxxabiv1::__cxa_demangle(name, nullptr, nullptr, nullptr)
                      : nullptr;
    add("%s\n%s:%d:0\n", plain != nullptr ? plain : name, file != nullptr ? file : "??", line);
    std::free(plain);
  }
};

} // namespace

// NOLINTBEGIN(readability-identifier-naming): the names are the sanitizers'.
extern "C" {

bool __sanitizer_symbolize_code(const char *module, std::uint64_t offset, char *text, int room) {
  if (tables() == nullptr)
    return false;
  const std::uintptr_t address = baseOf(module) + offset;
  Answer answer{text, room};
  backtrace_pcinfo(
      tables(), address,
      [](void *data, std::uintptr_t, const char *file, int line, const char *name) {
        if (name != nullptr)
          static_cast<Answer *>(data)->addCall(name, file, line);
        return 0;
      },
      ignoreError, &answer);
  if (answer.next == text)
    answer.addCall(symbolAt(address).name, nullptr, 0);
  return answer.next != text;
}

bool __sanitizer_symbolize_data(const char *module, std::uint64_t offset, char *text, int room) {
  if (tables() == nullptr)
    return false;
  const std::uintptr_t base = baseOf(module);
  const Symbol symbol = symbolAt(base + offset);
  return symbol.start != 0 && Answer{text, room}.add("%s\n%lu %lu\n??:0\n", symbol.name,
                                                     symbol.start - base, symbol.size);
}

// The sanitizers call these without looking whether they exist.
bool __sanitizer_symbolize_set_demangle(bool /*isWanted*/) { return true; }
bool __sanitizer_symbolize_set_inline_frames(bool /*areWanted*/) { return true; }
bool __sanitizer_symbolize_frame(const char *, std::uint64_t, char *, int) { return false; }
bool __sanitizer_symbolize_demangle(const char *, char *, int) { return false; }
void __sanitizer_symbolize_flush() {}
}
// NOLINTEND(readability-identifier-naming)

} // namespace mp::rt
