#include "tools/mpc/progress.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

namespace mpc::driver {
namespace {

using namespace std::chrono_literals;

constexpr auto quietTime = 500ms;
constexpr const char *eraseLine = "\r\x1b[K";

} // namespace

Progress::Progress(std::size_t moduleCount) : total(moduleCount) {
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

void Progress::advance(std::size_t modules) {
  {
    std::lock_guard lock(mutex);
    done += modules;
  }
  changed.notify_one();
}

void Progress::paint() {
  auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex);
  if (changed.wait_for(lock, quietTime, [this] { return isOver; }))
    return;
  while (!isOver) {
    auto seconds = (std::chrono::steady_clock::now() - start) / 1s;
    llvm::errs() << llvm::formatv("{0}mpc: compiled {1} of {2} modules ({3} s)", eraseLine, done,
                                  total, seconds)
                        .str();
    changed.wait_for(lock, 1s);
  }
  llvm::errs() << eraseLine;
}

} // namespace mpc::driver
