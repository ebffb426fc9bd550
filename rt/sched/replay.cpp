// The director for MP_SEED.
//
// Each process has a rank, and the ready one of the lowest rank runs. The seed first picks how
// ranks change, since no one way finds every fault:
//
// - As in PCT (Burckhardt, Kothari, Musuvathi and Nagarakatte, 2010): the running process falls
//   behind all others at a few points of the run. That reaches orders in which one process is held
//   up for long.
// - At each point, with some chance, the running process draws a new rank. That mixes finely.
// - After each operation the running process falls behind. That keeps all in step, so that any
//   number of them come to hold one resource each.
//
// In some seeds time is unsteady, as on a real machine: timers fire late, and now and then all that
// can run stand still until the next one.
//
// Ranks are drawn anew in each time slice, above all earlier ones, so no process starves.

#include "rt/report/recorder.h"
#include "rt/sched/director.h"
#include "rt/sched/fork.h"
#include "rt/sched/team.h"

#include <algorithm>
#include <random>
#include <unordered_map>
#include <vector>

namespace mp::rt {

namespace {

// Near what they really take, so that a time-out has about its usual chance.
constexpr Nanoseconds pollCost = 2;
constexpr Nanoseconds readingCost = microsecond;

// Beyond so many ready processes PAR stays lazy, or a recursive one would unfold all at once.
constexpr std::size_t crowd = 512;

// Of unsteady time. A time-out that allows for a real machine is far longer.
constexpr Nanoseconds longestStall = millisecond;
constexpr unsigned mostStalls = 4;

constexpr std::uint32_t longestPollGap = 4096;

// A rank is the slice, then a drawn number or, above all those, the count of falls.
constexpr unsigned sliceShift = 24;
constexpr std::uint64_t drawnRanks = std::uint64_t{1} << (sliceShift - 1);

class Replay final : public Director {
public:
  explicit Replay(std::uint64_t seed)
      : generator(seed), operationCost(Nanoseconds{25} << draw(4)),
        sliceLength(millisecond / 4 << draw(4)), sliceEnd(sliceLength),
        arePollsPoints(draw(2) == 0), stallsLeft(draw(4) == 0 ? mostStalls : 0) {
    const std::uint64_t way = draw(8);
    keepsInStep = way == 0;
    if (way < 4) {
      pointsPerRedraw = keepsInStep ? 0 : 1U << 2 * (way - 1);
      return;
    }
    // The length of the run is not known, so seeds guess at all scales.
    const std::uint64_t length = std::uint64_t{8} << draw(draw(2) == 0 ? 5 : 14);
    for (std::uint64_t count = draw(5); count != 0; --count)
      falls.push_back(draw(length));
    std::ranges::sort(falls, std::greater());
  }

private:
  struct Task {
    Process *process = nullptr;
    Operation operation; // That it is about to perform.
    std::uint64_t rank = 0;
    bool isSpinning = false;
  };

  struct Entry {
    std::uint64_t rank;
    std::uint64_t arrival;
    Task *task;

    bool operator>(const Entry &other) const {
      return std::tie(rank, arrival) > std::tie(other.rank, other.arrival);
    }
  };

  // std::mt19937_64 is the same everywhere; the standard's distributions are not. The bound is
  // at most 2^32.
  std::uint64_t draw(std::uint64_t bound) { return (generator() >> 32) * bound >> 32; }

  void redraw(Task &task) { task.rank = (slice << sliceShift) + draw(drawnRanks); }

  void fall(Task &task) {
    task.rank = (slice << sliceShift) + drawnRanks + fallsInSlice;
    fallsInSlice = std::min(fallsInSlice + 1, drawnRanks - 1);
  }

  void enqueue(Task &task) {
    if (task.rank >> sliceShift != slice)
      redraw(task);
    ready.push_back({task.rank, ++arrivals, &task});
    std::ranges::push_heap(ready, std::greater());
  }

  void admit(Process &process, bool isNew) override {
    Task &task = tasks[&process];
    if (isNew)
      task = {};
    task.process = &process;
    enqueue(task);
    // So that any value of a replicator can be the first to run.
    while (isNew && ready.size() < crowd)
      if (Process *half = splitRange(process))
        admit(*half, true);
      else
        break;
  }

  abi::Process *poll(Process &self) override {
    countStep();
    present += pollCost;
    if (mayHaveUnstartedComponents(self) && ready.size() < crowd) {
      releaseComponents(self);
      return interrupt();
    }
    if (++polls < nextPollPoint)
      return &self;
    // The first polls after an operation are the likeliest to matter.
    nextPollPoint = polls + 1 + draw(std::min<std::uint64_t>(polls / 4 + 1, longestPollGap));
    if (arePollsPoints)
      passPoint(*running);
    isAtPoll = !keepsTurn(*running);
    return isAtPoll ? interrupt() : &self;
  }

  // It saves the way through the heap.
  bool keepsTurn(const Task &task) const {
    return present < turnLimit && (ready.empty() || task.rank < ready.front().rank);
  }

