// Makes the nodes of the typed tree, and knows how constants are stored. Judges nothing.

#pragma once

#include "frontend/modula/check/types.h"
#include "frontend/tree/builder.h"

namespace mpc::modula {

using tree::Expr;
using tree::ordinalValue;
using tree::realValue;

bool isDesignator(const Expr *expr);

// A constant as it lies in memory, with all its bytes. None for any other expression.
std::optional<std::string> imageOf(const Expr *expr);

bool hasElement(const tree::BytesConstant &set, Integer element);

class Nodes : public tree::Builder {
public:
  using Builder::Builder;

  // The constant whose image starts so. Bytes past the end of `image` are zero.
  const Expr *fromImage(const Type *type, std::string_view image, Location location);
  const Expr *addressOf(const Expr *operand, const Type *address);

  // These two fold constants. `convert` is given only one that the type holds.
  const Expr *convert(const Expr *operand, const Type *type, Location location);
  const Expr *reinterpret(const Expr *operand, const Type *type);

  // Something with the same value that has an address, and is only read.
  const Expr *readable(const Expr *value, const Type *address);
};

} // namespace mpc::modula
