// Makes the nodes of the typed tree, and knows how constants are stored. Judges nothing.

#pragma once

#include "frontend/modula/check/types.h"

namespace mpc::modula {

using tree::Expr;

std::optional<Integer> ordinalValue(const Expr *expr);
std::optional<double> realValue(const Expr *expr);
bool isDesignator(const Expr *expr);

// A constant as it lies in memory, with all its bytes. None for any other expression.
std::optional<std::string> imageOf(const Expr *expr);

bool hasElement(const tree::BytesConstant &set, Integer element);

class Nodes {
public:
  explicit Nodes(tree::Program &program) : program(program) {}

  template <typename T> T &expr(const Type *type, Location location) {
    T &node = program.make<T>();
    node.type = type;
    node.location = location;
    return node;
  }

  template <typename T> T &stmt(Location location) {
    T &node = program.make<T>();
    node.location = location;
    return node;
  }

  const Expr *ordinal(const Type *type, Integer value, Location location);
  const Expr *real(const Type *type, double value, Location location);
  const Expr *bytes(const Type *type, std::string bytes, Location location);
  // The constant whose image starts so. Bytes past the end of `image` are zero.
  const Expr *fromImage(const Type *type, std::string_view image, Location location);

  const Expr *variable(const tree::Variable *variable, Location location);
  const Expr *field(const Expr *record, std::uint64_t offset, const Type *type, Location location);
  const Expr *binary(tree::Binary::Op op, tree::Overflow overflow, const Type *type,
                     const Expr *left, const Expr *right, Location location);
  const Expr *addressOf(const Expr *operand, const Type *address);

  // These two fold constants. `convert` is given only one that the type holds.
  const Expr *convert(const Expr *operand, const Type *type, Location location);
  const Expr *reinterpret(const Expr *operand, const Type *type);

  const Expr *temporary(const Expr *value);
  // Something with the same value that has an address, and is only read.
  const Expr *readable(const Expr *value, const Type *address);

  tree::Call &call(const tree::Procedure &procedure, Location location); // With no arguments yet.

  const tree::Stmt *evaluate(const Expr *call);
  const tree::Stmt *returning(const Expr *value, Location location);
  const tree::Stmt *assign(const Expr *target, const Expr *value, Location location);
  const tree::Stmt *bind(const tree::Variable *alias, const Expr *designator);

private:
  tree::Program &program;
};

} // namespace mpc::modula
