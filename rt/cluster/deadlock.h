// Finding and reporting a deadlock of the whole job.
//
// A rank is *stalled* when only a message can make a process of it run. While rank 0 is stalled it
// asks all others for their counts of messages, and each answers when it is stalled too. If two
// such rounds give the same totals, and as many messages have arrived as were sent, then there was
// a moment between them with all ranks stalled and no message under way (Mattern's four counters).
//
// The ranks then look in turn for a waiter that fits a gate out of order. If none has one, all send
// their blocked processes to rank 0, which reports them as it would on one host.

#pragma once

namespace mp::rt::cluster {

// For the router, whenever it finds its rank stalled.
void noteStall();

} // namespace mp::rt::cluster
