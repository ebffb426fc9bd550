// The tree's types in DWARF, in forms that gdb prints as the source would write them.

#pragma once

#include "frontend/tree/type.h"

#include <llvm/IR/DIBuilder.h>

namespace mpc::codegen {

class DebugTypes {
public:
  DebugTypes(llvm::Module &module, llvm::DIBuilder &builder) : module(module), builder(builder) {}

  llvm::DIType *of(const tree::Type &type);

  // For the address of an open array followed by its bounds. The first shows as the array itself,
  // but only while those words are in memory; the second shows as a record of them.
  llvm::DIType *ofOpenArray(const tree::Type &type);
  llvm::DIType *ofDescriptor(const tree::Type &type);

  struct Member {
    std::string_view name;
    llvm::DIType *type;
    std::uint64_t offset;
  };
  llvm::DIType *recordOf(std::string_view name, std::uint64_t size, llvm::ArrayRef<Member> members);

  void finish();

private:
  llvm::DIType *create(const tree::Type &type);
  llvm::DIType *createOrdinal(const tree::OrdinalType &type);
  llvm::DIType *createEnumeration(const tree::OrdinalType &type, tree::Integer low,
                                  tree::Integer high);
  llvm::DIType *createSet(const tree::SetType &type);
  llvm::DIType *createRecord(const tree::RecordType &type);
  llvm::DIType *createUnsigned(llvm::StringRef name, std::uint64_t size);
  llvm::DINodeArray createMembers(llvm::DIScope *record, llvm::ArrayRef<Member> members);

  llvm::Module &module;
  llvm::DIBuilder &builder;
  llvm::DenseMap<const tree::Type *, llvm::DIType *> types;
  // Described by name so far, which lets types refer to each other and keeps the recursion shallow.
  std::vector<std::pair<const tree::RecordType *, llvm::DICompositeType *>> openRecords;
};

// gdb 13 crashes at `ptype` of a set of an enumeration, unless a typedef stands between the two.
// LLVM emits that but does not call it valid, so this is the last step before machine code.
void shieldSets(llvm::Module &module);

} // namespace mpc::codegen
