// Types, with their layout. A front end decides what is compatible; here a type only says how its
// values are stored. Two types are the same when they are the same object.

#pragma once

#include "frontend/tree/node.h"

#include <cstdint>
#include <string_view>
#include <vector>

namespace mpc::tree {

enum class TypeKind : std::uint8_t {
  Error, // Stands for a faulty type. Never in a program that checked without errors.
  Ordinal,
  Real,
  Word,
  Pointer,
  Procedure,
  Channel,
  Gate,
  Set,
  Array,
  OpenArray,
  Record,
};

struct Type : Node<TypeKind> {
  using Node::Node;

  std::string_view name;  // Empty if it has none.
  std::uint64_t size = 0; // In bytes, a multiple of `alignment`. 0 for an open array.
  std::uint32_t alignment = 1;
};

struct ErrorType : Leaf<Type, TypeKind::Error> {};

// Whole numbers, characters, Booleans, enumerations, and subranges of them: 1, 2, 4 or 8 bytes.
struct OrdinalType : Leaf<Type, TypeKind::Ordinal> {
  enum class Family : std::uint8_t { Whole, Character, Boolean, Enumeration };

  Family family = Family::Whole;
  bool isSigned = false;
  Integer low = 0;
  Integer high = 0;
  const OrdinalType *host = nullptr;         // Of a subrange: same size, sign and family.
  std::vector<std::string_view> enumerators; // Of an enumeration that is no subrange.
};

// 4 or 8 bytes.
struct RealType : Leaf<Type, TypeKind::Real> {};

// 1, 2, 4 or 8 bytes with no meaning.
struct WordType : Leaf<Type, TypeKind::Word> {};

struct PointerType : Leaf<Type, TypeKind::Pointer> {
  const Type *target = nullptr; // Null for a bare address, or while the type is opaque.
};

enum class Passing : std::uint8_t {
  Value,
  Reference,
  CopyBack, // Copied in at the call and out on return, left to right.
};

struct Parameter {
  const Type *type = nullptr;
  Passing passing = Passing::Value;
  bool passesBounds = true; // False for an open array that goes to C as its address alone.
};

struct ProcedureType : Leaf<Type, TypeKind::Procedure> {
  std::vector<Parameter> parameters;
  const Type *result = nullptr;
  bool isVariadic = false; // As in C; only foreign code can be.
  // Then a value has 16 bytes, aligned to 8, and may be a nested procedure together with the
  // activation of its parent. It must not outlive that, and is never null, compared or given to C.
  bool isClosure = false;
};

// An identity of 8 bytes. Zero is unset.
struct ChannelType : Leaf<Type, TypeKind::Channel> {
  const Type *message = nullptr; // Null if each message names its own size.
};

// 16 bytes, aligned to 8: an identity, zero if unset, and the gate's maximum.
struct GateType : Leaf<Type, TypeKind::Gate> {};

// A little-endian bit string of 1, 2, 4 or a multiple of 8 bytes. Element e is bit e - origin.
struct SetType : Leaf<Type, TypeKind::Set> {
  const OrdinalType *element = nullptr;
  Integer origin = 0;
};

struct ArrayType : Leaf<Type, TypeKind::Array> {
  const OrdinalType *index = nullptr;
  const Type *element = nullptr;
};

// Indexed from 0 to a bound known at run time. The element may be an open array again.
struct OpenArrayType : Leaf<Type, TypeKind::OpenArray> {
  const Type *element = nullptr;
};

struct Field {
  std::string_view name;
  const Type *type = nullptr;
  std::uint64_t offset = 0;
};

// The fields of all variants stand in one list, and overlap.
struct RecordType : Leaf<Type, TypeKind::Record> {
  std::vector<Field> fields;
};

} // namespace mpc::tree
