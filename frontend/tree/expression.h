// Expressions. Every change of representation is a node: where a value is assigned, passed,
// returned, sent or combined with another, it is already stored as the type that is wanted there.
// Operands are evaluated from left to right.
//
// A designator is a VariableRef, a Dereference, a Temporary, or a FieldRef, an Element or a
// same-size Reinterpret of a designator.

#pragma once

#include "frontend/base/source.h"
#include "frontend/tree/type.h"

#include <string>

namespace mpc::tree {

struct Procedure;
struct Variable;

enum class ExprKind : std::uint8_t {
  OrdinalConstant,
  RealConstant,
  BytesConstant,
  ProcedureRef,
  VariableRef,
  FieldRef,
  Element,
  Dereference,
  Temporary,
  Subject,
  Let,
  Checked,
  Unary,
  Binary,
  Comparison,
  Membership,
  SetValue,
  Aggregate,
  Convert,
  Reinterpret,
  AddressOf,
  OpenView,
  UpperBound,
  Call,
  Locked,
  Clock,
  Frame,
  Site,
};

struct Expr : Node<ExprKind> {
  using Node::Node;

  const Type *type = nullptr; // Null only for a Call without a result.
  Location location;          // Where a run-time error in this node is reported.
};

// Of an ordinal, word, pointer, procedure or channel type.
struct OrdinalConstant : Leaf<Expr, ExprKind::OrdinalConstant> {
  Integer value = 0;
};

struct RealConstant : Leaf<Expr, ExprKind::RealConstant> {
  double value = 0;
};

// A set, array or record as its image in memory. Bytes past the end of `bytes` are zero.
struct BytesConstant : Leaf<Expr, ExprKind::BytesConstant> {
  std::string bytes;
};

// A procedure as a value, or as the callee of a direct call. Only the latter, and a value of a
// closure type, may be nested.
struct ProcedureRef : Leaf<Expr, ExprKind::ProcedureRef> {
  const Procedure *procedure = nullptr;
};

struct VariableRef : Leaf<Expr, ExprKind::VariableRef> {
  const Variable *variable = nullptr;
};

struct FieldRef : Leaf<Expr, ExprKind::FieldRef> {
  const Expr *record = nullptr;
  std::uint64_t offset = 0;
};

// The index has any ordinal type. It is checked against the array's bounds as it stands.
struct Element : Leaf<Expr, ExprKind::Element> {
  const Expr *array = nullptr;
  const Expr *index = nullptr;
};

struct Dereference : Leaf<Expr, ExprKind::Dereference> {
  const Expr *pointer = nullptr;
};

// A writable copy of a value, which lasts until the procedure returns or this node runs again.
struct Temporary : Leaf<Expr, ExprKind::Temporary> {
  const Expr *value = nullptr;
};

// Inside Assign::value, what the target holds. Inside Transfer::conversion, the message. Inside
// Let::value and Checked::failure, the operand. The innermost of these counts.
struct Subject : Leaf<Expr, ExprKind::Subject> {};

// Evaluates the operand once, and then `value`, a scalar.
struct Let : Leaf<Expr, ExprKind::Let> {
  const Expr *operand = nullptr;
  const Expr *value = nullptr;
};

// The operand's value. With checks on, it is a run-time error if the Boolean `failure` holds.
struct Checked : Leaf<Expr, ExprKind::Checked> {
  const Expr *operand = nullptr;
  const Expr *failure = nullptr;
  std::string_view message; // "{}" in it stands for an operand that is a number.
};

enum class Overflow : std::uint8_t { Trap, Wrap };

struct Unary : Leaf<Expr, ExprKind::Unary> {
  enum class Op : std::uint8_t {
    Negate,   // Whole numbers and reals.
    Absolute, // Whole numbers and reals.
    Not,      // Booleans.
    Odd,      // From a whole number to a Boolean.
    Capital,  // Characters; changes only a to z.
  };

  Op op = Op::Negate;
  Overflow overflow = Overflow::Trap;
  const Expr *operand = nullptr;
};

// Operands and result are stored alike. Overflow is past the limits of that size and sign.
//
//   op        | ordinals          | reals    | sets
//   Add       | sum               | sum      | union
//   Subtract  | difference        | diff.    | difference
//   Multiply  | product           | product  | intersection
//   Divide    | rounds toward 0   | quotient | symmetric difference
//   Remainder | sign of the left  |          |
struct Binary : Leaf<Expr, ExprKind::Binary> {
  enum class Op : std::uint8_t {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    EuclideanDivide, // With the next: the remainder is never negative.
    EuclideanRemainder,
    And, // With the next: Booleans; the right operand is evaluated only if it matters.
    Or,
    ShiftLeft,  // With the next two: the bits of a whole number or a set of at most 8 bytes. The
    ShiftRight, // right operand is any whole number; a negative one turns the direction round,
    RotateLeft, // and zeros are shifted in.
  };

