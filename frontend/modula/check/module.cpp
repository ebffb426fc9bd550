// Modules: interfaces, implementations, units, process modules, and the bodies of local modules.

#include "frontend/modula/check/checker.h"
#include "frontend/modula/check/interface.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/Support/PrettyStackTrace.h>
#include <llvm/Support/SaveAndRestore.h>

#include <ranges>

namespace mpc::modula {
namespace {

using ast::FileKind;
using Role = tree::Procedure::Role;

tree::Module::Kind kindOf(const ast::FileHeading &heading) {
  if (heading.isUnit || heading.kind == FileKind::Process)
    return tree::Module::Kind::Unit;
  if (heading.kind == FileKind::Foreign)
    return tree::Module::Kind::Foreign;
  return heading.kind == FileKind::Program ? tree::Module::Kind::Main
                                           : tree::Module::Kind::Ordinary;
}

const ast::File *interfaceOf(const LoadedModule &module) {
  return module.interface && !module.interface->isCutShort ? module.interface.get() : nullptr;
}

// The modules that the roots lead to, each after its imports where no cycle forbids it.
std::vector<const tree::Module *> reachableFrom(const std::vector<const tree::Module *> &roots) {
  std::vector<const tree::Module *> order;
  llvm::DenseSet<const tree::Module *> seen;
  std::vector<std::pair<const tree::Module *, std::size_t>> path;
  auto visit = [&](const tree::Module *module) {
    if (seen.insert(module).second)
      path.emplace_back(module, 0);
  };
  for (const tree::Module *root : roots) {
    for (visit(root); !path.empty();) {
      auto &[module, next] = path.back();
      if (next < module->imports.size()) {
        visit(module->imports[next++]);
      } else {
        order.push_back(module);
        path.pop_back();
      }
    }
  }
  return order;
}

} // namespace

Checker::Checker(const Options &options, Finder &finder, const Sources &sources, NameTable &names,
                 Diagnostics &diagnostics, tree::Program &program)
    : options(options), finder(finder), sources(sources), names(names), diagnostics(diagnostics),
      program(program), types(program, names), nodes(program) {
  predeclare();
}

std::vector<const tree::Module *> Checker::check(const LoadedProgram &loaded) {
  if (diagnostics.isPastLimit())
    return {};
  llvm::DenseMap<const tree::Module *, ModuleInfo *> infoOfTree;
  std::vector<const tree::Module *> all;
  for (const std::unique_ptr<LoadedModule> &source : loaded.modules) {
    ModuleInfo &module = addModule(*source);
    infoOfTree[module.tree] = &module;
    all.push_back(module.tree);
    declareInterface(module);
  }
  for (ModuleInfo &module : modules) {
    for (const LoadedModule *imported : module.source->startOrder)
      module.tree->imports.push_back(infoOf[imported]->tree);
  }

  // Imports first, so that no declaration waits on a long chain of others.
  all = reachableFrom(all);
  for (const tree::Module *module : all)
    importIntoInterface(*infoOfTree[module]);
  for (const tree::Module *module : all)
    resolveInterface(*infoOfTree[module]);
  for (ModuleInfo &module : modules)
    if (module.source->isImplemented && !diagnostics.isPastLimit())
      checkImplementation(module);
  // In a faulty program, a use may have been lost with the fault.
  if (!diagnostics.hasErrors())
    for (const ModuleInfo &module : modules)
      if (module.sharing && !module.tree->isLibrary)
        warn(module);
  if (options.describesInterfaces && !diagnostics.hasErrors())
    for (const ModuleInfo &module : modules)
      describeInterface(module, infoOf, types, sources, names, program);

  std::vector<const tree::Module *> roots;
  for (const auto *list : {&loaded.roots, &loaded.required})
    for (const LoadedModule *source : *list)
      roots.push_back(infoOf[source]->tree);
  std::ranges::copy(reachableFrom(roots), std::back_inserter(program.modules));
  roots.resize(loaded.roots.size());
  return roots;
}

ModuleInfo &Checker::addModule(const LoadedModule &source) {
  ModuleInfo &module = modules.emplace_back();
  infoOf[&source] = &module;
  module.source = &source;
  module.tree = &program.make<tree::Module>();
  module.tree->name = source.uniqueName;
  module.tree->location =
      (source.implementation ? source.implementation : source.interface)->heading.name.range.begin;
  module.tree->kind = kindOf(source.heading());
  module.tree->isImplemented = source.isImplemented;
  module.tree->isLibrary = source.origin != Origin::User;
  if (!module.tree->isLibrary) {
    module.dialect = options.dialect;
    if (!options.overflowChecks || options.dialect == Dialect::Mocka)
      module.overflow = tree::Overflow::Wrap;
  }

  return module;
}

void Checker::declareInterface(ModuleInfo &module) {
  module.symbol = &symbols.emplace_back();
  module.symbol->name = module.source->name;
  module.symbol->range = module.source->heading().name.range;
  scope = module.interface = &scopes.emplace_back();
  scope->module = &module;
  scope->isWall = true;

  if (module.source->heading().kind == FileKind::Process) {
    module.symbol->kind = Symbol::Kind::Procedure;
  } else if (const ast::File *file = interfaceOf(*module.source)) {
    declareAll(file->module.block);
    module.symbol->kind = Symbol::Kind::Module;
    module.symbol->exports = &scopes.emplace_back(*scope);
  }
}

// The heading of a process module may name any type that the module imports, or qualify one.
void Checker::importIntoInterface(ModuleInfo &module) {
  scope = module.interface;
  if (const ast::File *file = interfaceOf(*module.source)) {
    importAll(file->module.imports, false);
    exportRenamedEnumerations(*module.symbol->exports);
  } else if (module.source->heading().kind == FileKind::Process) {
    importAll(module.source->implementation->module.imports, false);
    Scope &heading = openScope(nullptr, true);
    heading.interface = scope;
    heading.names[userSystem.name.key()].symbol = &separateModule(userSystem.name);
    for (const auto &[key, imported] : module.source->imports)
      if (!scope->names.contains(key))
        heading.names[key].symbol = imported ? infoOf[imported]->symbol : &faultySymbol;
    module.symbol->scope = &heading;
    module.symbol->state = Symbol::State::Waiting;
  }
}

void Checker::resolveInterface(ModuleInfo &module) {
  scope = module.interface;
  resolve(*module.symbol);
  resolveAll(*scope);
  completeAll();

  // Variables are resolved on demand, so in no certain order.
  std::ranges::sort(module.tree->variables, {}, &tree::Variable::location);
  const ast::File *file = interfaceOf(*module.source);
  if (file && file->heading.isUnit)
    checkUnitRules(file->module.block, true);
}

void Checker::resolveProcessHeading(Symbol &symbol) {
  const ast::Heading &heading = scope->module->source->implementation->parameters;
  auto &signature = types.make<Signature>(8);
  fillSignature(signature, heading);
  if (heading.result)
    diagnostics.report(heading.result->range, diag::Unsupported, "a result of a process module");
  checkUnitHeading(heading);
  symbol.procedure = &makeProcedure(symbol.name, symbol.range.begin, Role::TravellingUnit);
  symbol.procedure->linkage = tree::Linkage::Exported;
  symbol.type = symbol.procedure->type = &signature;
}

void Checker::checkImplementation(ModuleInfo &module) {
  const ast::File &file = *module.source->implementation;
  bool lacksInterface = file.heading.kind == FileKind::Implementation && !module.symbol->exports;
  if (file.isCutShort || lacksInterface)
    return;
  llvm::PrettyStackTraceString trace(sources.fileOf(file.heading.name.range.begin).path.c_str());
  sharing = module.sharing = &sharings.emplace_back(diagnostics);
  stringLength = nullptr;

  scope = module.interface;
  scope = &openScope(nullptr, true);
  scope->interface = module.interface;
  if (file.heading.kind == FileKind::Process)
    declareProcessParameters(*module.symbol->procedure);
  declareAll(file.module.block);
  if (file.heading.kind != FileKind::Process)
    importAll(file.module.imports, false);
  importIntoLocalModules();
  resolveAll(*scope);
  completeAll();
  if (!file.isFaulty)
    reportIncomplete(*module.interface, file.heading.name.range);
  if (file.heading.isUnit)
    checkUnitRules(file.module.block, false);
  checkProcedures(*scope);
  checkModuleBodies(file.module.block);

  for (Pointer *opaque : std::exchange(revealedTypes, {}))
    opaque->full = nullptr;
  sharing->setMirrors();
}

// The parameters are variables of the module, which its procedure sets first. An INOUT parameter
// or an open array lives in the procedure, and the variable is an alias of it.
void Checker::declareProcessParameters(tree::Procedure &entry) {
  const Signature &signature = *asSignature(entry.type);
  for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
    const Signature::Formal &formal = signature.formals[i];
    const Type *type = signature.parameters[i].type;
    Location place = formal.range.begin;
    const tree::Variable &parameter = makeParameter(entry, signature, i);

    Symbol &symbol = declare({formal.name, formal.range}, Symbol::Kind::Variable);
    symbol.isParameter = true;
    symbol.type = type;
    symbol.typeText = formal.typeText;
    symbol.variable = &makeVariable(formal.name, place, type, nullptr);
    if (type->is<tree::OpenArrayType>() || parameter.passing != tree::Passing::Value) {
      symbol.variable->passing = tree::Passing::Reference;
      entry.body.push_back(nodes.bind(symbol.variable, nodes.variable(&parameter, place)));
    } else {
      entry.body.push_back(nodes.assign(nodes.variable(symbol.variable, place),
                                        nodes.variable(&parameter, place), place));
    }
  }
}

