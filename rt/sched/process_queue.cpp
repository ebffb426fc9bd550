#include "rt/sched/process_queue.h"

#include "rt/report/failure.h"

#include <algorithm>
#include <cstdlib>

namespace mp::rt {

void ProcessQueue::grow() {
  const std::size_t larger = std::max<std::size_t>(2 * capacity, 256);
  auto **moved = static_cast<Process **>(std::malloc(larger * sizeof(Process *)));
  if (moved == nullptr)
    fail("out of memory for a queue of %zu processes", larger);
  for (std::size_t position = first; position != last; ++position)
    moved[position & (larger - 1)] = slot(position);
  std::free(static_cast<void *>(slots));
  slots = moved;
  capacity = larger;
}

void ProcessQueue::release() {
  std::free(static_cast<void *>(slots));
  *this = {};
}

} // namespace mp::rt
