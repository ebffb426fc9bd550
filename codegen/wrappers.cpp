// The small functions that stand between a caller and its callee: guards, the entries of unit
// procedures, and procedure values. Call chains do not show them; and what they call is not
// inlined, since it would lose its lines.

#include "codegen/batch_emitter.h"
#include "codegen/remote_call.h"
#include "codegen/symbols.h"
#include "codegen/walk.h"
#include "rt/abi.h"
#include "rt/host/abi.h"

namespace mpc::codegen {

using namespace tree;
using llvm::GlobalValue;

namespace {

llvm::SmallVector<Value *> argumentsOf(llvm::Function &function) {
  return llvm::to_vector_of<Value *>(llvm::make_pointer_range(function.args()));
}

void returnResult(Builder &builder, Value *result) {
  if (builder.function.getReturnType()->isVoidTy())
    builder.CreateRetVoid();
  else
    builder.CreateRet(result);
}

llvm::CallInst *callApart(Builder &builder, llvm::FunctionCallee callee,
                          llvm::ArrayRef<Value *> arguments, llvm::AttributeList attributes = {}) {
  llvm::CallInst *call = builder.CreateCall(callee, arguments);
  call->setAttributes(attributes);
  call->setIsNoInline();
  return call;
}

void leaveForeignCall(Builder &builder) {
  builder.markForeignCall(false);
  builder.poll();
}

Value *callOnLargeStack(Builder &builder, llvm::FunctionCallee callee,
                        llvm::ArrayRef<Value *> arguments, llvm::AttributeList attributes,
                        Guarding guarding) {
  if (guarding.isForeign && builder.isInLibrary()) // No exception may reach a host's handler.
    builder.function.setPersonalityFn(
        llvm::cast<llvm::Constant>(builder.runtimeFunction("mp_refuse_exception", {}).getCallee()));
  if (guarding.isForeign)
    builder.markForeignCall(true);
  Value *result = callApart(builder, callee, arguments, attributes);
  if (guarding.isForeign)
    leaveForeignCall(builder);
  return result;
}

Value *isOnLargeStack(Builder &builder) {
  return builder.CreateIsNotNull(builder.load(builder.getInt8Ty(), builder.currentProcess(),
                                              offsetof(mp::abi::Process, isOnLargeStack)));
}

// A debugger does not step into a guard, so the call goes round it where it can. It goes through
// memory, or the link step would count the callee's need.
Value *callRoundGuard(Builder &builder, llvm::FunctionCallee callee,
                      llvm::ArrayRef<Value *> arguments, llvm::AttributeList attributes,
                      Guarding guarding, llvm::function_ref<Value *()> callGuard) {
  llvm::Type *type = callee.getFunctionType()->getReturnType();
  Value *result = type->isVoidTy() ? nullptr : builder.allocate(type);
  const auto keep = [&](Value *value) {
    if (result != nullptr)
      builder.store(value, result);
  };
  Value *address = builder.allocate(builder.getPtrTy());
  builder.store(callee.getCallee(), address);
  builder.ifThen(
      isOnLargeStack(builder), Odds::Even,
      [&] {
        keep(callOnLargeStack(builder, {callee.getFunctionType(), builder.loadPointer(address)},
                              arguments, attributes, guarding));
      },
      [&] { keep(callGuard()); });
  return result != nullptr ? builder.load(type, result) : nullptr;
}

} // namespace

void BatchEmitter::callService(Builder &builder, llvm::StringRef name,
                               llvm::ArrayRef<Value *> arguments) const {
  if (plan.isConcurrent)
    builder.performOperation(name, arguments);
  else
    builder.callRuntime(name, arguments);
}

// Ends the block: packs the function's arguments, has `launch` run an abi::Entry that calls
// `callee` with them, and returns its result.
void BatchEmitter::callElsewhere(Builder &builder, llvm::Function &callee,
                                 llvm::AttributeList attributes, Launcher launch) {
  llvm::Function &function = builder.function;
  llvm::SmallVector<llvm::Type *> fields(function.getFunctionType()->params());
  const bool hasResult = !function.getReturnType()->isVoidTy();
  if (hasResult)
    fields.push_back(function.getReturnType());
  llvm::StructType *packType = llvm::StructType::get(context, fields);
  const unsigned count = function.arg_size();

  llvm::Function *entry = createFunction(
      llvm::FunctionType::get(builder.getVoidTy(), {builder.getPtrTy(), builder.getPtrTy()}, false),
      function.getName() + "$again", GlobalValue::InternalLinkage);
  Builder inner(*entry);
  const auto field = [&](Builder &code, Value *pack, unsigned index) {
    return code.CreateStructGEP(packType, pack, index);
  };
  llvm::SmallVector<Value *> arguments;
  for (unsigned index = 0; index < count; ++index)
    arguments.push_back(inner.load(fields[index], field(inner, entry->getArg(0), index)));
  Value *result = callApart(inner, &callee, arguments, attributes);
  if (hasResult)
    inner.store(result, field(inner, entry->getArg(0), count));
  inner.CreateRetVoid();

  Value *pack = builder.allocate(packType);
  for (unsigned index = 0; index < count; ++index)
    builder.store(function.getArg(index), field(builder, pack, index));
  launch(entry, pack);
  returnResult(builder,
               hasResult ? builder.load(fields.back(), field(builder, pack, count)) : nullptr);
}

// `type` is that of the guard. If the callee is no constant, it is the guard's last argument.
llvm::Function *BatchEmitter::createGuard(llvm::FunctionCallee callee, llvm::FunctionType *type,
                                          llvm::AttributeList attributes, Guarding guarding) {
  const bool isDirect = llvm::isa<llvm::Constant>(callee.getCallee());
  const llvm::StringRef name = isDirect ? callee.getCallee()->getName() : "call";
  llvm::Function *guard = createFunction(
      type, name + "." + llvm::Twine(guards.size()) + llvm::StringRef(symbols::guardSuffix),
      GlobalValue::InternalLinkage);
  guard->addFnAttr(llvm::Attribute::NoInline);
  Builder builder(*guard);

  BasicBlock *small = builder.newBlock();
  BasicBlock *large = builder.newBlock();
  builder.branch(isOnLargeStack(builder), large, small);

  builder.enter(large);
  llvm::SmallVector<Value *> arguments = argumentsOf(*guard);
  if (!isDirect)
    callee = {callee.getFunctionType(), arguments.pop_back_val()};
  returnResult(builder, callOnLargeStack(builder, callee, arguments, attributes, guarding));

  builder.enter(small);
  callElsewhere(builder, *guard, {}, [&](Value *entry, Value *pack) {
    builder.callRuntime("mp_stub_call_on_stack",
                        {entry, pack, builder.null(), builder.getInt32(mp::abi::unboundedNeed),
                         builder.getInt32(0)});
  });
  return guard;
}

Value *BatchEmitter::call(Builder &builder, llvm::FunctionCallee callee,
                          llvm::ArrayRef<Value *> given, llvm::AttributeList attributes,
                          Guarding guarding) {
  if (guarding.isForeign && plan.options.simulates)
    builder.performOperation("mp_op_catch_up", {});
  const auto callPlainly = [&](llvm::FunctionCallee target, llvm::ArrayRef<Value *> arguments,
                               llvm::AttributeList list) {
    llvm::CallInst *call = builder.CreateCall(target, arguments);
    call->setAttributes(list);
    if (plan.options.checks) // Two calls that are merged have no line.
      call->addFnAttr(llvm::Attribute::NoMerge);
    return call;
  };
  const auto callGuard = [&]() -> Value * {
    llvm::SmallVector<Value *> arguments(given);
    const bool isDirect = llvm::isa<llvm::Constant>(callee.getCallee());
    if (!isDirect)
      arguments.push_back(callee.getCallee());
    llvm::FunctionType *type = llvm::FunctionType::get(
        callee.getFunctionType()->getReturnType(),
        llvm::to_vector(llvm::map_range(arguments, std::mem_fn(&Value::getType))), false);
    const auto key = std::tuple(isDirect ? callee.getCallee() : nullptr, callee.getFunctionType(),
                                type, attributes.getRawPointer());
    llvm::Function *&guard = guards[key];
    if (guard == nullptr)
      guard = createGuard(callee, type, attributes, guarding);
    return callPlainly(guard, arguments, {});
  };

  if (!guarding.needsLargeStack && !guarding.isForeign)
    return callPlainly(callee, given, attributes);
  if (plan.options.sanitizer != Sanitizer::None) // Then every stack is large.
    return callOnLargeStack(builder, callee, given, attributes, guarding);
  if (isForStepping(plan.options) && builder.function.getSubprogram() != nullptr)
    return callRoundGuard(builder, callee, given, attributes, guarding, callGuard);
  return callGuard();
}

void BatchEmitter::emitUnitEntry(const Procedure &procedure, llvm::Function &entry,
                                 llvm::Function &body) {
  Value *unit = descriptorOf(*procedure.module);
  const auto newScope = [](Builder &code) {
    return code.allocate(sizeof(mp::abi::Scope), alignof(mp::abi::Scope));
  };
  const auto runIfAny = [&](Builder &code, std::size_t flag, llvm::StringRef name) {
    code.ifThen(code.CreateIsNotNull(code.load(code.getInt64Ty(), unit, flag)), Odds::Even, [&] {
      call(code, code.runtimeFunction(name, {unit}), {unit}, {},
           {.needsLargeStack = plan.isConcurrent});
    });
  };
  const auto callInInstance = [&](Builder &code) -> Value * {
    Value *instance = newScope(code);
    callService(code, "mp_op_enter_unit", {instance, unit});
    runIfAny(code, offsetof(mp::abi::Module, hasBodies), "mp_start_modules");
    Value *result = callApart(code, &body, argumentsOf(code.function));
    runIfAny(code, offsetof(mp::abi::Module, hasFinalizers), "mp_finish_modules");
    callService(code, "mp_op_leave_unit", {instance});
    return result;
  };

  Builder builder(entry);
  debug.describeEntry(procedure, builder);
  if (procedure.role != Procedure::Role::TravellingUnit)
    return returnResult(builder, callInInstance(builder));
  Value *place = newScope(builder);
  callService(builder, "mp_op_enter_place", {place, builder.getInt64(mp::abi::nextProcessor)});
  Value *result = nullptr;
  if (plan.mobility.moves(procedure)) {
    Builder there(*createFunction(entry.getFunctionType(), entry.getName() + "$instance",
                                  GlobalValue::InternalLinkage));
    returnResult(there, callInInstance(there));
    result = callApart(builder, placedFunctionOf(*this, *procedure.type, there.function),
                       argumentsOf(entry));
  } else {
    result = callInInstance(builder);
  }
  callService(builder, "mp_op_leave_place", {place});
  returnResult(builder, result);
}

llvm::Constant *BatchEmitter::valueOf(const Procedure &procedure) {
  const ProcedureType &type = *procedure.type;
  const CSignature signature = cSignature(context, type);
  if (procedure.linkage == Linkage::Foreign)
    return llvm::cast<llvm::Constant>(foreignFunctionOf(procedure, signature.type).getCallee());
  const bool differsFromC = llvm::any_of(type.parameters, isAggregateByValue) ||
                            (type.result != nullptr && isAggregate(*type.result)) ||
                            signature.attributes.hasRetAttrs();
  if (!differsFromC && !(plan.hasCallbacks && (plan.isConcurrent || plan.hasScopes)))
    return functionOf(procedure);

  llvm::Function *&value = values[&procedure];
  if (value != nullptr)
    return value;
  value = createFunction(signature.type, plan.of(procedure).symbol + "$value",
                         GlobalValue::InternalLinkage);
  // Each batch that needs it makes one, and the linker keeps one, so that values compare equal.
  if (!functionOf(procedure)->hasLocalLinkage()) {
    value->setLinkage(GlobalValue::LinkOnceODRLinkage);
    value->setVisibility(GlobalValue::HiddenVisibility);
  }
  value->setAttributes(signature.attributes.addFnAttributes(
      context, llvm::AttrBuilder(context, value->getAttributes().getFnAttrs())));
  emitValue(procedure, signature, *value);
  return value;
}

void BatchEmitter::emitValue(const Procedure &procedure, const CSignature &signature,
                             llvm::Function &value) {
  Builder builder(value);
  debug.describeEntry(procedure, builder);
  Value *wasForeign = nullptr;
  if (plan.hasCallbacks && (plan.isConcurrent || plan.hasScopes)) {
    const bool needsScheduler = plan.of(procedure).needsScheduler;
    Value *self = builder.currentProcess();
    Value *isStranger = builder.CreateIsNull(self);
    if (plan.isConcurrent)
      isStranger = builder.CreateOr(isStranger, builder.isOnSignalStack());
    if (plan.isLibrary() && needsScheduler)
      isStranger = builder.CreateOr(
          isStranger,
          builder.CreateICmpEQ(self, builder.readThread(offsetof(mp::abi::Thread, guest))));
    BasicBlock *stranger = builder.newBlock();
    BasicBlock *process = builder.newBlock();
    builder.branch(isStranger, stranger, process, Odds::Unlikely);
    builder.enter(stranger);
    callElsewhere(builder, value, signature.attributes, [&](Value *entry, Value *pack) {
      if (plan.isLibrary())
        builder.callRuntime("mp_call_library", {entry, pack, builder.getInt32(needsScheduler)});
      else
        builder.callRuntime(plan.isConcurrent ? "mp_call_from_host" : "mp_call_apart",
                            {entry, pack});
    });
    builder.enter(process);
  }
  Value *exceptions = nullptr;
  if (plan.hasCallbacks && plan.isConcurrent) {
    wasForeign = builder.isThreadFlagSet(offsetof(mp::abi::Thread, isInForeignCall));
    if (plan.isLibrary()) {
      exceptions = builder.allocate(sizeof(mp::abi::Exceptions), alignof(mp::abi::Exceptions));
      builder.ifThen(wasForeign, Odds::Even,
                     [&] { builder.callRuntime("mp_set_exceptions_aside", {exceptions}); });
    }
    leaveForeignCall(builder);
  }

  const ProcedureType &type = *procedure.type;
  constexpr std::uint64_t twoPieces = 16;
  auto *given = value.arg_begin();
  llvm::SmallVector<Value *> arguments;
  if (type.result != nullptr && isAggregate(*type.result))
    arguments.push_back(signature.result.isInMemory ? static_cast<Value *>(given++)
                                                    : builder.allocate(twoPieces, 8));
  for (const auto &[parameter, route] : llvm::zip(type.parameters, signature.parameters)) {
    if (isAggregateByValue(parameter) && !route.isInMemory) {
      arguments.push_back(builder.allocate(twoPieces, 8));
      for (std::size_t piece = 0; piece < route.pieces.size(); ++piece)
        builder.store(given++, arguments.back(), 8 * piece);
      continue;
    }
    const unsigned bounds = parameter.passesBounds ? openRank(*parameter.type) : 0;
    for (unsigned part = 0; part <= bounds; ++part)
      arguments.push_back(given++);
  }

  Value *result = callApart(builder, functionOf(procedure), arguments);
  if (!signature.result.pieces.empty())
    result = builder.load(value.getReturnType(), arguments.front());
  if (wasForeign != nullptr)
    builder.ifThen(wasForeign, Odds::Even, [&] {
      if (exceptions != nullptr)
        builder.callRuntime("mp_take_exceptions_back", {exceptions});
      builder.markForeignCall(true);
    });
  returnResult(builder, result);
}

} // namespace mpc::codegen
