// The C++ names of a header's modules, and of all that they declare.
//
// A record or enumeration that has no name in Modula-P gets one from where it stands. Other types
// without a name are spelt out.

#pragma once

#include "frontend/tree/interface.h"
#include "tools/mpc/header/text.h"

#include <span>

namespace mpc::driver::header {

struct NamedType {
  const tree::Module *module;
  std::string name;
  const tree::Declaration *declaration; // Null if the name is invented.

  bool isOpaque() const { return declaration && declaration->isOpaque; }
};

struct Namespace {
  std::string name;
  NameScope scope;
  std::map<std::string_view, std::string> members; // By their Modula-P names.
  std::vector<const tree::Type *> types;           // Those that have their name here.
};

class Names {
public:
  explicit Names(std::span<const tree::Module *const> offered);

  // The offered modules, and those whose types they lead to; each after those that it needs, where
  // no cycle forbids that.
  std::vector<const tree::Module *> modules;

  Namespace &of(const tree::Module &module) { return namespaces.at(&module); }

  // Null if the type is to be spelt out.
  const NamedType *find(const tree::Type &type) const;

  std::vector<tree::RecordPart> partsOf(const tree::RecordType &record) const;

private:
  void enter(const tree::Module &module);
  void nameParts(const tree::Type &type, const tree::Module &module, const std::string &suggestion);
  void require(const tree::Module &module);
  void requireOwners(const tree::Type &type);

  NameScope global;
  std::map<const tree::Module *, Namespace> namespaces;
  std::map<const tree::Type *, NamedType> types;
  std::set<const void *> required;
};

inline bool isEnumeration(const tree::Type &type) {
  const auto *ordinal = type.as<tree::OrdinalType>();
  return ordinal && !ordinal->enumerators.empty();
}

} // namespace mpc::driver::header
