// The module Paths. Its users call Enter and Leave themselves, so it checks that they pair up.

#include "rt/lib/text.h"
#include "rt/report/failure.h"
#include "rt/sync/path.h"

#include <algorithm>

namespace mp::rt {

namespace {

struct Operation : PathOperation {
  std::atomic<std::int64_t> inside = 0;

  const char *name() const { return expressionOf(*state).operations[number].name.c_str(); }
};

struct Path {
  explicit Path(std::unique_ptr<PathExpression> translated)
      : expression(std::move(translated)),
        words(sizeof(abi::PathState) / sizeof(std::int64_t) + expression->counters.size()),
        state(*new(words.data()) abi::PathState{newIdentity(), expression.get()}),
        operations(expression->operations.size()) {
    for (Operation &operation : operations) {
      operation.state = &state;
      operation.number = &operation - operations.data();
    }
  }

  std::unique_ptr<PathExpression> expression;
  std::vector<std::int64_t> words; // The state and its counts.
  abi::PathState &state;
  std::vector<Operation> operations;
};

Operation &checked(Operation *operation, const char *procedure) {
  if (operation == nullptr)
    fail("Paths.%s: the operation is NIL; it must come from Paths.Find", procedure);
  return *operation;
}

// Returns the former count. The path's own lock orders what the processes do inside.
std::int64_t countInside(Operation &operation, std::int64_t change) {
  if (!isAlone())
    return operation.inside.fetch_add(change, std::memory_order_relaxed);
  const std::int64_t before = operation.inside.load(std::memory_order_relaxed);
  operation.inside.store(before + change, std::memory_order_relaxed);
  return before;
}

} // namespace

extern "C" {

abi::Process *mp_op_paths_create(const char *array, std::uint32_t high, Path **path) {
  const std::string text(textOf(array, high));
  std::string problem;
  std::unique_ptr<PathExpression> expression = PathExpression::translate(text, problem);
  if (expression == nullptr)
    fail("Paths.Create: the path '%s' is faulty %s", text.c_str(), problem.c_str());
  *path = new Path(std::move(expression));
  return mp_thread.process;
}

abi::Process *mp_op_paths_check(const char *array, std::uint32_t high, char *message,
                                std::uint32_t messageHigh) {
  std::string problem;
  PathExpression::translate(textOf(array, high), problem);
  TextBuilder builder(message, messageHigh);
  builder.put(problem);
  builder.finish();
  return mp_thread.process;
}

abi::Process *mp_op_paths_find(Path *path, const char *array, std::uint32_t high,
                               Operation **found) {
  if (path == nullptr)
    fail("Paths.Find: the path is NIL; it must come from Paths.Create");
  const std::string name(textOf(array, high));
  const auto &named = path->expression->operations;
  const auto match = std::ranges::find(named, name, &PathExpression::Operation::name);
  if (match == named.end())
    fail("Paths.Find: the path '%s' has no operation '%s'", path->expression->text.c_str(),
         name.c_str());
  *found = &path->operations[match - named.begin()];
  return mp_thread.process;
}

abi::Process *mp_op_paths_enter(Operation *operation) {
  return mp_op_enter_path(checked(operation, "Enter").state, operation->number, nullptr);
}

abi::Process *mp_op_paths_entered(Operation *operation) {
  countInside(*operation, 1);
  return mp_thread.process;
}

abi::Process *mp_op_paths_leave(Operation *operation) {
  if (countInside(checked(operation, "Leave"), -1) == 0)
    fail("Paths.Leave: nobody has entered '%s' of the path '%s'", operation->name(),
         expressionOf(*operation->state).text.c_str());
  return mp_op_leave_path(operation->state, operation->number);
}

abi::Process *mp_op_paths_destroy(Path *path) {
  if (path == nullptr)
    return mp_thread.process;
  const char *text = path->expression->text.c_str();
  for (const Operation &operation : path->operations)
    if (operation.inside != 0)
      fail("Paths.Destroy: a process is still inside '%s' of the path '%s'", operation.name(),
           text);
  if (hasWaiters(path->state))
    fail("Paths.Destroy: a process still waits at the path '%s'", text);
  delete path;
  return mp_thread.process;
}
}

} // namespace mp::rt
