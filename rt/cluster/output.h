// Standard output and error, which only rank 0 writes.
//
// Another rank gathers its text, and posts it ahead of any message that follows it in time. No
// message leaves for a third rank until rank 0 has confirmed the text. So whatever the program can
// order, by any chain of messages, reaches rank 0 in that order.

#pragma once

#include <string>

namespace mp::rt::cluster {

// In a rank other than 0: puts streams of ours in the place of C's stdout and stderr.
void captureOutput();

// The cluster's lock is held.
void postOutput();

// From now on no writer waits for rank 0, and what goes to standard error is kept back.
void beginLastWords();
std::string takeLastWords();
void postErrorText(const std::string &text);

} // namespace mp::rt::cluster
