// What a run leaves behind: the files of MP_STATS and MP_TRACE, and a simulation's summary.
// docs/benchmarking.md describes the formats.
//
// This is the part that a program without processes has too. recorder.h has the rest.

#pragma once

#include "rt/report/json_file.h"
#include "rt/sched/clock.h"

namespace mp::rt {

inline constexpr int statisticsVersion = 1;
inline constexpr int traceVersion = 1;

// The contents, but for the members that stand first in every file.
class Records {
public:
  // Records no more, and returns the length of the run.
  virtual Nanoseconds stop() = 0;
  virtual void writeSummary(std::FILE *stream) = 0;
  virtual void writeStatistics(JsonFile &file) = 0;
  virtual void writeTrace(JsonFile &file) = 0;

protected:
  ~Records() = default;
};

// Reads MP_STATS and MP_TRACE. A file that cannot be made is an error now, not after the run.
void prepareRecords();

// For a program that runs as several: adds ".number" to the names of the files.
void numberRecords(int number);

bool wantsStatistics();
bool wantsTrace();

// Replaces the records of a program without processes.
void useRecords(Records &records);

// As the program ends. Only the first call does anything. Returns false after saying what failed.
bool writeRecords();

} // namespace mp::rt
