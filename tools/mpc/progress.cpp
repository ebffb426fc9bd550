#include "tools/mpc/progress.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

namespace mpc::driver {
namespace {

using namespace std::chrono_literals;

constexpr auto quietTime = 500ms;
constexpr auto frameTime = 100ms;
constexpr std::size_t barLength = 20;
constexpr const char *eraseLine = "\r\x1b[K";

} // namespace

Progress::Progress(const char *verb, std::size_t total, const char *noun)
    : verb(verb), total(total), noun(noun) {
  if (llvm::sys::Process::StandardErrIsDisplayed() && llvm::sys::Process::GetEnv("TERM") != "dumb")
    painter = std::thread([this] { paint(); });
}

Progress::~Progress() {
  if (!painter.joinable())
    return;
  {
    std::lock_guard lock(mutex);
    isOver = true;
  }
  changed.notify_one();
  painter.join();
}

void Progress::advance(std::size_t steps) {
  const std::lock_guard lock(mutex);
  done += steps;
}

void Progress::paint() {
  auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex);
  if (changed.wait_for(lock, quietTime, [this] { return isOver; }))
    return;
  while (!isOver) {
    auto seconds = (std::chrono::steady_clock::now() - start) / 1s;
    std::string bar(barLength * done / std::max<std::size_t>(total, 1), '#');
    bar.resize(barLength, ' ');
    llvm::errs() << llvm::formatv("{0}mpc: [{1}] {2} {3} of {4} {5} ({6} s)", eraseLine, bar, verb,
                                  done, total, noun, seconds)
                        .str();
    changed.wait_for(lock, frameTime);
  }
  llvm::errs() << eraseLine;
}

} // namespace mpc::driver
