#include "tools/mpc/trial/subject.h"

#include "tools/mpc/failure.h"
#include "tools/mpc/files.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/MemoryBuffer.h"

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <mutex>
#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

namespace mpc::driver {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t keptOutput = 1 << 20;
constexpr std::size_t chunk = 1 << 16;

[[noreturn]] void failToRun() {
  fail("cannot run the program: " + llvm::errnoAsErrorCode().message());
}

class Descriptor {
public:
  explicit Descriptor(int number = -1) : number(number) {}
  Descriptor(const Descriptor &) = delete;
  Descriptor &operator=(const Descriptor &) = delete;
  ~Descriptor() { reset(); }

  operator int() const { return number; } // NOLINT(google-explicit-constructor)

  void reset(int other = -1) {
    if (number >= 0)
      close(number);
    number = other;
  }

private:
  int number;
};

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      failToRun();
    reading.reset(ends[0]);
    writing.reset(ends[1]);
  }

  Descriptor reading;
  Descriptor writing;
};

// Our standard input, kept for all runs. It is read only as far as a run's pipe has room, so one
// that never ends holds nothing up. A terminal counts as empty.
class SharedInput {
public:
  // Writes what follows `position` to a pipe that does not block. Returns false at the end.
  bool feed(int pipe, std::size_t &position, bool &isStarved) {
    const std::lock_guard lock(mutex);
    while (true) {
      if (position == bytes.size())
        fetch();
      isStarved = position == bytes.size();
      if (isStarved)
        return !isEnded;
      const ssize_t count = write(pipe, bytes.data() + position, bytes.size() - position);
      if (count <= 0)
        return true;
      position += count;
    }
  }

  bool isEmpty() {
    const std::lock_guard lock(mutex);
    return bytes.empty();
  }

private:
  void fetch() {
    pollfd source{STDIN_FILENO, POLLIN, 0};
    if (isEnded || poll(&source, 1, 0) <= 0)
      return;
    std::array<char, chunk> buffer;
    const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
    isEnded = count <= 0;
    if (!isEnded)
      bytes.append(buffer.data(), count);
  }

  std::mutex mutex; // Guards the rest.
  std::string bytes;
  bool isEnded = isatty(STDIN_FILENO) != 0;
};

SharedInput &sharedInput() {
  static SharedInput input;
  return input;
}

class Collector {
public:
  Pipe pipe;

  // Takes what is there, and returns whether there was any.
  bool drain() {
    std::array<char, chunk> buffer;
    const ssize_t count = pipe.reading < 0 ? 0 : read(pipe.reading, buffer.data(), buffer.size());
    if (count == 0)
      pipe.reading.reset();
    if (count <= 0)
      return false;
    const llvm::StringRef bytes(buffer.data(), count);
    hash.update(bytes);
    text += bytes.take_front(keptOutput - text.size());
    return true;
  }

  Capture finish() {
    // A child of the program may write on for ever; what the program wrote fits in the pipe.
    for (std::size_t left = keptOutput / chunk; left != 0 && drain();)
      --left;
    return {std::move(text), hash.final<16>()};
  }

private:
  llvm::BLAKE3 hash;
  std::string text;
};

struct Launch {
  int executable;
  std::array<int, 3> streams;
  std::array<int, 2> inherited; // Or -1.
  std::vector<char *> arguments;
  std::vector<char *> environment;
  int error = 0;
};

// posix_spawn cannot tie the child's life to ours, and fork would copy the compiler's page tables.
pid_t start(Launch &launch) {
  const auto child = [](void *data) -> int {
    Launch &given = *static_cast<Launch *>(data);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (const auto [number, stream] : llvm::enumerate(given.streams))
      dup2(stream, static_cast<int>(number));
    for (const int file : given.inherited)
      fcntl(file, F_SETFD, 0);
    fexecve(given.executable, given.arguments.data(), given.environment.data());
    given.error = errno;
    return 1;
  };
  alignas(16) std::array<char, chunk> stack;
  const pid_t process = clone(child, stack.end(), CLONE_VM | CLONE_VFORK | SIGCHLD, &launch);
  errno = process < 0 ? errno : launch.error;
  if (errno != 0)
    failToRun();
  return process;
}

std::vector<std::string> environmentWith(const std::map<std::string, std::string> &variables) {
  std::vector<std::string> entries;
  for (char **entry = environ; *entry != nullptr; ++entry)
    if (!variables.contains(llvm::StringRef(*entry).split('=').first.str()))
      entries.emplace_back(*entry);
  for (const auto &[name, value] : variables)
    if (!value.empty())
      entries.push_back((name + "=" + llvm::Twine(value)).str());
  return entries;
}

std::vector<char *> pointersTo(std::vector<std::string> &words) {
  std::vector<char *> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string &word : words)
    pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

std::string contentsOf(int file) {
  if (file < 0)
    return {};
  const auto buffer = llvm::MemoryBuffer::getFile(pathOfDescriptor(file));
  return buffer ? (*buffer)->getBuffer().str() : std::string();
}

