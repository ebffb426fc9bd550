#include "frontend/base/name.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/Support/Allocator.h>

namespace mpc {

struct NameTable::Entries {
  llvm::StringMap<std::string_view, llvm::BumpPtrAllocator> map;
};

NameTable::NameTable() : entries(std::make_unique<Entries>()) {}
NameTable::~NameTable() = default;

Name NameTable::intern(std::string_view text) {
  auto [entry, isNew] = entries->map.try_emplace(text);
  if (isNew)
    entry->second = entry->first();
  return Name(&entry->second);
}

} // namespace mpc
