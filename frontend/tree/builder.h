// Makes the nodes that every front end needs. Judges and folds nothing.

#pragma once

#include "frontend/tree/program.h"

namespace mpc::tree {

std::optional<Integer> ordinalValue(const Expr *expr);
std::optional<double> realValue(const Expr *expr);

class Builder {
public:
  explicit Builder(Program &program) : program(program) {}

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
  const Expr *variable(const Variable *variable, Location location);
  const Expr *field(const Expr *record, std::uint64_t offset, const Type *type, Location location);
  const Expr *binary(Binary::Op op, Overflow overflow, const Type *type, const Expr *left,
                     const Expr *right, Location location);
  const Expr *temporary(const Expr *value);
  Call &call(const Procedure &procedure, Location location); // With no arguments yet.

  const Stmt *evaluate(const Expr *call);
  const Stmt *returning(const Expr *value, Location location);
  const Stmt *assign(const Expr *target, const Expr *value, Location location);
  const Stmt *bind(const Variable *alias, const Expr *designator);

private:
  Program &program;
};

} // namespace mpc::tree
