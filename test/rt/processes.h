// Processes written in C++, so that the runtime can be tested without the compiler. This does by
// hand what generated code does.
//
// It and the tests are built without sanitizers, since their frames move between threads. The
// runtime's never do, so it can be built with them as it stands.

#pragma once

#include "rt/abi.h"

#include <functional>
#include <vector>

namespace mp::test {

using Body = std::function<void()>;

// Runs `body` as a process and waits for its end.
void run(const Body &body);

// A replicated PAR over 0 to count - 1.
void par(std::uint64_t count, const std::function<void(std::uint64_t)> &body);
void par(const std::vector<Body> &components);

void poll();
void yield();

// Calls `call` as a foreign procedure.
void foreign(const Body &call);

class Channel {
public:
  explicit Channel(bool isManyToMany = false);
  void send(std::int32_t value) const;
  std::int32_t receive() const;

  abi::Event sending(std::int32_t &value) const;
  abi::Event receiving(std::int32_t &value) const;

private:
  std::uint64_t identity = 0;
};

class Gate {
public:
  explicit Gate(std::uint32_t maximum);
  void enter(std::uint32_t weight) const;
  bool tryEnter(std::uint32_t weight) const;
  void leave(std::uint32_t weight) const;

  abi::Event entering(std::uint32_t weight) const;

private:
  std::uint64_t value[2] = {};
};

abi::Event waiting(std::int32_t ticks);

// Returns the index of the event that happened.
std::size_t alt(std::vector<abi::Event> events);

} // namespace mp::test
