#include "rt/report/records.h"

#include "rt/net/network.h"
#include "rt/report/failure.h"
#include "rt/sched/settings.h"

#include <cstdlib>
#include <cstring>
#include <unistd.h>
#include <utility>

namespace mp::rt {

namespace {

struct Destination {
  const char *variable;
  char *path = nullptr; // From the root, as the program may change its folder.
};

constinit Destination statistics{"MP_STATS"};
constinit Destination trace{"MP_TRACE"};
constinit Records *records = nullptr;
constinit bool arePrepared = false;

void prepare(Destination &destination) {
  const char *name = valueOf(destination.variable);
  if (name == nullptr)
    return;
  if (const int error = JsonFile::test(name))
    fail("%s is '%s', which cannot be written: %s", destination.variable, name,
         std::strerror(error));
  // The folder is resolved, but for those of descriptors, which are known by their names.
  const char *slash = std::strrchr(name, '/');
  char *given = slash != nullptr ? strndup(name, slash + 1 - name) : strdup(".");
  const bool isKept =
      std::string_view(name).starts_with("/dev/") || std::string_view(name).starts_with("/proc/");
  char *folder = isKept || given == nullptr ? nullptr : realpath(given, nullptr);
  if ((folder != nullptr
           ? asprintf(&destination.path, "%s/%s", folder, slash != nullptr ? slash + 1 : name)
           : asprintf(&destination.path, "%s", name)) < 0)
    fail("out of memory");
  std::free(folder);
  std::free(given);
}

void writeHeading(JsonFile &file, int version, Nanoseconds length) {
  const Network net = network();
  const bool isReplayed = settings.seed && !settings.isSimulated;
  file.print(R"({"version": %d, "run": "%s", "seconds": )", version,
             settings.isSimulated ? "simulated"
             : isReplayed         ? "replayed"
                                  : "real");
  file.printFixed(length, 9);
  file.print(R"(, "workers": %u,)"
             "\n"
             R"("network": {"shape": "%s", "width": %d, "height": %d, "processors": %d},)"
             "\n",
             workerCount(), net.shapeName(), net.width, net.height, net.size());
}

void writeLoneStatistics(JsonFile &file, Nanoseconds length) {
  file.print(R"("processors": [{"id": 0, "busy_seconds": )");
  file.printFixed(length, 9);
  file.print(R"(, "turns": 1, "sent": 0, "received": 0}], "links": [], "channels": [])");
}

void writeLoneTrace(JsonFile &file, Nanoseconds length) {
  file.print(R"("cut": false, "traceEvents": [)"
             R"({"ph": "M", "pid": 1, "tid": 1, "name": "thread_name", )"
             R"("args": {"name": "worker 0"}},)"
             "\n"
             R"({"ph": "X", "pid": 1, "tid": 1, "name": "the main program", "ts": 0, "dur": )");
  file.printFixed(length, 3);
  file.print("}]");
}

template <typename Body>
bool write(const Destination &destination, int version, Nanoseconds length, Body body) {
  if (destination.path == nullptr)
    return true;
  JsonFile file(destination.path);
  writeHeading(file, version, length);
  body(file);
  file.print("}\n");
  const int error = file.finish();
  if (error != 0)
    std::fprintf(stderr, "runtime error: cannot write '%s' for %s: %s\n", destination.path,
                 destination.variable, std::strerror(error));
  return error == 0;
}

} // namespace

void prepareRecords() {
  prepare(statistics);
  prepare(trace);
  if (wantsStatistics() && wantsTrace() && std::strcmp(statistics.path, trace.path) == 0)
    fail("MP_STATS and MP_TRACE both name '%s'", trace.path);
  arePrepared = true;
}

void numberRecords(int number) {
  for (Destination *destination : {&statistics, &trace}) {
    char *plain = destination->path;
    if (plain != nullptr && asprintf(&destination->path, "%s.%d", plain, number) < 0)
      fail("out of memory");
    std::free(plain);
  }
}

bool wantsStatistics() { return statistics.path != nullptr; }
bool wantsTrace() { return trace.path != nullptr; }

void useRecords(Records &given) { records = &given; }

bool writeRecords() {
  if (!std::exchange(arePrepared, false))
    return true;
  const Nanoseconds length = records != nullptr                         ? records->stop()
                             : programClock.kind == ClockKind::Modelled ? programTime()
                                                                        : now();
  if (records != nullptr && settings.isSimulated)
    records->writeSummary(stderr);
  const bool hasStatistics = write(statistics, statisticsVersion, length, [&](JsonFile &file) {
    records != nullptr ? records->writeStatistics(file) : writeLoneStatistics(file, length);
  });
  const bool hasTrace = write(trace, traceVersion, length, [&](JsonFile &file) {
    records != nullptr ? records->writeTrace(file) : writeLoneTrace(file, length);
  });
  return hasStatistics && hasTrace;
}

} // namespace mp::rt
