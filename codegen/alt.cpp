// ALT. The code fills an array with an abi::Event for each alternative whose condition is true,
// lets the runtime choose one, and goes to its arm. Aggregates that are offered for sending are
// copied to the space after the array.

#include "codegen/procedure_emitter.h"

namespace mpc::codegen {

using namespace tree;
using mp::abi::Event;
using mp::abi::EventKind;

class AltEmitter {
public:
  AltEmitter(ProcedureEmitter &emitter, const Alt &alt)
      : emitter(emitter), builder(emitter.builder), alt(alt) {}

  void emit() {
    reserve();
    for (const auto [number, arm] : llvm::enumerate(alt.alternatives))
      offerAll(arm, number);

    emitter.locate(alt.location);
    BasicBlock *end = builder.newBlock();
    BasicBlock *none = builder.newBlock();
    BasicBlock *some = builder.newBlock();
    Value *count = builder.load(builder.getInt64Ty(), countSlot);
    builder.branch(builder.CreateIsNull(count), none, some);
    builder.enter(none);
    if (alt.otherwise) {
      emitter.returnMemory(events, size, localSize);
      emitter.emitStatements(*alt.otherwise);
      builder.CreateBr(end);
    } else {
      emitter.trap(mp::abi::Trap::NoAlternative, alt.location);
    }

    builder.enter(some);
    emitter.locate(alt.location);
    builder.performOperation("mp_op_alt", {events, count, emitter.scratch()}, sites());
    Value *chosen = builder.loadPointer(emitter.scratch());
    Value *number = builder.CreateLShr(
        builder.load(builder.getInt32Ty(), chosen, offsetof(Event, kindAndArm)), 8);
    BasicBlock *impossible = builder.newBlock();
    llvm::SwitchInst *arms = builder.CreateSwitch(number, impossible);
    builder.enter(impossible);
    builder.CreateUnreachable();
    for (const auto [index, arm] : llvm::enumerate(alt.alternatives)) {
      builder.enter(builder.newBlock());
      arms->addCase(builder.getInt32(index), builder.GetInsertBlock());
      take(arm, chosen);
      builder.CreateBr(end);
    }
    builder.enter(end);
  }

private:
  struct Replication {
    Value *first;
    Value *count;
  };

  static const Type *messageOf(const Alternative &arm) {
    return arm.event == Alternative::Event::Transfer
               ? arm.transfer.channel->type->cast<ChannelType>().message
               : nullptr;
  }

  static std::uint64_t payloadOf(const Alternative &arm) {
    const Type *message = messageOf(arm);
    return message && arm.transfer.isSend && isAggregate(*message) ? llvm::alignTo(message->size, 8)
                                                                   : 0;
  }

  // Whether the message comes to `inbox` first, and not straight to its variable.
  static bool usesInbox(const Alternative &arm) {
    const Type *message = messageOf(arm);
    return message != nullptr && !arm.transfer.isSend &&
           (!isAggregate(*message) || arm.transfer.conversion != nullptr);
  }

