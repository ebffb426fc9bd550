// Channels, gates and AT.

#include "codegen/procedure_emitter.h"
#include "codegen/race.h"

namespace mpc::codegen {

using namespace tree;
using mp::abi::Process;
using mp::abi::Scope;

namespace {

constexpr std::size_t gateMaximumField = 8;

} // namespace

llvm::Constant *ProcedureEmitter::site(Location location, std::string_view text) {
  return batch.constant(batch.site(location, text));
}

// For a scalar that goes to or comes from one operation. The variable itself is not handed over, so
// that it can stay in a register.
Value *ProcedureEmitter::scratch() {
  if (scratchWord == nullptr)
    scratchWord = builder.allocate(8, 8);
  return scratchWord;
}

void ProcedureEmitter::emitInit(const Init &init) {
  const Place target = emitPlace(*init.target);
  Value *argument = emitScalar(*init.argument);
  if (init.target->type->is<GateType>())
    return builder.performOperation("mp_op_init_gate", {target.address, argument},
                                    site(init.location, {}));
  builder.performOperation("mp_op_init_channel", {scratch(), argument});
  store(builder.load(builder.getInt64Ty(), scratch()), target);
}

void ProcedureEmitter::deliver(const Transfer &transfer, Value *message, const Place &target) {
  if (transfer.conversion == nullptr)
    return store(load(*transfer.data->type, {message}), target);
  subject = {message};
  assign(target, *transfer.conversion);
}

void ProcedureEmitter::emitCommunicate(const Communicate &communicate) {
  const Transfer &transfer = communicate.transfer;
  Value *channel = emitScalar(*transfer.channel);
  const auto perform = [&](Value *data, Value *size) {
    locate(communicate.location);
    builder.performOperation(transfer.isSend ? "mp_op_send" : "mp_op_receive",
                             {channel, data, size},
                             site(communicate.location, transfer.channelText));
  };
  if (transfer.size != nullptr) {
    Value *data = emitScalar(*transfer.data);
    return perform(data, emitScalar(*transfer.size));
  }

  const Type &type = *transfer.channel->type->cast<ChannelType>().message;
  Value *size = builder.getInt32(type.size);
  if (isAggregate(type) && transfer.conversion == nullptr)
    return perform(emitPlace(*transfer.data).address, size);
  Value *message = isAggregate(type) ? temporary(type).address : scratch();
  if (transfer.isSend) {
    assign({message}, *transfer.data);
    return perform(message, size);
  }
  const Place target = emitPlace(*transfer.data);
  perform(message, size);
  deliver(transfer, message, target);
}

ProcedureEmitter::Request ProcedureEmitter::emitRequest(const Expr &gate, const Expr &weight) {
  Value *address = emitPlace(gate).address;
  return {builder.load(builder.getInt64Ty(), address),
          builder.load(builder.getInt32Ty(), address, gateMaximumField), emitScalar(weight)};
}

void ProcedureEmitter::leaveScope(Value *scope) {
  builder.store(builder.loadPointer(scope, offsetof(Scope, outer)), builder.currentProcess(),
                offsetof(Process, scope));
}

// The scope lets a deadlock report tell who is inside.
void ProcedureEmitter::emitInsideGate(Value *gate, Value *weight, const Statements &body) {
  Value *scope = temporary(sizeof(Scope), alignof(Scope));
  Value *self = builder.currentProcess();
  Value *outer = builder.loadPointer(self, offsetof(Process, scope));
  builder.store(outer, scope, offsetof(Scope, outer));
  builder.store(builder.loadPointer(outer, offsetof(Scope, instance)), scope,
                offsetof(Scope, instance));
  builder.store(gate, scope, offsetof(Scope, gate));
  builder.store(builder.load(builder.getInt32Ty(), outer, offsetof(Scope, processor)), scope,
                offsetof(Scope, processor));
  builder.store(scope, self, offsetof(Process, scope));
  race::enterGate(builder, gate);
  emitWithCleanup(body, [=, this] {
    race::leaveGate(builder, gate);
    leaveScope(scope);
    builder.performOperation("mp_op_leave_gate", {gate, weight});
  });
}

void ProcedureEmitter::emitLock(const Lock &lock) {
  const Request request = emitRequest(*lock.admission.gate, *lock.admission.weight);
  llvm::Constant *place = site(lock.location, lock.admission.gateText);
  const auto emitInside = [&] { emitInsideGate(request.gate, request.weight, lock.body); };
  locate(lock.location);
  if (!lock.otherwise) {
    builder.performOperation("mp_op_enter_gate", {request.gate, request.maximum, request.weight},
                             place);
    return emitInside();
  }
  builder.performOperation("mp_op_try_gate",
                           {request.gate, request.maximum, request.weight, scratch()}, place);
  builder.ifThen(builder.CreateIsNotNull(builder.load(builder.getInt8Ty(), scratch())), Odds::Even,
                 emitInside, [&] { emitStatements(*lock.otherwise); });
}

Value *ProcedureEmitter::emitLocked(const Locked &locked) {
  const Request request = emitRequest(*locked.gate, *locked.weight);
  const Variable *named = rootVariable(*locked.gate);
  builder.performOperation("mp_op_test_gate",
                           {request.gate, request.maximum, request.weight, scratch()},
                           site(locked.location, named != nullptr ? named->name : "..."));
  return builder.CreateIsNull(builder.load(builder.getInt8Ty(), scratch()));
}

void ProcedureEmitter::emitAt(const At &at) {
  Value *processor = resize(emitOrdinal(*at.processor), builder.getInt64Ty());
  Value *scope = temporary(sizeof(Scope), alignof(Scope));
  batch.callService(builder, "mp_op_enter_place", {scope, processor});
  emitWithCleanup(at.body, [=, this] { batch.callService(builder, "mp_op_leave_place", {scope}); });
}

} // namespace mpc::codegen
