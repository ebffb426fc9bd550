// Constants, type definitions and variables.

#include "frontend/base/limits.h"
#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {

void Checker::checkDeclarations(const ast::Block &text) {
  for (const ast::Decl *declaration : text.declarations) {
    if (const auto *labels = declaration->as<ast::Labels>()) {
      declareLabels(*labels);
    } else if (const auto *definition = declaration->as<ast::Constant>()) {
      const Value value = constant(*definition->value);
      declare(definition->name, Kind::Constant, value.type).constant = value.expr;
    } else if (const auto *part = declaration->as<ast::Types>()) {
      declareTypes(*part);
    } else if (const auto *variables = declaration->as<ast::Variables>()) {
      declareVariables(*variables);
    } else {
      declareRoutine(declaration->cast<ast::Routine>());
    }
  }
  for (const Symbol *symbol : block->symbols)
    if (symbol->awaitsBlock && !syntax.hasFaults)
      diagnostics.report(symbol->range, diag::BlockMissing, textOf(symbol->range));
}

Value Checker::constant(const ast::Expr &expr) {
  if (const auto *sign = expr.as<ast::Unary>();
      sign && sign->op != Tok::Not && !sign->operand->is<ast::Unary>())
    return applySign(sign->op, constant(*sign->operand), expr.range);
  if (const auto *literal = expr.as<ast::Literal>(); literal && literal->token != Tok::Nil)
    return checkLiteral(*literal);
  if (const auto *reference = expr.as<ast::NameRef>()) {
    if (fieldOfWith(reference->name))
      diagnostics.report(expr.range, diag::WrongKindOfName, textOf(expr.range), "a field",
                         "a constant");
    else if (const Symbol *symbol = lookUp(reference->name);
             symbol && symbol->kind != Kind::Constant)
      reportWrongKind(expr.range, *symbol, "a constant");
    else if (symbol)
      return checkName(reference->name);
  } else if (!expr.is<ast::FaultyExpr>()) {
    diagnostics.report(expr.range, diag::ConstantExpression);
  }
  return faulty(expr.range);
}

void Checker::declareTypes(const ast::Types &part) {
  for (const ast::TypeDefinition &definition : part.definitions)
    block->comingTypes.try_emplace(definition.name.name.key());
  for (const ast::TypeDefinition &definition : part.definitions) {
    if (const auto *object = definition.type->as<ast::ObjectType>(); object && !definition.entry) {
      objectType(*object, &definition.name);
      continue;
    }
    const Type &type = checkType(*definition.type, &definition.name);
    const Symbol &symbol = defineType(definition.name, type);
    if (definition.entry)
      exportType(definition, symbol);
  }
}

Symbol &Checker::defineType(const ast::Identifier &name, const Type &type) {
  if (auto waiting = block->comingTypes.extract(name.name.key()))
    for (Type *pointer : waiting.mapped())
      setTarget(*pointer, type);
  return declare(name, Kind::Type, &type);
}

void Checker::declareVariables(const ast::Variables &declaration) {
  const Type &type = checkType(*declaration.type);
  for (const ast::VariableName &variable : declaration.names) {
    if (variable.address)
      declareRegister(variable, type);
    else
      declareVariable(variable.name, type);
  }
}

Symbol &Checker::declareVariable(const ast::Identifier &name, const Type &type) {
  tree::Variable &variable = makeVariable(type, name.range.begin, true);
  variable.name = textOf(name.range);
  const std::uint64_t before = block->variableBytes;
  block->variableBytes += type.stored->size;
  if (before <= limits::variableBytes && block->variableBytes > limits::variableBytes)
    diagnostics.report(name.range, diag::VariablesTooLarge, variable.name, "a block",
                       limits::variableBytes);
  Symbol &symbol = declare(name, Kind::Variable, &type);
  symbol.variable = &variable;
  return symbol;
}

tree::Variable &Checker::makeVariable(const Type &type, Location location, bool isShared) {
  auto &variable = program.make<tree::Variable>();
  variable.location = location;
  variable.type = type.stored;
  variable.module = &module;
  if (isShared && block->isProgram()) {
    module.variables.push_back(&variable);
  } else {
    variable.owner = block->procedure;
    block->procedure->locals.push_back(&variable);
  }
  return variable;
}

} // namespace mpc::pascal
