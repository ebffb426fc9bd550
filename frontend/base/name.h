// Interned names: each spelling is hashed once, and then compared as a pointer.

#pragma once

#include <memory>
#include <string_view>

namespace mpc {

class Name {
public:
  Name() = default;

  std::string_view text() const { return entry ? *entry : std::string_view(); }
  const void *key() const { return entry; }

  explicit operator bool() const { return entry != nullptr; }
  operator std::string_view() const { return text(); }
  friend bool operator==(Name, Name) = default;

private:
  friend class NameTable;
  explicit Name(const std::string_view *entry) : entry(entry) {}

  const std::string_view *entry = nullptr;
};

// Owns the text of its names.
class NameTable {
public:
  NameTable();
  NameTable(const NameTable &) = delete;
  NameTable &operator=(const NameTable &) = delete;
  ~NameTable();

  Name intern(std::string_view text);

private:
  struct Entries;
  std::unique_ptr<Entries> entries;
};

} // namespace mpc
