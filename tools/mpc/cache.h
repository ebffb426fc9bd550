// The cache of objects and executables, which all builds of one user share.
//
// An entry is one file, named by its key, that holds a checksum and the bytes. It appears by a
// rename and never changes, so builds need no locks. Whatever goes wrong, be it a damaged entry or
// a folder that cannot be written, counts as a miss.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/BLAKE3.h"
#include "llvm/Support/CachePruning.h"

#include <optional>
#include <string>

namespace mpc::driver {

// A hash of the compiler's build and of all that is added.
class CacheKey {
public:
  explicit CacheKey(llvm::StringRef kindOfEntry);

  CacheKey &add(llvm::StringRef text);
  CacheKey &add(std::uint64_t number);
  // Stands for the contents of an installed file, without reading it.
  CacheKey &addStampOf(const std::string &path);

  std::string toHex() const;

private:
  llvm::BLAKE3 hash;
};

// Any thread may find and store.
class Cache {
public:
  // A cache that is not enabled finds nothing and stores nothing.
  explicit Cache(bool enabled);

  bool isEnabled() const { return !folder.empty(); }

  std::optional<std::string> find(const CacheKey &key) const;
  void store(const CacheKey &key, llvm::StringRef bytes) const;

  // Drops the entries used longest ago, if it is time to look and the cache is over its bounds.
  void prune() const;

private:
  std::string pathOf(const CacheKey &key) const;

  std::string folder; // Empty if not enabled.
  llvm::CachePruningPolicy policy;
};

} // namespace mpc::driver