  // Evaluates all bounds, and finds room for the most events that there can be.
  void reserve() {
    // So many events have room in the frame if their number is not known.
    constexpr std::uint64_t usualEvents = 8;
    constexpr std::uint64_t largestLocalSize = 2048;
    // No memory holds more, and the sums below cannot overflow.
    constexpr std::uint64_t mostEvents = std::uint64_t{1} << 31;

    llvm::Type *word = builder.getInt64Ty();
    Value *eventsSize = builder.getInt64(0);
    Value *payloadsSize = builder.getInt64(0);
    std::uint64_t inboxSize = 0;
    for (const Alternative &arm : alt.alternatives) {
      Replication &replication =
          replications.emplace_back(Replication{nullptr, builder.getInt64(1)});
      if (arm.replicator) {
        const Values values = emitter.emitSpan(*arm.replicator, 1);
        Value *distance = builder.CreateZExt(builder.CreateSub(values.last, values.first), word);
        Value *isHuge = builder.CreateICmpUGE(distance, builder.getInt64(mostEvents));
        Value *count = builder.CreateSelect(isHuge, builder.getInt64(mostEvents),
                                            builder.CreateAdd(distance, builder.getInt64(1)));
        replication = {values.first,
                       builder.CreateSelect(values.isNotEmpty, count, builder.getInt64(0))};
      }
      const auto add = [&](Value *sum, std::uint64_t each) {
        return builder.CreateAdd(sum, builder.CreateMul(replication.count, builder.getInt64(each)));
      };
      eventsSize = add(eventsSize, sizeof(Event));
      if (payloadOf(arm) != 0)
        payloadsSize = add(payloadsSize, payloadOf(arm));
      if (usesInbox(arm))
        inboxSize = std::max(inboxSize, messageOf(arm)->size);
    }

    size = builder.CreateAdd(eventsSize, payloadsSize);
    const auto *known = llvm::dyn_cast<llvm::ConstantInt>(size);
    localSize = known == nullptr                           ? usualEvents * sizeof(Event)
                : known->getZExtValue() > largestLocalSize ? 0
                                                           : known->getZExtValue();
    events = emitter.borrowMemory(size, localSize);
    inbox = emitter.temporary(inboxSize, 8);
    countSlot = builder.allocate(word);
    builder.store(builder.getInt64(0), countSlot);
    payloadSlot = builder.allocate(builder.getPtrTy());
    builder.store(builder.CreatePtrAdd(events, eventsSize), payloadSlot);
  }

  void offerAll(const Alternative &arm, std::size_t number) {
    emitter.locate(arm.location);
    const auto offerIfOpen = [&](Value *replicator) {
      if (arm.condition == nullptr)
        return offer(arm, number, replicator);
      builder.ifThen(emitter.emitCondition(*arm.condition), Odds::Even,
                     [&] { offer(arm, number, replicator); });
    };
    if (!arm.replicator)
      return offerIfOpen(nullptr);
    const Replication &replication = replications[number];
    builder.repeat(replication.count, [&](Value *step) {
      Value *value = builder.CreateAdd(replication.first,
                                       builder.CreateTrunc(step, replication.first->getType()));
      emitter.emitWithValue(*arm.replicator->variable, value, [&] { offerIfOpen(value); });
    });
  }

  void offer(const Alternative &arm, std::size_t number, Value *replicator) {
    Value *count = builder.load(builder.getInt64Ty(), countSlot);
    builder.store(builder.CreateAdd(count, builder.getInt64(1)), countSlot);
    Value *event = builder.CreateInBoundsGEP(
        llvm::ArrayType::get(builder.getInt8Ty(), sizeof(Event)), events, count);
    const auto set = [&](std::size_t field, Value *value) { builder.store(value, event, field); };

    // The event holds this alternative's copy of the replicator, in case its address is sent.
    Value *shared = nullptr;
    if (replicator != nullptr) {
      set(offsetof(Event, replicator), replicator);
      shared = std::exchange(emitter.locals[arm.replicator->variable],
                             builder.at(event, offsetof(Event, replicator)));
    }

    EventKind kind = EventKind::Always;
    if (arm.event == Alternative::Event::Transfer) {
      kind = arm.transfer.isSend ? EventKind::Send : EventKind::Receive;
      set(offsetof(Event, identity), emitter.emitScalar(*arm.transfer.channel));
      set(offsetof(Event, data), offerData(arm, event));
      set(offsetof(Event, amount), arm.transfer.size != nullptr
                                       ? emitter.emitScalar(*arm.transfer.size)
                                       : builder.getInt32(messageOf(arm)->size));
    } else if (arm.event == Alternative::Event::Lock) {
      kind = EventKind::Lock;
      const auto request = emitter.emitRequest(*arm.admission.gate, *arm.admission.weight);
      set(offsetof(Event, identity), request.gate);
      set(offsetof(Event, extra), builder.CreateZExt(request.maximum, builder.getInt64Ty()));
      set(offsetof(Event, amount), request.weight);
    } else if (arm.event != Alternative::Event::Always) {
      kind = arm.event == Alternative::Event::Delay ? EventKind::Delay : EventKind::After;
      set(offsetof(Event, amount), emitter.emitScalar(*arm.time));
    }
    set(offsetof(Event, kindAndArm), builder.getInt32(number << 8 | static_cast<unsigned>(kind)));
    if (replicator != nullptr)
      emitter.locals[arm.replicator->variable] = shared;
  }

