// A work list, not a recursion: a chain of imports may be of any length, and may be a cycle.

#include "frontend/modula/load/loader.h"

#include "frontend/base/diag.h"
#include "frontend/base/limits.h"
#include "frontend/base/text_file.h"
#include "frontend/modula/syntax/parse.h"

#include <algorithm>
#include <array>
#include <unordered_set>

namespace mpc::modula {
namespace {

using ast::FileKind;
using Part = Finder::Part;

// These keep a module's symbols apart from those of a namesake. No identifier has a hyphen.
constexpr std::string_view librarySuffix = "-std";
constexpr std::string_view overlaySuffix = "-mocka";
constexpr std::string_view programSuffix = "-main";

struct RefusedModule {
  std::string_view name;
  std::string_view feature;
};

constexpr std::array refusedModules{
    RefusedModule{"M2EXCEPTION", "exception handling with EXCEPT and the module M2EXCEPTION"},
    RefusedModule{"ComplexMath", "the type COMPLEX, with the module ComplexMath,"},
    RefusedModule{"LongComplexMath", "the type LONGCOMPLEX, with the module LongComplexMath,"}};

class Loader {
public:
  Loader(const Options &options, Finder &finder, Sources &sources, NameTable &names,
         Diagnostics &diagnostics)
      : options(options), finder(finder), sources(sources), names(names), diagnostics(diagnostics),
        compiled(options.compiledModules.begin(), options.compiledModules.end()) {}

  LoadedProgram load(const std::vector<std::string> &paths) {
    for (const std::string &path : paths)
      addRoot(path);
    for (const std::string &name : options.requiredModules)
      addRequired(name);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
    for (std::size_t i = 0; i < program.modules.size() && !diagnostics.isPastLimit(); ++i)
      complete(*program.modules[i]);
    return std::move(program);
  }

private:
  std::unique_ptr<ast::File> parse(FoundFile file, Range place) {
    if (file.problem.empty() && (bytesRead += file.text.size()) > limits::sourceBytes)
      file.problem = "the program's sources exceed the limit of " +
                     std::to_string(limits::sourceBytes >> 20) + " MiB";
    if (!file.problem.empty()) {
      diagnostics.report(place, diag::CannotRead, file.path, file.problem);
      return nullptr;
    }
    const SourceFile &source = sources.add(std::move(file.path), std::move(file.text));
    std::unique_ptr<ast::File> parsed =
        parseFile(source, options.dialect, sources, names, diagnostics);
    return parsed->heading.name.name ? std::move(parsed) : nullptr;
  }

  LoadedModule &create(Name name, Origin origin) {
    LoadedModule &module = *program.modules.emplace_back(std::make_unique<LoadedModule>());
    module.name = name;
    module.origin = origin;
    return module;
  }

  static std::unique_ptr<ast::File> &slotFor(LoadedModule &module, const ast::File &file) {
    FileKind kind = file.heading.kind;
    return kind == FileKind::Definition || kind == FileKind::Foreign ? module.interface : module.implementation;
  }

  void addRoot(const std::string &path) {
    TextFile text = readTextFile(path);
    std::unique_ptr<ast::File> file = parse({path, std::move(text.text), text.problem}, {});
    if (!file)
      return;
    ast::Identifier name = file->heading.name;
    Origin origin = finder.originOf(path);
    LoadedModule *module = nullptr;
    if (file->heading.kind == FileKind::Program) {
      module = &create(name.name, Origin::User);
      programs.insert(name.name.key());
    } else {
      LoadedModule *&known = byName[{name.name.key(), origin}];
      module = known ? known : known = &create(name.name, origin);
    }

    std::unique_ptr<ast::File> &slot = slotFor(*module, *file);
    if (slot) {
      diagnostics.report(name.range, diag::ModuleGivenTwice, name.name);
      return;
    }
    slot = std::move(file);
    module->isImplemented = module->implementation != nullptr;
    program.roots.push_back(module);
  }

  void addRequired(std::string_view uniqueName) {
    std::size_t hyphen = std::min(uniqueName.find('-'), uniqueName.size());
    std::string_view suffix = uniqueName.substr(hyphen);
    Name name = names.intern(uniqueName.substr(0, hyphen));
    const LoadedModule *module = nullptr;
    if (suffix == overlaySuffix)
      module = open(name, Origin::Overlay, {});
    else if (suffix.empty())
      module = open(name, Origin::User, {});
    if (!module)
      module = open(name, Origin::Library, {});
    if (module)
      program.required.push_back(module);
    else if (!compiled.contains(uniqueName))
      diagnostics.report({}, diag::ModuleNotFound, name);
  }

