// Errors about names, with what the user most likely meant.

#include "frontend/base/spelling.h"
#include "frontend/modula/check/checker.h"

#include <llvm/ADT/StringRef.h>

#include <array>

namespace mpc::modula {
namespace {

constexpr std::array<std::string_view, 5> complexNames{"COMPLEX", "LONGCOMPLEX", "CMPLX", "RE",
                                                       "IM"};
constexpr std::array<std::string_view, 3> coroutineNames{"NEWPROCESS", "TRANSFER", "IOTRANSFER"};
constexpr std::array<std::string_view, 4> wordsLikeNames{"ANY", "TIMER", "WAIT", "PAR"};

void considerAll(SpellingGuess &guess, const Scope &scope) {
  for (const auto &[key, binding] : scope.names)
    if (binding.symbol->name)
      guess.consider(binding.symbol->name);
  if (scope.interface)
    considerAll(guess, *scope.interface);
}

// Whether a syntax error may have swallowed the declaration of the name.
bool mayBeUnread(const LoadedModule &module, Name name) {
  return (module.interface && module.interface->unread.contains(name.key())) ||
         (module.implementation && module.implementation->unread.contains(name.key()));
}

std::string_view describeKind(const Operand &operand) {
  switch (operand.kind) {
  case Operand::Kind::Type:
    return "a type";
  case Operand::Kind::Module:
    return "a module";
  case Operand::Kind::Standard:
    return "a standard procedure";
  case Operand::Kind::Variable:
    return "a variable";
  case Operand::Kind::Constant:
    return operand.type->is<tree::ProcedureType>() ? "a procedure" : "a constant";
  default:
    return "a value";
  }
}

} // namespace

// Once for each name in each scope.
void Checker::reportUndeclared(const ast::Identifier &name) {
  if (diagnostics.isPastLimit() || mayBeUnread(*scope->module->source, name.name) ||
      reportUnsupportedName(name) || !undeclared.emplace(scope, name.name.key()).second)
    return;
  if (std::optional<Tok> keyword = keywordInAnyCase(name.name);
      keyword == Tok::Return || keyword == Tok::Exit || keyword == Tok::Not) {
    diagnostics.report(name.range, diag::KeywordCase, spelling(*keyword), name.name);
    return;
  }

  if (name.name.text() == "BREAK" && !isAdw()) {
    diagnostics.report(name.range, diag::Unsupported, "the vendor statement BREAK")
        .note({}, diag::OtherDialect, "--std=adw");
    return;
  }

  SpellingGuess guess(name.name);
  for (const With &with : withs)
    if (with.record)
      for (const tree::Field &field : with.record->fields)
        guess.consider(field.name);
  for (const Scope *at = scope; at; at = at->isWall ? nullptr : at->outer)
    considerAll(guess, *at);
  considerAll(guess, universe);
  for (std::string_view word : wordsLikeNames)
    if (llvm::StringRef(word).equals_insensitive(name.name.text()))
      guess.consider(word);

  if (std::string import = importFor(name.name, !guess.differsOnlyInCase()); !import.empty()) {
    diagnostics.report(name.range, diag::NotImported, name.name, import);
  } else if (!guess.best().empty()) {
    noteDeclaration(
        diagnostics.report(name.range, diag::UndeclaredSuggest, name.name, guess.best()),
        find(names.intern(guess.best())));
  } else {
    diagnostics.report(name.range, diag::Undeclared, name.name);
  }
}

bool Checker::reportUnsupportedName(const ast::Identifier &name) {
  if (std::ranges::count(coroutineNames, name.name.text()) > 0) {
    diagnostics.report(name.range, diag::Coroutines, name.name);
    return true;
  }
  if (std::ranges::count(complexNames, name.name.text()) == 0)
    return false;
  if (undeclared.emplace(scope->module, &complexNames).second)
    diagnostics.report(name.range, diag::Unsupported,
                       "the type COMPLEX, with LONGCOMPLEX, CMPLX, RE and IM,");
  return true;
}

// The import or export that would make the name visible; empty if there is none.
std::string Checker::importFor(Name name, bool searchesFar) {
  std::string spelt(name.text());
  auto from = [&](std::string_view module) {
    return "FROM " + std::string(module) + " IMPORT " + spelt + ";";
  };

  for (Scope *at = scope; at; at = at->outer) {
    if (at->find(name))
      return "IMPORT " + spelt + ";";
  }
  const LoadedModule &importer = *scope->module->source;
  if (name == userSystem.name || importer.imports.contains(name.key()))
    return "IMPORT " + spelt + ";";
  for (const LoadedModule *module : importer.startOrder)
    if (Scope *exports = infoOf[module]->symbol->exports; exports && exports->find(name))
      return from(module->name);
  if (userSystem.exports->find(name))
    return from("SYSTEM");
  if (!searchesFar)
    return {};
  if (name != importer.name && finder.exists(name))
    return "IMPORT " + spelt + ";";
  std::string module = finder.libraryModuleExporting(name);
  return module.empty() ? "" : from(module);
}

void Checker::reportNotExported(const Symbol &module, const ast::Identifier &name) {
  if (!module.exports) {
    noteDeclaration(diagnostics.report(name.range, diag::NotExported, module.name, name.name),
                    &module);
    return;
  }
  const ModuleInfo *home = module.exports->module;
  if (diagnostics.isPastLimit() || (home && mayBeUnread(*home->source, name.name)) ||
      (!home && reportUnsupportedName(name)))
    return;

  SpellingGuess guess(name.name);
  considerAll(guess, *module.exports);
  const Binding *hidden = module.inside ? module.inside->find(name.name) : nullptr;
  auto error = guess.best().empty() || hidden
                   ? diagnostics.report(name.range, diag::NotExported, module.name, name.name)
                   : diagnostics.report(name.range, diag::NotExportedSuggest, module.name,
                                        name.name, guess.best());
  if (hidden)
    error.note(hidden->range, diag::DeclaredHere, name.name);
  else if (home && home->source->origin == Origin::Library &&
           finder.overlayExports(module.name, name.name))
    error.note({}, diag::OtherDialect, "--std=mocka");
}

void Checker::reportNoField(const Operand &record, const ast::Identifier &name) {
  if (diagnostics.isPastLimit() || asRecord(record.type)->isFaulty)
    return;
  SpellingGuess guess(name.name);
  for (const tree::Field &field : asRecord(record.type)->fields)
    guess.consider(field.name);
  if (guess.best().empty())
    diagnostics.report(name.range, diag::NoField, describe(record), name.name);
  else
    diagnostics.report(name.range, diag::NoFieldSuggest, describe(record), name.name, guess.best());
}

Diagnostics::Builder Checker::reportWrongKind(const Operand &found, std::string_view wanted) {
  if (!found)
    return {};
  auto error = diagnostics.report(found.range, diag::WrongKindOfName, text(found.range),
                                  describeKind(found), wanted);
  noteDeclaration(error, found.symbol);
  return error;
}

// Where a library procedure is misused, and MOCKA's library has one of that name too.
void Checker::noteOverlay(Diagnostics::Builder error, const Symbol *symbol) {
  const LoadedModule *home = symbol && symbol->scope ? symbol->scope->module->source : nullptr;
  if (home && home->origin == Origin::Library && finder.overlayExports(home->name, symbol->name))
    error.note({}, diag::OverlayDiffers, home->name);
}

void Checker::noteDeclaration(Diagnostics::Builder error, const Symbol *symbol) {
  if (symbol && symbol->range.begin)
    error.note(symbol->range, diag::DeclaredHere, symbol->name);
}

} // namespace mpc::modula