// Serves the program's streams until it ends. Returns false if it had to be killed.
bool serve(pid_t process, Pipe &input, std::size_t fed, std::array<Collector, 2> &outputs,
           const Conditions &conditions) {
  const Descriptor ending(static_cast<int>(syscall(SYS_pidfd_open, process, 0)));
  if (ending < 0)
    failToRun();
  const Clock::time_point started = Clock::now();
  const auto isOver = [&] {
    return (conditions.isCancelled != nullptr && *conditions.isCancelled) ||
           (conditions.timeLimit &&
            Clock::now() - started >= std::chrono::duration<double>(*conditions.timeLimit));
  };
  while (!isOver()) {
    bool isStarved = false;
    if (input.writing >= 0 && !sharedInput().feed(input.writing, fed, isStarved))
      input.writing.reset();
    std::array<pollfd, 4> awaited = {{{ending, POLLIN, 0},
                                      {outputs[0].pipe.reading, POLLIN, 0},
                                      {outputs[1].pipe.reading, POLLIN, 0},
                                      {isStarved ? -1 : int(input.writing), POLLOUT, 0}}};
    constexpr int inputPause = 5;
    constexpr int usualPause = 25;
    poll(awaited.data(), awaited.size(), isStarved && input.writing >= 0 ? inputPause : usualPause);
    if (awaited[0].revents != 0)
      return true;
    for (std::size_t index = 0; index < outputs.size(); ++index)
      if (awaited[index + 1].revents != 0)
        outputs[index].drain();
  }
  kill(process, SIGKILL);
  return false;
}

} // namespace

std::string Outcome::describeEnd() const {
  constexpr int runtimeError = 70;
  if (isTimedOut)
    return llvm::formatv("had not ended after {0:f0} s; '--timeout' sets that limit", seconds);
  if (signal != 0)
    return llvm::formatv("was killed by signal {0} ({1})", signal, sigdescr_np(signal));
  if (status != runtimeError)
    return "ended with status " + std::to_string(status);
  return llvm::StringRef(errors.text).contains("runtime error: deadlock")
             ? "ended in a deadlock"
             : "ended with a run-time error";
}

Subject::Subject(const std::string &executable, std::string name,
                 std::vector<std::string> arguments)
    : descriptor(createMemoryFile(name, executable)), words(std::move(arguments)) {
  words.insert(words.begin(), std::move(name));
  std::signal(SIGCHLD, SIG_DFL); // If our caller ignores it, no status is kept.
}

Outcome Subject::run(const Conditions &conditions) const {
  const Descriptor statistics(conditions.wantsStatistics ? createMemoryFile("statistics", "") : -1);
  const Descriptor trace(conditions.wantsTrace ? createMemoryFile("trace", "") : -1);
  std::map<std::string, std::string> variables = conditions.variables;
  const auto pathOf = [](int file) { return file < 0 ? "" : "/dev/fd/" + std::to_string(file); };
  variables["MP_STATS"] = pathOf(statistics);
  variables["MP_TRACE"] = pathOf(trace);

  // We keep the reading end of the input, so that writing to it never raises SIGPIPE.
  Pipe input;
  std::array<Collector, 2> outputs;
  for (const int end :
       std::array<int, 3>{input.writing, outputs[0].pipe.reading, outputs[1].pipe.reading})
    fcntl(end, F_SETFL, O_NONBLOCK);
  std::size_t fed = 0;
  if (bool isStarved = false; !sharedInput().feed(input.writing, fed, isStarved))
    input.writing.reset();

  std::vector<std::string> arguments = words;
  std::vector<std::string> environment = environmentWith(variables);
  Launch launch{descriptor,
                {input.reading, outputs[0].pipe.writing, outputs[1].pipe.writing},
                {statistics, trace},
                pointersTo(arguments),
                pointersTo(environment)};
  Outcome outcome;
  const Clock::time_point started = Clock::now();
  const pid_t process = start(launch);
  for (Collector &collector : outputs)
    collector.pipe.writing.reset();
  outcome.isTimedOut = !serve(process, input, fed, outputs, conditions);
  outcome.seconds = std::chrono::duration<double>(Clock::now() - started).count();

  int status = 0;
  rusage usage{};
  if (wait4(process, &status, 0, &usage) < 0)
    failToRun();
  outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
  outcome.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  for (const timeval &time : {usage.ru_utime, usage.ru_stime})
    outcome.processorSeconds +=
        static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  outcome.output = outputs[0].finish();
  outcome.errors = outputs[1].finish();
  outcome.statistics = contentsOf(statistics);
  outcome.trace = contentsOf(trace);
  return outcome;
}

bool hasGivenInput() { return !sharedInput().isEmpty(); }

std::string describeDifference(const std::string &firstLabel, const Capture &first,
                               const std::string &otherLabel, const Capture &other) {
  const auto [here, there] = std::ranges::mismatch(first.text, other.text);
  const auto offset = static_cast<std::size_t>(here - first.text.begin());
  if (offset == keptOutput)
    return "  they differ only after the first megabyte\n";
  const llvm::StringRef common = llvm::StringRef(first.text).take_front(offset);
  constexpr std::size_t context = 40;
  const std::size_t start = std::max(common.rfind('\n') + 1, offset - std::min(offset, context));
  const auto show = [&](const std::string &label, llvm::StringRef text) {
    return llvm::formatv("  line {0}, {1}: {2}\n", common.count('\n') + 1, label,
                         start == text.size()
                             ? "the output ends"
                             : quote(text.substr(start, 2 * context).split('\n').first))
        .str();
  };
  return show(firstLabel, first.text) + show(otherLabel, other.text);
}

} // namespace mpc::driver
