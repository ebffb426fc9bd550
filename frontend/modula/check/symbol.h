// What names stand for, and the scopes that hold them.

#pragma once

#include "frontend/modula/check/nodes.h"
#include "frontend/modula/load/loader.h"

#include <llvm/ADT/DenseMap.h>

namespace mpc::modula {

class Sharing;
struct ModuleInfo;
struct Scope;

enum class Standard : std::uint8_t {
#define MPC_FUNCTION(name, ...) name,
#define MPC_PROCEDURE(name, ...) name,
#include "frontend/modula/check/standard.def"
};

struct StandardInfo {
  enum class Home : std::uint8_t { Everywhere, System, Both };

  Standard id;
  std::string_view spelling;
  unsigned leastArguments;
  unsigned mostArguments;
  Home home;
  bool isFunction;
};

// What a variable's name means inside a replicator, or in a component whose FOR it controls.
struct Copy {
  tree::Variable *variable = nullptr;
  Range replicator = {}; // No place if it is a control variable.
  bool isUsedOutsideFor = false;
  unsigned openFors = 0;
};

// A symbol is entered when its scope is opened, and resolved when it is first needed.
//
//   kind      | once resolved
//   Constant  | value, type
//   Type      | type; opaque, if it is declared so
//   Variable  | variable, type
//   Procedure | procedure, type
//   Module    | exports; inside, if it is local
//   Standard  | standard
//   Faulty    | nothing: the fault has been reported, and every use is silent
struct Symbol {
  enum class Kind : std::uint8_t { Faulty, Constant, Type, Variable, Procedure, Module, Standard };
  enum class State : std::uint8_t { Resolved, Waiting, Resolving };

  Kind kind = Kind::Faulty;
  State state = State::Resolved;
  Name name;
  Range range = {};
  Scope *scope = nullptr; // Null if it is predeclared.
  const ast::Decl *declaration = nullptr;

  const Type *type = nullptr;
  std::string_view typeText = {}; // The name by which a variable's declaration gives its type.
  const Expr *value = nullptr;
  tree::Variable *variable = nullptr;
  tree::Procedure *procedure = nullptr;
  Scope *exports = nullptr;
  Scope *inside = nullptr;
  const StandardInfo *standard = nullptr;
  Pointer *opaque = nullptr;

  // The heading or opaque type that it completes; or the first variable of its declaration.
  Symbol *earlier = nullptr;
  bool isIncomplete = false; // A heading or opaque type that nothing has completed yet.
  bool isParameter = false;
  bool isUsed = false;

  Copy *copy = nullptr;      // The innermost one around the statement being checked.
  tree::For *loop = nullptr; // The innermost one that it controls there.
};

struct ImportedName {
  ast::Identifier name;
  bool isUsed = false;
};

struct Binding {
  Symbol *symbol = nullptr;
  Range range;                    // Of the declaration, import or export that made it.
  ImportedName *import = nullptr; // For an enumeration constant, that of its type.
};

struct Scope {
  ModuleInfo *module = nullptr;
  Scope *outer = nullptr;
  Scope *interface = nullptr;       // Of an implementation module.
  tree::Procedure *owner = nullptr; // The procedure that it is, or is in.
  bool isWall = false;              // A module: outer names are visible only if they are imported.
  llvm::DenseMap<const void *, Binding> names;
  std::vector<Symbol *> declared; // In the order of the text.

  Binding *find(Name name) {
    auto found = names.find(name.key());
    if (found != names.end())
      return &found->second;
    return interface ? interface->find(name) : nullptr;
  }
};

struct ModuleInfo {
  const LoadedModule *source = nullptr;
  tree::Module *tree = nullptr;
  Dialect dialect = Dialect::Default;
  tree::Overflow overflow = tree::Overflow::Trap;
  Symbol *symbol = nullptr; // What importing it gives: a module, or a process module's procedure.
  Scope *interface = nullptr;
  std::vector<ImportedName *> imports;
  std::vector<const Symbol *> variables;
  Sharing *sharing = nullptr;  // Once its implementation is checked.
  bool importsStorage = false; // For a NEW or DISPOSE.
};

// A checked expression, or a name that is no value.
struct Operand {
  enum class Kind : std::uint8_t { Faulty, Constant, Value, Variable, Type, Module, Standard };

  Kind kind = Kind::Faulty;
  // Not 0 for a result of HIGH, ORD, TRUNC or the like, which is signed or not as the other operand
  // needs. It is then the size in bytes that the two have at least.
  std::uint8_t adapts = 0;
  Range range = {};
  const Type *type = nullptr; // Not for a module or standard procedure.
  const Expr *expr = nullptr; // For the three kinds of value.
  Symbol *symbol = nullptr;   // If it is just a name.
  std::string_view typeText = {};

  explicit operator bool() const { return kind != Kind::Faulty; }
  bool isConstant() const { return kind == Kind::Constant; }
};

} // namespace mpc::modula
