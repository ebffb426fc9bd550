// What only one dialect has, and the tree has no single node for: MOCKA's VAR arguments of another
// width, and ADW's initial values, bit operators, BREAK and strings in open arrays.

#include "frontend/modula/check/checker.h"

namespace mpc::modula {

using Op = tree::Binary::Op;

// In MOCKA, INTEGER is LONGINT and CARDINAL is LONGCARD.
bool Checker::areOneTypeInMocka(const Type *a, const Type *b) const {
  auto widened = [&](const Type *type) -> const Type * {
    return type == types.integer ? types.longint : type == types.cardinal ? types.longcard : type;
  };
  return widened(a) == widened(b);
}

// Where a VAR argument has another width than its parameter, the call moves into a nested procedure
// that copies the variable in and out.
const Expr *Checker::adaptWidths(tree::Call &call, const Signature &signature) {
  Location place = call.location;
  tree::Procedure *adapter = nullptr;
  tree::Statements copiesBack;
  for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
    const Expr *&argument = call.arguments[i];
    const Type *formal = signature.parameters[i].type;
    if (argument->type->size == formal->size)
      continue;
    if (!adapter)
      adapter = &makeProcedure(body->procedure->name, place, tree::Procedure::Role::Ordinary);
    tree::Variable &alias = makeVariable({}, place, argument->type, adapter);
    alias.passing = tree::Passing::Reference;
    adapter->body.push_back(nodes.bind(&alias, argument));
    const Expr *actual = nodes.variable(&alias, place);
    argument = nodes.variable(&makeVariable({}, place, formal, adapter), place);
    adapter->body.push_back(nodes.assign(argument, nodes.reinterpret(actual, formal), place));
    copiesBack.push_back(nodes.assign(actual, nodes.reinterpret(argument, actual->type), place));
  }
  if (!adapter)
    return &call;

  auto &type = types.make<Signature>(8);
  type.result = call.type;
  adapter->type = &type;
  adapter->parent = body->procedure;
  const Expr *outcome =
      call.type ? nodes.variable(&makeVariable({}, place, call.type, adapter), place) : nullptr;
  adapter->body.push_back(outcome ? nodes.assign(outcome, &call, place) : nodes.evaluate(&call));
  adapter->body.insert(adapter->body.end(), copiesBack.begin(), copiesBack.end());
  adapter->body.push_back(nodes.returning(outcome, place));
  return &nodes.call(*adapter, place);
}

// VAR x: T = value
void Checker::assignInitialValues(tree::Statements &statements) {
  for (Symbol *symbol : scope->declared) {
    const auto *variables =
        symbol->declaration ? symbol->declaration->as<ast::VariablesDecl>() : nullptr;
    if (!variables || !variables->initialValue)
      continue;
    if (Operand variable = evaluateSymbol(*symbol, symbol->range))
      statements.push_back(nodes.assign(
          variable.expr, component({variables->initialValue}, variable.type, targetOf(variable)),
          symbol->range.begin));
  }
}

// BAND, BOR and BXOR are the operations of sets, on the bits of whole numbers.
Operand Checker::bitwise(const ast::Binary &syntax, const Operand &left, const Operand &right) {
  if (!asWhole(left.type) || !asWhole(right.type))
    return badOperands(syntax, left, right);
  Location place = syntax.opRange.begin;
  if (syntax.op == Tok::Shl || syntax.op == Tok::Shr)
    return shifted(syntax.op == Tok::Shl ? Op::ShiftLeft : Op::ShiftRight, settled(left),
                   settled(right), syntax.range);

  const OrdinalType *type = commonWhole(settled(left), right);
  if (!type)
    return badOperands(syntax, left, right);
  const Type *bits =
      types.set(types.subrange(types.cardinal, 0, 8 * type->size - 1), {}, type->size);
  auto asSet = [&](const Operand &side) {
    return result(nodes.reinterpret(nodes.convert(side.expr, type, place), bits), side.range);
  };
  ast::Binary onSets = syntax;
  onSets.op = syntax.op == Tok::BitAnd  ? Tok::Star
              : syntax.op == Tok::BitOr ? Tok::Plus
                                        : Tok::Slash;
  return result(nodes.reinterpret(setArithmetic(onSets, asSet(left), asSet(right)).expr, type),
                syntax.range);
}

// Null, with no error, unless the call is a BREAK inside a loop of any kind.
const tree::Stmt *Checker::checkBreak(const ast::Call &syntax) {
  const auto *name = syntax.callee->as<ast::NameRef>();
  if (!body->breakable || !name || name->name.text() != "BREAK" || !syntax.arguments.empty() ||
      isInScope(name->name))
    return nullptr;
  auto &exit = nodes.stmt<tree::Exit>(syntax.range.begin);
  exit.target = body->breakable;
  return &exit;
}

// Character by character, so that each is checked against HIGH. The 0C follows if it has room.
const tree::Stmt *Checker::fillOpenArray(const Operand &array, const std::string &characters) {
  Location place = array.range.begin;
  auto store = [&](std::size_t position) {
    auto &element = nodes.expr<tree::Element>(types.character, place);
    element.array = array.expr;
    element.index = nodes.ordinal(types.cardinal, position, place);
    return nodes.assign(&element,
                        nodes.fromImage(types.character, {&characters[position], 1}, place), place);
  };
  auto &block = nodes.stmt<tree::Block>(place);
  for (std::size_t position = 0; position < characters.size(); ++position)
    block.body.push_back(store(position));

  auto &hasRoom = nodes.expr<tree::Comparison>(types.boolean, place);
  hasRoom.op = tree::Comparison::Op::GreaterEqual;
  hasRoom.left = lastPosition(array);
  hasRoom.right = nodes.ordinal(types.cardinal, characters.size(), place);
  auto &close = nodes.stmt<tree::If>(place);
  close.arms = {{&hasRoom, {store(characters.size())}}};
  block.body.push_back(&close);
  return &block;
}

} // namespace mpc::modula
