// Finds a record that has the size and the offsets of a C struct or union.
//
// Modula-P aligns each field to its type, and has neither packing nor bit fields. So what cannot
// stand at C's offset becomes bytes, and gaps that alignment does not explain become padding.

#pragma once

#include "tools/mpc-bindgen/header.h"

#include <map>

namespace mpc::bindgen {

struct Slot {
  enum class Kind : std::uint8_t {
    Field, // Its one member, with its own type.
    Bytes, // Its one member, whose type cannot be expressed, or cannot stand here.
    Place, // Its one member, which is an array without a length.
    Bits,  // Its members, which are bit fields; their offsets count from the slot's start.
    Padding,
    Aligner,  // Lies over the fields, to give the record C's alignment.
    Variants, // A union.
  };

  Kind kind = Kind::Field;
  std::vector<Member> members;
  std::uint64_t size = 0;
  std::uint64_t unit = 1; // A slot of raw storage is made of whole numbers of so many bytes.
  std::vector<std::vector<Slot>> variants;
};

struct Layout {
  std::vector<Slot> slots;
  std::uint64_t size = 0;
  std::uint64_t alignment = 1; // In Modula-P.
  bool hasReals = false;
  bool hasSameRegisters = true; // Were it small enough to be passed in registers.
};

class Layouts {
public:
  // Whether a variable can have this type.
  static bool canStore(const Type &type);
  // Whether mpc passes and returns a value of this type, which can be stored, as C does.
  bool canPass(const Type &type);

  // Of a type that can be stored. Only a record has slots.
  const Layout &of(const Type &type);

private:
  Layout ofRecord(const Type &record);
  Layout ofSequence(const std::vector<Member> &members, std::uint64_t size, std::uint64_t limit);
  Layout ofUnion(const Type &type, std::uint64_t limit);

  std::map<const Type *, Layout> known;
};

} // namespace mpc::bindgen
