// A queue of processes with two ends, for one thread.
//
// It is a ring of pointers and not a list, so that a share can be given away without touching the
// processes. std::deque would do, but for its constructor: this one lives in thread-local storage,
// and must be usable there with no test that it has been set up.

#pragma once

#include <cstddef>

namespace mp::rt {

struct Process;

class ProcessQueue {
public:
  bool empty() const { return first == last; }
  std::size_t size() const { return last - first; }
  Process &front() const { return *slot(first); }
  Process &operator[](std::size_t index) const { return *slot(first + index); }

  bool hasRoom() const { return size() != capacity; }
  void pushBackInRoom(Process &process) { slot(last++) = &process; }

  void pushBack(Process &process) {
    if (!hasRoom()) [[unlikely]]
      grow();
    pushBackInRoom(process);
  }

  void pushFront(Process &process) {
    if (!hasRoom())
      grow();
    slot(--first) = &process;
  }

  Process &popFront() { return *slot(first++); }
  Process &popBack() { return *slot(--last); }

  // Appends the first `count` processes to `other`.
  void moveTo(ProcessQueue &other, std::size_t count) {
    for (; count != 0; --count)
      other.pushBack(popFront());
  }

  // Gives back the memory of an empty queue.
  void release();

private:
  Process *&slot(std::size_t position) const { return slots[position & (capacity - 1)]; }
  void grow();

  Process **slots = nullptr;
  std::size_t capacity = 0; // 0 or a power of two.
  std::size_t first = 0;
  std::size_t last = 0;
};

} // namespace mp::rt
