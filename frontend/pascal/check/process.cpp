// Processes: their headings, their starts, and simulated time.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/check/object.h"
#include "frontend/pascal/diag.h"
#include "rt/abi.h"

namespace mpc::pascal {
namespace {

constexpr std::uint64_t wordSize = 8;

unsigned depthOf(const Block &block) { return block.isProgram() ? 1 : 1 + depthOf(*block.outer); }

} // namespace

std::optional<Integer> Checker::constantWithin(const ast::Expr &expr, Integer low, Integer high,
                                               std::string_view purpose) {
  Value value = constant(expr);
  value = require(value, types.isInteger(*value.type), "an integer constant", purpose);
  if (value.isError())
    return std::nullopt;
  const Integer number = *ordinalValue(value.expr);
  if (low <= number && number <= high)
    return number;
  diagnostics.report(expr.range, diag::ConstantOutside, purpose, low, high, number);
  return std::nullopt;
}

Process Checker::checkProcessHeading(const ast::Heading &heading) {
  Process process;
  process.rank = mp::abi::mainRank + (options.priorities ? depthOf(*block) : 0);
  if (heading.size)
    process.stackSize =
        wordSize * constantWithin(*heading.size, 1, maxint, "the size of a process").value_or(0);
  if (heading.kind == ast::Heading::Kind::InterruptProcess)
    checkInterruptHeading(heading, process);
  return process;
}

// For every heading, also the second one of a forward declaration.
void Checker::checkConcurrentHeading(Symbol &routine, const ast::Routine &written) {
  const ast::Heading &heading = written.heading;
  if (routine.declaration != &written)
    return checkSecondHeading(routine, written);
  if (heading.isProcess()) {
    routine.process = checkProcessHeading(heading);
    routine.barrier = "leave a process";
    noteOwnership(true);
  }
  if (written.entry)
    declareOperation(routine, written);
}

void Checker::checkSecondHeading(const Symbol &routine, const ast::Routine &written) {
  const ast::Routine &first = *routine.declaration;
  const ast::Heading &heading = written.heading;
  if (heading.kind != first.heading.kind)
    return;
  std::string_view difference;
  if (written.entry.has_value() != first.entry.has_value()) {
    difference = "only one of them has 'entry'";
  } else if (routine.process) {
    const unsigned errorsBefore = diagnostics.errorCount();
    Process again = checkProcessHeading(heading);
    if (!heading.size)
      again.stackSize = routine.process->stackSize;
    if (again != *routine.process && diagnostics.errorCount() == errorsBefore)
      difference = "they differ between '[' and ']'";
  }
  if (const std::string_view name = textOf(heading.name.range); !difference.empty())
    diagnostics.report(heading.name.range, diag::HeadingDiffers, name, difference)
        .note(routine.range, diag::DeclaredHere, name);
}

void Checker::startProcess(const tree::Call &call, const Symbol &callee,
                           std::span<const Value> arguments, const CallSite &site) {
  for (std::size_t index = 0; index != arguments.size(); ++index) {
    const Formal &formal = callee.type->formals[index];
    const Symbol *root = arguments[index].root;
    if ((formal.isVar || formal.type->is(Form::Routine)) && root &&
        !encloses(*root->block, *callee.block))
      diagnostics
          .report(arguments[index].range, diag::ArgumentEndsTooSoon, textOf(root->range),
                  textOf(callee.range))
          .note(root->range, diag::DeclaredHere, textOf(root->range));
  }

  const Location place = site.location();
  const tree::Variable &family = *callee.block->family;
  auto &start = nodes.stmt<tree::Start>(place);
  start.call = &call;
  start.family = call.link ? nodes.field(call.link->cast<tree::AddressOf>().operand,
                                         callee.block->object->familyOffset, family.type, place)
                           : nodes.variable(&family, place);
  start.stackSize = callee.process->stackSize;
  start.rank = callee.process->rank;
  start.signal = callee.process->signal;
  site.out->push_back(&start);
}

Value Checker::callConcurrentStandard(Standard which, const CallSite &site) {
  const Location place = site.location();
  usesClock = true;
  if (which == Standard::Time)
    return {nodes.callRuntime("mp_op_read_logical_clock", types.integer->stored, {}, place),
            types.integer, site.range};
  const Value argument = which == Standard::Doio ? vectorOfDoio(site)
                                                 : coerce(checkExpr(*site.arguments[0].value),
                                                          *types.integer, site.quotedName());
  const std::string_view name = which == Standard::Delay   ? "mp_op_delay"
                                : which == Standard::Await ? "mp_op_await_moment"
                                : which == Standard::Doio  ? "mp_op_await_signal"
                                                           : "mp_op_send_signal";
  if (!argument.isError())
    site.out->push_back(nodes.evaluate(nodes.callRuntime(name, nullptr, {argument.expr}, place)));
  return {nullptr, nullptr, site.range};
}

} // namespace mpc::pascal
