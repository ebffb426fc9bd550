// What the checker knows of an object type.
//
// Its text is a block whose frame is the instance: its variables are locals of a tree::Procedure of
// the role Object, and its routines are nested in that. A call from outside gives the instance as
// the link. So closures and objects within objects need nothing of their own.

#pragma once

#include "frontend/pascal/check/symbol.h"

#include <functional>

namespace mpc::pascal {

struct Operation {
  unsigned number = 0;
  Range inPath; // None if the path does not name it.
  bool hasPrologue = false;
  bool hasEpilogue = false;

  const Symbol *routine = nullptr;   // Null until its heading has been read.
  const Type *fromOutside = nullptr; // That heading, with exported types opaque.
};

struct Object {
  struct Export {
    ast::Identifier name;
    const Symbol *inside;
    const Type *opaque;
  };

  Type *type = nullptr;
  Block *block = nullptr;
  std::unordered_map<const void *, Operation> operations; // By name.
  std::vector<Export> exports;

  std::string pathText; // For the runtime, with numbers for its bounds.
  bool hasPath = false;
  unsigned counters = 0;

  const tree::Variable *link = nullptr;
  const tree::Variable *pathState = nullptr; // Null if the path holds nobody back.
  // Takes the frame around the type, and the family of what holds the instance or else NIL.
  tree::Procedure *initializer = nullptr;

  // That happens after its variables, and so after the objects that are declared within it.
  bool isLaidOut = false;
  std::uint64_t familyOffset = 0; // If its type has processes.
  std::vector<std::function<void()>> whenLaidOut;
};

} // namespace mpc::pascal
