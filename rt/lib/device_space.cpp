// The 64 KiB in which the device registers of interrupt processes lie.

#include "rt/abi.h"
#include "rt/report/failure.h"
#include "rt/sched/pages.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace mp::rt {

namespace {

constexpr off_t spaceSize = 64 << 10;

char *mapFile(const char *name) {
  const auto check = [&](bool isDone, const char *verb) {
    if (!isDone)
      fail("cannot %s '%s', which MP_DEVICE names: %s", verb, name, std::strerror(errno));
  };
  const int file = open(name, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  struct stat status = {};
  check(file >= 0 && fstat(file, &status) == 0, "open");
  // An access past the end of a file would be a bus error.
  if (S_ISREG(status.st_mode) && status.st_size < spaceSize)
    check(ftruncate(file, spaceSize) == 0, "extend");
  void *space = mmap(nullptr, spaceSize, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  check(space != MAP_FAILED, "map");
  close(file);
  return static_cast<char *>(space);
}

template <typename Word>
volatile std::atomic<Word> &registerAt(char *space, std::uint32_t address) {
  return *reinterpret_cast<volatile std::atomic<Word> *>(space + address);
}

char *deviceSpace() {
  static char *const space = [] {
    const char *name = std::getenv("MP_DEVICE");
    return name != nullptr && *name != '\0' ? mapFile(name) : mapPages(spaceSize, "devices");
  }();
  return space;
}

} // namespace

// A register has 1 byte, or 2 at an even address.
extern "C" {

abi::Process *mp_op_read_register(std::uint32_t address, std::uint32_t size, std::uint16_t *value) {
  *value = size == 1 ? registerAt<std::uint8_t>(deviceSpace(), address).load()
                     : registerAt<std::uint16_t>(deviceSpace(), address).load();
  return mp_thread.process;
}

abi::Process *mp_op_write_register(std::uint32_t address, std::uint32_t size, std::uint16_t value) {
  if (size == 1)
    registerAt<std::uint8_t>(deviceSpace(), address).store(value);
  else
    registerAt<std::uint16_t>(deviceSpace(), address).store(value);
  return mp_thread.process;
}
}

} // namespace mp::rt
