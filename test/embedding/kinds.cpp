// Uses everything in the header of Kinds.def. It is built as C++17 and C++20, with GCC and Clang.

#include <csignal>
#include <cstdio>
#include <string>
#include <vector>

#include "Kinds.hpp"

#define EXPECT(condition)                                                                          \
  if (!(condition))                                                                                \
  std::printf("line %d: %s\n", __LINE__, #condition)

namespace {

using namespace Kinds;

static_assert(Answer == 42 && std::is_same_v<decltype(Answer), const int>);
static_assert(Large == 5'000'000'000 && Least == INT64_MIN && Most == UINT64_MAX);
static_assert(Third == 1.0 / 3.0 && Yes && Letter == 'x' && Bell == '\a' && High == '\xFF');
static_assert(Greeting == "say \"hi\"?\?/ \\n" && Nothing.empty());
static_assert(std::is_null_pointer_v<decltype(Nowhere)>);
static_assert(Bits == 33 && Favourite == Colour::green && Way == Base::right);
static_assert(Warm == Colours{red, yellow} && !Warm.contains(green));
static_assert(Origin.y == -4 && Primes[2] == 5);
static_assert(EOF_ == -1 && SIGINT == 2);
static_assert(sizeof(Colour) == 1 && sizeof(Letters) == 32 && sizeof(Node) == 32);
static_assert(std::is_same_v<decltype(Node::next), Node *>);
#if __cplusplus >= 202002L
static_assert(std::is_same_v<mp::span<int>, std::span<int>>);
#endif

void useScalars() {
  EXPECT(calls() == 100 && state() == idle);
  class_ fields{};
  fields.new__ = 1;
  fields.new_ = 2;
  fields.int_ = 3;
  fields.std_ = 4;
  fields.a_b = 5;
  namespace_ word = template_;
  EXPECT(delete_(fields, word) == 54321 && word == errno_);
  EXPECT(calls() == 101 && state() == running);
  EXPECT(Negate(7, true, 0.5F) == -7 && Negate(7, false, 0.5F) == 7);
  std::int64_t first = Large;
  std::int64_t second = -1;
  Swap(first, second);
  EXPECT(first == -1 && second == Large);
  EXPECT(Next(yellow) == green && Tenfold(9) == 90);
  Handle handle = Open(17);
  EXPECT(Close(handle) == 17 && handle == nullptr);
}

void useArrays() {
  Triple triple = Primes;
  Double(triple);
  EXPECT((triple == Triple{4, 6, 10}));
  EXPECT(Length("abc") == 3 && Length({}) == 0 && Length(Greeting.substr(1, 2)) == 2);
  EXPECT(Length(std::string(255, 'a')) == 255 && Length(std::string(256, 'a')) == 256);
  std::string text = "abcd";
  Fill(mp::span<char>(text).subspan(1, 2), '-');
  EXPECT(text == "a--d");
  const std::vector<double> reals = {1, 2, 3.5};
  const double plain[] = {4, 5};
  EXPECT(Total(reals) == 6.5 && reals[0] == 1 && Total(plain) == 9 && Total({plain, 1}) == 4);
  const int grid[] = {1, 2, 3, 4, 5, 6};
  EXPECT(Corner({grid, {2, 3}}) == 4 && Corner({grid, {3, 2}}) == 5);
  std::array<std::byte, 4> bytes{};
  std::uint32_t words[3] = {};
  std::vector<void *> addresses(2);
  EXPECT(Size(bytes, words, addresses) == 321);
}

void useRecords() {
  EXPECT(Dot.mark == 'o' && Dot.kind == circle && Area(Dot) == 18.75);
  Shape shape = Box(3, 5);
  EXPECT(shape.kind == box && shape.corner.y == -4 && Area(shape) == 15);
  const mp::Channel<int> channel;
  shape.link.set(channel);
  EXPECT(shape.link.get() == channel && channel != mp::Channel<int>());
  const Nest nest{{green, 'n'}, 7};
  EXPECT(nest.inner.Colour == green && nest.inner.Nest == 'n' && nest.Nest_ == 7);
}

void useSets() {
  Colours colours = {red};
  Letters letters = {'a', 'b', '\xFF'};
  Years years = {1990, 2060};
  EXPECT(!years.insert(1989) && !years.contains(2101));
  years.erase(1990);
  EXPECT((Sets(colours, letters, years, {3}, Bits) == Offsets{-3, 3}));
  EXPECT((colours == Colours{yellow} && letters == Letters{'a', High}));
  EXPECT((years == Years{2060, 2100}));
}

void useProcedures() {
  const Mapping own = [](Base::Point point, int &number, const char *text, std::uint32_t high) {
    number = static_cast<int>(Length({text, high})) + point.x;
    return Base::Point{9, 0};
  };
  EXPECT(Apply(own) == 609 && Apply(Mirror()) == 296);
  int number = 0;
  calls() = 0;
  EXPECT(Mirror()({1, 2}, number, "ab", 2).x == 2 && number == 2 && calls() == 1);
}

} // namespace

int main() {
  useScalars();
  useArrays();
  useRecords();
  useSets();
  useProcedures();
  std::puts("done");
}
