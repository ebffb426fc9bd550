#include "rt/report/object_waits.h"

#include "rt/report/call_chain.h"
#include "rt/sync/path.h"

namespace mp::rt {

namespace {

std::string wordsForPath(const Waiter &waiter, const abi::Site *call) {
  const PathExpression &path = expressionOf(pathOf(waiter));
  const PathExpression::Counter &counter = path.counters[waiter.maximum];
  const std::string name = call != nullptr ? call->text : path.operations[waiter.amount].name;
  const std::string obstacle = counter.isBurst ? "a burst that has not begun"
                               : counter.permits == 0
                                   ? "a ';'"
                                   : "the bound " + std::to_string(counter.permits);
  return "to begin '" + name + "' of the path '" + path.text + "', at " + obstacle;
}

} // namespace

const ObjectWaits::Description &ObjectWaits::describe(const Waiter &waiter) {
  const Process &process = *waiter.process;
  const abi::Context &context = process.context;
  if (kindOfWait(waiter) == ObjectWait::Family) {
    const abi::Site &site = siteOf(process);
    return known
        .try_emplace({&site, nullptr, nullptr, 0, 0},
                     Description{site, "for started processes to end"})
        .first->second;
  }

  // Without a Site of the call, the operation is the library's. It was called by the program, or
  // inlined there.
  const auto *call = static_cast<const abi::Site *>(waiter.data);
  const void *caller =
      call != nullptr ? call : static_cast<const FrameLink *>(context.frame)->address;
  const auto [entry, isNew] = known.try_emplace(
      {context.address, caller, pathOf(waiter).path, waiter.amount, waiter.maximum});
  if (isNew)
    entry->second = {call != nullptr ? *call
                                     : CallChain({context.frame, context.address}, nullptr)
                                           .placeInProgram()
                                           .value_or(siteOf(process)),
                     wordsForPath(waiter, call)};
  return entry->second;
}

} // namespace mp::rt
