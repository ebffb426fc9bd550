#include "frontend/base/source.h"

#include <algorithm>
#include <cassert>

namespace mpc {

const SourceFile &Sources::add(std::string path, std::string text) {
  auto file = std::make_unique<SourceFile>();
  file->path = std::move(path);
  file->text = std::move(text);
  // The end of a file is a place too, so the next file starts one past it.
  file->start.offset = 1;
  if (!all.empty())
    file->start.offset += all.back()->start.offset + all.back()->text.size();

  file->lineStarts.push_back(0);
  for (std::size_t at = 0; (at = file->text.find('\n', at)) != std::string::npos;)
    file->lineStarts.push_back(++at);
  return *all.emplace_back(std::move(file));
}

const SourceFile &Sources::fileOf(Location location) const {
  auto after = std::ranges::upper_bound(all, location, {}, &SourceFile::start);
  assert(after != all.begin() && "not a place in any file");
  return **std::prev(after);
}

Position Sources::position(Location location) const {
  if (!location)
    return {};
  const SourceFile &file = fileOf(location);
  std::uint32_t offset = location.offset - file.start.offset;
  auto after = std::ranges::upper_bound(file.lineStarts, offset);
  return {file.path, static_cast<unsigned>(after - file.lineStarts.begin()),
          offset - *std::prev(after) + 1};
}

std::string_view Sources::text(Range range) const {
  if (!range.begin || range.end < range.begin)
    return {};
  const SourceFile &file = fileOf(range.begin);
  return std::string_view(file.text).substr(range.begin.offset - file.start.offset,
                                            range.end.offset - range.begin.offset);
}

} // namespace mpc
