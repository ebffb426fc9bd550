// What a library has in place of `main`: its abi::Library, and the entries that a host calls.
//
// All else in a library is private to it, so several may hold the code of one module. They share
// its variables, which the runtime hands out by the module's name.

#include "codegen/batch_emitter.h"
#include "codegen/entries.h"
#include "rt/abi.h"

#include <llvm/ADT/SetVector.h>

namespace mpc::codegen {

using namespace tree;
using llvm::GlobalValue;
using llvm::GlobalVariable;
using mp::abi::Thread;

namespace {

// Adds the modules that start with the library, each after its imports unless they form a cycle.
void addInStartOrder(std::span<const Module *const> roots, llvm::SetVector<const Module *> &order) {
  llvm::DenseSet<const Module *> seen;
  std::vector<std::pair<const Module *, std::size_t>> path;
  const auto visit = [&](const Module *module) {
    if (module->kind == Module::Kind::Ordinary && seen.insert(module).second)
      path.emplace_back(module, 0);
  };
  for (const Module *root : roots) {
    for (visit(root); !path.empty();) {
      auto &[module, next] = path.back();
      if (next < module->imports.size()) {
        visit(module->imports[next++]);
      } else {
        order.insert(module);
        path.pop_back();
      }
    }
  }
}

// If two libraries offer one module, the linker keeps either's entries.
llvm::Function *createEntry(BatchEmitter &batch, llvm::FunctionType *type, const Module &module,
                            std::string_view name) {
  return batch.createFunction(type, entrySymbol(module, name), GlobalValue::WeakAnyLinkage);
}

void startIfNeeded(Builder &builder, Value *library) {
  // Acquires what the modules' bodies have written, which mp_start_library releases.
  llvm::LoadInst *isStarted =
      builder.load(builder.getInt8Ty(), library, offsetof(mp::abi::Library, isStarted));
  isStarted->setAtomic(llvm::AtomicOrdering::Acquire);
  builder.ifThen(builder.CreateIsNull(isStarted), Odds::Unlikely,
                 [&] { builder.callRuntime("mp_start_library", {library}); });
}

} // namespace

void BatchEmitter::emitLibrary() {
  llvm::IRBuilder<> constants(context);
  llvm::SetVector<const Module *> order;
  addInStartOrder(plan.options.offered, order);
  const std::size_t startedCount = order.size();
  for (const Module *member : llvm::make_filter_range(memberList, hasCode))
    order.insert(member);

  std::vector<llvm::Constant *> rows;
  for (const Module *member : order) {
    const bool needsScheduler =
        llvm::any_of(std::array{member->body, member->finalizer}, [&](const Procedure *procedure) {
          return procedure != nullptr && plan.of(*procedure).needsScheduler;
        });
    rows.push_back(llvm::ConstantStruct::getAnon(
        {descriptorOf(*member), string(sharedName(*member)),
         string(plan.sources.position(member->location).path),
         constants.getInt64(deepDigest(*member) ^ member->interface->implementationDigest * 3),
         constants.getInt64(needsScheduler)}));
  }
  static_assert(sizeof(mp::abi::LibraryMember) == 40 &&
                offsetof(mp::abi::Library, isStarted) == 24);
  llvm::Constant *fields = llvm::ConstantStruct::getAnon(
      {constants.getInt32(mp::abi::libraryVersion), constants.getInt32(rows.size()),
       constant(llvm::ConstantStruct::getAnon(context, rows)), constants.getInt64(startedCount),
       constants.getInt64(0)});
  auto *library = new GlobalVariable(module, fields->getType(), false, GlobalValue::InternalLinkage,
                                     fields, "$library");

  for (const Module *offered : plan.options.offered) {
    for (const Declaration &declaration : offered->interface->declarations) {
      if (declaration.kind == Declaration::Kind::Procedure) {
        emitHostEntry(*declaration.procedure, *library);
      } else if (declaration.kind == Declaration::Kind::Variable) {
        Builder builder(*createEntry(*this, llvm::FunctionType::get(constants.getPtrTy(), false),
                                     *offered, declaration.name));
        startIfNeeded(builder, library);
        Value *variables =
            builder.loadPointer(descriptorOf(*offered), offsetof(mp::abi::Module, variables));
        builder.CreateRet(builder.at(variables, plan.of(*declaration.variable).offset));
      }
    }
  }
}

void BatchEmitter::emitHostEntry(const Procedure &procedure, GlobalVariable &library) {
  llvm::Function *body = functionOf(procedure);
  llvm::Function *entry =
      createEntry(*this, body->getFunctionType(), *procedure.module, procedure.name);
  if (const Type *result = procedure.type->result;
      entry->getReturnType()->isIntegerTy() && result->size < 4)
    entry->addRetAttr(isSigned(*result) ? llvm::Attribute::SExt : llvm::Attribute::ZExt);
  Builder builder(*entry);
  startIfNeeded(builder, &library);

  const bool needsScheduler = plan.of(procedure).needsScheduler;
  if (!needsScheduler) {
    BasicBlock *quick = builder.newBlock();
    BasicBlock *slow = builder.newBlock();
    Value *guest = builder.readThread(offsetof(Thread, guest));
    Value *isFree = builder.CreateIsNull(builder.readThread(offsetof(Thread, process)));
    builder.branch(builder.CreateAnd(isFree, builder.CreateIsNotNull(guest)), quick, slow,
                   Odds::Likely);
    builder.enter(quick);
    builder.writeThread(offsetof(Thread, stack), guest);
    builder.writeThread(offsetof(Thread, process), guest);
    llvm::CallInst *result = builder.CreateCall(
        body, llvm::to_vector_of<Value *>(llvm::make_pointer_range(entry->args())));
    result->setIsNoInline(); // To the optimiser, a frame's process never changes.
    builder.writeThread(offsetof(Thread, process), builder.null());
    builder.CreateRet(result->getType()->isVoidTy() ? nullptr : result);
    builder.enter(slow);
  }
  callElsewhere(builder, *body, {}, [&](Value *thunk, Value *pack) {
    builder.callRuntime("mp_call_library", {thunk, pack, builder.getInt32(needsScheduler)});
  });
}

Value *BatchEmitter::libraryVariablesOf(Builder &builder, const Module &member) {
  Value *descriptor = descriptorOf(member);
  llvm::LoadInst *outermost = builder.loadPointer(descriptor, offsetof(mp::abi::Module, variables));
  static const Variable address; // Only for its tag: none of our code changes the address.
  outermost->setMetadata(llvm::LLVMContext::MD_tbaa, aliasTag(&address));
  if (!plan.isInUnits(member)) {
    outermost->setMetadata(
        llvm::LLVMContext::MD_dereferenceable,
        llvm::MDNode::get(
            context, llvm::ConstantAsMetadata::get(builder.getInt64(plan.instanceSize(member)))));
    return outermost;
  }

  // A unit call's table may be older than the module's slot. Its length stands before it.
  Value *scope = builder.loadPointer(builder.currentProcess(), offsetof(mp::abi::Process, scope));
  Value *table = builder.loadPointer(scope, offsetof(mp::abi::Scope, instance));
  Value *slot = builder.load(builder.getInt64Ty(), descriptor, offsetof(mp::abi::Module, slot));
  Value *length =
      builder.load(builder.getInt64Ty(), builder.CreateConstGEP1_64(builder.getPtrTy(), table, -1));
  Value *own = builder.loadPointer(builder.CreateSelect(
      builder.CreateICmpULT(slot, length), builder.CreateGEP(builder.getPtrTy(), table, slot),
      builder.at(descriptor, offsetof(mp::abi::Module, variables))));
  return builder.CreateSelect(builder.CreateIsNull(own), outermost, own);
}

} // namespace mpc::codegen
