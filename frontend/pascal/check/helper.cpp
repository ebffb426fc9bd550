// Procedures that the program does not write.

#include "frontend/pascal/check/checker.h"

namespace mpc::pascal {

// With no body yet. It is nested in the present block, unless it needs nothing of that.
tree::Procedure &Checker::makeHelper(std::string_view name, Location place,
                                     std::vector<Formal> formals, bool isNested) {
  const Type &type = types.routine(std::move(formals), nullptr, false);
  tree::Procedure &helper = makeProcedure(
      name, place, type, isNested && !block->isProgram() ? block->procedure : nullptr);
  for (const Formal &formal : type.formals)
    makeParameter(helper, formal);
  return helper;
}

// Gives a helper, whose first parameter is an array or a record, a body that visits each part of
// that. A helper for each type keeps the code in proportion to the text.
void Checker::walkParts(tree::Procedure &helper, const Type &type, const PartVisitor &visit) {
  const Location place = helper.location;
  const Expr *whole = nodes.variable(helper.parameters[0], place);
  if (type.is(Form::Array)) {
    auto &index = program.make<tree::Variable>();
    index.location = place;
    index.type = type.index->stored;
    index.module = &module;
    index.owner = &helper;
    helper.locals.push_back(&index);
    Statements body;
    visit(nodes.element(whole, nodes.variable(&index, place), place), *type.element, body);
    helper.body = {nodes.count(&index, type.index->low, type.index->high, std::move(body), place)};
  }
  for (const Field &field : type.fields)
    visit(nodes.field(whole, field.offset, field.type->stored, place), *field.type, helper.body);
}

} // namespace mpc::pascal
