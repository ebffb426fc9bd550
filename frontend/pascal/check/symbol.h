// What names stand for, the blocks that declare them, and what expressions give.

#pragma once

#include "frontend/pascal/check/types.h"
#include "frontend/pascal/syntax/ast.h"

namespace mpc::pascal {

enum class Standard : std::uint8_t {
#define MPC_STANDARD(name, spelling, isFunction, fewest, most) name,
#include "frontend/pascal/check/standard.def"
};

struct Block;

struct Symbol {
  enum class Kind : std::uint8_t { Constant, Type, Variable, Routine, RoutineParameter, Standard };

  Kind kind = Kind::Constant;
  Name name;
  Range range;              // Of its declaration; none for a standard name.
  Block *block = nullptr;   // That declares it; null for a standard name.
  Symbol *hidden = nullptr; // What the name means outside that block.
  Range lastUse;
  const Type *type = nullptr;

  const tree::Expr *constant = nullptr;
  Standard standard = {};

  // Of a variable or routine parameter. Of a function, `variable` holds the result.
  const tree::Variable *variable = nullptr;
  bool isParameter = false;
  bool isUsed = false;
  Range controlledLoop; // The FOR that it controls here, if any.
  Range innerChange;    // A place where an inner block may change it, if any.

  // Of a routine.
  tree::Procedure *procedure = nullptr;
  const Type *heading = nullptr; // Its type, even where a syntax error has made `type` faulty.
  const ast::Routine *declaration = nullptr; // The one with its parameters.
  bool awaitsBlock = false;
  bool isOpen = false; // Its block is being checked.
  bool isResultAssigned = false;
};

struct Label {
  struct Use {
    Range range;
    const Block *from = nullptr;
  };

  Range declaration;
  Range definition;
  Range reach; // The text in which a GOTO may name it.
  bool isOutermost = false;
  tree::Label *statement = nullptr;
  std::vector<Use> uses;
};

// The program, a routine or an object.
struct Block {
  const ast::Block *syntax = nullptr;
  tree::Procedure *procedure = nullptr; // Of the program, its module's body.
  Symbol *routine = nullptr;            // Null unless it is a routine's.
  Block *outer = nullptr;
  std::vector<Symbol *> symbols; // In the order of their declarations.
  std::map<unsigned, Label> labels;
  std::uint64_t variableBytes = 0;
  // The names that its type part has yet to define, with the pointer types that wait for each.
  std::unordered_map<const void *, std::vector<Type *>> comingTypes;
  std::unordered_set<const void *> reportedNames; // As undeclared.
  std::unordered_set<unsigned> reportedLabels;

  bool isProgram() const { return outer == nullptr; }
};

struct Value {
  const tree::Expr *expr = nullptr; // Must not be used if the type is the error type.
  const Type *type = nullptr;       // Null only for the call of a procedure.
  Range range;

  bool isVariable = false;
  // The declared variable that it is or is a part of, also through WITH. Null on the heap.
  Symbol *root = nullptr;
  bool isEntire = false;
  bool isInPacked = false;
  bool isTag = false;

  bool isError() const { return type->isError(); }
  Location location() const { return range.begin; }
};

} // namespace mpc::pascal
