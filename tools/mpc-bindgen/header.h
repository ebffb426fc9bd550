// What a C header declares, in terms that need nothing of Clang.

#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <variant>
#include <vector>

namespace mpc::bindgen {

struct Type;

// A field or a parameter. A field without a name is an anonymous struct or union.
struct Member {
  std::string name;
  const Type *type = nullptr;
  std::string typeText; // As C spells it.
  std::uint64_t bitOffset = 0;
  unsigned bitWidth = 0; // Of a bit field. Those without a name are left out.
};

// | Kind        | `name`             | `inner`          | `members`      |
// |-------------|--------------------|------------------|----------------|
// | Pointer     |                    | the target       |                |
// | Array       |                    | the element      |                |
// | Function    |                    | the result       | the parameters |
// | Record      | may be empty       |                  | the fields     |
// | Enumeration | may be empty       | its integer type |                |
// | Alias       | the typedef's name | its meaning      |                |
// | Other       | as C spells it     |                  |                |
struct Type {
  enum class Kind : std::uint8_t {
    Void,
    Boolean,
    Character,
    Signed,
    Unsigned,
    Real,
    Pointer,
    Array,
    Function,
    Record,
    Enumeration,
    Alias,
    Other, // Has no counterpart in Modula-P.
  };

  Kind kind = Kind::Other;
  std::string name;
  const Type *inner = nullptr;
  std::vector<Member> members;
  std::uint64_t size = 0;
  std::uint64_t alignment = 1;
  std::uint64_t count = 0; // Of an array's elements; 0 if C does not say.
  bool isComplete = false;
  bool isUnion = false;
  bool isVariadic = false;
  bool pointsToConst = false;
  bool nameIsTag = false; // So a function or a variable may have that name too.

  const Type &resolved() const { return kind == Kind::Alias ? inner->resolved() : *this; }
};

struct WholeValue {
  bool isNegative = false;
  std::uint64_t magnitude = 0;
};

struct PointerValue {
  std::uint64_t bits = 0;
};

using Value = std::variant<WholeValue, float, double, char, std::string, PointerValue>;

struct Declaration {
  enum class Kind : std::uint8_t { Constant, Type, Variable, Function, Omitted };

  Kind kind = Kind::Omitted;
  std::string name;
  const Type *type = nullptr;
  Value value;
  std::string symbol; // What the linker knows a variable or function by.
  std::string text;   // A function's declaration in C, or why this one is omitted.
  bool mustUseResult = false;
};

struct Header {
  std::deque<Type> types;
  std::vector<Declaration> declarations; // In the order of the text.
  std::vector<std::string> filesRead;
};

} // namespace mpc::bindgen
