// Instances of module variables.
//
// The main program, and each call of a unit procedure, has one block of memory: a table with the
// address of each module's variables, then the variables of the modules that it owns. The table
// starts as a copy of the caller's, so a lookup finds the innermost call that has the module
// without a search. Modules that no unit imports keep their variables in plain globals, and have no
// slot.

#pragma once

#include "rt/abi.h"

namespace mp::rt {

// Gives each module its slot and each unit its layout, and makes the main program's instance.
void layOutModules(abi::Module &main);

const abi::Scope &mainScope();

// Runs the bodies of the main program's modules, its own last.
void startMainModules();

// Runs, in reverse order, the finalizers of those that have started, each at most once.
void finishMainModules();

} // namespace mp::rt
