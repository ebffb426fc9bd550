// The director of a program built with --simulate: a network of transputers, event by event.
//
// A turn of a process is run at once, and its cycles are counted. The processor then works them
// off, in slices, and the operation that ends the turn is put off until the last. So operations
// happen in the order of their times on all processors. A message is copied when both ends have
// met, and both are held until its last byte would have arrived.

#include "rt/net/network.h"
#include "rt/report/failure.h"
#include "rt/report/recorder.h"
#include "rt/sched/apart.h"
#include "rt/sched/director.h"
#include "rt/sched/fork.h"
#include "rt/sched/timers.h"

#include <algorithm>
#include <list>
#include <queue>
#include <random>
#include <unordered_map>

extern "C" {
constinit std::uint64_t mp_cycles = 0;
}

namespace mp::rt {

namespace {

constexpr int mostProcessors = 1 << 20;

// In cycles, as on the T800 at low priority.
constexpr std::uint64_t sliceCycles = 40'960;
constexpr std::uint64_t briefCycles = 400; // A slice while new processes wait.
constexpr std::uint64_t operationCycles = 20;
constexpr std::uint64_t copyCyclesPerWord = 2;
constexpr std::uint64_t wordSize = 4;

// What an AT sends to another processor, and back at its end.
constexpr std::uint32_t moveSize = 32;

// With so many ready on a processor PAR stays lazy, or a recursive one would unfold all at once.
constexpr std::size_t crowd = 64;

Nanoseconds timeOf(std::uint64_t cycles) {
  return wholeNanoseconds(static_cast<double>(cycles) * settings.link.cycle);
}

class Simulator final : public Director {
public:
  Simulator() : generator(settings.seed.value_or(0)) {}

private:
  struct Task {
    Process *process = nullptr;
    Operation operation;    // That ends its turn.
    int processor = 0;      // Where it is, or is going.
    bool isHeld = false;    // By a message on its way.
    bool isAwake = false;   // It would be ready if it were not held.
    std::uint64_t debt = 0; // Cycles that its next turn starts with.
    Nanoseconds work = 0;   // What is left of its turn.
  };

  struct Processor {
    // A new process gets a first turn at once, if a brief one. It may start with an AT.
    std::list<Task *> newcomers;
    std::list<Task *> ready;
    Task *running = nullptr;
    bool hasEvent = false;
    Nanoseconds sliceEnd = 0;
  };

  // A message or a moving process.
  struct Parcel {
    std::uint32_t size = 0;
    int to = 0;
    std::array<Task *, 2> held{};
  };

  // A turn ends, or else a parcel can leave the processor or has arrived there.
  struct Event {
    Nanoseconds time;
    std::uint64_t number;
    int processor;
    Parcel parcel;

    bool operator>(const Event &other) const {
      return std::tie(time, number) > std::tie(other.time, other.number);
    }
  };

