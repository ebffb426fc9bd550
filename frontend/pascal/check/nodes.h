// Makes the nodes of the typed tree, and the calls of the runtime. Judges nothing.

#pragma once

#include "frontend/pascal/check/types.h"
#include "frontend/tree/builder.h"

namespace mpc::pascal {

using tree::Expr;
using tree::ordinalValue;
using tree::Statements;

class Nodes : public tree::Builder {
public:
  Nodes(tree::Program &program, Types &types);

  const tree::Type *whole(std::uint64_t size, bool isSigned);

  const Expr *integer(Integer value, Location location);
  const Expr *byteCount(std::uint64_t size, Location location);
  const Expr *relocated(const Expr *constant, Location location);
  const Expr *subject(const Expr *of);
  const Expr *element(const Expr *array, const Expr *index, Location location);
  const Expr *dereference(const Expr *pointer, const tree::Type *type, Location location);
  const Expr *addressOf(const Expr *value); // Of a copy, unless it has an address.
  const Expr *unary(tree::Unary::Op op, tree::Overflow overflow, const tree::Type *type,
                    const Expr *operand, Location location);
  const Expr *compare(tree::Comparison::Op op, const Expr *left, const Expr *right);
  const Expr *reinterpret(const Expr *operand, const tree::Type *type);
  // Folds a constant that the type holds.
  const Expr *convert(const Expr *operand, const tree::Type *type, Location location);
  // The operand, after a run-time check that `operand op limit` is false.
  const Expr *refusing(const Expr *operand, tree::Comparison::Op op, const Expr *limit,
                       std::string_view message, Location location);
  const tree::Stmt *count(const tree::Variable *variable, Integer first, Integer last,
                          Statements body, Location location);

  struct RuntimeArgument {
    RuntimeArgument(const Expr *value, tree::Passing passing = tree::Passing::Value)
        : value(value), passing(passing) {}

    const Expr *value;
    tree::Passing passing;
  };

  // A call of a C function of the runtime. The first call of each gives it its parameters' types,
  // so later ones must have arguments that are stored alike. `result` may be null.
  const Expr *callRuntime(std::string_view name, const tree::Type *result,
                          std::initializer_list<RuntimeArgument> arguments, Location location);

  tree::Module &runtime; // Holds those functions.

private:
  tree::Program &program;
  const Types &types;
  const tree::Type *address;
  std::map<std::pair<std::uint64_t, bool>, const tree::Type *> wholeTypes;
  std::map<std::string_view, const tree::Procedure *> runtimeFunctions;
};

} // namespace mpc::pascal
