// Modula-2 strings as they reach C++: an address and a HIGH. The text ends at the first 0C, or with
// the array.

#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace mp::rt {

inline std::string_view textOf(const char *array, uint32_t high) {
  return {array, strnlen(array, size_t{high} + 1)};
}

// Fills an array from its start, and drops what does not fit.
class TextBuilder {
public:
  TextBuilder(char *array, uint32_t high) : array(array), capacity(size_t{high} + 1) {}

  void put(char character) {
    if (wanted < capacity)
      array[wanted] = character;
    ++wanted;
  }

  void put(std::string_view text) {
    for (char character : text)
      put(character);
  }

  bool empty() const { return wanted == 0; }
  bool full() const { return wanted >= capacity; }

  // Ends the string, and tells whether all of it fitted.
  bool finish() {
    if (!full())
      array[wanted] = '\0';
    return wanted <= capacity;
  }

private:
  char *array;
  size_t capacity;
  size_t wanted = 0;
};

} // namespace mp::rt
