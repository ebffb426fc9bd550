#include "codegen/file_numbers.h"

#include "codegen/walk.h"

#include <llvm/ADT/STLExtras.h>

namespace mpc::codegen {

using namespace tree;

namespace {

// The places of all untyped messages, and of all arguments and results of indirect calls.
constexpr char untypedMessages = 0;
constexpr char indirectCalls = 0;

bool givesFileNumber(const Procedure &procedure) {
  return procedure.module->isLibrary && procedure.name == "mp_file_number";
}

} // namespace

FileNumbers::FileNumbers(const Plan &plan) {
  for (const Module *module : plan.program.modules) {
    for (const Procedure *procedure : module->procedures) {
      if (!plan.of(*procedure).isReachable)
        continue;
      follow(procedure->body, *procedure);
      if (!plan.of(*procedure).isAddressTaken)
        continue;
      copy(procedure, &indirectCalls);
      for (const Variable *parameter : procedure->parameters) {
        copy(&indirectCalls, parameter);
        if (parameter->passing != Passing::Value)
          copy(parameter, &indirectCalls);
      }
    }
  }
  while (!open.empty()) {
    const Place place = open.back();
    open.pop_back();
    if (reached.insert(place).second)
      llvm::append_range(open, copies[place]);
  }
}

FileNumbers::Place FileNumbers::messagesOf(const ChannelType &channel) {
  return channel.message != nullptr ? Place(channel.message) : &untypedMessages;
}

// Null for a value that is computed.
FileNumbers::Place FileNumbers::placeOf(const Expr &expr) {
  if (const auto *reference = expr.as<VariableRef>())
    return reference->variable;
  if (const auto *dereference = expr.as<Dereference>())
    return dereference->pointer->type;
  if (const auto *call = expr.as<Call>())
    return directCallee(*call) != nullptr ? Place(directCallee(*call)) : &indirectCalls;
  const Expr *whole = nullptr;
  if (expr.is<FieldRef>() || expr.is<Element>() || expr.is<Convert>() || expr.is<Reinterpret>() ||
      expr.is<Temporary>() || expr.is<OpenView>() || expr.is<AddressOf>())
    forEachOperand(expr, [&](const Expr &operand) { whole = whole != nullptr ? whole : &operand; });
  return whole != nullptr ? placeOf(*whole) : nullptr;
}

void FileNumbers::copy(Place from, Place to) {
  if (from != nullptr && to != nullptr)
    copies[from].push_back(to);
}

void FileNumbers::copy(const Expr &from, Place to) {
  if (from.is<Aggregate>())
    forEachOperand(from, [&](const Expr &part) { copy(part, to); });
  else if (from.type->size >= sizeof(std::int32_t) || from.type->is<OpenArrayType>())
    copy(placeOf(from), to);
}

void FileNumbers::follow(const Call &call) {
  const Procedure *callee = directCallee(call);
  if (callee != nullptr && givesFileNumber(*callee))
    open.push_back(callee);
  if (callee != nullptr && callee->linkage == Linkage::Foreign)
    return;
  const auto &parameters = call.callee->type->cast<ProcedureType>().parameters;
  for (std::size_t index = 0; index != parameters.size(); ++index) {
    const Place formal = callee != nullptr ? Place(callee->parameters[index]) : &indirectCalls;
    copy(*call.arguments[index], formal);
    if (parameters[index].passing != Passing::Value)
      copy(formal, placeOf(*call.arguments[index]));
  }
}

void FileNumbers::follow(const Expr &expr) {
  if (const auto *call = expr.as<Call>())
    follow(*call);
  forEachOperand(expr, [&](const Expr &operand) { follow(operand); });
}

void FileNumbers::follow(const Transfer &transfer) {
  if (transfer.channel == nullptr)
    return;
  const Place messages = messagesOf(transfer.channel->type->cast<ChannelType>());
  if (transfer.isSend)
    copy(*transfer.data, messages);
  else
    copy(messages, placeOf(*transfer.data));
}

void FileNumbers::follow(const Statements &body, const Procedure &owner) {
  for (const Stmt *stmt : body) {
    if (const auto *assign = stmt->as<Assign>()) {
      copy(*assign->value, placeOf(*assign->target));
    } else if (const auto *bind = stmt->as<Bind>()) {
      copy(*bind->designator, bind->alias);
      copy(bind->alias, placeOf(*bind->designator));
    } else if (const auto *result = stmt->as<Return>(); result != nullptr && result->value) {
      copy(*result->value, &owner);
    } else if (const auto *communicate = stmt->as<Communicate>()) {
      follow(communicate->transfer);
    } else if (const auto *alt = stmt->as<Alt>()) {
      for (const Alternative &arm : alt->alternatives)
        follow(arm.transfer);
    }
    forEachPart(
        *stmt, [&](const Expr &expr) { follow(expr); },
        [&](const Statements &inner) { follow(inner, owner); });
  }
}

} // namespace mpc::codegen
