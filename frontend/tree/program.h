// Variables, procedures and modules, and the Program that owns all nodes.
//
// A front end that reports no error promises a complete tree: every name resolved, every type laid
// out, every constant expression folded, and no node nested deeper than its stated limits allow.

#pragma once

#include "frontend/tree/statement.h"

#include <memory_resource>
#include <type_traits>

namespace mpc::tree {

struct Interface;
struct Module;

enum class Linkage : std::uint8_t {
  Internal,
  Exported,
  Foreign, // A C symbol of the same name.
};

// Module variables start as zero, and so do the pointers, procedures, channels and gates in locals.
struct Variable {
  std::string_view name;
  Location location;
  const Type *type = nullptr;
  const Module *module = nullptr;
  const Procedure *owner = nullptr; // Null for a module variable.
  Linkage linkage = Linkage::Internal;
  Passing passing = Passing::Value; // As its parameter; Reference too for the alias of a Bind.
};

struct Procedure {
  enum class Role : std::uint8_t {
    Ordinary,
    ModuleBody,
    Component,     // Of a Par. No parameters, no result, no Return.
    Object,        // Has no code. Its frames are variables of the type `frame`.
    UnitEntry,     // Each call gets a fresh instance of its module and that module's imports.
    TravellingUnit // A UnitEntry that also runs on the next processor in turn.
  };

  std::string_view name; // A Component has that of the procedure around it.
  Location location;
  Location end; // Where a function that does not return fails.
  const ProcedureType *type = nullptr;
  const Module *module = nullptr;
  const Procedure *parent = nullptr; // The one it is nested in, if any.
  Role role = Role::Ordinary;
  Linkage linkage = Linkage::Internal;
  std::vector<const Variable *> parameters;
  std::vector<const Variable *> locals; // With aliases and replicator variables.
  // Of an Object: each local lies at the field of the same index, after a link if it has a parent.
  const RecordType *frame = nullptr;
  Statements body;
  Statements finally; // Runs after the body, also when a Return or a far Goto ends that.

  std::vector<const Label *> landings; // The targets of far Gotos; they stand directly in `body`.
  // With landings: an ordinal of 4 bytes that nothing else uses, seen by all that may jump to them.
  const Variable *pendingLanding = nullptr;
  // If not empty, a far Goto that would end this procedure is a run-time error with this text.
  std::string_view barrier;
};

enum class Language : std::uint8_t { Modula, Pascal };

// One object stands for a module's interface and its implementation.
struct Module {
  enum class Kind : std::uint8_t {
    Main,
    Ordinary,
    Unit,    // An importer's instance includes neither it nor its imports.
    Foreign, // Has no code or storage of ours.
  };

  // Unique in the program. With the name of something exported it makes that thing's symbol.
  std::string_view name;
  Location location;
  Kind kind = Kind::Ordinary;
  Language language = Language::Modula; // For debuggers; it has no bearing on the code.
  bool isImplemented = false;           // False if only the interface was read.
  bool isLibrary = false; // Ours: its foreign procedures never call back, and write to the
                          // program's variables only through their arguments.
  std::vector<const Module *> imports;       // In the order in which they start; may form cycles.
  std::vector<const Variable *> variables;   // The exported ones first, in the interface's order.
  std::vector<const Procedure *> procedures; // All: nested ones, components and the next two too.
  const Procedure *body = nullptr;           // Null if empty.
  const Procedure *finalizer = nullptr;      // Runs when the module's instance ends, if present.
  const Interface *interface = nullptr;      // See interface.h. Null unless it was asked for.
};

class Program {
public:
  std::vector<const Module *> modules;

  Program() = default;
  Program(const Program &) = delete;
  Program &operator=(const Program &) = delete;
  ~Program() {
    for (auto [object, destroy] : destructors)
      destroy(object);
  }

  // A new T that lives as long as the program.
  template <typename T, typename... Arguments> T &make(Arguments &&...arguments) {
    T *object =
        new (arena.allocate(sizeof(T), alignof(T))) T(std::forward<Arguments>(arguments)...);
    if constexpr (!std::is_trivially_destructible_v<T>)
      destructors.emplace_back(object, [](void *dead) { static_cast<T *>(dead)->~T(); });
    return *object;
  }

private:
  std::pmr::monotonic_buffer_resource arena;
  std::vector<std::pair<void *, void (*)(void *)>> destructors;
};

} // namespace mpc::tree
