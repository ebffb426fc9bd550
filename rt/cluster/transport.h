// Messages between ranks. Only transport.cpp knows MPI.
//
// A message is a plain struct with a method `arrive(int from, Bytes payload)`, which is called in
// the rank that gets it. All ranks run the same executable, so a message names its code, and any
// Site, by its offset there. A rank may post to itself.
//
// Messages from one rank to another arrive in the order of their posting. None is handled before
// `flush` or `receive` is called, so a handler never runs inside another. All but `joinJob` needs
// the cluster's lock.

#pragma once

#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>

// The linker's.
extern "C" const char __executable_start[]; // NOLINT(readability-identifier-naming)

namespace mp::rt::cluster {

struct Job {
  int rank = 0;
  int size = 1;
};
inline constinit Job job;

using Bytes = std::span<const char>;

// A place in the executable, in terms that hold for every rank.
using Offset = std::int64_t;

inline Offset offsetOf(const void *address) {
  return reinterpret_cast<std::intptr_t>(address) -
         reinterpret_cast<std::intptr_t>(__executable_start);
}

template <typename T> T *addressAt(Offset offset) {
  return reinterpret_cast<T *>(reinterpret_cast<std::intptr_t>(__executable_start) + offset);
}

template <typename T> Bytes bytesOf(std::span<T> values) {
  return {reinterpret_cast<const char *>(values.data()), values.size_bytes()};
}

// Takes so many bytes off the front.
inline void take(Bytes &bytes, void *target, std::size_t size) {
  if (size != 0)
    std::memcpy(target, bytes.data(), size);
  bytes = bytes.subspan(size);
}

template <typename T> T take(Bytes &bytes) {
  T value;
  take(bytes, &value, sizeof value);
  return value;
}

// Starts MPI and fills in `job`. Returns whether every rank has given the same fingerprint.
bool joinJob(std::uint64_t fingerprint);

// Ends MPI, together with all other ranks.
void leaveJob();

// The base of a message that cannot make a process run. Such are left out of the `counts`, and are
// the only ones that still arrive once the program is ending.
struct Control {};

using Handler = void(int from, Bytes body);

template <typename Message> void handle(int from, Bytes body) {
  static_assert(std::is_trivially_copyable_v<Message>);
  const auto message = take<Message>(body);
  message.arrive(from, body);
}

void beginMessage(int rank, Handler *handler, bool isControl, Bytes header);

// Adds to the payload of the message that was posted last.
void addPayload(Bytes bytes);

template <typename Message> void post(int rank, const Message &message, Bytes payload = {}) {
  beginMessage(rank, handle<Message>, std::is_base_of_v<Control, Message>,
               bytesOf(std::span(&message, 1)));
  if (!payload.empty())
    addPayload(payload);
}

// For `post`: rank 0, ahead of all that has not been flushed. From then on nothing leaves for any
// other rank until `liftFence` has been called once more.
inline constexpr int rankZeroWithFence = -1;
void liftFence();

// Handles what the rank has posted to itself, and what that leads to.
void deliverOwn();

// Sends all else.
void flush();

// Handles a batch of messages from another rank, if one is there, and tells whether it was. A
// handler need not return: the next call goes on behind its message.
bool receive();

// From now on only Control messages arrive.
void dropWork();

// Of messages to and from other ranks.
struct Counts {
  std::uint64_t sent = 0;
  std::uint64_t received = 0;

  bool operator==(const Counts &) const = default;
};
inline constinit Counts counts;

// Grows with whatever shows that more messages may soon follow.
inline constinit std::uint64_t activity = 0;

} // namespace mp::rt::cluster
