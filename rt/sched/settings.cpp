#include "rt/sched/settings.h"

#include "rt/net/network.h"
#include "rt/report/failure.h"
#include "rt/report/records.h"
#include "rt/sched/clock.h"

#include <algorithm>
#include <atomic>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <sched.h>
#include <unistd.h>

namespace mp::rt {

constinit Settings settings;

namespace {

constexpr unsigned mostWorkers = 1024;
constexpr std::uint64_t largestStack = std::uint64_t{64} << 30;

std::optional<std::uint64_t> parseSize(std::string_view text) {
  constexpr std::string_view suffixes = "kKmMgG";
  unsigned shift = 0;
  if (const std::size_t suffix = suffixes.find(text.back()); suffix != std::string_view::npos) {
    shift = 10 * (suffix / 2 + 1);
    text.remove_suffix(1);
  }
  const auto number = parseNumber(text, 1, largestStack >> shift);
  return number ? std::optional(*number << shift) : std::nullopt;
}

// The cores that a container's CPU quota pays for.
unsigned coresByQuota() {
  unsigned cores = mostWorkers;
  if (std::FILE *file = std::fopen("/sys/fs/cgroup/cpu.max", "re")) {
    char line[64] = {};
    if (std::fgets(line, sizeof line, file) != nullptr) {
      char *rest = nullptr;
      const unsigned long quota = std::strtoul(line, &rest, 10);
      const unsigned long period = std::strtoul(rest, nullptr, 10);
      if (quota != 0 && period != 0)
        cores = std::min<unsigned long>(cores, (quota + period - 1) / period);
    }
    std::fclose(file);
  }
  return cores;
}

unsigned usableCores() {
  cpu_set_t allowed;
  const long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                         ? CPU_COUNT(&allowed)
                         : sysconf(_SC_NPROCESSORS_ONLN);
  return std::clamp<long>(cores, 1, coresByQuota());
}

} // namespace

const char *valueOf(const char *name) {
  const char *value = std::getenv(name);
  return value != nullptr && *value != '\0' ? value : nullptr;
}

std::optional<std::uint64_t> parseNumber(std::string_view text, std::uint64_t least,
                                         std::uint64_t most) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc() || end != text.end() || number < least || number > most)
    return std::nullopt;
  return number;
}

void readSettings() {
  if (const char *text = valueOf("MP_WORKERS")) {
    const auto workers = parseNumber(text, 1, mostWorkers);
    if (!workers)
      fail("MP_WORKERS is '%s', but must be a number from 1 to %u", text, mostWorkers);
    settings.workers = *workers;
  }
  if (const char *text = valueOf("MP_STACK")) {
    const auto size = parseSize(text);
    if (!size)
      fail("MP_STACK is '%s', but must be a size up to 64G, such as 500000, 512K or 8M", text);
    settings.processStack = std::max(settings.processStack, *size);
  }
  if (const char *text = valueOf("MP_NET")) {
    const auto network = Network::parse(text);
    if (!network)
      fail("MP_NET is '%s', but must be ring:N, mesh:WxH, torus:WxH, cube:D or full:N, "
           "with 1 to %d processors",
           text, Network::mostProcessors);
    useNetwork(*network);
  }
  if (const char *text = valueOf("MP_LINK"))
    if (const std::string_view wrong = settings.link.parse(text); wrong.data() != nullptr)
      fail("MP_LINK has '%.*s', but must be t800, t9000, or figures such as "
           "start=1.5us,rate=100Gbit/s,hop=100ns,routing=wormhole,clock=3GHz",
           static_cast<int>(wrong.size()), wrong.data());
  if (const char *text = valueOf("MP_PLACEMENT")) {
    settings.isPlacementStrict = std::string_view(text) == "strict";
    if (!settings.isPlacementStrict && std::string_view(text) != "hint")
      fail("MP_PLACEMENT is '%s', but must be hint or strict", text);
  }
  if (const char *text = valueOf("MP_SEED")) {
    settings.seed = parseNumber(text, 0, UINT64_MAX);
    if (!settings.seed)
      fail("MP_SEED is '%s', but must be a number from 0 to %lu", text, UINT64_MAX);
  }
  if (settings.seed || settings.isSimulated) {
    settings.workers = 1;
    if (programClock.kind == ClockKind::Real)
      programClock.kind = ClockKind::Modelled;
  }
  prepareRecords();
}

unsigned workerCount() {
  static constinit std::atomic<unsigned> cores = 0;
  if (settings.workers != 0)
    return settings.workers;
  if (cores.load(std::memory_order_relaxed) == 0)
    cores.store(usableCores(), std::memory_order_relaxed);
  return cores.load(std::memory_order_relaxed);
}

} // namespace mp::rt
