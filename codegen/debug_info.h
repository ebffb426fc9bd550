// DWARF. Procedures and lines are always described, since run-time errors print call chains from
// them; types and variables only on request.
//
// Each module is then a compile unit, so that a debugger finds a module's own names first. What a
// procedure reaches through its link or through an instance has no fixed address, and is described
// as a local of that procedure.

#pragma once

#include "codegen/builder.h"
#include "codegen/debug_types.h"
#include "codegen/plan.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/StringSet.h>

namespace mpc::codegen {

class DebugInfo {
public:
  DebugInfo(const Plan &plan, llvm::Module &module, const tree::Module &last);

  llvm::DISubprogram *describe(const tree::Procedure &procedure);
  llvm::DILocation *locate(Location location, llvm::DISubprogram *scope);

  // Gives the heading of `procedure` as its line to a function that only leads there, since a
  // debugger steps over whatever has none.
  void describeEntry(const tree::Procedure &procedure, Builder &builder);

  // The variable's storage is `offset` bytes into `base`. `number` counts parameters from 1.
  void describeLocal(const tree::Variable &variable, unsigned number, Value *base,
                     std::uint64_t offset, Builder &builder);
  void describeGlobal(const tree::Variable &variable, llvm::GlobalVariable &global);

  // The variables of the procedures around this one, and those in instances of modules.
  void describeSurroundings(const tree::Procedure &procedure, Value *link,
                            llvm::function_ref<Value *(const tree::Module &)> instanceOf,
                            Builder &builder);

  void finish();

private:
  struct Unit {
    explicit Unit(llvm::Module &module) : builder(module) {}

    llvm::DIBuilder builder;
    llvm::DICompileUnit *node = nullptr;
  };
  using Steps = llvm::SmallVector<std::uint64_t>;

  Unit &unitOf(const tree::Module &member);
  llvm::DIFile *fileOf(Location location);
  llvm::DISubprogram *describeAs(const tree::Procedure &procedure, std::string_view name,
                                 llvm::DISubprogram::DISPFlags flags);
  void declare(const tree::Variable &variable, unsigned number, Value *base, Steps steps,
               std::uint64_t offset, Builder &builder);
  void declare(std::string_view name, llvm::DIType *type, unsigned number, Value *base,
               const Steps &steps, Builder &builder);
  llvm::DIType *typeOfInstance(const tree::Module &member);

  const Plan &plan;
  llvm::Module &module;
  std::string folder;
  llvm::DenseMap<const SourceFile *, llvm::DIFile *> files;
  llvm::MapVector<const tree::Module *, std::unique_ptr<Unit>> units;
  DebugTypes types;
  llvm::DenseMap<const tree::Module *, llvm::DIType *> instanceTypes;
  std::vector<llvm::GlobalValue *> kept; // From the linker, even if no code uses them.

  // Of the procedure that was described last.
  Unit *unit = nullptr;
  llvm::StringSet<> names;
};

} // namespace mpc::codegen
