// The heap of a program with a sanitizer, which must see each block come and go. The linker puts
// these functions in place of those in rt/lib/storage.cpp.

#include "rt/debug/abi.h"
#include "rt/report/failure.h"
#include "rt/sched/stack.h"

#include <algorithm>
#include <cstdlib>
#include <sanitizer/allocator_interface.h>
#include <sanitizer/common_interface_defs.h>

// NOLINTBEGIN(readability-identifier-naming): the names are the sanitizers' and the linker's.

// Each sanitizer has only its own.
#pragma weak __sanitizer_start_switch_fiber
#pragma weak __sanitizer_finish_switch_fiber
extern "C" [[gnu::weak]] void __tsan_write_range_pc(const void *memory, std::size_t size,
                                                    const void *address);

namespace mp::rt {

namespace {

// AddressSanitizer records who allocates and frees, but follows frames only within a stack that it
// knows. It is told of the process's for just that long, since it guards nothing on our stacks.
class KnownStack {
public:
  KnownStack() {
    const abi::Process *process = mp_thread.process;
    if (__sanitizer_start_switch_fiber == nullptr || process == nullptr)
      return;
    // Every stack is a large one. Any of another size ends with its process.
    const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    const auto usualEnd = reinterpret_cast<std::uintptr_t>(process->stackLimit) + largeStackSpare;
    const auto end = here < usualEnd ? usualEnd : reinterpret_cast<std::uintptr_t>(process);
    constexpr std::size_t ownFrames = 64 << 10;
    switchTo(static_cast<char *>(__builtin_frame_address(0)) - ownFrames, end - here + ownFrames);
  }
  KnownStack(const KnownStack &) = delete;
  KnownStack &operator=(const KnownStack &) = delete;
  ~KnownStack() {
    if (formerBottom != nullptr)
      switchTo(formerBottom, formerSize);
  }

private:
  void switchTo(const void *bottom, std::size_t size) {
    void *fakeStack = nullptr;
    __sanitizer_start_switch_fiber(&fakeStack, bottom, size);
    __sanitizer_finish_switch_fiber(fakeStack, &formerBottom, &formerSize);
  }

  const void *formerBottom = nullptr;
  std::size_t formerSize = 0;
};

} // namespace

extern "C" {

// Few programs dispose of all that they allocate, and faults are ours to report.
const char *__asan_default_options() {
  return "detect_leaks=0:detect_stack_use_after_return=0:handle_segv=0:handle_sigbus=0:"
         "handle_sigfpe=0:use_sigaltstack=0:allocator_may_return_null=1:"
         "print_legend=0";
}

void mp_promise_more_stack(std::uint64_t size) { settings.processStack += size; }

void *__wrap_mp_heap_allocate(std::uint64_t size) {
  const KnownStack stack;
  void *block = std::malloc(std::max<std::uint64_t>(size, 1));
  if (block == nullptr)
    fail("out of memory: cannot allocate %zu more bytes", size);
  return block;
}

void __wrap_mp_heap_free(void *block) {
  if (block != nullptr && __tsan_write_range_pc != nullptr) {
    if (__sanitizer_get_ownership(block) == 0)
      fail("DEALLOCATE or DISPOSE of memory that is already free");
    __tsan_write_range_pc(block, __sanitizer_get_allocated_size(block),
                          __builtin_return_address(0));
  }
  const KnownStack stack;
  std::free(block);
}
}

} // namespace mp::rt

// NOLINTEND(readability-identifier-naming)
