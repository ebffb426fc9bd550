// Names C's types in Modula-P, and declares each when it is first needed.
//
// The targets of pointers and the procedure types are put off until `finish`, since they may lead
// back to a record that is being written.

#pragma once

#include "tools/mpc-bindgen/layout.h"
#include "tools/mpc-bindgen/module_text.h"
#include "tools/mpc-bindgen/spelling.h"

#include <functional>
#include <optional>

namespace mpc::bindgen {

// The standard identifiers that the text of a module may use, so C's names must not hide them.
inline constexpr std::string_view usedStandardNames[] = {
    "ADDRESS", "BOOLEAN", "CARDINAL", "CARDINAL8", "CHAR",     "INTEGER",   "INTEGER8", "LONGCARD",
    "LONGINT", "NIL",     "REAL",     "SHORTCARD", "SHORTINT", "SHORTREAL", "SYSTEM"};

class TypeWriter {
public:
  // Takes the names of the types, so those of variables and functions must be in `names` already.
  TypeWriter(const std::deque<Type> &types, Names &names, ModuleText &text);

  // Why a variable cannot have this type. None if it can.
  static std::optional<std::string> obstacleToStoring(const Type &type);
  // Why a function of this type cannot be called. None if it can.
  std::optional<std::string> obstacleToCalling(const Type &function);

  // The type can be stored. A type without a name that needs one gets `hint`.
  std::string denote(const Type &type, const std::string &hint);
  // For a typedef, struct, union or enumeration of the header.
  void declare(const Type &type);
  void finish();

private:
  std::string nameOf(const Type &type, const std::string &hint);
  std::string wholeNumber(std::uint64_t size, bool isSigned);
  std::string pointerTo(const Type &target, const std::string &hint);
  std::string pointerToRecord(const Type &target, const std::string &hint);
  void writeNamed(const Type &type, const std::string &name);
  void writeProcedureType(const Type &function, const std::string &name);
  void writeRecord(const Type &record, const std::string &name);

  Names &names;
  ModuleText &text;
  Layouts layouts;
  std::map<const Type *, std::string> typeNames;
  std::map<const Type *, std::string> pointerNames; // By target.
  std::set<const Type *> written;
  std::deque<std::function<void()>> putOff;

  friend class RecordWriter;
};

} // namespace mpc::bindgen
