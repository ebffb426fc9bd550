// What a report says of how a process came to be where it is: its call chain, and the gates that it
// is inside. A trail goes along with a call to another rank, and to rank 0 in a deadlock.

#pragma once

#include "rt/cluster/transport.h"
#include "rt/sched/process.h"

#include <vector>

namespace mp::rt::cluster {

// If so, a trail has only the frames that are known to be the program's own.
inline constinit bool hasForeignFrames = false;

// Adds that of a process that is not running to the payload of the last message.
void addTrailOf(const Process &process);

// The same as frames and scopes, which reports follow like any others.
class Trail {
public:
  // Takes it off the front of the payload.
  explicit Trail(Bytes &payload);

  // Makes it the past of a process that has no frame yet, whose scope is `innermost` from now on.
  void attach(Process &process, abi::Scope &innermost);

  std::vector<abi::Scope> gates;

private:
  std::vector<FrameLink> frames;
};

} // namespace mp::rt::cluster