  // Returns where the message is, or is to go.
  Value *offerData(const Alternative &arm, Value *event) {
    const Transfer &transfer = arm.transfer;
    if (transfer.size != nullptr)
      return emitter.emitScalar(*transfer.data);
    if (transfer.isSend) {
      Value *message = builder.at(event, offsetof(Event, extra));
      if (isAggregate(*messageOf(arm))) {
        message = builder.loadPointer(payloadSlot);
        builder.store(builder.at(message, payloadOf(arm)), payloadSlot);
      }
      emitter.assign({message}, *transfer.data);
      return message;
    }
    if (!usesInbox(arm))
      return emitter.emitPlace(*transfer.data).address;
    // A plain variable can be found again later, and then need not leave its register.
    if (!transfer.data->is<VariableRef>())
      builder.store(emitter.emitPlace(*transfer.data).address, event, offsetof(Event, extra));
    return inbox;
  }

  void take(const Alternative &arm, Value *chosen) {
    emitter.locate(arm.location);
    if (usesInbox(arm))
      emitter.deliver(arm.transfer, inbox,
                      arm.transfer.data->is<VariableRef>()
                          ? emitter.emitPlace(*arm.transfer.data)
                          : Place{builder.loadPointer(chosen, offsetof(Event, extra))});
    const Variable *variable = arm.replicator ? arm.replicator->variable : nullptr;
    Value *replicator = variable != nullptr ? builder.load(emitter.typeOf(*variable->type), chosen,
                                                           offsetof(Event, replicator))
                                            : nullptr;
    const bool isLock = arm.event == Alternative::Event::Lock;
    Value *gate =
        isLock ? builder.load(builder.getInt64Ty(), chosen, offsetof(Event, identity)) : nullptr;
    Value *weight =
        isLock ? builder.load(builder.getInt32Ty(), chosen, offsetof(Event, amount)) : nullptr;
    emitter.returnMemory(events, size, localSize);

    const auto emitBody = [&] {
      if (isLock)
        emitter.emitInsideGate(gate, weight, arm.body);
      else
        emitter.emitStatements(arm.body);
    };
    if (variable != nullptr)
      emitter.emitWithValue(*variable, replicator, emitBody);
    else
      emitBody();
  }

  llvm::Constant *sites() const {
    BatchEmitter &batch = emitter.batch;
    std::vector<llvm::Constant *> all = {batch.site(alt.location, {})};
    for (const Alternative &arm : alt.alternatives)
      all.push_back(batch.site(arm.location, arm.event == Alternative::Event::Lock
                                                 ? arm.admission.gateText
                                                 : arm.transfer.channelText));
    return batch.constant(llvm::ConstantStruct::getAnon(all));
  }

  ProcedureEmitter &emitter;
  Builder &builder;
  const Alt &alt;

  std::vector<Replication> replications; // For each alternative.
  Value *events = nullptr;
  Value *size = nullptr; // Of the events and payloads.
  std::uint64_t localSize = 0;
  Value *inbox = nullptr;
  Value *countSlot = nullptr;
  Value *payloadSlot = nullptr; // The address of the next payload.
};

void ProcedureEmitter::emitAlt(const Alt &alt) { AltEmitter(*this, alt).emit(); }

} // namespace mpc::codegen
