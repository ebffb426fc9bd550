// NEW for a variable whose files or objects must start as zero.

#include <cstdint>
#include <cstring>

extern "C" {

void *mp_heap_allocate(uint64_t size);

void *mp_pascal_allocate_cleared(uint64_t size) {
  return std::memset(mp_heap_allocate(size), 0, size);
}
}
