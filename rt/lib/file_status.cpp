// stat and fstat for stdlib/SysLib.def, whose record does not depend on the C library's layout.

#include <cstdint>
#include <sys/stat.h>

namespace mp::rt {

// Laid out as SysLib.Stat.
struct FileStatus {
  uint64_t device, inode, links;
  uint32_t mode, user, group;
  uint64_t specialDevice;
  int64_t size, blockSize, blocks;
  int64_t accessed, modified, changed;
};

namespace {

int describe(int result, const struct stat &file, FileStatus &status) {
  if (result == 0)
    status = {file.st_dev,   file.st_ino,   file.st_nlink, file.st_mode,    file.st_uid,
              file.st_gid,   file.st_rdev,  file.st_size,  file.st_blksize, file.st_blocks,
              file.st_atime, file.st_mtime, file.st_ctime};
  return result;
}

} // namespace

extern "C" {

int32_t mp_status_by_name(const char *name, FileStatus *status) {
  struct stat file;
  return describe(stat(name, &file), file, *status);
}

int32_t mp_status_by_descriptor(int32_t descriptor, FileStatus *status) {
  struct stat file;
  return describe(fstat(descriptor, &file), file, *status);
}

} // extern "C"

} // namespace mp::rt
