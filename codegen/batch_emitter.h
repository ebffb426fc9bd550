// The LLVM module for some modules of the program: its functions, variables and constants. Each is
// made when it is first asked for.

#pragma once

#include "codegen/builder.h"
#include "codegen/debug_info.h"
#include "codegen/signature.h"

#include <llvm/IR/Module.h>

#include <map>

namespace mpc::codegen {

// How a call must be wrapped.
struct Guarding {
  bool needsLargeStack = false;
  bool isForeign = false; // It may block its thread, so the runtime is told.
};

class BatchEmitter {
public:
  BatchEmitter(const Plan &plan, llvm::Module &module,
               std::span<const tree::Module *const> members);

  void emit();

  const Plan &plan;
  llvm::Module &module;
  llvm::LLVMContext &context;
  DebugInfo debug;

  // What a direct call calls. For a unit procedure that makes the instance and calls the body.
  llvm::Function *functionOf(const tree::Procedure &procedure);
  llvm::FunctionCallee foreignFunctionOf(const tree::Procedure &procedure,
                                         llvm::FunctionType *type);

  // For a module variable that lives in no instance.
  llvm::Constant *globalOf(const tree::Variable &variable);

  // The abi::Module.
  llvm::GlobalVariable *descriptorOf(const tree::Module &member);

  // The 4 bytes that the link step fills in with a component's need of stack.
  llvm::GlobalVariable *needOf(const llvm::Function &component);

  llvm::GlobalVariable *constant(llvm::Constant *value, std::uint64_t alignment = 8);
  llvm::Constant *bytes(const tree::BytesConstant &value);
  llvm::Constant *string(std::string_view text);

  // An abi::Site as a value. `text` may be empty.
  llvm::Constant *site(Location location, std::string_view text);

  // For the optimiser: two accesses with different tags never overlap. The language promises that
  // only for a variable whose address is never taken, so all else has the one tag of null.
  llvm::MDNode *aliasTag(const tree::Variable *variable);

  llvm::Function *createFunction(llvm::FunctionType *type, const llvm::Twine &name,
                                 llvm::GlobalValue::LinkageTypes linkage);

  // In wrappers.cpp.

  // Performs an operation that needs no scheduler.
  void callService(Builder &builder, llvm::StringRef name, llvm::ArrayRef<Value *> arguments) const;

  Value *call(Builder &builder, llvm::FunctionCallee callee, llvm::ArrayRef<Value *> arguments,
              llvm::AttributeList attributes, Guarding guarding);

  // The address that stands for a procedure, which follows C's convention.
  llvm::Constant *valueOf(const tree::Procedure &procedure);

  // In closure.cpp: what a closure calls, which always takes a link.
  llvm::Function *closureCodeOf(const tree::Procedure &procedure);

  // In library.cpp: where the module's variables are, or null if no running unit call has them.
  Value *libraryVariablesOf(Builder &builder, const tree::Module &member);

private:
  using Launcher = llvm::function_ref<void(Value *entry, Value *environment)>;

  bool isMember(const tree::Module &candidate) const { return members.contains(&candidate); }
  void setLinkage(llvm::GlobalValue &symbol, bool isDefinedHere, bool isNamedElsewhere) const;
  void emitProcedure(const tree::Procedure &procedure, llvm::Function &function);
  void emitDescriptor(const tree::Module &member);
  void emitMain(const tree::Module &main);
  void recordInterfaces();
  void emitLibrary();
  void emitHostEntry(const tree::Procedure &procedure, llvm::GlobalVariable &library);

  void emitUnitEntry(const tree::Procedure &procedure, llvm::Function &entry, llvm::Function &body);
  llvm::Function *createGuard(llvm::FunctionCallee callee, llvm::FunctionType *type,
                              llvm::AttributeList attributes, Guarding guarding);
  void emitValue(const tree::Procedure &procedure, const CSignature &signature,
                 llvm::Function &value);
  void callElsewhere(Builder &builder, llvm::Function &callee, llvm::AttributeList attributes,
                     Launcher launch);

  std::span<const tree::Module *const> memberList;
  llvm::DenseSet<const tree::Module *> members;
  bool isWholeProgram; // No other batch holds a part of it.

  llvm::DenseMap<const tree::Procedure *, llvm::Function *> functions;
  std::vector<const tree::Procedure *> bodiesToEmit;
  llvm::DenseMap<const tree::Procedure *, llvm::Function *> values;
  llvm::DenseMap<const tree::Procedure *, llvm::Function *> closures;
  llvm::DenseMap<const tree::Variable *, llvm::Constant *> globals;
  llvm::DenseMap<const tree::Variable *, llvm::MDNode *> aliasTags;
  llvm::DenseMap<llvm::Constant *, llvm::GlobalVariable *> constants;
  std::map<std::tuple<const Value *, const void *, const void *, const void *>, llvm::Function *>
      guards;
};

} // namespace mpc::codegen
