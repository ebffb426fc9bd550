// Modula-2's view of the tree's types: the standard ones, layout, sameness, and names for messages.
//
// Every pointer, procedure and record type that the checker makes is of the richer class here.

#pragma once

#include "frontend/base/name.h"
#include "frontend/tree/program.h"

#include <algorithm>
#include <unordered_map>

namespace mpc::modula {

using tree::Integer;
using tree::OrdinalType;
using tree::Type;
using Family = OrdinalType::Family;

struct Pointer : tree::PointerType {
  bool isOpaque = false;
  const Type *full = nullptr; // Of an opaque type, but only while its implementation is checked.
};

struct Signature : tree::ProcedureType {
  struct Formal {
    Name name; // Null in a procedure type.
    Range range;
    std::string_view typeText;
    bool isCopy = false; // A value parameter that goes to foreign code by its address.
  };

  std::vector<Formal> formals; // One for each parameter.
  std::string_view resultText;
  bool isFaulty = false;       // Then it agrees with every call and every other signature.
  bool packsArguments = false; // Its last parameter is an ARRAY OF SYSTEM.ARGUMENT.
  bool expandsEscapes = false; // Such as \n, in the string constants that it is given.
  bool isResultOptional = false;
};

struct Record : tree::RecordType {
  struct Member {
    std::size_t index = 0; // In `fields`.
    Range range;
    std::string_view typeText;
  };

  // What a constructor gives next: a field, or a tag and then the fields of the variant it selects.
  struct Slot {
    struct Variant {
      std::vector<tree::Case::Label> labels;
      bool isElse = false;
      std::vector<Slot> slots;
    };

    std::optional<std::size_t> field; // None for a tag with no name.
    const Type *type = nullptr;
    std::vector<Variant> variants;
  };

  std::unordered_map<const void *, Member> members; // By the key of their names.
  std::vector<Slot> slots;
  bool isFaulty = false; // Then it may have lost fields.
};

inline const Pointer *asPointer(const Type *type) {
  return static_cast<const Pointer *>(type->as<tree::PointerType>());
}
inline const Signature *asSignature(const Type *type) {
  return static_cast<const Signature *>(type->as<tree::ProcedureType>());
}
inline const Record *asRecord(const Type *type) {
  return static_cast<const Record *>(type->as<tree::RecordType>());
}

inline bool isFaulty(const Type *type) { return type->is<tree::ErrorType>(); }
inline const OrdinalType *hostOf(const OrdinalType *type) { return type->host ? type->host : type; }
inline bool holds(const OrdinalType *type, Integer value) {
  return type->low <= value && value <= type->high;
}
inline bool holds(const OrdinalType *type, const OrdinalType *other) {
  return type->low <= other->low && other->high <= type->high;
}
inline Integer countOf(const OrdinalType *type) { return type->high - type->low + 1; }

// Null unless it is an ordinal type of that family.
const OrdinalType *asOrdinal(const Type *type, Family family);
inline const OrdinalType *asWhole(const Type *type) { return asOrdinal(type, Family::Whole); }

// Of an array, open or not; otherwise null.
const Type *elementOf(const Type *type);

// What an opaque type stands for in the module being checked. Any other type stands for itself.
const Type *reveal(const Type *type);

// The number that the low `size` bytes of `value` stand for.
Integer wrap(Integer value, std::uint64_t size, bool isSigned);

class Types {
public:
  Types(tree::Program &program, NameTable &names);

  const OrdinalType *whole(std::uint64_t size, bool isSigned) const;
  const OrdinalType *subrange(const OrdinalType *host, Integer low, Integer high,
                              std::string_view name = {});
  const OrdinalType *enumeration(std::vector<std::string_view> enumerators, std::string_view name);
  const tree::SetType *set(const OrdinalType *element, std::string_view name,
                           std::uint64_t leastSize = 4);
  const tree::ArrayType *array(const OrdinalType *index, const Type *element,
                               std::string_view name = {});
  const Type *openArray(const Type *element);
  const Type *word(std::uint64_t size, std::string_view name);
  // Of a string constant: an array that has room for a closing 0C.
  const tree::ArrayType *string(std::uint64_t length);
  bool isString(const Type *type) const;

  template <typename T> T &make(std::uint64_t size, std::string_view name = {}) {
    T &type = program.make<T>();
    type.name = name;
    type.size = size;
    type.alignment = std::clamp<std::uint64_t>(size, 1, 8);
    return type;
  }

  // Whether a variable of one can stand for a variable of the other.
  bool isSame(const Type *a, const Type *b) const;
  // Whether they are ordinal types whose values can be assigned to each other.
  static bool areKin(const Type *a, const Type *b);
  // Empty if the two agree; otherwise the first difference, for a message.
  std::string difference(const Signature &found, const Signature &wanted) const;

  // In quotation marks. `written` is the name that the user gave it, if that is known.
  std::string describe(const Type *type, std::string_view written = {}) const;
  static std::string describe(Integer value, const OrdinalType *type);

private:
  const OrdinalType *ordinal(Family family, std::uint64_t size, bool isSigned,
                             std::string_view name);
  const Record *makeArgument(NameTable &names);
  std::string spell(const Type *type, unsigned depth) const;
  std::string spell(const Signature &signature, unsigned depth) const;

  tree::Program &program;
  std::unordered_map<std::uint64_t, const tree::ArrayType *> strings;

public:
  const Type *const faulty;
  const OrdinalType *const boolean, *const character;
  const OrdinalType *const integer8, *const shortint, *const integer, *const longint;
  const OrdinalType *const cardinal8, *const shortcard, *const cardinal, *const longcard;
  const OrdinalType *const time;
  const Type *const shortreal, *const real, *const longreal;
  const Type *const byte, *const address, *const gate, *const proc;
  const tree::SetType *const bitset;
  const Record *const argument;
  // Of constants that take their type from their use. These three never reach the tree.
  const OrdinalType *const anyWhole;
  const Type *const anyReal, *const nil;
};

} // namespace mpc::modula
