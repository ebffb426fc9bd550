// Finds the files of modules.
//
// A file is tried under the module's name, then in any letter case, then cut to 8 characters, and
// counts only if its heading names the module. Each folder is listed once.

#pragma once

#include "frontend/modula/modula.h"
#include "frontend/modula/syntax/ast.h"

#include <map>
#include <unordered_map>

namespace mpc::modula {

// Where a module comes from. One of each origin imports only from that origin and the later ones.
enum class Origin : std::uint8_t { User, Overlay, Library };

struct FoundFile {
  std::string path;
  std::string text;
  std::string problem; // Why it could not be read; empty if it could.
};

class Finder {
public:
  enum class Part : std::uint8_t { Interface, Implementation };

  // The folders of `roots` are searched first.
  Finder(const Options &options, const std::vector<std::string> &roots, NameTable &names);

  Origin originOf(const std::string &path) const;
  bool usesOverlay() const { return hasOverlay; }

  // The interface of a PROCESS MODULE is its only file. `beside` is a file whose folder comes
  // first.
  std::optional<FoundFile> find(Name module, Part part, Origin origin,
                                const std::string &beside = {});
  // The last resort: reads the headings of all the user's files.
  std::optional<FoundFile> findUnderAnyName(Name module, Part part);

  // For messages.
  std::string namesake(Name module, Part part); // A user's file of that name, whatever it holds.
  bool isInLibrary(Name module, Origin origin);
  bool exists(Name module);
  std::string similarModule(Name module);
  std::string libraryModuleExporting(Name name);
  bool overlayExports(Name module, Name name); // Asks MOCKA's.

private:
  struct Folder {
    std::string path;
    bool isListed = false;
    std::multimap<std::string, std::string> files; // By their names in lower case.
  };

  const Folder &list(Folder &folder);
  std::vector<Folder *> foldersOf(Origin origin);
  std::vector<std::string> candidates(Folder &folder, Name module, Part part);
  std::vector<Name> exportsOf(Name module, Origin origin);

  NameTable &names;
  bool isAdw; // Its overlay takes the place of MOCKA's.
  bool hasOverlay;
  std::vector<Folder> user;
  Folder overlay;
  Folder library;
  std::optional<std::map<std::pair<const void *, Part>, std::string>> pathsByHeading;
  std::optional<std::unordered_map<const void *, std::string>> libraryExports;
};

} // namespace mpc::modula