  Op op = Op::Add;
  Overflow overflow = Overflow::Trap;
  const Expr *left = nullptr;
  const Expr *right = nullptr;
};

// The operands are stored alike. Ordinals, reals and pointers are ordered; sets take LessEqual and
// GreaterEqual as inclusion; words, procedures, channels and gates are only equal or not. Arrays of
// characters are ordered by the first character that differs.
struct Comparison : Leaf<Expr, ExprKind::Comparison> {
  enum class Op : std::uint8_t { Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual };

  Op op = Op::Equal;
  const Expr *left = nullptr;
  const Expr *right = nullptr;
};

// The element has any ordinal type. One that the set cannot hold is not in it.
struct Membership : Leaf<Expr, ExprKind::Membership> {
  const Expr *element = nullptr;
  const Expr *set = nullptr;
};

// The bounds have any ordinal type. Those of a range that is not empty are checked.
struct SetValue : Leaf<Expr, ExprKind::SetValue> {
  struct Item {
    const Expr *low = nullptr;
    const Expr *high = nullptr; // Null for a single element.
  };

  std::vector<Item> items;
};

// An array or record put together from values. Bytes that no part covers are zero.
struct Aggregate : Leaf<Expr, ExprKind::Aggregate> {
  struct Part {
    std::uint64_t offset = 0;
    const Expr *value = nullptr;
    std::uint64_t count = 1; // Evaluated once, and stored this many times in a row.
  };

  std::vector<Part> parts;
};

// The same number in another ordinal or real type. A real loses its fraction on the way to an
// ordinal. A value that the ordinal type lacks is a range error.
struct Convert : Leaf<Expr, ExprKind::Convert> {
  const Expr *operand = nullptr;
  bool rounds = false; // A real goes to the nearest ordinal instead, halves away from zero.
};

// The same bits as another type, with no check. Where the sizes differ, the value is cut, or is
// extended: by its sign if it is a signed ordinal, otherwise with zeros.
struct Reinterpret : Leaf<Expr, ExprKind::Reinterpret> {
  const Expr *operand = nullptr;
};

// Of a designator or a BytesConstant.
struct AddressOf : Leaf<Expr, ExprKind::AddressOf> {
  const Expr *operand = nullptr;
};

// An argument for an open array parameter; every such argument is one of these.
struct OpenView : Leaf<Expr, ExprKind::OpenView> {
  const Expr *operand = nullptr;
  // False: the operand is an array, open or not, with at least as many dimensions as the view.
  // True: the storage of any operand, seen as words of the view's element type, rounded up.
  bool isRaw = false;
};

// The last index of an open array, as an unsigned number of 4 bytes.
struct UpperBound : Leaf<Expr, ExprKind::UpperBound> {
  const Expr *array = nullptr;
  unsigned dimension = 0;
};

// An argument that is not passed by value is a designator, or an OpenView of one. Arguments past
// the parameters of a variadic callee are scalars that have had C's promotions.
struct Call : Leaf<Expr, ExprKind::Call> {
  const Expr *callee = nullptr; // Has a ProcedureType.
  std::vector<const Expr *> arguments;
  // If present: a pointer, evaluated before the arguments, to the frame that a nested callee is to
  // have as its parent's.
  const Expr *link = nullptr;
};

// Whether the gate lacks room for the weight, which is unsigned and of 4 bytes.
struct Locked : Leaf<Expr, ExprKind::Locked> {
  const Expr *gate = nullptr;
  const Expr *weight = nullptr;
};

// The time in ticks: signed, of 4 bytes, and cyclic.
struct Clock : Leaf<Expr, ExprKind::Clock> {};

// The address of the frame of this procedure, or of one around it.
struct Frame : Leaf<Expr, ExprKind::Frame> {
  const Procedure *procedure = nullptr;
};

// The address of an abi::Site for this node's location.
struct Site : Leaf<Expr, ExprKind::Site> {
  std::string_view text;
};

} // namespace mpc::tree
