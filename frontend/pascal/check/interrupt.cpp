// Interrupt processes: their vectors, DOIO, and device registers.
//
// A register has no storage. Reading it is a call of the runtime, and so is assigning it.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"
#include "rt/abi.h"

#include <algorithm>

namespace mpc::pascal {
namespace {

using Op = tree::Binary::Op;

constexpr Integer highestPriority = mp::abi::mainRank - 1;
constexpr Integer lastAddress = UINT16_MAX;
constexpr Integer wordBits = 16;

bool isVector(Integer signal) {
  constexpr Integer classic[] = {1, 2, 3, 10, 12, 14, 15, 17, 28, 29};
  return (signal >= 34 && signal <= 64) || std::ranges::count(classic, signal) != 0;
}

bool isInterruptProcess(const Symbol *routine) {
  return routine && routine->declaration->heading.kind == ast::Heading::Kind::InterruptProcess;
}

} // namespace

void Checker::checkInterruptHeading(const ast::Heading &heading, Process &process) {
  if (heading.priority)
    process.rank =
        highestPriority -
        constantWithin(*heading.priority, 0, highestPriority, "the priority").value_or(0);
  if (!heading.vector)
    return;
  const std::optional<Integer> signal =
      constantWithin(*heading.vector, -maxint, maxint, "the vector");
  if (signal && isVector(*signal))
    process.signal = *signal;
  else if (signal)
    diagnostics.report(heading.vector->range, diag::BadVector, *signal);
}

Value Checker::vectorOfDoio(const CallSite &site) {
  Block *around = block;
  while (around && !(around->routine && around->routine->process))
    around = around->outer;
  if (!around || !isInterruptProcess(around->routine)) {
    diagnostics.report(site.range, diag::MisplacedDoio);
    return faulty(site.range);
  }
  if (around->doio.begin)
    diagnostics.report(site.range, diag::SecondDoio, textOf(around->routine->range))
        .note(around->doio, diag::FirstDoio);
  else
    around->doio = site.range;
  return {nodes.integer(around->routine->process->signal, site.location()), types.integer,
          site.range};
}

void Checker::declareRegister(const ast::VariableName &name, const Type &type) {
  const std::optional<Integer> address =
      constantWithin(*name.address, 0, lastAddress, "the address of a register");
  const bool isByte = type.host == types.character;
  const bool isWord = types.isInteger(type) ||
                      (type.is(Form::Set) && type.high < wordBits + std::min<Integer>(type.low, 1));
  const Type *accepted = types.error;
  if (!isInterruptProcess(block->routine))
    diagnostics.report(name.address->range, diag::MisplacedRegister);
  else if (!isByte && !isWord && !type.isError())
    diagnostics.report(name.name.range, diag::BadRegisterType, describe(type));
  else if (isWord && address && *address % 2 != 0)
    diagnostics.report(name.address->range, diag::OddRegister, *address);
  else if (address)
    accepted = &type;
  declare(name.name, Kind::Variable, accepted).address = address.value_or(0);
}

// What an integer register holds: a signed word, unless its type needs an unsigned one.
const tree::Type *Checker::wordOfRegister(const Type &type) {
  return nodes.whole(2, type.low < 0 || type.high <= INT16_MAX);
}

const Expr *Checker::readRegister(const Symbol &symbol, Location place) {
  const Type &type = *symbol.type;
  const bool isByte = type.host == types.character;
  const Expr *word = nodes.callRuntime(
      "mp_op_read_register", nodes.whole(2, false),
      {nodes.integer(*symbol.address, place), nodes.integer(isByte ? 1 : 2, place)}, place);
  if (!type.is(Form::Set))
    return nodes.convert(
        nodes.reinterpret(word, isByte ? types.character->stored : wordOfRegister(type)),
        type.stored, place);

  // The word twice over has bit k MOD 16 at each k.
  const tree::Type *bits = nodes.whole(4, false);
  const Expr *twice =
      nodes.binary(Op::Multiply, tree::Overflow::Wrap, bits, nodes.reinterpret(word, bits),
                   nodes.ordinal(bits, 1 + (1 << wordBits), place), place);
  const Expr *members = nodes.ordinal(bits, (2 << type.high) - (1 << type.low), place);
  return nodes.binary(Op::Multiply, tree::Overflow::Wrap, type.stored,
                      nodes.reinterpret(twice, type.stored),
                      nodes.reinterpret(members, type.stored), place);
}

// The value has the register's type.
const tree::Stmt *Checker::writeRegister(const Symbol &symbol, const Expr *value, Location place) {
  const Type &type = *symbol.type;
  const bool isByte = type.host == types.character;
  if (type.is(Form::Set)) {
    const tree::Type *bits = nodes.whole(4, false);
    auto &folded = nodes.expr<tree::Let>(bits, place);
    folded.operand = nodes.reinterpret(value, bits);
    const Expr *whole = nodes.subject(folded.operand);
    folded.value = nodes.binary(Op::Add, tree::Overflow::Wrap, bits, whole,
                                nodes.binary(Op::ShiftRight, tree::Overflow::Wrap, bits, whole,
                                             nodes.integer(wordBits, place), place),
                                place);
    value = &folded;
  } else if (!isByte) {
    value = nodes.convert(value, wordOfRegister(type), place);
  }
  return nodes.evaluate(nodes.callRuntime("mp_op_write_register", nullptr,
                                          {nodes.integer(*symbol.address, place),
                                           nodes.integer(isByte ? 1 : 2, place),
                                           nodes.reinterpret(value, nodes.whole(2, false))},
                                          place));
}

} // namespace mpc::pascal
