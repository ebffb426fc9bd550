// Closures: the address of some code, followed by the link to give it. They are called in our own
// convention.

#include "codegen/procedure_emitter.h"

namespace mpc::codegen {

using namespace tree;

namespace {

constexpr std::uint64_t linkField = 8;

} // namespace

llvm::Function *BatchEmitter::closureCodeOf(const Procedure &procedure) {
  llvm::Function *target = functionOf(procedure);
  const ProcedureType &type = *procedure.type;
  const bool addsJump = plan.closuresReturnJumps && !plan.of(procedure).returnsJump;
  if (procedure.parent != nullptr && !addsJump)
    return target;
  llvm::Function *&code = closures[&procedure];
  if (code != nullptr)
    return code;

  code = createFunction(nativeType(context, type, true, plan.closuresReturnJumps),
                        target->getName() + "$closure", llvm::GlobalValue::InternalLinkage);
  Builder builder(*code);
  auto arguments = llvm::to_vector_of<Value *>(llvm::make_pointer_range(code->args()));
  if (procedure.parent == nullptr)
    arguments.erase(arguments.begin() + (type.result != nullptr && isAggregate(*type.result)));
  llvm::CallInst *call = builder.CreateCall(target, arguments);
  call->setIsNoInline(); // It would lose its lines.
  Value *returned = call->getType()->isVoidTy() ? nullptr : call;
  if (addsJump)
    returned = withJump(builder, returned, builder.null());
  if (returned == nullptr)
    builder.CreateRetVoid();
  else
    builder.CreateRet(returned);
  return code;
}

Place ProcedureEmitter::emitClosure(const ProcedureRef &reference) {
  const Procedure &target = *reference.procedure;
  Place closure = temporary(*reference.type);
  builder.store(batch.closureCodeOf(target), closure.address);
  builder.store(target.parent != nullptr ? frameOf(*target.parent) : builder.null(),
                closure.address, linkField);
  return closure;
}

Value *ProcedureEmitter::emitClosureCall(const Call &call) {
  const auto &type = call.callee->type->cast<ProcedureType>();
  Value *closure = emitPlace(*call.callee).address;
  const llvm::FunctionCallee code(nativeType(batch.context, type, true, plan.closuresReturnJumps),
                                  builder.loadPointer(closure));
  llvm::SmallVector<Value *> arguments;
  const bool hasAggregateResult = call.type != nullptr && isAggregate(*call.type);
  if (hasAggregateResult)
    arguments.push_back(temporary(*call.type).address);
  arguments.push_back(builder.loadPointer(closure, linkField));
  for (const auto &[argument, parameter] : llvm::zip(call.arguments, type.parameters))
    emitArgument(*argument, parameter, arguments);

  locate(call.location);
  Value *value = batch.call(builder, code, arguments, {}, {.needsLargeStack = mayBeOnSmallStack()});
  if (plan.closuresReturnJumps)
    value = receiveJump(value);
  return hasAggregateResult ? arguments.front() : value;
}

} // namespace mpc::codegen
