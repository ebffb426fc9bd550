#include "tools/mpc/threads.h"

#include "tools/mpc/failure.h"
#include "tools/mpc/phase.h"

#include "llvm/Support/Threading.h"

#include <atomic>
#include <list>
#include <pthread.h>

namespace mpc::driver {
namespace {

constexpr std::size_t stackMebibytes = 256;

// Unlike llvm::thread, it lets its owner go on when the system refuses a thread.
class Thread {
public:
  explicit Thread(llvm::function_ref<void()> work) : work(work) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stackMebibytes << 20);
    startError = {pthread_create(&handle, &attributes, run, this), std::generic_category()};
    pthread_attr_destroy(&attributes);
  }

  Thread(const Thread &) = delete;
  Thread &operator=(const Thread &) = delete;

  ~Thread() {
    if (!startError)
      pthread_join(handle, nullptr);
  }

  std::error_code error() const { return startError; }

private:
  static void *run(void *argument) {
    const Thread &self = *static_cast<const Thread *>(argument);
    if (self.isTraced)
      startTimeTrace();
    self.work();
    if (self.isTraced)
      llvm::timeTraceProfilerFinishThread();
    return nullptr;
  }

  const llvm::function_ref<void()> work;
  const bool isTraced = llvm::timeTraceProfilerEnabled();
  pthread_t handle{};
  std::error_code startError;
};

} // namespace

void runOnLargeStack(llvm::function_ref<void()> work) {
  Thread thread(work);
  if (thread.error())
    fail("cannot start a thread with a stack of " + llvm::Twine(stackMebibytes) +
         " MiB: " + thread.error().message());
}

unsigned coreCount() { return llvm::hardware_concurrency().compute_thread_count(); }

void forEachInParallel(std::size_t count, llvm::function_ref<void(std::size_t)> work) {
  std::atomic<std::size_t> next = 0;
  auto takeTurns = [&] {
    for (std::size_t index = next++; index < count; index = next++)
      work(index);
  };

  const std::size_t cores = coreCount();
  std::list<Thread> helpers; // One that could not start leaves its share to the others.
  while (helpers.size() + 1 < std::min(count, cores))
    helpers.emplace_back(takeTurns);
  takeTurns();
}

} // namespace mpc::driver
