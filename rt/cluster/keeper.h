// The keeper of a channel or gate: it queues the offers in the order of their arrival, and pairs
// them.

#pragma once

#include <cstdint>

namespace mp::rt::cluster {

bool isKeptHere(std::uint64_t identity);

// Where to send an offer: the keeper if it is known, perhaps from long ago, or else the home.
int routeTo(std::uint64_t identity);
void noteKeeper(std::uint64_t identity, int rank);

// Makes identities local again whose last use from another rank may have been the last of all.
void tidyRecords();

// For when no process in any rank can run: lets in one waiter that fits a gate that is kept here.
// Returns whether there was one.
bool admitOneOutOfOrder();

} // namespace mp::rt::cluster
