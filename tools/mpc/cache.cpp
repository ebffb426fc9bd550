#include "tools/mpc/cache.h"

#include "tools/mpc/failure.h"
#include "tools/mpc/files.h"
#include "tools/mpc/installation.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/xxhash.h"

namespace mpc::driver {
namespace {

namespace fs = llvm::sys::fs;

// pruneCache touches no file whose name starts otherwise.
constexpr const char *entryPrefix = "llvmcache-";
constexpr const char *defaultPolicy =
    "cache_size_bytes=512m:cache_size_files=20000:prune_after=720h:prune_interval=5m";

constexpr std::size_t checksumSize = sizeof(std::uint64_t);

std::string checksumOf(llvm::StringRef bytes) {
  std::uint64_t sum = llvm::xxh3_64bits(llvm::arrayRefFromStringRef(bytes));
  return {reinterpret_cast<const char *>(&sum), checksumSize};
}

// Empty if the user has no place for caches.
std::string findFolder() {
  llvm::SmallString<256> folder(llvm::sys::Process::GetEnv("XDG_CACHE_HOME").value_or(""));
  if (!llvm::sys::path::is_absolute(folder)) {
    if (!llvm::sys::path::home_directory(folder) || !llvm::sys::path::is_absolute(folder))
      return {};
    llvm::sys::path::append(folder, ".cache");
  }
  llvm::sys::path::append(folder, "mpc");
  return folder.str().str();
}

llvm::CachePruningPolicy readPolicy() {
  std::string changes = llvm::sys::Process::GetEnv("MPC_CACHE_POLICY").value_or("");
  auto policy = llvm::parseCachePruningPolicy(defaultPolicy + (":" + changes));
  if (!policy)
    fail("MPC_CACHE_POLICY: " + llvm::toString(policy.takeError()), Status::UsageError);
  return *policy;
}

} // namespace

CacheKey::CacheKey(llvm::StringRef kindOfEntry) { add(compilerBuildId()).add(kindOfEntry); }

CacheKey &CacheKey::add(llvm::StringRef text) {
  add(text.size()); // So that no two sequences of texts run together alike.
  hash.update(text);
  return *this;
}

CacheKey &CacheKey::add(std::uint64_t number) {
  hash.update(llvm::StringRef(reinterpret_cast<const char *>(&number), sizeof number));
  return *this;
}

CacheKey &CacheKey::addStampOf(const std::string &path) {
  fs::file_status status;
  if (fs::status(path, status))
    return add("missing");
  return add(status.getUniqueID().getFile())
      .add(status.getSize())
      .add(status.getLastModificationTime().time_since_epoch().count());
}

std::string CacheKey::toHex() const {
  return llvm::toHex(llvm::BLAKE3(hash).final<20>(), /*LowerCase=*/true);
}

Cache::Cache(bool enabled) {
  if (!enabled)
    return;
  folder = findFolder();
  policy = readPolicy();
}

std::optional<std::string> Cache::find(const CacheKey &key) const {
  if (!isEnabled())
    return std::nullopt;
  // Volatile, so that it is read and not mapped: a mapped file that shrinks would crash us.
  auto entry = llvm::MemoryBuffer::getFile(pathOf(key), /*IsText=*/false,
                                           /*RequiresNullTerminator=*/true, /*IsVolatile=*/true);
  if (!entry)
    return std::nullopt;
  llvm::StringRef contents = (*entry)->getBuffer();
  llvm::StringRef bytes = contents.substr(checksumSize);
  if (!contents.starts_with(checksumOf(bytes)))
    return std::nullopt;
  return bytes.str();
}

void Cache::store(const CacheKey &key, llvm::StringRef bytes) const {
  if (!isEnabled() || fs::create_directories(folder, /*IgnoreExisting=*/true, fs::owner_all))
    return;
  llvm::consumeError(replaceFile(pathOf(key), checksumOf(bytes).append(bytes), FileKind::Data));
}

void Cache::prune() const {
  if (isEnabled())
    llvm::pruneCache(folder, policy);
}

std::string Cache::pathOf(const CacheKey &key) const {
  return folder + "/" + entryPrefix + key.toHex();
}

} // namespace mpc::driver
