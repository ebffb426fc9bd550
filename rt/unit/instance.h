// Instances of module variables.
//
// The main program, and each call of a unit procedure, has one block of memory: a table with the
// address of each module's variables, then the variables of the modules that it owns. The table
// starts as a copy of the caller's, so a lookup finds the innermost call that has the module
// without a search. Modules that no unit imports keep their variables in plain globals, and have no
// slot.
//
// In a host, slots are added as libraries start, so a table's length stands in the word before it.
// The outermost table is empty there: what a table lacks is found in abi::Module::variables.

#pragma once

#include "rt/abi.h"

namespace mp::rt {

// Gives each module its slot and each unit its layout, and makes the main program's instance.
void layOutModules(abi::Module &main);

// For the modules of a host's libraries, one thread at a time.
std::uint64_t newSlot();
void layOutUnit(abi::Module &unit);
void *allocateVariables(std::uint64_t size);

const abi::Scope &mainScope();

// Runs the bodies of the main program's modules, its own last.
void startMainModules();

// Runs, in reverse order, the finalizers of those that have started, each at most once.
void finishMainModules();

// What stands for that in a host.
inline constinit void (*finishLibraries)() = nullptr;

} // namespace mp::rt