void Checker::checkModuleBodies(const ast::Block &block) {
  ModuleInfo &module = *scope->module;
  auto makeBody = [&](Range start) {
    auto &procedure = program.make<tree::Procedure>();
    procedure.name = module.source->name;
    procedure.location = start.begin ? start.begin : module.tree->location;
    procedure.type = asSignature(types.proc);
    procedure.module = module.tree;
    procedure.role = Role::ModuleBody;
    return &procedure;
  };
  auto keep = [&](tree::Procedure *procedure) -> const tree::Procedure * {
    procedure->end = block.end.begin;
    if (procedure->role != Role::ModuleBody || procedure->body.empty())
      return nullptr;
    return module.tree->procedures.emplace_back(procedure);
  };

  Body start{.procedure = module.symbol->procedure, .name = module.source->name};
  llvm::SaveAndRestore inBody(body, &start);
  if (!start.procedure)
    start.procedure = makeBody(block.begin);
  startScope(start.procedure->body);
  std::ranges::copy(checkStatements(block.body), std::back_inserter(start.procedure->body));
  module.tree->body = keep(start.procedure);

  start.procedure = makeBody(block.finally);
  if (!block.finalBody.empty())
    start.procedure->body.push_back(checkBodyAsBlock(module.source->name, block.finalBody));
  finishLocalModules(start.procedure->body);
  module.tree->finalizer = keep(start.procedure);
}

