// What is posted to a rank between two flushes is one batch. It travels in chunks, so that a single
// standing receive serves every sender and size, and it ends with the sender's clock.
//
// The cluster's lock serialises all calls of MPI, and whichever worker holds it makes them: handing
// a message to another thread would take longer than MPI takes to deliver it.

#include "rt/cluster/transport.h"

#include "rt/sched/clock.h"
#include "rt/sched/spin_lock.h"

#include <cstdio>
#include <deque>
#include <mpi.h>
#include <semaphore>
#include <thread>
#include <utility>
#include <vector>

namespace mp::rt::cluster {

namespace {

using Buffer = std::vector<char>;

constexpr std::size_t chunkSize = 256 << 10;

enum Tag : std::uint8_t { LastChunk, EarlierChunk };

struct Frame {
  std::int32_t handler;
  std::uint32_t isControl;
  std::uint64_t size; // Of the header and the payload, which follow.
};

struct HeldBatch {
  int rank;
  std::uint64_t fences; // That must have been lifted.
  Buffer bytes;
};

struct Transmission {
  MPI_Request request;
  Buffer bytes; // With the last chunk of a batch.
};

struct Transport {
  std::binary_semaphore mayFinalize{0};
  std::binary_semaphore hasAnswered{0};

  std::vector<Buffer> outgoing; // By rank.
  std::vector<int> addressees;  // Those other ranks whose batch is not empty.
  Buffer fenced;
  Buffer *lastBatch = nullptr;
  std::size_t lastFrame = 0;
  std::uint64_t fences = 0;
  std::uint64_t liftedFences = 0;
  std::deque<HeldBatch> held;
  std::deque<Transmission> transmissions;
  std::vector<Buffer> spares;

