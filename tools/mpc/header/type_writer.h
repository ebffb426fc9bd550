// The types and constants of a header's modules, as C++.
//
// Modula-P lets a declaration use later ones, and C++ does not. So spelling a type first writes the
// declarations that it needs.

#pragma once

#include "tools/mpc/header/names.h"

#include <utility>

namespace mpc::driver::header {

class TypeWriter {
public:
  explicit TypeWriter(Names &names) : names(names) {}

  // What stands in the module's namespace. Modules come in the order of Names::modules.
  std::string declare(const tree::Module &module);

  // What must stand before that namespace, because definitions import each other.
  std::string takeAnnouncements() { return std::exchange(announcements, {}); }

  // As the module last declared sees it, where the names of `inner` hide those of its namespace.
  std::string spell(const tree::Type &type, const NameScope *inner = nullptr);

  // The parameters of a call in our own convention, or else in that of procedure values.
  std::vector<std::string> spellParameters(const tree::ProcedureType &type, bool isOwnConvention,
                                           const NameScope *inner = nullptr);

  std::string commentAt(Location name, std::string_view indent = {}) const;

  // Of records' fields; the others are in Names.
  std::set<std::string> fieldNames;

private:
  enum class State : std::uint8_t { Open, Written };

  std::string qualified(const tree::Module &owner, const std::string &name, const NameScope *inner);
  std::string spellOut(const tree::Type &type, const NameScope *inner);
  void announce(const tree::Type &type, const NamedType &named);
  void define(const tree::Type &type);
  void complete(const tree::Type &type);
  void defineEnumeration(const tree::OrdinalType &type, const NamedType &named);
  void defineRecord(const tree::RecordType &record, const NamedType &named);
  std::string spellParts(const tree::RecordType &record, const std::vector<tree::RecordPart> &parts,
                         const std::vector<std::string> &fields, const NameScope &scope,
                         const std::string &indent);

  // In constants.cpp.
  void defineConstant(const tree::Declaration &constant);
  std::string spellOrdinal(const tree::OrdinalType &type, tree::Integer value,
                           const NameScope *inner = nullptr);
  std::optional<std::string> spellImage(const tree::Type &type, std::string_view bytes);

  Names &names;
  const tree::Module *current = nullptr;
  std::string text;
  std::string announcements;
  std::set<const tree::Module *> begun;
  std::map<const tree::Type *, State> states;
};

// The C++ type that has the size and sign of an ordinal type.
std::string numberType(std::uint64_t size, bool isSigned);

// BITSET and its kin are plain numbers in C++.
bool isBitset(const tree::SetType &type, const Names &names);

} // namespace mpc::driver::header
