// What a module offers, as its definition says it: for headers in other languages, and for telling
// whether code that was built apart agrees about the module.

#pragma once

#include "frontend/tree/program.h"

#include <map>
#include <optional>

namespace mpc::tree {

//   kind      | has
//   Constant  | type, value
//   Type      | type
//   Variable  | type, variable
//   Procedure | type, procedure, parameterNames
struct Declaration {
  enum class Kind : std::uint8_t { Constant, Type, Variable, Procedure };

  Kind kind = Kind::Constant;
  std::string_view name;
  Location location;
  const Type *type = nullptr;
  const Expr *value = nullptr;
  const Variable *variable = nullptr;
  const Procedure *procedure = nullptr;
  std::vector<std::string_view> parameterNames;
  bool isOriginal = false; // It makes its type or its enumerator, and is not another name for one.
  bool isOpaque = false;   // A type whose structure the definition hides.
  bool isString = false;   // A constant that is written as text.
};

// A field of a record, or a variant part with its tag.
struct RecordPart {
  std::optional<std::size_t> field; // Its index in the record. None for a tag with no name.
  Location location;
  std::vector<std::vector<RecordPart>> variants;
};

struct Interface {
  Location location; // Of the name in its heading.

  // Hashes of the source, which comments and layout do not change. The second is 0 unless the
  // implementation was read.
  std::uint64_t digest = 0;
  std::uint64_t implementationDigest = 0;

  std::vector<const Module *> imports;                           // Those that the definition names.
  std::vector<Declaration> declarations;                         // In the order of the text.
  std::map<const RecordType *, std::vector<RecordPart>> records; // Those that it makes.

  std::string comment;                      // On the module as a whole. Lines end in '\n'.
  std::map<Location, std::string> comments; // By the place of a declaration's or field's name.
};

} // namespace mpc::tree