// What runs before the body of the current scope.
void Checker::startScope(tree::Statements &statements) {
  assignInitialValues(statements);
  for (const Symbol *module : scope->declared) {
    if (!module->inside)
      continue;
    llvm::SaveAndRestore inModule(scope, module->inside);
    const ast::Block &block = module->declaration->cast<ast::ModuleDecl>().block;
    if (scope->owner) {
      clearVariables(statements);
      if (block.finally.begin)
        diagnostics.report(block.finally, diag::Unsupported, "FINALLY in a procedure's module");
    }
    startScope(statements);
    if (!block.body.empty())
      statements.push_back(checkBodyAsBlock(module->name, block.body));
  }
}

// The variables of a module inside a procedure are locals, but start as zero like any module's.
void Checker::clearVariables(tree::Statements &statements) {
  for (const Symbol *symbol : scope->declared) {
    if (!symbol->variable || symbol->type->is<tree::GateType>())
      continue;
    Location place = symbol->range.begin;
    statements.push_back(nodes.assign(nodes.variable(symbol->variable, place),
                                      nodes.fromImage(symbol->type, {}, place), place));
  }
}

void Checker::finishLocalModules(tree::Statements &statements) {
  for (const Symbol *module : std::views::reverse(scope->declared)) {
    if (!module->inside)
      continue;
    llvm::SaveAndRestore inModule(scope, module->inside);
    const ast::Block &block = module->declaration->cast<ast::ModuleDecl>().block;
    if (!block.finalBody.empty())
      statements.push_back(checkBodyAsBlock(module->name, block.finalBody));
    finishLocalModules(statements);
  }
}

// A module's statements among others of the same procedure: RETURN leaves only these.
const tree::Stmt *Checker::checkBodyAsBlock(Name module, const ast::Statements &statements) {
  auto &block = nodes.stmt<tree::Block>(statements.front()->start.range.begin);
  Body inner{.procedure = body->procedure,
             .declared = body->declared,
             .name = module,
             .moduleBlock = &block};
  llvm::SaveAndRestore inBody(body, &inner);
  block.body = checkStatements(statements);
  return &block;
}

void Checker::checkUnitRules(const ast::Block &block, bool isDefinition) {
  for (const ast::Decl *declaration : block.declarations) {
    if (declaration->is<ast::VariablesDecl>())
      diagnostics.report(declaration->name.range, diag::NotInUnit, "variables");
    else if (declaration->is<ast::ModuleDecl>())
      diagnostics.report(declaration->name.range, diag::NotInUnit, "a local module");
    else if (isDefinition && declaration->is<ast::ProcedureDecl>())
      checkUnitHeading(declaration->cast<ast::ProcedureDecl>().heading);
  }
  if (block.begin.begin && !isDefinition)
    diagnostics.report(block.begin, diag::NotInUnit, "a body");
}

void Checker::checkUnitHeading(const ast::Heading &heading) {
  for (const ast::Parameter &parameter : heading.parameters)
    if (parameter.passing == tree::Passing::Reference)
      diagnostics.report(parameter.name.range, diag::UnitVarParameter, parameter.name.name);
}

void Checker::warn(const ModuleInfo &module) {
  module.sharing->warn();
  for (const ImportedName *import : module.imports)
    if (!import->isUsed)
      diagnostics.report(import->name.range, diag::UnusedImport, import->name.name);
  for (const Symbol *variable : module.variables)
    if (!variable->isUsed && variable->variable->linkage == tree::Linkage::Internal)
      diagnostics.report(variable->range, diag::UnusedVariable, variable->name);
}

} // namespace mpc::modula
