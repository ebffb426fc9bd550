#include "Sum.hpp"

#include <iostream>
#include <thread>
#include <vector>

int main() {
  std::cout << Sum::Squares(100) << '\n';

  std::vector<int> values = {1, 2, 3};
  Sum::SquareAll(values);
  std::cout << values[2] << '\n';

  Sum::Numbers numbers;
  std::thread sender([numbers] {
    for (int n = 4; n >= 0; --n)
      numbers.send(n);
  });
  Sum::Totals totals = Sum::Collect(numbers);
  sender.join();
  std::cout << totals.count << " numbers, " << totals.squares << '\n';
}
