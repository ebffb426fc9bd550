// Which worker a logical processor belongs to, and how far the scheduler follows that.
//
// An AT moves nothing by itself, so a brief one costs nothing. But a worker that asks for work is
// given the ready processes that belong to it, even where it would otherwise get none. Those that
// they wake follow them. If the messages that then cross between workers cost too much by the link
// model, placements are let go for a while.

#pragma once

#include "rt/sched/worker.h"

namespace mp::rt {

// Into how many runs of processors the network is cut, each with workers of its own.
inline constinit int networkParts = 1;

// The number of the seat.
unsigned homeOf(const Process &process);

// Some process is placed away from the first processor.
void notePlacement();

// Whether there are any, and they have not been let go.
bool doPlacementsCount();

// Whether the caller has a ready process that belongs to an idle worker.
bool hasStrays(bool isRunning);

// Gives a thief the caller's ready processes that belong to it. Returns whether there were any.
bool returnStrays(Worker &thief, bool isRunning);

// How far apart the processors of two seats are, or 0 if placements do not count.
int distanceBetweenSeats(unsigned first, unsigned other);

// Called once a slice, with the caller's crossings in a millisecond.
void weighPlacements(std::uint32_t crossings, Nanoseconds present);

} // namespace mp::rt
