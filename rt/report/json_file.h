// A JSON file that appears whole or not at all.
//
// Every program has this, so it uses no library but C's.

#pragma once

#include <cstdint>
#include <cstdio>
#include <string_view>

namespace mp::rt {

class JsonFile {
public:
  explicit JsonFile(const char *path);
  JsonFile(const JsonFile &) = delete;
  JsonFile &operator=(const JsonFile &) = delete;
  ~JsonFile();

  // The errno that making the file would give, or 0.
  static int test(const char *path);

  void print(const char *format, ...) __attribute__((format(printf, 2, 3)));

  // In quotes. A byte that is not part of UTF-8 is taken as Latin-1.
  void printString(std::string_view text);

  // A count of 10^-decimals, not negative. It has a point in any locale.
  void printFixed(std::int64_t number, int decimals);

  // Returns the first errno, or 0.
  int finish();

private:
  char *target = nullptr;
  char *temporary = nullptr; // Null for a pipe or a device, which is written in place.
  std::FILE *stream = nullptr;
  int error = 0;
};

} // namespace mp::rt
