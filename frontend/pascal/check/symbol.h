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
struct Operation;

// What starting a process takes; see tree::Start.
struct Process {
  std::uint64_t stackSize = 0;
  std::uint32_t rank = 0;
  std::uint32_t signal = 0;

  bool operator==(const Process &) const = default;
};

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
  std::optional<unsigned> address; // Of a device register, which has no `variable`.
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
  const Operation *operation = nullptr;
  std::optional<Process> process;
  std::string_view barrier; // For its block.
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

  Object *object = nullptr;               // Null unless it is an object's.
  const tree::Variable *family = nullptr; // Of the processes that it waits for, if there are any.
  std::string_view barrier; // If a GOTO may not leave it, this completes "a GOTO cannot".
  Range doio;
  std::unordered_map<const Type *, const tree::Procedure *> initializers; // Of arrays and records.

  bool isProgram() const { return outer == nullptr; }
};

// A block encloses itself too.
inline bool encloses(const Block &outer, const Block &inner) {
  const Block *around = &inner;
  while (around && around != &outer)
    around = around->outer;
  return around != nullptr;
}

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
  bool isRegister() const { return root && root->address; }
  Location location() const { return range.begin; }
};

} // namespace mpc::pascal
