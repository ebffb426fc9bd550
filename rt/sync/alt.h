// ALT, and sleeping.

#pragma once

#include "rt/sync/channel.h"
#include "rt/sync/gate.h"

namespace mp::rt {

// Fails if one of the running process's events can never happen.
inline void checkEvents(const Process &self, std::span<const abi::Event> events) {
  for (const abi::Event &event : events) {
    if (kindOf(event) == abi::EventKind::Lock)
      checkRequest(siteOf(self, event), event.identity, event.extra, event.amount);
    else if (hasSlot(event) && event.identity == 0)
      failUnsetChannel(siteOf(self, event));
  }
}

struct Timeout {
  abi::Event *event = nullptr;
  Nanoseconds deadline = never;
  bool isDue = false;
};

// The earliest, for an ALT that is entered now.
Timeout findTimeout(std::span<abi::Event> events);

// An operation: the running process sleeps for at least so long. Under a logical clock it only
// yields.
abi::Process *sleepFor(Nanoseconds span);

} // namespace mp::rt