  bool hasOthers() const override { return !ready.empty(); }

  Nanoseconds timeOfProcess() override { return present += readingCost; }

  void noteYield() override {
    running->isSpinning = true;
    fall(*running);
  }

  bool advance() override {
    if (ready.empty())
      return team.absent == 0 && stall(never);
    std::ranges::pop_heap(ready, std::greater());
    running = ready.back().task;
    ready.pop_back();
    const bool doTimersCount = programClock.kind == ClockKind::Modelled;
    while (running->operation ? performPending(*running)
                              : runToNextPoint(*running, doTimersCount)) {
      if (!keepsTurn(*running)) {
        enqueue(*running);
        break;
      }
    }
    return true;
  }

  // These two return whether the process can go on.

  bool runToNextPoint(Task &task, bool doTimersCount) {
    const Nanoseconds start = present;
    turnLimit = doTimersCount ? std::min(sliceEnd, earliestTimer()) : sliceEnd;
    const Operation operation = run(*task.process);
    if (isDeposed() || !operation)
      return false;
    const bool wasAtPoll = std::exchange(isAtPoll, false);
    moveTo(present + (wasAtPoll ? 0 : operationCost));
    if (recorder != nullptr)
      recorder->addTurn(*task.process, start, present);
    if (present >= sliceEnd)
      endSlice(task, wasAtPoll);
    if (!wasAtPoll) {
      task.operation = operation;
      polls = nextPollPoint = 0;
      passPoint(task);
    }
    return true;
  }

  bool performPending(Task &task) {
    task.isSpinning = false;
    const bool goesOn = perform(*task.process, std::exchange(task.operation, {}), generator());
    if (task.isSpinning)
      hurrySpinners();
    else
      spins = 0;
    if (keepsInStep && !task.isSpinning)
      fall(task);
    else if (goesOn)
      passPoint(task);
    return goesOn;
  }

  // Perhaps moves to the next timer, if it is so near, and somewhat beyond. Returns whether it did.
  bool stall(Nanoseconds reach) {
    if (stallsLeft == 0 || programClock.kind != ClockKind::Modelled)
      return false;
    const Nanoseconds timer = earliestTimer();
    if (timer == never || timer - present > reach || draw(reach == never ? 2 : 8) != 0)
      return false;
    --stallsLeft;
    moveTo(std::max(present, timer) + static_cast<Nanoseconds>(draw(longestStall)));
    turnLimit = 0;
    return true;
  }

  void passPoint(Task &task) {
    stall(longestStall);
    if (pointsPerRedraw != 0 && draw(pointsPerRedraw) == 0)
      redraw(task);
    for (; !falls.empty() && falls.back() == points; falls.pop_back())
      fall(task);
    ++points;
  }

  void endSlice(Task &task, bool wasAtPoll) {
    ++slice;
    fallsInSlice = 0;
    sliceEnd = present + sliceLength;
    // One that has not come to an operation for long is computing.
    if (wasAtPoll && polls > longestPollGap)
      task.isSpinning = false;
    releaseOverdueComponents(*task.process);
    collect();
  }

  // While all that can run only poll, time passes ever faster, up to the next timer.
  void hurrySpinners() {
    constexpr std::uint64_t spinsPerDoubling = 256;
    constexpr std::uint64_t mostDoublings = 24;
    if (++spins % spinsPerDoubling != 0)
      return;
    const Nanoseconds timer = earliestTimer();
    if (timer == never ||
        !std::ranges::all_of(ready, [](const Entry &entry) { return entry.task->isSpinning; })) {
      spins = 0;
      return;
    }
    const Nanoseconds leap = microsecond << std::min(spins / spinsPerDoubling, mostDoublings);
    if (programClock.kind == ClockKind::Modelled)
      moveTo(std::clamp(timer, present, present + leap));
  }

  std::mt19937_64 generator;
  const Nanoseconds operationCost;
  const Nanoseconds sliceLength;
  Nanoseconds sliceEnd;
  Nanoseconds turnLimit = 0; // From then on the worker has to look at the timers, or end the slice.
  const bool arePollsPoints;
  unsigned stallsLeft;
  bool keepsInStep = false;
  unsigned pointsPerRedraw = 0;
  std::vector<std::uint64_t> falls; // The points still to come, the next one last.

  // Never gone through in its own order, which depends on addresses.
  std::unordered_map<const Process *, Task> tasks;
  std::vector<Entry> ready; // A heap.
  Task *running = nullptr;

  std::uint64_t slice = 1;
  std::uint64_t fallsInSlice = 0;
  std::uint64_t arrivals = 0;
  std::uint64_t points = 0;
  std::uint64_t polls = 0; // Since the last operation.
  std::uint64_t nextPollPoint = 0;
  std::uint64_t spins = 0;
  bool isAtPoll = false;
};

} // namespace

Director *createReplay(std::uint64_t seed) { return new Replay(seed); }

} // namespace mp::rt
