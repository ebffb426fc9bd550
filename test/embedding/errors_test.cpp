// How a C++ host's program ends: by a run-time error, by HALT, or by itself.

#include "test/embedding/support.h"

#include <cstdio>
#include <pthread.h>
#include <stdexcept>

namespace mp::test {
namespace {

#define EXPECT_ERROR(statement, pattern)                                                           \
  EXPECT_EXIT(statement, testing::ExitedWithCode(70), pattern)

using Errors = FreshProgram;

TEST_F(Errors, GiveThePlaceAndTheCalls) {
  EXPECT_ERROR(Work::Divide(1, 0),
               "Work.mod:10:.*: runtime error: division by zero\n  in .*Divide");
  EXPECT_ERROR(Work::Depth(-1), "runtime error: stack overflow");
}

TEST_F(Errors, NameABadArgument) {
  const int numbers[] = {1, 2};
  EXPECT_ERROR(Work::First(10, numbers),
               "value 10 for parameter 'digit' of Work.First is outside the range 0..9");
  EXPECT_ERROR(Work::First(0, {}), "parameter 'numbers' of Work.First has 0 elements");
  EXPECT_ERROR(Work::First(2, numbers), "index 2 is outside the array's bounds 0..1");
}

TEST_F(Errors, NameTheMisuseOfAChannelOrGate) {
  EXPECT_ERROR(Work::unset().send(1), "is used before INIT");
  EXPECT_ERROR(Gate(0), "the maximum of a gate must be at least 1");
  EXPECT_ERROR(Gate(2).lock(3), "the weight 3 is above the maximum");
  EXPECT_ERROR(Gate().unlock(), "gives back a weight of 1, but only 0 is inside");
}

TEST_F(Errors, IncludeADeadlockOfAllThreads) {
  EXPECT_ERROR(Work::Deadlock(), "deadlock.*to send on channel 'lonely'");
  EXPECT_ERROR((Work::Fibonacci(30), Work::Deadlock()), "deadlock"); // With oneTBB's threads.
  EXPECT_ERROR((std::thread(Work::Deadlock).detach(), Work::Numbers().receive()), "deadlock");
  const auto leave = [] { std::this_thread::sleep_for(std::chrono::milliseconds(50)); };
  EXPECT_ERROR((std::thread(leave).detach(), Work::Deadlock()), "deadlock");
  hostCode = [](int) { return Work::Numbers().receive(); };
  EXPECT_ERROR(Work::AskAll(1, 0), "deadlock");
}

TEST_F(Errors, IncludeAnExceptionThatReachesModulaP) {
  const auto catching = [](auto call) {
    try {
      call();
    } catch (...) {
      std::exit(0);
    }
  };
  hostCode = [](int) -> int { throw std::out_of_range("no luck"); };
  const char *message = "Work.mod:.*: runtime error: a C.. exception of type 'std::out_of_range' "
                        "has reached Modula-P code: no luck\n  in .*(CallHost|Ask)";
  EXPECT_ERROR(catching([] { Work::CallHost(0); }), message);
  EXPECT_ERROR(catching([] { Work::AskAll(4, 0); }), message);
  hostCode = [](int) -> int { throw 7; };
  EXPECT_ERROR(Work::CallHost(0), "exception of type 'int' has reached Modula-P code\n");
  hostCode = [](int) -> int { pthread_exit(nullptr); };
  EXPECT_ERROR(onThreads(1, [](int) { Work::CallHost(0); }), "has exited, inside Modula-P code");
}

TEST(Exceptions, AreFineIfTheHostCatchesThemFirst) {
  hostCode = [](int number) {
    try {
      throw std::runtime_error("caught");
    } catch (const std::exception &) {
      return Work::Fibonacci(number);
    }
  };
  EXPECT_EQ(Work::AskAll(6, 0), 20);
}

void showError(const Error &error) {
  std::fprintf(stderr, "[%s] [%s] %s", std::string(error.place).c_str(),
               std::string(error.message).c_str(),
               error.report.find("\n  in ") != std::string_view::npos ? "calls" : "none");
}

TEST_F(Errors, GoToTheHandlerAlone) {
  EXPECT_ERROR((set_error_handler(showError), Work::Divide(1, 0)),
               "^\\[[^ ]*Work.mod:10:[0-9]+\\] \\[division by zero\\] calls$");
  EXPECT_ERROR((set_error_handler(showError), Work::Deadlock()), "\\[deadlock: [^\n]*calls$");
  EXPECT_ERROR((set_error_handler(showError), set_error_handler(nullptr), Work::Divide(1, 0)),
               "runtime error: division by zero");
  hostCode = [](int number) { return Work::Divide(1, number - 50); };
  EXPECT_EXIT((set_error_handler([](const Error &) { std::exit(9); }), Work::AskAll(99, 100'000)),
              testing::ExitedWithCode(9), "^$");
}

using End = FreshProgram;

TEST_F(End, RunsTheFinalizersAndKeepsTheOrderOfOutput) {
  const auto print = [] {
    std::fflush(stdout);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    std::puts("1");
    Work::Print(2);
    std::puts("3");
  };
  EXPECT_EXIT((print(), std::exit(4)), testing::ExitedWithCode(4), "^1\n2\n3\nfinished\n$");
  EXPECT_EXIT((print(), Work::Halt()), testing::ExitedWithCode(3), "^1\n2\n3\nfinished\n$");
}

TEST_F(End, DoesNotWaitForACallThatIsBlocked) {
  const auto leave = [] {
    const Work::Numbers questions;
    std::thread(Work::Serve, questions, Work::Numbers()).detach();
    questions.send(1);
    std::exit(0);
  };
  EXPECT_EXIT(leave(), testing::ExitedWithCode(0), "^$");
}

} // namespace
} // namespace mp::test
