#include "rt/report/recorder.h"

#include "rt/sched/director.h"
#include "rt/sched/team.h"

#include <mutex>

namespace mp::rt {

Recorder::Recorder() : shards(team.seats.size()) {}

void Recorder::beginTurn() {
  Shard &shard = shards[worker.number];
  const std::lock_guard lock(shard.mutex);
  shard.turnStart = now();
}

void Recorder::endTurn(const Process &process) {
  Shard &shard = shards[worker.number];
  const std::lock_guard lock(shard.mutex);
  const Nanoseconds present = now();
  addTurn(shard, process, std::exchange(shard.turnStart, present), present);
}

void Recorder::addTurn(const Process &process, Nanoseconds start, Nanoseconds end) {
  const std::lock_guard lock(shards.front().mutex);
  addTurn(shards.front(), process, start, end);
}

void Recorder::addTurn(Shard &shard, const Process &process, Nanoseconds start, Nanoseconds end) {
  if (shard.isStopped || start > end)
    return;
  const int processor = process.scope->processor;
  shard.statistics.addTurn(processor, end - start);
  if (hasRoomInTrace(end))
    shard.trace.addTurn(process, settings.isSimulated ? processor : worker.number, start, end);
}

void Recorder::addMessage(const Message &message, Nanoseconds time) {
  Shard &shard = shards[worker.number];
  const std::lock_guard lock(shard.mutex);
  if (shard.isStopped)
    return;
  shard.statistics.addMessage(message);
  if (hasRoomInTrace(time))
    shard.trace.addMessage(message, time);
}

void Recorder::addMove(int from, int to, std::uint32_t size) {
  const std::lock_guard lock(shards.front().mutex);
  if (!shards.front().isStopped)
    shards.front().statistics.addMove(from, to, size);
}

bool Recorder::hasRoomInTrace(Nanoseconds time) {
  if (!wantsTrace() || cutAt.load(std::memory_order_relaxed) != never)
    return false;
  if (traced.fetch_add(1, std::memory_order_relaxed) < Trace::mostEntries)
    return true;
  cutAt.store(time, std::memory_order_relaxed);
  return false;
}

Nanoseconds Recorder::stop() {
  // The turn in which the program ends has no operation to end it.
  const abi::Process *last = mp_thread.process;
  const bool isInTurn = worker.seat != nullptr && last != nullptr && last != &worker.home;
  length = director == nullptr ? now() : isInTurn ? director->timeOfProcess() : director->time();

  for (Shard &shard : shards) {
    // The holder may be this very thread, which has run out of memory.
    constexpr unsigned patience = 100'000;
    bool isLocked = false;
    for (unsigned turn = 0; turn < patience && !(isLocked = shard.mutex.try_lock()); ++turn)
      backOff(turn);
    if (isLocked && isInTurn && &shard == &shards[worker.number]) {
      const Nanoseconds start = director != nullptr ? director->time() : shard.turnStart;
      const int processor = last->scope->processor;
      shard.statistics.addTurn(processor, std::max<Nanoseconds>(length - start, 0));
      if (start <= length && hasRoomInTrace(length))
        shard.trace.addLastTurn(*static_cast<const Process *>(last),
                                settings.isSimulated ? processor : worker.number, start, length);
    }
    shard.isStopped = true;
    shard.mutex.unlock();
  }
  for (const Shard &shard : std::span(shards).subspan(1)) {
    shards.front().statistics.merge(shard.statistics);
    shards.front().trace.merge(shard.trace);
  }
  return length;
}

void Recorder::writeSummary(std::FILE *stream) {
  shards.front().statistics.writeSummary(stream, length);
}

void Recorder::writeStatistics(JsonFile &file) { shards.front().statistics.write(file); }

void Recorder::writeTrace(JsonFile &file) {
  shards.front().trace.write(file, cutAt);
  if (cutAt != never)
    std::fprintf(stderr, "the trace was cut after %zu turns and messages, at %.6f s of %.6f s\n",
                 Trace::mostEntries, inSeconds(cutAt), inSeconds(length));
}

void startRecorder() {
  if (!wantsStatistics() && !wantsTrace() && !settings.isSimulated)
    return;
  recorder = new Recorder;
  useRecords(*recorder);
}

} // namespace mp::rt
