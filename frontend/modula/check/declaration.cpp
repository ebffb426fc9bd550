// Resolving what is declared: constants, type names, variables and procedures.

#include "frontend/base/limits.h"
#include "frontend/modula/check/checker.h"

#include <llvm/Support/SaveAndRestore.h>

namespace mpc::modula {
namespace {

using Kind = Symbol::Kind;
using Role = tree::Procedure::Role;
using State = Symbol::State;

bool isInterface(const Scope &scope) { return &scope == scope.module->interface; }

tree::Linkage linkageIn(const Scope &scope) {
  if (!isInterface(scope))
    return tree::Linkage::Internal;
  return scope.module->tree->kind == tree::Module::Kind::Foreign ? tree::Linkage::Foreign
                                                                 : tree::Linkage::Exported;
}

bool canBeOpaque(const Type *type) {
  return type->size <= 8 && !type->is<tree::ArrayType>() && !type->is<tree::RecordType>();
}

} // namespace

void Checker::resolveAll(Scope &within) {
  for (Symbol *symbol : within.declared) {
    resolve(*symbol);
    if (symbol->inside)
      resolveAll(*symbol->inside);
  }
}

void Checker::resolve(Symbol &symbol) {
  if (symbol.state != State::Waiting)
    return;
  llvm::SaveAndRestore deeper(depth, depth + 1);
  llvm::SaveAndRestore inItsScope(scope, symbol.scope);
  llvm::SaveAndRestore outsideTypes(isCompletingType, false);
  symbol.state = State::Resolving;
  if (depth > limits::dependencyDepth) {
    diagnostics.report(symbol.range, diag::DependsTooDeeply, limits::dependencyDepth);
    symbol.kind = Kind::Faulty;
  } else if (!symbol.declaration) {
    resolveProcessHeading(symbol);
  } else if (symbol.kind == Kind::Constant) {
    resolveConstant(symbol);
  } else if (symbol.kind == Kind::Type) {
    resolveTypeName(symbol);
  } else if (symbol.kind == Kind::Variable) {
    resolveVariable(symbol);
  } else {
    resolveProcedure(symbol);
  }
  symbol.state = State::Resolved;
}

void Checker::resolveConstant(Symbol &symbol) {
  Operand value =
      constant(*symbol.declaration->cast<ast::ConstantDecl>().value, "the value of a constant");
  symbol.value = value.expr;
  symbol.type = value.type;
  if (!value)
    symbol.kind = Kind::Faulty;
}

// The name of an opaque type stands for that type in the implementation too, so that variables and
// parameters have one layout everywhere. There, `reveal` gives the full type.
void Checker::resolveTypeName(Symbol &symbol) {
  const ast::Type *syntax = symbol.declaration->cast<ast::TypeDecl>().type;
  if (!syntax) {
    symbol.opaque = &types.make<Pointer>(8, symbol.name);
    symbol.opaque->isOpaque = true;
    symbol.type = symbol.opaque;
    return;
  }
  symbol.type = resolveType(*syntax, symbol.name);
  if (!symbol.earlier || !symbol.earlier->opaque)
    return;

  Pointer &opaque = *symbol.earlier->opaque;
  opaque.full = reveal(symbol.type);
  if (!canBeOpaque(opaque.full) || opaque.full == &opaque) {
    diagnostics.report(syntax->range, diag::BadOpaqueType, symbol.name)
        .note(symbol.earlier->range, diag::DeclaredHere, symbol.name);
    opaque.full = types.faulty;
  }
  revealedTypes.push_back(&opaque);
  symbol.type = &opaque;
}

void Checker::resolveVariable(Symbol &symbol) {
  const ast::Type &syntax = *symbol.declaration->cast<ast::VariablesDecl>().type;
  if (symbol.earlier) {
    Operand first = evaluateSymbol(*symbol.earlier, symbol.range);
    symbol.type = first ? first.type : types.faulty;
  } else {
    symbol.type = resolveType(syntax);
  }
  symbol.typeText = typeText(syntax);
  symbol.variable = &makeVariable(symbol.name, symbol.range.begin, symbol.type, scope->owner);
  symbol.variable->linkage = linkageIn(*scope);
  scope->module->variables.push_back(&symbol);
  reserveSpace(symbol);
}

void Checker::reserveSpace(const Symbol &variable) {
  if (variable.variable->linkage == tree::Linkage::Foreign)
    return;
  std::uint64_t &space = spaceOf[scope->owner];
  if (space + variable.type->size <= limits::variableBytes)
    space += variable.type->size;
  else
    diagnostics.report(variable.range, diag::VariablesTooLarge, variable.name,
                       scope->owner ? "a procedure" : "all modules together",
                       limits::variableBytes);
}

// A variable of the current module if it has no owner.
tree::Variable &Checker::makeVariable(std::string_view name, Location location, const Type *type,
                                      tree::Procedure *owner) {
  auto &variable = program.make<tree::Variable>(name, location, type, scope->module->tree, owner);
  (owner ? owner->locals : scope->module->tree->variables).push_back(&variable);
  return variable;
}

tree::Variable &Checker::makeParameter(tree::Procedure &procedure, const Signature &signature,
                                       std::size_t index) {
  const Signature::Formal &formal = signature.formals[index];
  auto &variable = program.make<tree::Variable>(
      formal.name.text(), formal.range.begin, signature.parameters[index].type, procedure.module,
      &procedure, tree::Linkage::Internal, signature.parameters[index].passing);
  procedure.parameters.push_back(&variable);
  return variable;
}

// Without parameters, until it is given another type.
tree::Procedure &Checker::makeProcedure(std::string_view name, Location location, Role role) {
  auto &procedure = program.make<tree::Procedure>();
  procedure.name = name;
  procedure.location = procedure.end = location;
  procedure.type = asSignature(types.proc);
  procedure.module = scope->module->tree;
  procedure.role = role;
  scope->module->tree->procedures.push_back(&procedure);
  return procedure;
}

void Checker::resolveProcedure(Symbol &symbol) {
  const ast::Heading &heading = symbol.declaration->cast<ast::ProcedureDecl>().heading;
  auto &signature = types.make<Signature>(8);
  fillSignature(signature, heading);
  symbol.type = &signature;

  if (symbol.earlier)
    resolve(*symbol.earlier);
  if (symbol.earlier && symbol.earlier->procedure) {
    symbol.procedure = symbol.earlier->procedure;
    symbol.procedure->location = symbol.range.begin;
    return;
  }

  bool isUnitEntry = isInterface(*scope) && scope->module->tree->kind == tree::Module::Kind::Unit;
  symbol.procedure = &makeProcedure(symbol.name, symbol.range.begin,
                                    isUnitEntry ? Role::UnitEntry : Role::Ordinary);
  symbol.procedure->type = &signature;
  symbol.procedure->parent = scope->owner;
  symbol.procedure->linkage = linkageIn(*scope);
  if (symbol.procedure->linkage == tree::Linkage::Foreign)
    applyForeignConvention(signature);
}

void Checker::fillSignature(Signature &signature, const ast::Heading &heading) {
  for (const ast::Parameter &parameter : heading.parameters) {
    requireWord(parameter.word);
    signature.parameters.push_back({resolveType(*parameter.type), parameter.passing});
    signature.formals.push_back(
        {parameter.name.name, parameter.name.range, typeText(*parameter.type)});
  }
  if (heading.result) {
    signature.result = resolveType(*heading.result);
    signature.resultText = typeText(*heading.result);
  }
  signature.isFaulty = heading.isFaulty;
  signature.isResultOptional = heading.isResultOptional;

  if (scope->module->tree->kind == tree::Module::Kind::Foreign) {
    signature.isVariadic = static_cast<bool>(heading.ellipsis.begin);
    return;
  }
  if (heading.ellipsis.begin) {
    diagnostics.report(heading.ellipsis, diag::VariadicNotForeign);
    signature.isFaulty = true;
  }
  const tree::Parameter *last =
      signature.parameters.empty() ? nullptr : &signature.parameters.back();
  signature.packsArguments = last && last->passing == tree::Passing::Value &&
                             last->type->is<tree::OpenArrayType>() &&
                             elementOf(last->type) == types.argument;
}

// C takes an array as its address. MOCKA does that to records too, and adds an open array's HIGH.
void Checker::applyForeignConvention(Signature &signature) {
  bool isForC = scope->module->source->heading().isForC;
  bool followsMocka = isMocka() && !isForC;
  signature.expandsEscapes = isForC;
  signature.isResultOptional |= isForC;
  for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
    tree::Parameter &parameter = signature.parameters[i];
    if (parameter.type->is<tree::OpenArrayType>()) {
      parameter.passesBounds = followsMocka;
    } else if (parameter.passing == tree::Passing::Value &&
               (parameter.type->is<tree::ArrayType>() ||
                (followsMocka && parameter.type->is<tree::RecordType>()))) {
      parameter.passing = tree::Passing::Reference;
      signature.formals[i].isCopy = true;
    }
  }
}

