// Entering names into scopes, imports and exports, and looking names up.

#include "frontend/modula/check/checker.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/SaveAndRestore.h>

namespace mpc::modula {

using Kind = Symbol::Kind;

Scope &Checker::openScope(Scope *outer, bool isWall) {
  Scope &inner = scopes.emplace_back();
  inner.module = scope->module;
  inner.outer = outer;
  inner.owner = outer ? outer->owner : nullptr;
  inner.isWall = isWall;
  return inner;
}

// With a declaration, the symbol waits to be resolved.
Symbol &Checker::declare(const ast::Identifier &name, Kind kind, const ast::Decl *declaration) {
  Symbol &symbol = symbols.emplace_back();
  symbol.kind = kind;
  symbol.name = name.name;
  symbol.range = name.range;
  symbol.scope = scope;
  if (declaration) {
    symbol.declaration = declaration;
    symbol.state = Symbol::State::Waiting;
    const auto *type = declaration->as<ast::TypeDecl>();
    const auto *procedure = declaration->as<ast::ProcedureDecl>();
    symbol.isIncomplete = (type && !type->type) || (procedure && !procedure->block);
  }
  scope->declared.push_back(&symbol);
  enter(*scope, name.name, {&symbol, name.range});
  return symbol;
}

void Checker::declareAll(const ast::Block &block) {
  for (const ast::Decl *declaration : block.declarations) {
    switch (declaration->kind) {
    case ast::DeclKind::Constant:
      declare(declaration->name, Kind::Constant, declaration);
      break;
    case ast::DeclKind::Type:
      declare(declaration->name, Kind::Type, declaration);
      if (const ast::Type *type = declaration->cast<ast::TypeDecl>().type)
        declareEnumerations(*type, declaration->name.name);
      break;
    case ast::DeclKind::Variables: {
      const auto &variables = declaration->cast<ast::VariablesDecl>();
      Symbol &first = declare(variables.name, Kind::Variable, declaration);
      for (const ast::Identifier &name : std::span(variables.names).subspan(1))
        declare(name, Kind::Variable, declaration).earlier = &first;
      declareEnumerations(*variables.type);
      break;
    }
    case ast::DeclKind::Procedure:
      declare(declaration->name, Kind::Procedure, declaration);
      break;
    case ast::DeclKind::Module:
      declareLocalModule(declaration->cast<ast::ModuleDecl>());
      break;
    }
  }
}

// An enumeration anywhere inside a type declares its constants in the scope around.
void Checker::declareEnumerations(const ast::Type &type, std::string_view name) {
  if (const auto *array = type.as<ast::ArrayType>()) {
    declareEnumerations(*array->index);
    declareEnumerations(*array->element);
  } else if (const auto *record = type.as<ast::RecordType>()) {
    declareEnumerations(record->fields);
  } else if (const auto *set = type.as<ast::SetType>()) {
    declareEnumerations(*set->element);
  } else if (const auto *pointer = type.as<ast::PointerType>()) {
    declareEnumerations(*pointer->target);
  } else if (const auto *channel = type.as<ast::ChannelType>()) {
    declareEnumerations(*channel->message);
  } else if (const auto *enumeration = type.as<ast::EnumerationType>()) {
    std::vector<std::string_view> spellings;
    spellings.reserve(enumeration->names.size());
    for (const ast::Identifier &constant : enumeration->names)
      spellings.push_back(constant.name);
    const Type *made = enumerations[&type] = types.enumeration(std::move(spellings), name);
    std::vector<Symbol *> &constants = constantsOf[made];
    for (const ast::Identifier &constant : enumeration->names) {
      Symbol &symbol = declare(constant, Kind::Constant);
      symbol.type = made;
      symbol.value = nodes.ordinal(made, constants.size(), constant.range.begin);
      constants.push_back(&symbol);
    }
  }
}

void Checker::declareEnumerations(const std::vector<ast::FieldGroup> &fields) {
  for (const ast::FieldGroup &group : fields) {
    declareEnumerations(*group.type);
    for (const ast::Variant &variant : group.variants)
      declareEnumerations(variant.fields);
  }
}

void Checker::declareLocalModule(const ast::ModuleDecl &declaration) {
  Symbol &module = declare(declaration.name, Kind::Module);
  module.declaration = &declaration;
  module.exports = &openScope(nullptr, true);
  module.inside = &openScope(scope, true);

  llvm::SaveAndRestore inModule(scope, module.inside);
  declareAll(declaration.block);
  for (const ast::Identifier &name : declaration.exports) {
    const Binding *own = scope->find(name.name);
    if (!own)
      reportUndeclared(name);
    Binding binding{own ? own->symbol : &faultySymbol, name.range};
    enterWithConstants(*module.exports, name.name, binding);
    if (!declaration.exportsQualified)
      enterWithConstants(*scope->outer, name.name, binding);
  }
}

void Checker::enter(Scope &into, Name name, Binding binding) {
  if (!name)
    return;
  // A program written for another library need not know all the constants of ours.
  auto yields = [&](const Binding &entry) {
    return entry.import && entry.import->name.name != name && entry.symbol->scope &&
           entry.symbol->scope->module->tree->isLibrary;
  };
  const Binding *old = into.find(name);
  bool isInInterface = old && !into.names.contains(name.key());

  if (old && old->symbol == binding.symbol) {
    // Of two imports of one name, a use counts for the later.
    if (old->import && old->import != binding.import)
      old->import->isUsed = true;
  } else if (old && yields(binding)) {
    return;
  } else if (old && !yields(*old) && !(isInInterface && old->import) &&
             (binding.import || old->import || !completes(*binding.symbol, *old->symbol))) {
    Range first = old->range;
    Range second = binding.range;
    if (!isInInterface && second.begin < first.begin)
      std::swap(first, second);
    if (old->symbol->kind != Kind::Faulty && binding.symbol->kind != Kind::Faulty)
      diagnostics.report(second, diag::Redeclared, name).note(first, diag::DeclaredHere, name);
    binding = {&faultySymbol, first}; // There is no telling which of the two a use means.
  }
  into.names[name.key()] = binding;
}

// An enumeration's constants go wherever its name is imported or exported.
void Checker::enterWithConstants(Scope &into, Name name, Binding binding) {
  const Binding *old = into.find(name);
  bool isRepeated = old && old->symbol == binding.symbol && into.names.contains(name.key());
  enter(into, name, binding);
  auto constants = constantsOf.find(namedEnumeration(*binding.symbol));
  if (isRepeated || constants == constantsOf.end())
    return;
  for (Symbol *constant : constants->second)
    enter(into, constant->name, {constant, binding.range, binding.import});
}

// A definition that gives another module's enumeration a name offers its constants too.
void Checker::exportRenamedEnumerations(Scope &exports) {
  for (const Symbol *symbol : scope->declared) {
    auto constants = constantsOf.find(namedEnumeration(*symbol));
    if (constants == constantsOf.end() || constants->second.front()->scope == scope)
      continue;
    ImportedName &imported =
        importedNames.emplace_back(ImportedName{{symbol->name, symbol->range}});
    for (Symbol *constant : constants->second)
      for (Scope *into : {scope, &exports})
        into->names.try_emplace(constant->name.key(), Binding{constant, symbol->range, &imported});
  }
}

// Whether the symbol is the body of that heading, or the full form of that opaque type.
bool Checker::completes(Symbol &symbol, Symbol &earlier) {
  if (!earlier.isIncomplete || symbol.kind != earlier.kind || symbol.earlier ||
      (symbol.isIncomplete && symbol.scope == earlier.scope) ||
      (symbol.kind == Kind::Type && symbol.scope == earlier.scope))
    return false;
  earlier.isIncomplete = false;
  symbol.earlier = &earlier;
  return true;
}

// The type that a type's name stands for, as far as that can be told without resolving anything:
// imports are still being made.
const Type *Checker::namedEnumeration(const Symbol &symbol) {
  constexpr unsigned mostRenamings = 100; // They may form a cycle, which is reported later.
  const Symbol *at = &symbol;
  for (unsigned steps = 0; at && at->kind == Kind::Type && steps < mostRenamings; ++steps) {
    if (at->state == Symbol::State::Resolved)
      return at->type;
    const ast::Type *syntax = at->declaration->cast<ast::TypeDecl>().type;
    if (!syntax || !syntax->is<ast::NamedType>())
      return enumerations.lookup(syntax);

    const ast::Expr *name = syntax->cast<ast::NamedType>().name;
    const auto *select = name->as<ast::Select>();
    const auto *first = (select ? select->base : name)->as<ast::NameRef>();
    const Binding *binding = first ? findBinding(at->scope, first->name) : nullptr;
    if (binding && select)
      binding =
          binding->symbol->exports ? binding->symbol->exports->find(select->member.name) : nullptr;
    at = binding ? binding->symbol : nullptr;
  }
  return nullptr;
}

void Checker::importAll(const std::vector<ast::Import> &imports, bool isLocal) {
  for (const ast::Import &import : imports) {
    const Symbol *from = import.from.name ? &importedModule(import.from, isLocal) : nullptr;
    for (const ast::Identifier &name : import.names) {
      Symbol *symbol = nullptr;
      if (from) {
        symbol = &exported(*from, name);
      } else if (isLocal && name.name != userSystem.name) {
        llvm::SaveAndRestore outside(scope, scope->outer);
        symbol = &lookUp(name);
      } else {
        symbol = &separateModule(name.name);
      }
      ImportedName &imported = importedNames.emplace_back(ImportedName{name});
      scope->module->imports.push_back(&imported);
      enterWithConstants(*scope, name.name, {symbol, name.range, &imported});
    }
  }
}

// From the outside in, since a module imports what the scope around it has.
void Checker::importIntoLocalModules() {
  for (const Symbol *module : scope->declared) {
    if (!module->inside)
      continue;
    llvm::SaveAndRestore inModule(scope, module->inside);
    importAll(module->declaration->cast<ast::ModuleDecl>().imports, true);
    importIntoLocalModules();
  }
}

// The module after FROM.
Symbol &Checker::importedModule(const ast::Identifier &name, bool isLocal) {
  if (!isLocal)
    return separateModule(name.name);
  llvm::SaveAndRestore outside(scope, scope->outer);
  bool isSeparate =
      name.name == userSystem.name || scope->module->source->imports.contains(name.name.key());
  const Symbol *visible = find(name.name);
  if (isSeparate && !(visible && visible->kind == Kind::Module))
    return separateModule(name.name);
  return lookUp(name);
}

Symbol &Checker::separateModule(Name name) {
  const ModuleInfo &importer = *scope->module;
  if (name == userSystem.name)
    return importer.tree->isLibrary ? librarySystem : userSystem;
  const LoadedModule *module = importer.source->imports.at(name.key());
  return module ? *infoOf[module]->symbol : faultySymbol;
}

Symbol &Checker::exported(const Symbol &module, const ast::Identifier &name) {
  if (module.kind == Kind::Faulty)
    return faultySymbol;
  if (const Binding *binding = module.exports ? module.exports->find(name.name) : nullptr)
    return *binding->symbol;
  reportNotExported(module, name);
  return faultySymbol;
}

// Without the standard identifiers.
Binding *Checker::findBinding(Scope *from, Name name) {
  for (; from; from = from->isWall ? nullptr : from->outer)
    if (Binding *binding = from->find(name))
      return binding;
  return nullptr;
}

// A declaration that names something declared at or after `use` in its own scope means an outer
// thing of that name, if there is one. Only the target of a pointer prefers the later type.
Symbol *Checker::find(Name name, Location use) {
  Binding *binding = findBinding(scope, name);
  if (binding && use && !body && binding->symbol->scope == scope) {
    const Symbol &own = *binding->symbol;
    bool isItself = own.state == Symbol::State::Resolving;
    bool isLater = own.range.begin > use;
    if (isCompletingType ? own.kind != Kind::Type && isLater : isItself || isLater) {
      Binding *outer = scope->isWall ? nullptr : findBinding(scope->outer, name);
      if (!outer && (isItself || own.kind == Kind::Variable || own.kind == Kind::Procedure))
        outer = universe.find(name);
      binding = outer ? outer : binding;
    }
  }
  if (!binding)
    binding = universe.find(name);
  if (binding && binding->import)
    binding->import->isUsed = true;
  return binding ? binding->symbol : nullptr;
}

Symbol &Checker::lookUp(const ast::Identifier &name) {
  if (Symbol *symbol = find(name.name, name.range.begin))
    return *symbol;
  reportUndeclared(name);
  return faultySymbol;
}

const Checker::With *Checker::findField(Name name) const {
  for (const With &with : llvm::reverse(withs))
    if (!with.record || with.record->members.contains(name.key()))
      return &with;
  return nullptr;
}

bool Checker::isInScope(Name name) {
  const With *with = findField(name);
  return (with && with->record) || findBinding(scope, name);
}

// The parser took it for a word of Modula-P, which it is unless the program has such a name.
void Checker::requireWord(const ast::Identifier &word) {
  if (!word.name || !isInScope(word.name))
    return;
  auto error = diagnostics.report(word.range, diag::WordIsName, word.name);
  const With *with = findField(word.name);
  Range declared = with && with->record ? with->record->members.at(word.name.key()).range
                                        : findBinding(scope, word.name)->range;
  if (declared.begin)
    error.note(declared, diag::DeclaredHere, word.name);
}

} // namespace mpc::modula
