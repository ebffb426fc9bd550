#include "tools/mpc-bindgen/includes.h"

#include <string_view>

namespace mpc::bindgen {
namespace {

std::string_view folderOf(std::string_view path) { return path.substr(0, path.rfind('/') + 1); }
std::string_view nameOf(std::string_view path) { return path.substr(folderOf(path).size()); }

bool isPart(std::string_view from, const Includes::Include &include) {
  if (!include.isOfSystem)
    return true;
  for (std::string_view prefix : {"bits/", "asm/", "asm-generic/", "__"})
    if (include.written.starts_with(prefix))
      return true;
  bool isInFolderOfLibrary =
      !folderOf(include.written).empty() && folderOf(from) == folderOf(include.path);
  // As with #include_next, and from <bits/errno.h> to <linux/errno.h>.
  bool continuesIt = nameOf(from) == nameOf(include.path);
  return isInFolderOfLibrary || continuesIt;
}

} // namespace

void Includes::add(const std::string &from, Include include) {
  includesOf[from].push_back(std::move(include));
}

std::set<std::string> Includes::partsOfRoot(bool takesAll) const {
  std::set<std::string> parts = {root};
  for (std::vector<std::string> waiting = {root}; !waiting.empty();) {
    std::string from = std::move(waiting.back());
    waiting.pop_back();
    auto found = includesOf.find(from);
    if (found == includesOf.end())
      continue;
    bool onlyIncludes = from == root && !filesWithContent.contains(root);
    for (const Include &include : found->second)
      if ((takesAll || onlyIncludes || isPart(from, include)) && parts.insert(include.path).second)
        waiting.push_back(include.path);
  }
  return parts;
}

} // namespace mpc::bindgen
