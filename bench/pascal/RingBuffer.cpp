// The semaphores are those into which the path translates.

#include <cstdio>
#include <semaphore>
#include <thread>
#include <vector>

namespace {

constexpr int size = 5;
constexpr int pairs = 2;

class Buffer {
public:
  void fill(char letter) {
    filling.acquire();
    room.acquire();
    in = (in + 1) % size;
    cells[in] = letter;
    full.release();
    filling.release();
  }

  char empty() {
    emptying.acquire();
    full.acquire();
    out = (out + 1) % size;
    const char letter = cells[out];
    room.release();
    emptying.release();
    return letter;
  }

private:
  std::counting_semaphore<> room{size}, full{0}, filling{1}, emptying{1};
  char cells[size] = {};
  int in = 0, out = 0;
};

} // namespace

int main() {
  int each;
  if (std::scanf("%d", &each) != 1)
    return 1;
  Buffer buffer;
  int sums[pairs] = {};
  std::vector<std::thread> threads;
  for (int &total : sums) {
    threads.emplace_back([&] {
      for (int n = 1; n <= each; ++n)
        buffer.fill(static_cast<char>(n % 8));
    });
    threads.emplace_back([&] {
      int sum = 0;
      for (int n = 1; n <= each; ++n)
        sum += buffer.empty();
      total = sum;
    });
  }
  for (std::thread &thread : threads)
    thread.join();
  std::printf("%d\n", sums[0] + sums[1]);
}
