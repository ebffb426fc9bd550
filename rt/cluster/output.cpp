#include "rt/cluster/output.h"

#include "rt/cluster/transport.h"
#include "rt/report/failure.h"
#include "rt/sched/apart.h"
#include "rt/sched/spin_lock.h"

#include <cstdio>
#include <mutex>
#include <unistd.h>
#include <utility>
#include <vector>

namespace mp::rt::cluster {

namespace {

// A writer waits while this much has not been confirmed.
constexpr std::size_t window = 1 << 20;

struct Run {
  bool isError;
  std::string text;
};

struct Gathered {
  SpinLock mutex; // Guards what is not atomic. Taken under the streams' locks.
  std::vector<Run> runs;
  std::string lastWords;
  bool isAtLineStart = true;
  std::atomic<bool> isEnding = false;
  std::atomic<bool> hasText = false;
  std::atomic<bool> isWriterWaiting = false;
  std::atomic<std::size_t> unconfirmed = 0;
};

// Null in rank 0.
constinit Gathered *gathered = nullptr;

struct Confirmation : Control {
  std::uint64_t size;

  void arrive(int /*from*/, Bytes /*payload*/) const {
    gathered->unconfirmed -= size;
    liftFence();
    ++activity;
  }
};

// The payload is the text.
struct Output : Control {
  bool isError;

  // A failure stays in the stream's error flag, and is reported when the program ends.
  void arrive(int from, Bytes payload) const {
    if (isError)
      std::fflush(stdout);
    FILE *file = isError ? stderr : stdout;
    std::fwrite(payload.data(), 1, payload.size(), file);
    std::fflush(file);
    post(from, Confirmation{{}, payload.size()});
    ++activity;
  }
};

// Only a foreign call may wait, since then another thread takes over its worker, and the router.
// It rather waits between lines, where no call of the library is half done.
void awaitRoom() {
  if (isApart(mp_thread) || !mp_thread.isInForeignCall)
    return;
  const std::size_t limit = gathered->isAtLineStart ? window : 4 * window;
  while (gathered->unconfirmed > limit && !gathered->isEnding) {
    gathered->isWriterWaiting = true;
    usleep(200);
    gathered->isWriterWaiting = false;
  }
}

template <bool isError> ssize_t gather(void * /*cookie*/, const char *text, std::size_t size) {
  if (gathered->unconfirmed.load(std::memory_order_relaxed) > window)
    awaitRoom();
  const std::lock_guard lock(gathered->mutex);
  if (isError && gathered->isEnding) {
    gathered->lastWords.append(text, size);
  } else if (size != 0) {
    if (gathered->runs.empty() || gathered->runs.back().isError != isError)
      gathered->runs.push_back({isError, {}});
    gathered->runs.back().text.append(text, size);
    gathered->isAtLineStart = text[size - 1] == '\n';
    gathered->unconfirmed.fetch_add(size, std::memory_order_relaxed);
    gathered->hasText.store(true, std::memory_order_relaxed);
  }
  return static_cast<ssize_t>(size);
}

// It has no buffer of its own, so that nothing need be flushed.
FILE *openGatherer(cookie_write_function_t *write) {
  FILE *file = fopencookie(nullptr, "w", {nullptr, write, nullptr, nullptr});
  if (file == nullptr || setvbuf(file, nullptr, _IONBF, 0) != 0)
    fail("out of memory for standard output");
  return file;
}

// Lets the call that is writing to the stream come to its end, so that no other rank's text lands
// inside it.
class WholeCalls {
public:
  explicit WholeCalls(FILE *stream) {
    constexpr unsigned mostTurns = 10'000; // C code may keep the lock.
    for (unsigned turn = 0; turn != mostTurns && !gathered->isWriterWaiting; backOff(turn++)) {
      if (ftrylockfile(stream) == 0) {
        locked = stream;
        return;
      }
    }
  }
  WholeCalls(const WholeCalls &) = delete;
  ~WholeCalls() {
    if (locked != nullptr)
      funlockfile(locked);
  }

private:
  FILE *locked = nullptr;
};

std::vector<Run> takeRuns() {
  const WholeCalls output(stdout);
  const WholeCalls errors(stderr);
  const std::lock_guard lock(gathered->mutex);
  gathered->hasText.store(false, std::memory_order_relaxed);
  return std::exchange(gathered->runs, {});
}

} // namespace

void captureOutput() {
  gathered = new Gathered;
  stdout = openGatherer(gather<false>);
  stderr = openGatherer(gather<true>);
}

void postOutput() {
  // Whatever orders the text before a message of ours also orders the flag.
  if (gathered == nullptr || !gathered->hasText.load(std::memory_order_relaxed))
    return;
  for (const Run &run : takeRuns())
    post(rankZeroWithFence, Output{{}, run.isError}, run.text);
  ++activity;
}

void postErrorText(const std::string &text) {
  postOutput();
  if (!text.empty())
    post(rankZeroWithFence, Output{{}, true}, text);
}

void beginLastWords() {
  if (gathered != nullptr)
    gathered->isEnding = true;
}

std::string takeLastWords() {
  const std::lock_guard lock(gathered->mutex);
  return std::exchange(gathered->lastWords, {});
}

} // namespace mp::rt::cluster
