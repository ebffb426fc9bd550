// Source files and places in them.
//
// All files of a build share one range of offsets, so a place is 4 bytes.

#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace mpc {

struct Location {
  std::uint32_t offset = 0; // 0 is no place.

  explicit operator bool() const { return offset != 0; }
  friend auto operator<=>(Location, Location) = default;
};

// From `begin` up to, and not including, `end`.
struct Range {
  Location begin;
  Location end;
};

// A place as people write it. Lines and columns count from 1.
struct Position {
  std::string_view path;
  unsigned line = 0;
  unsigned column = 0;
};

struct SourceFile {
  std::string path; // As the user, or the search for an import, spelt it.
  std::string text;
  Location start;
  std::vector<std::uint32_t> lineStarts;
};

// Owns the text of every file. Once all are added, any thread may read.
class Sources {
public:
  const SourceFile &add(std::string path, std::string text);

  const std::vector<std::unique_ptr<SourceFile>> &files() const { return all; }
  const SourceFile &fileOf(Location location) const;
  Position position(Location location) const;
  std::string_view text(Range range) const;

private:
  std::vector<std::unique_ptr<SourceFile>> all;
};

} // namespace mpc
