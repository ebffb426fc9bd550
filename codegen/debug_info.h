// DWARF. Procedures and lines are always described, since run-time errors print call chains from
// them; types and variables only on request.

#pragma once

#include "codegen/plan.h"

#include <llvm/IR/DIBuilder.h>

namespace mpc::codegen {

class DebugInfo {
public:
  DebugInfo(const Plan &plan, llvm::Module &module, Location start);

  llvm::DISubprogram *describe(const tree::Procedure &procedure);
  llvm::DILocation *locate(Location location, llvm::DISubprogram *scope);

  // The variable's storage is `offset` bytes into `base`. `number` counts parameters from 1.
  void describeLocal(const tree::Variable &variable, unsigned number, llvm::Value *base,
                     std::uint64_t offset, llvm::DISubprogram *scope, llvm::BasicBlock *block);
  void describeGlobal(const tree::Variable &variable, llvm::GlobalVariable &global);

  void finish();

private:
  llvm::DIFile *fileOf(Location location);
  llvm::DIType *typeOf(const tree::Type &type);
  llvm::DIType *createType(const tree::Type &type);
  llvm::DIType *createOrdinal(const tree::OrdinalType &type);
  llvm::DIType *createRecord(const tree::RecordType &type);
  llvm::DIType *createArray(const tree::Type &element, std::int64_t low, std::uint64_t count);
  llvm::DIType *storageTypeOf(const tree::Variable &variable);

  const Plan &plan;
  llvm::DIBuilder builder;
  std::string folder;
  llvm::DICompileUnit *unit;
  llvm::DenseMap<const SourceFile *, llvm::DIFile *> files;
  llvm::DenseMap<const tree::Type *, llvm::DIType *> types;
  // Described by name so far, which lets types refer to each other and keeps the recursion shallow.
  std::vector<std::pair<const tree::RecordType *, llvm::DICompositeType *>> openRecords;
};

} // namespace mpc::codegen
