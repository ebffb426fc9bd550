#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <oneapi/tbb/parallel_for.h>

static int steps[30000001];

static int countSteps(int start) {
  int n = 0;
  for (std::uint64_t x = start; x != 1; ++n)
    x = x % 2 ? 3 * x + 1 : x / 2;
  return n;
}

int main() {
  int count;
  if (std::scanf("%d", &count) != 1)
    return 1;
  tbb::parallel_for(1, count + 1, [](int i) { steps[i] = countSteps(i); });
  std::printf("%d\n", *std::max_element(steps + 1, steps + count + 1));
}
