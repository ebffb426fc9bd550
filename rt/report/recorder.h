// Counts, and for a trace remembers, what processes do. A *turn* is what a process computes between
// two operations.

#pragma once

#include "rt/report/records.h"
#include "rt/report/statistics.h"
#include "rt/report/trace.h"
#include "rt/sched/spin_lock.h"

namespace mp::rt {

class Recorder final : public Records {
public:
  Recorder();

  // In real time. A turn starts when the caller's last one ended, or at `beginTurn`.
  void beginTurn();
  void endTurn(const Process &process);

  // In a director's time.
  void addTurn(const Process &process, Nanoseconds start, Nanoseconds end);

  void addMessage(const Message &message, Nanoseconds time);

  // A process goes to another place of a simulated network.
  void addMove(int from, int to, std::uint32_t size);

private:
  // Each seat has its own, so its lock is contended only as the program ends.
  struct alignas(64) Shard {
    SpinLock mutex; // Guards the rest.
    bool isStopped = false;
    Nanoseconds turnStart = never;
    Statistics statistics;
    Trace trace;
  };

  void addTurn(Shard &shard, const Process &process, Nanoseconds start, Nanoseconds end);
  bool hasRoomInTrace(Nanoseconds time);

  Nanoseconds stop() override;
  void writeSummary(std::FILE *stream) override;
  void writeStatistics(JsonFile &file) override;
  void writeTrace(JsonFile &file) override;

  std::vector<Shard> shards;
  std::atomic<std::size_t> traced = 0;
  std::atomic<Nanoseconds> cutAt = never;
  Nanoseconds length = 0;
};

// Null unless the run is recorded.
inline constinit Recorder *recorder = nullptr;

// If there is to be a record.
void startRecorder();

} // namespace mp::rt
