#include "rt/sync/channel.h"

#include "rt/report/report.h"
#include "rt/sched/fork.h"
#include "rt/sched/watch.h"

namespace mp::rt {

namespace {

[[gnu::always_inline]] inline Waiter &prepareWaiter(Process &self, std::uint64_t key, void *data,
                                                    std::uint32_t size) {
  Waiter &waiter = self.waiter;
  waiter.key = key;
  waiter.process = &self;
  waiter.data = data;
  waiter.amount = size;
  waiter.choice = nullptr;
  return waiter;
}

[[gnu::noinline]] abi::Process *communicate(std::uint64_t channel, void *data, std::uint32_t size,
                                            End end) {
  Process &self = currentProcess();
  if (channel == 0)
    failUnsetChannel(siteOf(self));
  const std::uint64_t key = keyOf(channel, end);
  Slot &slot = slotOf(key);
  slot.lock();
  if (Waiter *partner = claimPartner(slot, key)) {
    slot.unlock();
    if (partner->amount != size)
      failSizes(siteOf(self), end, size, *partner);
    copyMessage(end, data, partner->data, size);
    if (isWatched()) [[unlikely]]
      noteRendezvous(siteOf(self), end, data, *partner);
    release(*partner);
    return &self;
  }
  releaseComponents(self);
  awaitPartner(slot, prepareWaiter(self, key, data, size));
  slot.unlock();
  return nextProcess();
}

// The common cases of `communicate`, with no call in them and so with no register to save: the slot
// holds nothing but plain waiters for this channel, and the message is one word.
template <End end, bool locks>
[[gnu::always_inline]] inline abi::Process *communicateQuickly(std::uint64_t channel, void *data,
                                                               std::uint32_t size) {
  Process &self = currentProcess();
  const std::uint64_t key = keyOf(channel, end);
  Slot &slot = slotOf(key);
  if constexpr (locks)
    slot.lockAmongOthers();
  const auto unlock = [&] {
    if constexpr (locks)
      slot.unlock();
  };

  Waiter *first = slot.queues;
  if (first != nullptr && first->key == (key ^ 1)) {
    if (first->choice == nullptr && first->amount == size && (size == 4 || size == 8) &&
        worker.ready.hasRoom()) [[likely]] {
      remove(&slot.queues, *first);
      unlock();
      copyMessage(end, data, first->data, size);
      worker.ready.pushBackInRoom(*first->process);
      return &self;
    }
  } else if (!mayHaveUnstartedComponents(self) &&
             (first == nullptr ? channel != 0
                               : first->key == key && first->nextQueue == nullptr &&
                                     (channel & abi::manyToMany) != 0)) [[likely]] {
    append(&slot.queues, prepareWaiter(self, key, data, size));
    unlock();
    return nextProcess();
  }
  unlock();
  return communicate(channel, data, size, end);
}

template <End end>
[[gnu::noinline]] abi::Process *communicateAmongOthers(std::uint64_t channel, void *data,
                                                       std::uint32_t size) {
  if (isWatched()) [[unlikely]]
    return watch([=] { return communicate(channel, data, size, end); });
  return communicateQuickly<end, true>(channel, data, size);
}

template <End end> abi::Process *transfer(std::uint64_t channel, void *data, std::uint32_t size) {
  ++worker.operations;
  return isAlone() ? communicateQuickly<end, false>(channel, data, size)
                   : communicateAmongOthers<end>(channel, data, size);
}

} // namespace

void failSizes(const abi::Site &site, End end, std::uint32_t size, const Waiter &partner) {
  if (end == End::Sending)
    failSizes(*partner.process, siteOf(partner), partner.amount, site, size);
  failSizes(currentProcess(), site, size, siteOf(partner), partner.amount);
}

void failSizes(const Process &receiver, const abi::Site &received, std::uint32_t room,
               const abi::Site &sent, std::uint32_t size) {
  failAt(received, receiver,
         "the size of the message on channel '%s' is %u bytes for the receiver, but %u for the "
         "sender at %s:%u",
         received.text, room, size, sent.file, sent.line);
}

void failRival(const Process &process, const abi::Site &site, End end, const abi::Site &rival) {
  failAt(site, process,
         "a second %s on the 1:1 channel '%s', while another waits at %s:%u "
         "(INIT with Channel.n2m allows several)",
         end == End::Receiving ? "receiver" : "sender", site.text, rival.file, rival.line);
}

void noteRendezvous(const abi::Site &site, End end, const void *data, const Waiter &partner) {
  Process *self = &currentProcess();
  noteMessage(end == End::Sending ? Message{self, partner.process, &site, &siteOf(partner),
                                            partner.amount, data, partner.data}
                                  : Message{partner.process, self, &siteOf(partner), &site,
                                            partner.amount, partner.data, data});
}

void failUnsetChannel(const abi::Site &site) {
  failAt(site, currentProcess(), "channel '%s' is used before INIT", site.text);
}

void awaitPartner(Slot &slot, Waiter &waiter) {
  Waiter **link = slot.find(waiter.key);
  if ((waiter.key & abi::manyToMany) == 0) {
    // All live waiters at one end belong to one process, so the first tells.
    const Waiter *rival = findWaiter(link, isLive);
    if (rival != nullptr && rival->process != waiter.process)
      failRival(*waiter.process, siteOf(waiter),
                waiter.key == keyOf(waiter.key, End::Receiving) ? End::Receiving : End::Sending,
                siteOf(*rival));
  }
  append(link, waiter);
}

extern "C" {

abi::Process *mp_op_init_channel(std::uint64_t *channel, std::uint32_t flags) {
  *channel = newIdentity() | ((flags & 1) != 0 ? abi::manyToMany : 0);
  return mp_thread.process;
}

abi::Process *mp_op_send(std::uint64_t channel, void *data, std::uint32_t size) {
  return transfer<End::Sending>(channel, data, size);
}

abi::Process *mp_op_receive(std::uint64_t channel, void *data, std::uint32_t size) {
  return transfer<End::Receiving>(channel, data, size);
}
}

} // namespace mp::rt
