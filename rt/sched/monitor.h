// The monitor: a plain thread that ends time slices, takes the seat of a worker that is held up in
// a foreign call, and calls for a worker when a timer is due and all are asleep. While nobody is
// busy it sleeps too. It never touches a channel or gate.

#pragma once

#include "rt/sched/clock.h"

namespace mp::rt {

void startMonitor();

// For a process that can only poll for what others are waiting on: until the given time, no slice
// is longer than this.
void limitSlices(Nanoseconds length, Nanoseconds until);

// Makes it look at the workers and timers now. A signal handler may call this.
void wakeMonitor();

// For a worker that has become the only busy one.
void wakeMonitorIfDormant();

// For a worker in a foreign call: does at once what the monitor would do if the call blocked.
void giveUpSeat();

// For a worker that has seen attention::seizure. Afterwards it has its seat or it has not.
void awaitSeizure();

} // namespace mp::rt
