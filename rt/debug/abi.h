// What generated code and the runtime agree on for debuggers and sanitizers.

#pragma once

#include "rt/abi.h"

namespace mp::abi {

// What line tables call a function that only leads to a procedure. Call chains leave it out.
inline constexpr const char *entryName = "its entry";

// A process of the language, as ThreadSanitizer knows it.
struct Actor;

} // namespace mp::abi

extern "C" {

// Each object that has debug information makes this a constructor.
void mp_prepare_for_debugger();

// For a constructor in code with a sanitizer.
void mp_promise_more_stack(std::uint64_t size);

// The rest is called by code that is built for ThreadSanitizer; see race.cpp.

// The first import of the main module. Its body makes the main program an actor.
extern mp::abi::Module mp_race_main;

// The caller goes on as a new actor, ordered after nothing, until it ends that.
void mp_race_begin(const char *name);
void mp_race_end();

// These stand at the two ends of a procedure, in place of the sanitizer's own.
void mp_race_enter_call(void *returnAddress);
void mp_race_leave_call();

// These stand around every operation.
mp::abi::Actor *mp_race_pause();
void mp_race_resume(mp::abi::Actor *actor);

// All that comes before a release is ordered before all that follows a later acquire of the same
// key, unless the key was forgotten meanwhile. A key is any address in use.
void mp_race_release(const void *key);
void mp_race_acquire(const void *key);
void mp_race_forget(const void *key);
const void *mp_race_key_of_gate(std::uint64_t gate);

// In a process that mp_op_start has made, after its actor begins and before that ends. Other
// functions of race_paths.cpp stand before or after the operations that they are named for.
void mp_race_enter_process(void *arguments);
void mp_race_leave_process();

// Forgets who has used the memory. Returns `memory`.
void *mp_race_renew(void *memory, std::uint64_t size);
}