  // The module of that name and origin, if there is one.
  LoadedModule *open(Name name, Origin origin, Range place) {
    auto [entry, isNew] = byName.try_emplace({name.key(), origin});
    if (isNew)
      entry->second = adopt(finder.find(name, Part::Interface, origin), name, origin, place);
    return entry->second;
  }

  LoadedModule *adopt(std::optional<FoundFile> found, Name name, Origin origin, Range place) {
    std::unique_ptr<ast::File> file = found ? parse(std::move(*found), place) : nullptr;
    if (!file) {
      if (found)
        missing.insert(name.key());
      return nullptr;
    }
    LoadedModule &module = create(name, origin);
    std::unique_ptr<ast::File> &slot = slotFor(module, *file);
    slot = std::move(file);
    return &module;
  }

  const LoadedModule *resolve(Name name, Origin importer, Range place) {
    const LoadedModule *module = nullptr;
    if (importer == Origin::User)
      module = open(name, Origin::User, place);
    bool seesOverlay =
        importer == Origin::Overlay || (importer == Origin::User && finder.usesOverlay());
    if (!module && seesOverlay)
      module = open(name, Origin::Overlay, place);
    if (!module)
      module = open(name, Origin::Library, place);
    if (!module && importer == Origin::User && !missing.contains(name.key()))
      module = byName[{name.key(), Origin::User}] =
          adopt(finder.findUnderAnyName(name, Part::Interface), name, Origin::User, place);
    return module;
  }

  void complete(LoadedModule &module) {
    module.uniqueName = uniqueNameOf(module);
    bool wantsImplementation =
        options.followImplementations && !compiled.contains(module.uniqueName.text());
    switch (module.heading().kind) {
    case FileKind::Implementation:
      module.interface = otherPart(module, Part::Interface);
      break;
    case FileKind::Definition:
      if (wantsImplementation && !module.implementation)
        module.implementation = otherPart(module, Part::Implementation);
      module.isImplemented = module.implementation != nullptr;
      break;
    case FileKind::Process:
      module.isImplemented |= wantsImplementation;
      break;
    case FileKind::Program:
    case FileKind::Foreign:
      break;
    }
    if (module.interface && module.implementation)
      matchParts(module);

    for (const ast::File *file : {module.interface.get(), module.implementation.get()})
      if (file)
        followImports(module, *file);
  }

  Name uniqueNameOf(const LoadedModule &module) {
    std::string name(module.name.text());
    auto userHasOne = [&] { return finder.find(module.name, Part::Interface, Origin::User); };
    if (module.origin == Origin::Overlay)
      name += overlaySuffix;
    else if (module.origin == Origin::Library &&
             (programs.contains(module.name.key()) || byName[{module.name.key(), Origin::User}] ||
              userHasOne()))
      name += librarySuffix;
    else if (module.heading().kind == FileKind::Program && userHasOne())
      name += programSuffix;
    return names.intern(name);
  }

  std::unique_ptr<ast::File> otherPart(const LoadedModule &module, Part part) {
    Range place = module.heading().name.range;
    std::optional<FoundFile> found =
        finder.find(module.name, part, module.origin, sources.fileOf(place.begin).path);
    if (!found && module.origin == Origin::User)
      found = finder.findUnderAnyName(module.name, part);
    if (found)
      return parse(std::move(*found), place);
    explain(diagnostics.report(place,
                               part == Part::Interface ? diag::DefinitionNotFound
                                                       : diag::ImplementationNotFound,
                               module.name),
            module.name, part);
    return nullptr;
  }

  void matchParts(LoadedModule &module) {
    const ast::FileHeading &defined = module.interface->heading;
    const ast::FileHeading &implemented = module.implementation->heading;
    if (defined.kind == FileKind::Definition && implemented.kind == FileKind::Implementation &&
        defined.isUnit == implemented.isUnit)
      return;
    // MOCKA's make wants a file for every module, so a foreign one may have an empty
    // implementation.
    const ast::Block &block = module.implementation->module.block;
    if (defined.kind == FileKind::Foreign && block.declarations.empty() && block.body.empty()) {
      module.isImplemented = false;
      module.implementation = nullptr;
      return;
    }
    diagnostics
        .report(implemented.name.range, diag::ModuleKindDiffers, module.name,
                defined.kind == FileKind::Foreign   ? "FOREIGN MODULE"
                : defined.kind == FileKind::Process ? "PROCESS MODULE"
                : defined.isUnit                    ? "DEFINITION UNIT"
                                                    : "DEFINITION MODULE",
                implemented.isUnit ? "UNIT" : "MODULE")
        .note(defined.name.range, diag::DeclaredHere, module.name);
    module.isImplemented = false;
    (defined.kind == FileKind::Process ? module.interface : module.implementation) = nullptr;
  }

