#include <cstdio>
#include <oneapi/tbb/parallel_invoke.h>

static int fibonacci(int n) {
  if (n < 2)
    return n;
  int a, b;
  tbb::parallel_invoke([&] { a = fibonacci(n - 1); }, [&] { b = fibonacci(n - 2); });
  return a + b;
}

int main() {
  int n;
  if (std::scanf("%d", &n) != 1)
    return 1;
  std::printf("%d\n", fibonacci(n));
}
