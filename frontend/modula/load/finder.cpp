#include "frontend/modula/load/finder.h"

#include "frontend/base/spelling.h"
#include "frontend/base/text_file.h"
#include "frontend/modula/syntax/parse.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

#include <algorithm>
#include <utility>

namespace mpc::modula {
namespace {

namespace fs = llvm::sys::fs;
using Part = Finder::Part;

constexpr std::size_t dosNameLength = 8;

// Markdown shares `.md`, so it comes late. The last two may hold a PROCESS MODULE.
std::vector<std::string_view> suffixesOf(Part part) {
  if (part == Part::Interface)
    return {".def", ".md", ".mod", ".mi"};
  return {".mod", ".mi"};
}

std::optional<Part> partOf(const ast::FileHeading &heading) {
  if (!heading.name.name || heading.kind == ast::FileKind::Program)
    return std::nullopt;
  return heading.kind == ast::FileKind::Implementation ? Part::Implementation : Part::Interface;
}

bool isSource(std::string_view lowerName) {
  return std::ranges::any_of(suffixesOf(Part::Interface),
                             [&](std::string_view suffix) { return lowerName.ends_with(suffix); });
}

std::string folderOf(const std::string &path) { return llvm::sys::path::parent_path(path).str(); }
std::string orHere(const std::string &folder) { return folder.empty() ? "." : folder; }

std::string join(const std::string &folder, const std::string &file) {
  return folder.empty() || folder.ends_with('/') ? folder + file : folder + "/" + file;
}

bool isSameFolder(const std::string &a, const std::string &b) {
  return fs::equivalent(orHere(a), orHere(b));
}

FoundFile read(std::string path) {
  TextFile file = readTextFile(path);
  return {std::move(path), std::move(file.text), std::move(file.problem)};
}

} // namespace

Finder::Finder(const Options &options, const std::vector<std::string> &roots, NameTable &names)
    : names(names), isAdw(options.dialect == Dialect::Adw),
      hasOverlay(isAdw || options.dialect == Dialect::Mocka) {
  library.path = options.libraryFolder;
  overlay.path = join(options.libraryFolder, isAdw ? "adw" : "mocka");
  library.isListed = overlay.isListed = options.libraryFolder.empty();

  std::vector<std::string> folders;
  if (!roots.empty())
    folders.push_back(folderOf(roots.front()));
  folders.insert(folders.end(), options.searchPath.begin(), options.searchPath.end());
  std::ranges::transform(roots, std::back_inserter(folders), folderOf);
  for (const std::string &folder : folders) {
    if (std::ranges::count(user, folder, &Folder::path) == 0 &&
        originOf(join(folder, "file")) == Origin::User)
      user.push_back({folder, false, {}});
  }
}

Origin Finder::originOf(const std::string &path) const {
  if (library.path.empty())
    return Origin::User;
  if (isSameFolder(folderOf(path), library.path))
    return Origin::Library;
  return isSameFolder(folderOf(path), overlay.path) ? Origin::Overlay : Origin::User;
}

const Finder::Folder &Finder::list(Folder &folder) {
  if (std::exchange(folder.isListed, true))
    return folder;
  std::error_code error;
  for (fs::directory_iterator entry(orHere(folder.path), error), end; !error && entry != end;
       entry.increment(error)) {
    llvm::StringRef name = llvm::sys::path::filename(entry->path());
    if (isSource(name.lower()))
      folder.files.emplace(name.lower(), name);
  }
  return folder;
}

std::vector<Finder::Folder *> Finder::foldersOf(Origin origin) {
  if (origin != Origin::User)
    return {origin == Origin::Overlay ? &overlay : &library};
  std::vector<Folder *> folders;
  folders.reserve(user.size());
  for (Folder &folder : user)
    folders.push_back(&folder);
  return folders;
}

// The paths to try, best first.
std::vector<std::string> Finder::candidates(Folder &folder, Name module, Part part) {
  std::vector<std::string> paths;
  llvm::StringRef name = module.text();
  std::vector<llvm::StringRef> stems{name};
  if (name.size() > dosNameLength)
    stems.push_back(name.take_front(dosNameLength));
  for (llvm::StringRef stem : stems) {
    for (std::string_view suffix : suffixesOf(part)) {
      std::string exact = stem.str().append(suffix);
      std::vector<std::string> spellings;
      auto [first, last] = list(folder).files.equal_range(llvm::StringRef(exact).lower());
      std::for_each(first, last, [&](const auto &file) { spellings.push_back(file.second); });
      std::ranges::sort(spellings, {},
                        [&](const std::string &file) { return std::pair(file != exact, file); });
      for (const std::string &file : spellings)
        if (std::string path = join(folder.path, file); fs::is_regular_file(path))
          paths.push_back(std::move(path));
    }
  }
  return paths;
}

std::optional<FoundFile> Finder::find(Name module, Part part, Origin origin,
                                      const std::string &beside) {
  std::vector<Folder *> folders = foldersOf(origin);
  auto home = std::ranges::find_if(folders, [&](const Folder *folder) {
    return !beside.empty() && folderOf(join(folder->path, "file")) == folderOf(beside);
  });
  if (home != folders.end())
    std::rotate(folders.begin(), home, home + 1);

  for (Folder *folder : folders) {
    for (std::string &path : candidates(*folder, module, part)) {
      FoundFile file = read(std::move(path));
      ast::FileHeading heading = peekHeading(file.text, names);
      if (!file.problem.empty() || (heading.name.name == module && partOf(heading) == part))
        return file;
    }
  }
  return std::nullopt;
}

std::optional<FoundFile> Finder::findUnderAnyName(Name module, Part part) {
  if (!pathsByHeading) {
    pathsByHeading.emplace();
    for (Folder &folder : user) {
      for (const auto &[lowerName, name] : list(folder).files) {
        std::string path = join(folder.path, name);
        if (!fs::is_regular_file(path))
          continue;
        ast::FileHeading heading = peekHeading(readTextFile(path).text, names);
        if (std::optional<Part> held = partOf(heading))
          pathsByHeading->try_emplace({heading.name.name.key(), *held}, path);
      }
    }
  }
  auto found = pathsByHeading->find({module.key(), part});
  return found == pathsByHeading->end() ? std::nullopt : std::optional(read(found->second));
}

std::string Finder::namesake(Name module, Part part) {
  for (Folder &folder : user)
    if (std::vector<std::string> paths = candidates(folder, module, part); !paths.empty())
      return paths.front();
  return {};
}

bool Finder::isInLibrary(Name module, Origin origin) {
  return find(module, Part::Interface, origin).has_value();
}

bool Finder::exists(Name module) {
  return find(module, Part::Interface, Origin::User) || isInLibrary(module, Origin::Library) ||
         (hasOverlay && isInLibrary(module, Origin::Overlay));
}

std::string Finder::similarModule(Name module) {
  SpellingGuess guess(module);
  guess.consider("SYSTEM");
  std::vector<Folder *> folders = foldersOf(Origin::User);
  folders.push_back(&library);
  for (Folder *folder : folders)
    for (const auto &[lowerName, name] : list(*folder).files)
      if (lowerName.ends_with(".def") || lowerName.ends_with(".md"))
        guess.consider(llvm::sys::path::stem(name));
  return guess.best().empty() || !exists(names.intern(guess.best())) ? "" : guess.best();
}

// Only the modules that programs use most: a name of any other is more likely the user's own slip.
std::string Finder::libraryModuleExporting(Name name) {
  if (!libraryExports) {
    libraryExports.emplace();
    for (const char *module : {"InOut", "RealInOut", "Storage", "MathLib0", "Strings"})
      for (Name exported : exportsOf(names.intern(module), Origin::Library))
        libraryExports->try_emplace(exported.key(), module);
  }
  auto found = libraryExports->find(name.key());
  return found == libraryExports->end() ? "" : found->second;
}

bool Finder::overlayExports(Name module, Name name) {
  return !isAdw && std::ranges::count(exportsOf(module, Origin::Overlay), name) > 0;
}

std::vector<Name> Finder::exportsOf(Name module, Origin origin) {
  std::optional<FoundFile> found = find(module, Part::Interface, origin);
  if (!found)
    return {};
  Sources sources;
  Diagnostics ignored(sources);
  auto file =
      parseFile(sources.add(found->path, found->text), Dialect::Default, sources, names, ignored);
  std::vector<Name> exports;
  std::ranges::transform(file->module.block.declarations, std::back_inserter(exports),
                         [](const ast::Decl *declaration) { return declaration->name.name; });
  return exports;
}

} // namespace mpc::modula