  void followImports(LoadedModule &module, const ast::File &file) {
    for (const ast::Parameter &parameter : file.parameters.parameters) {
      const ast::Type *type = parameter.type;
      while (const auto *array = type->as<ast::OpenArrayType>())
        type = array->element;
      const auto *named = type->as<ast::NamedType>();
      const auto *select = named ? named->name->as<ast::Select>() : nullptr;
      if (const auto *qualifier = select ? select->base->as<ast::NameRef>() : nullptr)
        follow(module, {qualifier->name, qualifier->range});
    }
    for (const ast::Import &import : file.module.imports) {
      if (import.from.name)
        follow(module, import.from);
      else
        for (const ast::Identifier &name : import.names)
          follow(module, name);
    }
    followLocalImports(module, file.module.block);
    if (file.mayAllocate)
      module.storage = resolve(names.intern("Storage"), module.origin, {});
  }

  // `FROM M IMPORT` in a local module reaches a separate module too, if no local one is named so.
  void followLocalImports(LoadedModule &module, const ast::Block &outermost) {
    std::unordered_set<const void *> localModules;
    std::vector<ast::Identifier> named;
    std::vector<const ast::Block *> blocks{&outermost};
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      for (const ast::Decl *declaration : blocks[i]->declarations) {
        if (const auto *local = declaration->as<ast::ModuleDecl>()) {
          localModules.insert(local->name.name.key());
          blocks.push_back(&local->block);
          for (const ast::Import &import : local->imports)
            named.push_back(import.from);
        } else if (const auto *procedure = declaration->as<ast::ProcedureDecl>();
                   procedure && procedure->block) {
          blocks.push_back(&*procedure->block);
        }
      }
    }
    for (const ast::Identifier &name : named)
      if (name.name && !localModules.contains(name.name.key()))
        follow(module, name);
  }

  void follow(LoadedModule &module, const ast::Identifier &name) {
    if (name.name.text() == "SYSTEM" || module.imports.contains(name.name.key()))
      return;
    const LoadedModule *imported = resolve(name.name, module.origin, name.range);
    if (imported == &module) {
      diagnostics.report(name.range, diag::ImportsItself, name.name);
      imported = nullptr;
    } else if (imported) {
      module.startOrder.push_back(imported);
    } else if (missing.insert(name.name.key()).second) {
      reportMissing(name);
    }
    module.imports[name.name.key()] = imported;
  }

  void reportMissing(const ast::Identifier &name) {
    const auto *refused = std::ranges::find(refusedModules, name.name.text(), &RefusedModule::name);
    if (refused != refusedModules.end()) {
      diagnostics.report(name.range, diag::Unsupported, refused->feature);
    } else if (name.name.text() == "COROUTINES") {
      diagnostics.report(name.range, diag::Coroutines, "module COROUTINES");
    } else if (finder.isInLibrary(name.name, Origin::Overlay)) {
      diagnostics.report(name.range, diag::ModuleNotFound, name.name)
          .note({}, diag::OtherDialect, "--std=mocka");
    } else if (std::string similar = finder.similarModule(name.name); !similar.empty()) {
      diagnostics.report(name.range, diag::ModuleNotFoundSuggest, name.name, similar);
    } else {
      explain(diagnostics.report(name.range, diag::ModuleNotFound, name.name), name.name,
              Part::Interface);
    }
  }

  void explain(Diagnostics::Builder error, Name module, Part part) {
    if (std::string path = finder.namesake(module, part); !path.empty())
      error.note({}, diag::FileHoldsOther, path,
                 (part == Part::Interface ? "DEFINITION MODULE " : "IMPLEMENTATION MODULE ") +
                     std::string(module.text()));
  }

  const Options &options;
  Finder &finder;
  Sources &sources;
  NameTable &names;
  Diagnostics &diagnostics;
  std::unordered_set<std::string_view> compiled;
  LoadedProgram program;
  std::map<std::pair<const void *, Origin>, LoadedModule *> byName; // Null if there is none.
  std::unordered_set<const void *> programs;                        // Names of program modules.
  std::unordered_set<const void *> missing;                         // Names already reported.
  std::uint64_t bytesRead = 0;
};

} // namespace

LoadedProgram loadModules(const std::vector<std::string> &paths, const Options &options,
                          Finder &finder, Sources &sources, NameTable &names,
                          Diagnostics &diagnostics) {
  return Loader(options, finder, sources, names, diagnostics).load(paths);
}

} // namespace mpc::modula
