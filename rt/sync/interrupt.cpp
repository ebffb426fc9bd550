#include "rt/sync/interrupt.h"

#include "rt/report/failure.h"
#include "rt/sched/fork.h"
#include "rt/sched/team.h"
#include "rt/sched/watch.h"
#include "rt/sync/wait_table.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <mutex>
#include <pthread.h>
#include <semaphore.h>

namespace mp::rt {

constinit InterruptVector vectors[NSIG];

Process *InterruptVector::serve() {
  Waiter *first = waiters;
  if (first == nullptr || count == 0)
    return nullptr;
  --count;
  remove(&waiters, *first);
  return first->process;
}

namespace {

constinit std::mutex mutex; // Guards the vectors.
sem_t news;

void onSignal(int number) {
  const int error = errno;
  ++vectors[number].count;
  sem_post(&news);
  errno = error;
}

// Returns whether any signal is claimed.
bool serveAll() {
  const std::lock_guard lock(mutex);
  bool isAnyClaimed = false;
  for (InterruptVector &vector : vectors) {
    isAnyClaimed |= vector.claims != 0;
    while (Process *process = vector.serve()) {
      wakeFromOutside(*process);
      removeOutsider();
    }
  }
  return isAnyClaimed;
}

// Whoever is to send the signal may be waiting for what the program has written.
void *relay(void * /*argument*/) {
  constexpr Nanoseconds flushInterval = 20 * millisecond;
  while (true) {
    if (!serveAll()) {
      sem_wait(&news);
      continue;
    }
    timespec time{};
    clock_gettime(CLOCK_MONOTONIC, &time);
    const Nanoseconds end = time.tv_nsec + flushInterval;
    time = {time.tv_sec + end / second, end % second};
    if (sem_clockwait(&news, CLOCK_MONOTONIC, &time) != 0)
      std::fflush(stdout);
  }
}

bool startRelay() {
  sem_init(&news, 0, 0);
  pthread_t thread{};
  if (const int error = pthread_create(&thread, nullptr, relay, nullptr))
    fail("out of threads: cannot watch for signals: %s", std::strerror(error));
  pthread_detach(thread);
  return true;
}

abi::Process *awaitSignal(std::uint32_t number) {
  Process &self = currentProcess();
  const std::lock_guard lock(mutex);
  InterruptVector &vector = vectors[number];
  if (vector.waiters == nullptr && vector.count != 0) {
    --vector.count;
    return &self;
  }
  releaseComponents(self);
  self.waiter.process = &self;
  append(&vector.waiters, self.waiter);
  addOutsider();
  return nextProcess();
}

abi::Process *sendSignal(std::int32_t number) {
  const std::lock_guard lock(mutex);
  if (number < 0 || number >= NSIG || vectors[number].claims == 0)
    return mp_thread.process;
  ++vectors[number].count;
  if (Process *process = vectors[number].serve()) {
    wake(*process);
    removeOutsider();
  }
  return mp_thread.process;
}

} // namespace

void claimSignal(unsigned number) {
  [[maybe_unused]] static const bool isRelayStarted = startRelay();
  const std::lock_guard lock(mutex);
  InterruptVector &vector = vectors[number];
  if (vector.claims++ != 0)
    return;
  vector.count = 0;
  struct sigaction action = {};
  action.sa_handler = onSignal;
  action.sa_flags = SA_ONSTACK | SA_RESTART;
  if (sigaction(static_cast<int>(number), &action, &vector.former) != 0)
    fail("cannot catch signal %u: %s", number, std::strerror(errno));
  sem_post(&news);
}

void releaseSignal(unsigned number) {
  const std::lock_guard lock(mutex);
  if (InterruptVector &vector = vectors[number]; --vector.claims == 0)
    sigaction(static_cast<int>(number), &vector.former, nullptr);
}

std::vector<SignalWait> signalWaits() {
  const std::lock_guard lock(mutex);
  std::vector<SignalWait> waits;
  for (unsigned number = 0; number != NSIG; ++number)
    findWaiter(&vectors[number].waiters, [&](const Waiter &waiter) {
      waits.push_back({&siteOf(*waiter.process), number});
      return false;
    });
  return waits;
}

extern "C" {

// DOIO. The signal is claimed.
abi::Process *mp_op_await_signal(std::uint32_t number) {
  return isWatched() ? watch([=] { return awaitSignal(number); }) : awaitSignal(number);
}

abi::Process *mp_op_send_signal(std::int32_t number) {
  return isWatched() ? watch([=] { return sendSignal(number); }) : sendSignal(number);
}
}

} // namespace mp::rt