  Buffer chunk = Buffer(chunkSize);
  MPI_Request reception = MPI_REQUEST_NULL;
  bool isReceiving = false;
  std::vector<Buffer> partial; // By rank, the earlier chunks of a batch.
  Buffer assembled;
  Buffer own;
  Bytes unread;
  int sender = 0;
  bool dropsWork = false;
};

// Never destroyed: it is needed while the program exits.
constinit Transport *state = nullptr;

void append(Buffer &buffer, Bytes bytes) {
  buffer.insert(buffer.end(), bytes.begin(), bytes.end());
}

Buffer takeSpare() {
  if (state->spares.empty())
    return {};
  Buffer buffer = std::move(state->spares.back());
  state->spares.pop_back();
  return buffer;
}

void transmit(int rank, Buffer batch) {
  const Nanoseconds present = now();
  append(batch, bytesOf(std::span(&present, 1)));
  for (Bytes rest = batch; !rest.empty();) {
    const std::size_t size = std::min(rest.size(), chunkSize);
    MPI_Isend(rest.data(), static_cast<int>(size), MPI_BYTE, rank,
              size == rest.size() ? LastChunk : EarlierChunk, MPI_COMM_WORLD,
              &state->transmissions.emplace_back().request);
    rest = rest.subspan(size);
  }
  state->transmissions.back().bytes = std::move(batch);
}

bool isComplete(MPI_Request &request, MPI_Status *status = MPI_STATUS_IGNORE) {
  int isDone = 0;
  MPI_Test(&request, &isDone, status);
  return isDone != 0;
}

void reapTransmissions() {
  constexpr std::size_t mostSpares = 16;
  auto &transmissions = state->transmissions;
  for (; !transmissions.empty() && isComplete(transmissions.front().request);
       transmissions.pop_front()) {
    Buffer &bytes = transmissions.front().bytes;
    if (bytes.empty()) {
      ++activity;
    } else if (bytes.capacity() <= 2 * chunkSize && state->spares.size() < mostSpares) {
      bytes.clear();
      state->spares.push_back(std::move(bytes));
    }
  }
}

void deliverFirst(Bytes &messages, int from) {
  const auto frame = take<Frame>(messages);
  const Bytes body = messages.first(frame.size);
  messages = messages.subspan(frame.size);
  if (frame.isControl == 0) {
    if (state->dropsWork)
      return;
    if (from != job.rank) {
      ++counts.received;
      ++activity;
    }
  }
  addressAt<Handler>(frame.handler)(from, body);
}

// Returns whether a whole batch has come.
bool fetchBatch() {
  if (!std::exchange(state->isReceiving, true))
    MPI_Start(&state->reception);
  MPI_Status status;
  if (!isComplete(state->reception, &status))
    return false;
  state->isReceiving = false;
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  Bytes batch(state->chunk.data(), size);
  Buffer &earlier = state->partial[status.MPI_SOURCE];
  if (status.MPI_TAG == EarlierChunk || !earlier.empty()) {
    append(earlier, batch);
    ++activity;
    if (status.MPI_TAG == EarlierChunk)
      return false;
    batch = state->assembled = std::exchange(earlier, {});
  }
  Bytes stamp = batch.last(sizeof(Nanoseconds));
  advanceClockTo(take<Nanoseconds>(stamp));
  state->unread = batch.first(batch.size() - sizeof(Nanoseconds));
  state->sender = status.MPI_SOURCE;
  return true;
}

// MPI must be ended by the thread that started it, and any thread may end the program.
void startAndEndMpi() {
  int granted = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &granted);
  if (granted < MPI_THREAD_SERIALIZED) {
    std::fputs("runtime error: this MPI was built without support for threads\n", stderr);
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
  state->hasAnswered.release();
  state->mayFinalize.acquire();
  MPI_Finalize();
  state->hasAnswered.release();
}

} // namespace

bool joinJob(std::uint64_t fingerprint) {
  state = new Transport;
  std::thread(startAndEndMpi).detach();
  state->hasAnswered.acquire();
  MPI_Comm_rank(MPI_COMM_WORLD, &job.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &job.size);
  state->outgoing.resize(job.size);
  state->partial.resize(job.size);
  MPI_Recv_init(state->chunk.data(), chunkSize, MPI_BYTE, MPI_ANY_SOURCE, MPI_ANY_TAG,
                MPI_COMM_WORLD, &state->reception);

  std::uint64_t bits[] = {fingerprint, ~fingerprint};
  MPI_Allreduce(MPI_IN_PLACE, bits, 2, MPI_UINT64_T, MPI_BOR, MPI_COMM_WORLD);
  return (bits[0] & bits[1]) == 0;
}

void leaveJob() {
  // A long message is not sent until it is received, so all go on receiving until none sends.
  const auto receiveUntil = [](auto isOver) {
    for (unsigned turn = 0; !isOver(); backOff(turn++)) {
      fetchBatch();
      reapTransmissions();
    }
  };
  receiveUntil([] { return state->transmissions.empty(); });
  MPI_Request barrier = MPI_REQUEST_NULL;
  MPI_Ibarrier(MPI_COMM_WORLD, &barrier);
  receiveUntil([&] { return isComplete(barrier); });
  if (state->isReceiving) {
    MPI_Cancel(&state->reception);
    while (!isComplete(state->reception)) {
    }
  }
  MPI_Request_free(&state->reception);
  state->mayFinalize.release();
  state->hasAnswered.acquire();
}

void beginMessage(int rank, Handler *handler, bool isControl, Bytes header) {
  Buffer &batch = rank == rankZeroWithFence ? state->fenced : state->outgoing[rank];
  if (rank == rankZeroWithFence) {
    ++state->fences;
  } else if (rank != job.rank) {
    if (batch.empty())
      state->addressees.push_back(rank);
    counts.sent += isControl ? 0 : 1;
    activity += isControl ? 0 : 1;
  }
  state->lastBatch = &batch;
  state->lastFrame = batch.size();
  const Frame frame{static_cast<std::int32_t>(offsetOf(reinterpret_cast<void *>(handler))),
                    isControl, header.size()};
  append(batch, bytesOf(std::span(&frame, 1)));
  append(batch, header);
}

void addPayload(Bytes bytes) {
  Buffer &batch = *state->lastBatch;
  append(batch, bytes);
  const std::uint64_t size = batch.size() - state->lastFrame - sizeof(Frame);
  std::memcpy(&batch[state->lastFrame + offsetof(Frame, size)], &size, sizeof size);
}

void liftFence() { ++state->liftedFences; }

void deliverOwn() {
  for (Buffer &posted = state->outgoing[job.rank]; !posted.empty();) {
    state->own.clear();
    std::swap(state->own, posted);
    for (Bytes messages = state->own; !messages.empty();)
      deliverFirst(messages, job.rank);
  }
}

void flush() {
  if (!state->fenced.empty())
    transmit(0, std::exchange(state->fenced, takeSpare()));
  auto &held = state->held;
  for (; !held.empty() && held.front().fences <= state->liftedFences; held.pop_front())
    transmit(held.front().rank, std::move(held.front().bytes));
  for (const int rank : state->addressees) {
    Buffer batch = std::exchange(state->outgoing[rank], takeSpare());
    if (rank == 0 || state->fences == state->liftedFences)
      transmit(rank, std::move(batch));
    else
      held.push_back({rank, state->fences, std::move(batch)});
  }
  state->addressees.clear();
}

bool receive() {
  if (state->unread.empty()) {
    reapTransmissions();
    if (!fetchBatch())
      return false;
  }
  while (!state->unread.empty())
    deliverFirst(state->unread, state->sender);
  state->assembled = Buffer();
  return true;
}

void dropWork() { state->dropsWork = true; }

} // namespace mp::rt::cluster