  void schedule(Nanoseconds time, int processor, const Parcel &parcel) {
    if (time > longestRun)
      fail("the simulated clock has passed %.0f years", inSeconds(longestRun) / (365 * 86'400));
    events.push({time, ++eventCount, processor, parcel});
  }

  void admit(Process &process, bool isNew) override {
    Task &task = tasks[&process];
    if (isNew)
      task = {.process = &process, .operation = {}, .processor = process.scope->processor};
    makeReady(task, isNew);
  }

  void makeReady(Task &task, bool isNew) {
    if (const int place = task.process->scope->processor; place != task.processor) {
      recorder->addMove(task.processor, place, moveSize);
      send(std::exchange(task.processor, place), {moveSize, place, {&task}});
    }
    task.isAwake = task.isHeld;
    if (task.isHeld)
      return;
    Processor &processor = processors[task.processor];
    (isNew ? processor.newcomers : processor.ready).push_back(&task);
    if (!std::exchange(processor.hasEvent, true))
      schedule(present, task.processor, {});
  }

  void carry(const Message &message) override {
    Task &sender = tasks[message.sender];
    Task &receiver = tasks[message.receiver];
    if (sender.processor != receiver.processor)
      return send(sender.processor, {message.size, receiver.processor, {&sender, &receiver}});
    receiver.debt += copyCyclesPerWord * ((message.size + wordSize - 1) / wordSize);
  }

  void send(int from, const Parcel &parcel) {
    for (Task *task : parcel.held)
      if (task != nullptr)
        task->isHeld = true;
    schedule(present + wholeNanoseconds(settings.link.start), from, parcel);
  }

  // Each direction of a link serves its parcels in the order in which they come.
  void forward(int at, const Parcel &parcel) {
    const LinkModel &link = settings.link;
    const int next = net.stepTowards(at, parcel.to);
    Nanoseconds &freeAt = linksFreeAt[std::int64_t{at} * mostProcessors + next];
    const Nanoseconds start = std::max(present, freeAt);
    freeAt = start + wholeNanoseconds(parcel.size * link.byte);
    schedule(next == parcel.to ? freeAt
                               : (link.storesOnWay ? freeAt : start) + wholeNanoseconds(link.hop),
             next, parcel);
  }

  void deliver(const Parcel &parcel) {
    for (Task *task : parcel.held) {
      if (task == nullptr)
        continue;
      task->isHeld = false;
      if (task->isAwake)
        makeReady(*task, false);
    }
  }

  bool advance() override {
    if (events.empty())
      return false;
    const Event event = events.top();
    if (const Nanoseconds timer = earliestTimer();
        programClock.kind == ClockKind::Modelled && timer <= event.time) {
      moveTo(std::max(present, timer));
      return true;
    }
    events.pop();
    moveTo(std::max(present, event.time));
    if (event.parcel.held[0] == nullptr)
      changeTurn(event.processor);
    else if (event.processor == event.parcel.to)
      deliver(event.parcel);
    else
      forward(event.processor, event.parcel);
    return true;
  }

  void changeTurn(int number) {
    Processor &processor = processors[number];
    if (processor.running != nullptr)
      endTurn(processor);
    if (processor.running == nullptr) {
      std::list<Task *> &queue =
          processor.newcomers.empty() ? processor.ready : processor.newcomers;
      if (queue.empty()) {
        processor.hasEvent = false;
        return;
      }
      processor.running = queue.front();
      queue.pop_front();
      processor.sliceEnd = present + timeOf(sliceCycles);
    }
    runTurn(number, processor);
  }

  void endTurn(Processor &processor) {
    Task &task = *std::exchange(processor.running, nullptr);
    mp_cycles = 0;
    if (task.work == 0 && (!task.operation ||
                           !perform(*task.process, std::exchange(task.operation, {}), generator())))
      return;
    const bool isOver = present >= processor.sliceEnd;
    const bool leaves = task.process->scope->processor != task.processor;
    if (leaves) // What it has put off stays here.
      releaseComponents(*task.process);
    else if (isOver)
      releaseOverdueComponents(*task.process);
    collect();
    if (isOver || leaves || task.isHeld || !processor.newcomers.empty())
      makeReady(task, false);
    else
      processor.running = &task;
  }

  void runTurn(int number, Processor &processor) {
    Task &task = *processor.running;
    const Nanoseconds left = std::max<Nanoseconds>(processor.sliceEnd - present, 1);
    if (task.work == 0 && !compute(number, task, left))
      return;
    // Without an operation the process has gone on to wait, and may be ready again already.
    const Nanoseconds brief = std::max<Nanoseconds>(timeOf(briefCycles), 1);
    const Nanoseconds span =
        !task.operation ? task.work
                        : std::min({task.work, left, processor.newcomers.empty() ? never : brief});
    task.work -= span;
    if (task.operation)
      recorder->addTurn(*task.process, present, present + span);
    schedule(present + span, number, {});
  }

  // Returns false if the thread has been held up in a foreign call, and another has gone on.
  bool compute(int number, Task &task, Nanoseconds left) {
    current = &processors[number];
    cyclesInSlice = static_cast<std::uint64_t>(static_cast<double>(left) / settings.link.cycle) + 1;
    mp_cycles = std::exchange(task.debt, 0);
    unfinished = number;
    const Operation operation = run(*task.process);
    if (isDeposed())
      return false;
    unfinished.reset();
    task.operation = operation;
    task.work = std::max<Nanoseconds>(timeOf(mp_cycles + operationCycles), 1);
    return true;
  }

  bool hasOthers() const override {
    return !events.empty() || !current->ready.empty() || !current->newcomers.empty();
  }

  void recover() override {
    if (unfinished)
      schedule(present, *std::exchange(unfinished, std::nullopt), {});
  }

  abi::Process *poll(Process &self) override {
    countStep();
    if (mayHaveUnstartedComponents(self) &&
        current->ready.size() + current->newcomers.size() + worker.fresh.size() < crowd) {
      releaseComponents(self);
      areOthersReady.store(true, std::memory_order_relaxed);
      return &self;
    }
    const bool hasNewcomers = !worker.fresh.empty() || !current->newcomers.empty();
    return mp_cycles < cyclesInSlice && !hasNewcomers ? &self : interrupt();
  }

  Nanoseconds timeOfProcess() override { return present + timeOf(mp_cycles); }

  const Network net = network();
  std::mt19937_64 generator;
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events;
  std::uint64_t eventCount = 0;

  // None of these is gone through in its own order.
  std::unordered_map<const Process *, Task> tasks;
  std::unordered_map<int, Processor> processors;
  std::unordered_map<std::int64_t, Nanoseconds> linksFreeAt;

  // Of the turn that is being run.
  Processor *current = nullptr;
  std::uint64_t cyclesInSlice = 0;
  std::optional<int> unfinished;
};

Director *createSimulator() {
  if (network().size() > mostProcessors)
    fail("MP_NET has %d processors, but at most %d can be simulated", network().size(),
         mostProcessors);
  return new Simulator;
}

} // namespace

extern "C" abi::Process *mp_op_catch_up() {
  return isApart(mp_thread) ? mp_thread.process : watch([] { return mp_thread.process; });
}

extern "C" void mp_run_simulated(int count, char **arguments, abi::Module *main,
                                 std::uint32_t flags) {
  settings.isSimulated = true;
  createDirector = createSimulator;
  mp_run_concurrent(count, arguments, main, flags);
}

} // namespace mp::rt