// At `implementation`, or without that place at each declaration.
void Checker::reportIncomplete(const Scope &within, Range implementation) {
  for (const Symbol *symbol : within.declared) {
    const Binding *binding = scope->find(symbol->name);
    if (!symbol->isIncomplete || !binding || binding->symbol->kind == Kind::Faulty)
      continue;
    auto error = diagnostics.report(
        implementation.begin ? implementation : symbol->range, diag::NotImplemented,
        symbol->kind == Kind::Type ? "the opaque type" : "procedure", symbol->name);
    if (implementation.begin)
      noteDeclaration(error, symbol);
  }
}

void Checker::checkProcedures(Scope &within) {
  llvm::SaveAndRestore inScope(scope, &within);
  if (!within.module->source->implementation->isFaulty)
    reportIncomplete(within, {});
  for (const Symbol *symbol : within.declared) {
    if (diagnostics.isPastLimit())
      return;
    if (symbol->inside)
      checkProcedures(*symbol->inside);
    else if (symbol->procedure)
      checkProcedure(*symbol);
  }
}

void Checker::checkProcedure(const Symbol &symbol) {
  tree::Procedure &procedure = *symbol.procedure;
  const Signature &signature = *asSignature(symbol.type);
  // Only now are the opaque types all complete, which the two headings may name differently.
  if (std::string difference = types.difference(signature, *asSignature(procedure.type));
      !difference.empty())
    noteDeclaration(diagnostics.report(symbol.range, diag::HeadingDiffers, symbol.name, difference),
                    symbol.earlier);
  const std::optional<ast::Block> &block = symbol.declaration->cast<ast::ProcedureDecl>().block;
  if (!block)
    return;

  llvm::SaveAndRestore inProcedure(scope, &openScope(scope, false));
  scope->owner = &procedure;
  for (std::size_t i = 0; i < signature.formals.size(); ++i) {
    const Signature::Formal &formal = signature.formals[i];
    Symbol &parameter = declare({formal.name, formal.range}, Kind::Variable);
    parameter.isParameter = true;
    parameter.variable = &makeParameter(procedure, signature, i);
    parameter.type = parameter.variable->type;
    parameter.typeText = formal.typeText;
  }
  declareAll(*block);
  importIntoLocalModules();
  resolveAll(*scope);
  completeAll();
  checkProcedures(*scope);

  Body own{.procedure = &procedure,
           .declared = &procedure,
           .name = symbol.name,
           .signature = &signature};
  llvm::SaveAndRestore inBody(body, &own);
  procedure.end = block->end.begin;
  startScope(procedure.body);
  std::ranges::copy(checkStatements(block->body), std::back_inserter(procedure.body));
}

} // namespace mpc::modula
