// Pascal's types, and its rules for them. Two types are the same when they are the same object.

#pragma once

#include "frontend/base/name.h"
#include "frontend/tree/program.h"

#include <map>
#include <unordered_map>

namespace mpc::pascal {

using tree::Integer;

inline constexpr Integer lastSetMember = 255;

enum class Form : std::uint8_t {
  Error, // Has been reported, and goes with everything.
  Ordinal,
  Real,
  Pointer,
  Set,
  Array,
  Record,
  File,
  Routine,
  Object,
  Opaque, // An exported type, outside its object.
};

struct Type;
struct Object;

struct Field {
  Name name;
  Range range;
  const Type *type = nullptr;
  std::uint64_t offset = 0;
  bool isTag = false;
};

struct VariantPart {
  const Type *tag = nullptr;
  std::map<Integer, const VariantPart *> inner; // For each constant, its variant's own, or null.
};

struct Formal {
  Name name;
  Range range;
  const Type *type = nullptr;
  bool isVar = false;
  bool startsSection = false;
};

// form    | element                        | others
// Ordinal |                                | host (itself unless it is a subrange), low, high
// Pointer | target; null for NIL's type,   |
//         | and until the target's turn    |
// Set     | base; null for the type of []  | low, high: the ordinals that it can hold
// Array   | component                      | index
// Record  |                                | fields, variants (or null)
// File    | component                      |
// Routine | result, or null                | formals
// Opaque  | what it is inside its object   |
// Object  |                                | fields (its variables), object
struct Type {
  Form form = Form::Error;
  std::string_view name; // As first declared. Empty if it has none.
  Range range;           // Where it is written.
  tree::Type *stored = nullptr;
  bool isPacked = false;
  bool isPackedOrNot = false; // A set made by constructors alone goes with both kinds.
  bool hasFile = false;       // It is one, or has one among its parts.
  bool hasObject = false;
  bool hasProcesses = false; // Among its objects is one that declares some.
  unsigned depth = 0;        // Of its parts within parts.

  const Type *host = nullptr;
  Integer low = 0;
  Integer high = 0;
  const Type *element = nullptr;
  const Type *index = nullptr;
  std::vector<Field> fields;
  std::unordered_map<const void *, std::size_t> fieldNamed;
  const VariantPart *variants = nullptr;
  std::vector<Formal> formals;
  Object *object = nullptr;

  bool is(Form wanted) const { return form == wanted; }
  bool isError() const { return form == Form::Error; }
  const Field *field(Name wanted) const;
  // Takes over what holds for a whole because it holds for this part.
  void include(const Type &part);
};

class Types {
public:
  explicit Types(tree::Program &program);

  // A new type, stored as a new `Stored`.
  template <typename Stored> std::pair<Type &, Stored &> make(Form form, std::uint64_t size) {
    auto &type = program.make<Type>();
    auto &stored = program.make<Stored>();
    type.form = form;
    type.stored = &stored;
    stored.size = size;
    stored.alignment = size == 0 ? 1 : size < 8 ? size : 8;
    return {type, stored};
  }

  Type &enumeration(std::vector<std::string_view> names);
  Type &subrange(const Type &host, Integer low, Integer high);
  Type &pointer(const Type *target);
  Type &set(const Type &base);
  Type &array(const Type &index, const Type &element, bool isPacked);
  Type &file(const Type &element);
  Type &routine(std::vector<Formal> formals, const Type *result, bool isClosure);

  // The types of values that no declaration describes.
  const Type &runtimeRecord(std::uint64_t size); // It starts as zero.
  const Type &string(std::size_t length);
  const Type &setOf(const Type &host, Integer low, Integer high, const Type *packedLike);

  bool isInteger(const Type &type) const { return type.host == integer; }
  bool isNumber(const Type &type) const { return isInteger(type) || &type == real; }
  bool isString(const Type &type) const;
  bool areCompatible(const Type &a, const Type &b) const;

  // For messages, with its own quotation marks.
  std::string describe(const Type &type) const;
  std::string spell(const Type &ordinal, Integer value) const;

private:
  Type &ordinal(tree::OrdinalType::Family family, std::uint64_t size, Integer low, Integer high);
  std::string write(const Type &type, unsigned depth) const;

  tree::Program &program;
  std::map<std::size_t, const Type *> strings;
  std::map<std::tuple<const Type *, Integer, Integer, int>, const Type *> sets;

public:
  const Type *error, *integer, *boolean, *character, *real, *text, *nil, *emptySet;
};

inline std::uint64_t roundUp(std::uint64_t size, std::uint64_t alignment) {
  return (size + alignment - 1) / alignment * alignment;
}

void giveName(Type &type, std::string_view name);
void setTarget(Type &pointer, const Type &target);

// How the headings of two routines fail to be congruent. Empty if they are.
std::string incongruity(const Type &wanted, const Type &given);

} // namespace mpc::pascal
