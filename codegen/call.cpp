// Calls, in our own convention and in C's.

#include "codegen/procedure_emitter.h"
#include "codegen/remote_call.h"

namespace mpc::codegen {

using namespace tree;

Value *ProcedureEmitter::emitCall(const Call &call) {
  const Procedure *callee = directCallee(call);
  if (callee != nullptr && isSquareRoot(*callee))
    return builder.CreateUnaryIntrinsic(llvm::Intrinsic::sqrt, emitScalar(*call.arguments[0]));
  if (callee != nullptr && isOperation(*callee))
    return emitOperation(call, *callee);
  auto outer = std::exchange(afterCall, {});
  Value *value = isClosure(*call.callee->type) ? emitClosureCall(call)
                 : callee != nullptr && callee->linkage != Linkage::Foreign
                     ? emitNativeCall(call, *callee)
                     : emitCCall(call);
  for (const auto &step : std::exchange(afterCall, std::move(outer)))
    step();
  return value;
}

// The callee copies whole words, so storage that ends within one goes through a padded copy.
Place ProcedureEmitter::emitPaddedView(const OpenView &view, Passing passing) {
  constexpr std::uint64_t usualSize = 64;
  const std::uint64_t word = openElement(*view.type).size;
  const Place actual = emitPlace(*view.operand);
  Value *size = sizeOf(*view.operand->type, actual);
  Value *last = lastWordOf(size, word);
  Place padded{nullptr, nullptr, {last}};
  Value *room = sizeOf(*view.type, padded);
  padded.address = borrowMemory(room, usualSize);
  builder.CreateMemSet(padded.address, builder.getInt8(0), room, {});
  builder.CreateMemCpy(padded.address, {}, actual.address, {}, size);
  afterCall.emplace_back([=, this] {
    if (passing == Passing::CopyBack)
      builder.CreateMemCpy(actual.address, {}, padded.address, {}, size);
    returnMemory(padded.address, room, usualSize);
  });
  return padded;
}

void ProcedureEmitter::emitArgument(const Expr &argument, const Parameter &parameter,
                                    llvm::SmallVectorImpl<Value *> &arguments) {
  if (parameter.passing == Passing::Value && !isAggregate(*parameter.type))
    return arguments.push_back(emitScalar(argument));
  const auto *view = argument.as<OpenView>();
  const bool needsPadding =
      view != nullptr && view->isRaw && parameter.passing != Passing::Reference &&
      openElement(*view->operand->type).size % openElement(*view->type).size != 0;
  const Place place = needsPadding ? emitPaddedView(*view, parameter.passing) : emitPlace(argument);
  arguments.push_back(place.address);
  if (parameter.passesBounds)
    arguments.append(place.bounds.begin(), place.bounds.begin() + openRank(*parameter.type));
}

Value *ProcedureEmitter::emitLink(const Call &call, const Procedure &callee) {
  return call.link != nullptr ? emitScalar(*call.link) : frameOf(*callee.parent);
}

Value *ProcedureEmitter::emitOperation(const Call &call, const Procedure &callee) {
  llvm::SmallVector<Value *> arguments;
  for (const auto &[argument, parameter] : llvm::zip(call.arguments, callee.type->parameters))
    emitArgument(*argument, parameter, arguments);
  for (Value *&argument : arguments) // C widens what is shorter than an int.
    if (argument->getType()->isIntegerTy() && argument->getType()->getIntegerBitWidth() < 32)
      argument = builder.CreateZExt(argument, builder.getInt32Ty());
  if (call.type != nullptr)
    arguments.push_back(scratch());
  locate(call.location);
  builder.performOperation(callee.name, arguments, site(call.location, {}));
  return call.type != nullptr ? builder.load(typeOf(*call.type), scratch()) : nullptr;
}

Value *ProcedureEmitter::emitNativeCall(const Call &call, const Procedure &callee) {
  llvm::SmallVector<Value *> arguments;
  const bool hasAggregateResult = call.type != nullptr && isAggregate(*call.type);
  if (hasAggregateResult)
    arguments.push_back(temporary(*call.type).address);
  if (callee.parent != nullptr)
    arguments.push_back(emitLink(call, callee));
  for (const auto &[argument, parameter] : llvm::zip(call.arguments, callee.type->parameters))
    emitArgument(*argument, parameter, arguments);

  llvm::Function *function = batch.functionOf(callee);
  if (plan.mobility.moves(call))
    function = placedFunctionOf(batch, *callee.type, *function);
  const bool isDeep = !plan.knows(procedure, callee) || plan.of(callee).isRecursive;
  locate(call.location);
  Value *value = batch.call(builder, function, arguments, {},
                            {.needsLargeStack = isDeep && mayBeOnSmallStack()});
  if (plan.of(callee).returnsJump)
    value = receiveJump(value);
  return hasAggregateResult ? arguments.front() : value;
}

Value *ProcedureEmitter::emitCCall(const Call &call) {
  const auto &type = call.callee->type->cast<ProcedureType>();
  const CSignature signature = cSignature(batch.context, type);
  const Procedure *foreign = directCallee(call);
  llvm::FunctionCallee callee =
      foreign != nullptr ? batch.foreignFunctionOf(*foreign, signature.type)
                         : llvm::FunctionCallee(signature.type, emitScalar(*call.callee));

  // Whole pieces are read and written, which may be more than the aggregate has.
  const auto roomFor = [&](const Type &aggregate) {
    return temporary(llvm::alignTo(aggregate.size, 8), 8);
  };
  llvm::SmallVector<Value *> arguments;
  Value *room = call.type != nullptr && isAggregate(*call.type) ? roomFor(*call.type) : nullptr;
  if (signature.result.isInMemory)
    arguments.push_back(room);
  for (const auto &[argument, parameter, route] :
       llvm::zip(call.arguments, type.parameters, signature.parameters)) {
    if (!isAggregateByValue(parameter)) {
      emitArgument(*argument, parameter, arguments);
      continue;
    }
    Value *own = roomFor(*parameter.type);
    assign({own}, *argument);
    if (route.isInMemory)
      arguments.push_back(own);
    for (const auto [index, piece] : llvm::enumerate(route.pieces))
      arguments.push_back(builder.load(piece, own, 8 * index));
  }
  for (const Expr *argument : llvm::drop_begin(call.arguments, type.parameters.size()))
    arguments.push_back(emitScalar(*argument));

  locate(call.location);
  if (foreign == nullptr && plan.options.checks)
    trapIf(builder.CreateIsNull(callee.getCallee()), Trap::NilProcedure, call.location);
  llvm::AttributeList attributes = signature.attributes;
  if (foreign != nullptr) // Its heading is the user's, whatever C's library calls by that name.
    attributes = attributes.addFnAttribute(batch.context, llvm::Attribute::NoBuiltin);
  Value *value =
      batch.call(builder, callee, arguments, attributes,
                 {.needsLargeStack = mayBeOnSmallStack(),
                  .isForeign = plan.isConcurrent && (foreign != nullptr || plan.hasCallbacks)});
  if (!signature.result.pieces.empty())
    builder.store(value, room);
  return room != nullptr ? room : value;
}

} // namespace mpc::codegen
