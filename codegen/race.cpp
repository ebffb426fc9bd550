#include "codegen/race.h"

#include "codegen/symbols.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Analysis/CaptureTracking.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/Path.h>

namespace mpc::codegen::race {

namespace {

using llvm::CallInst;
using llvm::Instruction;
using llvm::IRBuilderBase;

constexpr llvm::StringLiteral beginName = "mp_race_begin";

// For these, mp_race_WHEN_OPERATION is called with the operation's first arguments.
struct Order {
  llvm::StringRef when;
  llvm::StringRef operation;
  unsigned arguments;
};
constexpr Order orders[] = {
    {"before", "start", 2},       {"after", "await_family", 1}, {"after", "init_path", 1},
    {"after", "enter_path", 2},   {"before", "leave_path", 2},  {"after", "paths_enter", 1},
    {"before", "paths_leave", 1}, {"before", "send_signal", 1}, {"after", "await_signal", 1}};

CallInst *call(IRBuilderBase &builder, llvm::StringRef name, llvm::ArrayRef<Value *> arguments,
               llvm::Type *result = nullptr) {
  llvm::FunctionType *type = llvm::FunctionType::get(
      result != nullptr ? result : builder.getVoidTy(),
      llvm::to_vector(llvm::map_range(arguments, std::mem_fn(&Value::getType))), false);
  CallInst *made = builder.CreateCall(
      builder.GetInsertBlock()->getModule()->getOrInsertFunction(name, type), arguments);
  made->setDoesNotThrow();
  return made;
}

bool calls(const Instruction &instruction, llvm::StringRef name) {
  const auto *site = llvm::dyn_cast<CallInst>(&instruction);
  return site != nullptr && site->getCalledOperand()->getName() == name;
}

// A PAR's start has the address of the frame as its key, and its end the next.
Value *endKey(Builder &builder, Value *frame) {
  return builder.CreatePtrAdd(frame, builder.getInt64(1));
}

Value *keyOfGate(Builder &builder, Value *gate) {
  return call(builder, "mp_race_key_of_gate", {gate}, builder.getPtrTy());
}

// The name, without its prefix, of the operation that an instruction performs; or else nothing.
llvm::StringRef operationOf(const Instruction &instruction) {
  const auto *site = llvm::dyn_cast<CallInst>(&instruction);
  llvm::StringRef text;
  if (site != nullptr && site->isInlineAsm())
    text = llvm::cast<llvm::InlineAsm>(site->getCalledOperand())->getAsmString();
  else if (calls(instruction, "mp_stub_perform"))
    text = site->getArgOperand(2)->getName();
  return text.split(symbols::operationPrefix).second.take_while([](char letter) {
    return llvm::isAlnum(letter) || letter == '_';
  });
}

// Actors take turns in the Process, whose address comes from inline assembly as does that of
// `unwatched`, and in a replicator's Range.
bool isUnwatched(const Value *address, const llvm::Function &function) {
  const Value *object = llvm::getUnderlyingObject(address);
  if (const auto *site = llvm::dyn_cast<CallInst>(object))
    return site->isInlineAsm();
  return function.getName().ends_with(symbols::componentSuffix) && object == function.getArg(1);
}

// Stack memory passes from one actor to another with no order between them, so whatever others may
// see is renewed when it gets a new owner. Using the address that comes back also keeps LLVM from
// taking a part of it for private.
void renewLocals(llvm::Function &function, llvm::ArrayRef<Instruction *> beginnings) {
  llvm::BasicBlock &entry = function.getEntryBlock();
  llvm::SmallVector<llvm::AllocaInst *> shared;
  for (Instruction &instruction : entry)
    if (auto *local = llvm::dyn_cast<llvm::AllocaInst>(&instruction))
      if (llvm::PointerMayBeCaptured(local, true, true))
        shared.push_back(local);

  for (llvm::AllocaInst *local : shared) {
    const auto renewAfter = [&](Instruction *place) {
      llvm::IRBuilder<> builder(place->getNextNode());
      return call(builder, "mp_race_renew",
                  {local, builder.getInt64(*local->getAllocationSize(function.getDataLayout()))},
                  builder.getPtrTy());
    };
    CallInst *renewed = renewAfter(&*std::prev(entry.getFirstNonPHIOrDbgOrAlloca()));
    local->replaceUsesWithIf(renewed, [&](const llvm::Use &use) {
      return use.getUser() != renewed &&
             !llvm::cast<Instruction>(use.getUser())->isLifetimeStartOrEnd();
    });
    llvm::for_each(beginnings, renewAfter);
  }
}

// The sanitizer is told to ignore C's functions, which these would become.
void declareRanges(llvm::MemIntrinsic &access) {
  llvm::IRBuilder<> builder(&access);
  Value *size = builder.CreateZExt(access.getLength(), builder.getInt64Ty());
  if (const auto *transfer = llvm::dyn_cast<llvm::MemTransferInst>(&access))
    call(builder, "__tsan_read_range", {transfer->getRawSource(), size});
  call(builder, "__tsan_write_range", {access.getRawDest(), size});
  access.setNoSanitizeMetadata();
}

void pauseAround(CallInst &operation) {
  llvm::IRBuilder<> builder(&operation);
  const llvm::StringRef name = operationOf(operation);
  const auto declareOrder = [&](const char *when) {
    for (const Order &order : orders)
      if (order.operation == name && order.when == when)
        call(builder, (llvm::Twine("mp_race_") + when + "_" + name).str(),
             llvm::SmallVector<Value *>(operation.arg_begin(),
                                        operation.arg_begin() + order.arguments));
  };
  declareOrder("before");
  Value *actor = call(builder, "mp_race_pause", {}, builder.getPtrTy());
  builder.SetInsertPoint(operation.getParent(), std::next(operation.getIterator()));
  builder.SetCurrentDebugLocation(operation.getDebugLoc());
  call(builder, "mp_race_resume", {actor});
  declareOrder("after");
}

std::vector<Instruction *> instructionsOf(llvm::Function &function) {
  const auto all = llvm::make_pointer_range(llvm::instructions(function));
  return {all.begin(), all.end()};
}

} // namespace

void beginPar(Builder &builder, Value *frame) {
  if (!isDetected(builder))
    return;
  call(builder, "mp_race_forget", {frame});
  call(builder, "mp_race_forget", {endKey(builder, frame)});
  call(builder, "mp_race_release", {frame});
}

void endPar(Builder &builder, Value *frame) {
  if (isDetected(builder))
    call(builder, "mp_race_acquire", {endKey(builder, frame)});
}

void asComponent(Builder &builder, Value *link, Emit body) {
  if (!isDetected(builder))
    return body();
  const llvm::DISubprogram &own = *builder.function.getSubprogram();
  const std::string name = ("the component at " + llvm::sys::path::filename(own.getFilename()) +
                            ":" + llvm::Twine(own.getLine()))
                               .str();
  call(builder, beginName, {builder.CreateGlobalString(name)});
  call(builder, "mp_race_acquire", {link});
  body();
  call(builder, "mp_race_release", {endKey(builder, link)});
  call(builder, "mp_race_end", {});
}

void beginProcess(Builder &builder, llvm::StringRef name, Value *arguments) {
  if (!isDetected(builder))
    return;
  call(builder, beginName, {builder.CreateGlobalString(("the process " + name).str())});
  call(builder, "mp_race_enter_process", {arguments});
}

void endProcess(Builder &builder) {
  if (!isDetected(builder))
    return;
  call(builder, "mp_race_leave_process", {});
  call(builder, "mp_race_end", {});
}

void enterGate(Builder &builder, Value *gate) {
  if (isDetected(builder))
    call(builder, "mp_race_acquire", {keyOfGate(builder, gate)});
}

void leaveGate(Builder &builder, Value *gate) {
  if (isDetected(builder))
    call(builder, "mp_race_release", {keyOfGate(builder, gate)});
}

Value *unwatched(Builder &builder, Value *address) {
  if (!isDetected(builder))
    return address;
  llvm::Type *pointer = builder.getPtrTy();
  return builder.CreateCall(
      llvm::InlineAsm::get(llvm::FunctionType::get(pointer, {pointer}, false), "", "=r,0", false),
      {address});
}

void excuseLastStore(Builder &builder) {
  if (isDetected(builder))
    llvm::cast<llvm::StoreInst>(builder.GetInsertBlock()->back())
        .setAtomic(llvm::AtomicOrdering::Monotonic);
}

void prepare(llvm::Module &module) {
  for (llvm::Function &function : module) {
    if (function.isDeclaration())
      continue;
    // An inlined call would show twice in the sanitizer's call chains.
    function.addFnAttr(llvm::Attribute::NoInline);
    llvm::SmallVector<Instruction *> beginnings;
    for (Instruction *instruction : instructionsOf(function)) {
      if (const Value *address = llvm::getLoadStorePointerOperand(instruction)) {
        if (isUnwatched(address, function))
          instruction->setNoSanitizeMetadata();
      } else if (auto *access = llvm::dyn_cast<llvm::MemIntrinsic>(instruction)) {
        declareRanges(*access);
      } else if (!operationOf(*instruction).empty()) {
        pauseAround(*llvm::cast<CallInst>(instruction));
      } else if (calls(*instruction, beginName)) {
        beginnings.push_back(instruction);
      }
    }
    renewLocals(function, beginnings);
  }
}

void amend(llvm::Module &module) {
  for (llvm::Function &function : module) {
    if (function.getName().starts_with("__tsan_")) // Two calls that are merged have no line.
      function.addFnAttr(llvm::Attribute::NoMerge);
    // Such a function may start as no actor, and end on another thread.
    const std::vector<Instruction *> all = instructionsOf(function);
    if (llvm::any_of(all, [](const Instruction *each) { return calls(*each, beginName); }))
      for (Instruction *instruction : all)
        if (calls(*instruction, "__tsan_func_entry") || calls(*instruction, "__tsan_func_exit"))
          instruction->eraseFromParent();
  }
  for (const auto &[theirs, ours] : {std::pair("__tsan_func_entry", "mp_race_enter_call"),
                                     std::pair("__tsan_func_exit", "mp_race_leave_call")})
    if (llvm::Function *function = module.getFunction(theirs))
      function->setName(ours);
}

} // namespace mpc::codegen::race
