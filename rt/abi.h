// What generated code and the runtime agree on: the layout of what both touch, and the entry
// points.
//
// An *operation* is how a process enters the runtime. The caller saves its stack pointer, frame
// pointer and resume address in its Process, moves to the thread's own stack, and calls the
// operation, which returns the process to resume: the caller, or another. No register survives.
// So the runtime puts no frame on a process's stack, none of its functions ever changes thread, and
// a process is wholly saved before any other worker can learn that it waits. The 4 bytes before a
// resume address hold the distance from themselves to the operation's Site, if it has one.

#pragma once

#include <atomic>
#include <cstdint>

namespace mp::abi {

// A place in the source where a process may wait or an operation may fail.
struct Site {
  const char *file;
  const char *text; // The channel or gate as the source names it, or null.
  std::uint32_t line;
  std::uint32_t column;
};

// What an AT, a unit call or a LOCK sets up for its body and the children of that. It stands in the
// frame of the process that made it, and copies from `outer` what it does not change.
struct Scope {
  const Scope *outer;
  void *const *instance; // By Module::slot, that module's variables, or null.
  std::uint64_t gate;    // The gate that was entered here, or 0.
  std::int32_t processor;
};

// The values of a replicator that nobody has started. `end` is one past the last, modulo 2^64.
struct Range {
  std::uint64_t next;
  std::uint64_t end;
};

// Runs a PAR component; a replicated one for each value that it takes from the range.
using Entry = void (*)(void *environment, Range *range);

inline constexpr std::uint32_t unboundedNeed = ~std::uint32_t{0};
inline constexpr std::uint32_t noRange = ~std::uint32_t{0};

struct Component {
  Entry entry;
  const std::uint32_t *need; // Bytes of stack, filled in when the program is linked.
  std::uint32_t range;       // Its index among the Fork's ranges, or `noRange`.
  std::uint32_t nests;       // Nonzero if it can reach its own PAR again.
};

// Followed in memory by `count` Components.
struct ForkInfo {
  std::uint64_t count;
};

// How long unstarted work has stood still. Generated code starts it as zero.
struct Patience {
  std::uint16_t ticks;
  bool wasSeen;
};

struct Process;

// A running PAR, in its parent's frame, followed by a Range for each replicated component. The
// parent runs the components itself, one after the other, unless the runtime gives them away first.
struct Fork {
  Fork *outer;
  const ForkInfo *info;
  void *environment;
  const Scope *scope;
  const void *frame; // With `address`: where the parent's call chain goes on, for reports.
  const void *address;
  std::uint32_t claimed; // The components without a replicator before this index are taken.
  Patience patience;
  std::uint64_t isShared; // If nonzero, the parent ends the PAR with mp_op_join.

  // The runtime's; they have no start value.
  std::uint64_t progress;
  std::atomic<std::uint64_t> running; // The children, and 1 for the parent until it joins.
  Process *parent;
};

struct Context {
  void *stack;
  void *frame;
  const void *address;
};

struct Process {
  Context context;
  Fork *forks; // The innermost that may have unstarted components.
  Range range; // What is left of the replicator that this process was made for.
  const Scope *scope;
  const char *stackLimit; // A component runs in place if its need fits above this.
  bool isOnLargeStack;    // Then calls of unknown depth need no other stack.

  // The runtime's.
  std::uint8_t stackClass; // Of the stack that it is on now.
  Patience patience;       // Of `range`, or of the process itself until it starts.
  bool isStarted = false;  // By mp_op_start.
};

// The started processes that a block or an object waits for. All but `parent` starts as zero.
struct Family {
  Family *parent; // Counts them too, or is null.
  std::atomic<std::uint64_t> state;
  Process *waiter;
};

// A statement that starts a process.
struct StartInfo {
  Entry entry; // Its environment is a copy of the arguments.
  const std::uint32_t *need;
  std::uint64_t argumentSize;
  std::uint64_t stackSize; // What the process asks to be promised, or 0.
  std::uint32_t rank;      // Of those that are due together, the lowest goes first.
  std::uint32_t signal;    // Counted while the process lives, or 0.
};

// The rank of the main program. Interrupt processes come before it, and all others after.
inline constexpr std::uint32_t mainRank = 8;

// An instance of a path expression, which starts as zero. It is followed in memory by a count of 8
// bytes for each bound, burst and semicolon.
struct PathState {
  std::uint64_t identity;
  const void *path;
};

struct Thread {
  std::atomic<std::uint8_t> attention;   // While nonzero, a poll calls mp_op_poll.
  std::atomic<bool> isInForeignCall;     // Whoever clears it must poll at once.
  std::atomic<std::uint32_t> apartTurns; // The runtime's: odd while it runs code apart.
  Process *process;                      // Null on a thread that is not running one.
  void *stack;                           // Where operations run.
  const char *signalStack;               // Its lower end, or null.
  Process *guest; // In a host, once the thread has called. The stack for operations lies below it.
};

inline constexpr std::uint64_t signalStackSize = 512 << 10;

// A channel's identity is a multiple of 4, plus this if it is n:m. A gate's is a multiple of 4.
inline constexpr std::uint64_t manyToMany = 2;

enum class EventKind : std::uint8_t { Always, Send, Receive, Lock, Delay, After };

// An alternative whose condition is true.
struct Event {
  std::uint64_t identity;
  void *data;
  std::uint32_t amount;     // Bytes, weight or ticks.
  std::uint32_t kindAndArm; // The EventKind in the low byte; above it, the alternative's number.
  std::uint64_t replicator; // Generated code's, as is the next unless it holds a gate's maximum.
  std::uint64_t extra;
};

struct Layout;

struct Module {
  void (*body)();      // Or null.
  void (*finalizer)(); // Or null.
  Module *const *imports;
  std::uint32_t importCount;
  std::uint32_t isUnit;
  std::uint64_t size; // Of its variables if they live in instances, otherwise 0.

  // The runtime's; they start as zero.
  std::uint64_t slot;
  std::uint64_t hasBodies;     // Of a unit: whether mp_start_modules has anything to do,
  std::uint64_t hasFinalizers; // and whether mp_finish_modules has.
  std::uint64_t visit;
  const Layout *layout;
  void *variables; // In a library: those outside all unit calls, or null.
};

struct LibraryMember {
  Module *module;
  const char *name; // Libraries share the modules that have the same.
  const char *path;
  std::uint64_t digest;         // Of its source.
  std::uint64_t needsScheduler; // Its body or its finalizer does.
};

// Changes with all that the code of a library knows of the runtime, which may be of another build.
inline constexpr std::uint32_t libraryVersion = 1;

struct Library {
  std::uint32_t version;
  std::uint32_t memberCount;
  const LibraryMember *members;
  std::uint64_t startedCount; // The first so many have variables outside units, and start in turn.
  std::atomic<bool> isStarted;
};

// A failed check, and what its three values are.
enum class Trap : std::uint8_t {
  Index,            // The index and its bounds.
  Range,            // The value and its bounds.
  SetElement,       // The value and its bounds.
  RealRange,        // The bits of a double, and the bounds.
  Nil,              //
  NilProcedure,     //
  AddOverflow,      // The wrapped result, the right operand, the size in bits.
  SubtractOverflow, // The same.
  MultiplyOverflow, // Both operands, the size in bits.
  DivideOverflow,   // The same.
  NegateOverflow,   // The operand, nothing, the size in bits.
  DivisionByZero,   //
  NoCaseLabel,      // The value.
  NoReturn,         //
  NoAlternative,    //
  NoInstance,       // The address of the module's name.
  Stated,           // A value, the address of the message, and whether the value is a real.
};

// What mp_stub_trap is told in one register.
struct TrapCode {
  Trap trap;
  bool isValueSigned : 1;
  bool areBoundsSigned : 1;
  std::uint32_t column : 22;
  std::uint32_t line;
};
static_assert(sizeof(TrapCode) == 8);

// To mp_op_enter_place, the next processor in turn.
inline constexpr std::int64_t nextProcessor = INT32_MIN;

// What line tables call the function of a PAR component.
inline constexpr const char *componentName = "a component";

// Bits of mp_run's `flags`.
inline constexpr std::uint32_t checkStackBounds = 1;
inline constexpr std::uint32_t takesCallbacks = 1 << 8; // C's threads may call its procedures.

} // namespace mp::abi

extern "C" {

extern constinit thread_local mp::abi::Thread mp_thread;

// Run the program, without and with a scheduler.
[[noreturn]] void mp_run(int count, char **arguments, mp::abi::Module *main, std::uint32_t flags);
[[noreturn]] void mp_run_concurrent(int count, char **arguments, mp::abi::Module *main,
                                    std::uint32_t flags);
// On a modelled network. The code adds what it computes to `mp_cycles`.
[[noreturn]] void mp_run_simulated(int count, char **arguments, mp::abi::Module *main,
                                   std::uint32_t flags);
extern constinit std::uint64_t mp_cycles;

// Stubs: ordinary calls, which take 16 bytes of the caller's stack.
// Performs an operation that has no Site.
void mp_stub_perform(std::uint64_t first, std::uint64_t second, const void *operation);
[[noreturn]] void mp_stub_trap(const char *file, mp::abi::TrapCode code, std::uint64_t first,
                               std::uint64_t second, std::uint64_t third);
// Calls `entry` on a borrowed stack with room for `need` bytes, or for many more if it `nests`.
void mp_stub_call_on_stack(mp::abi::Entry entry, void *environment, mp::abi::Range *range,
                           std::uint32_t need, std::uint32_t nests);

// Ordinary calls, which need a large stack.
[[noreturn]] void mp_halt(std::int32_t status);
void mp_start_modules(const mp::abi::Module *unit);
void mp_finish_modules(const mp::abi::Module *unit);
// For a signal handler, or a thread that runs no process: runs `entry` as one, and waits for its
// end.
void mp_call_from_host(mp::abi::Entry entry, void *environment);
// The same for a program without a scheduler, and for a library.
void mp_call_apart(mp::abi::Entry entry, void *environment);
void mp_call_library(mp::abi::Entry entry, void *environment, std::uint32_t needsScheduler);
// Returns when the bodies of its modules have run.
void mp_start_library(mp::abi::Library *library);

// Operations that need no scheduler. They return their caller, so a program that has none, and with
// it no small stacks, calls them directly.
mp::abi::Process *mp_op_borrow_memory(void **block, std::uint64_t size);
mp::abi::Process *mp_op_return_memory(void *block);
mp::abi::Process *mp_op_read_clock(std::int32_t *ticks);
mp::abi::Process *mp_op_enter_place(mp::abi::Scope *scope, std::int64_t processor);
mp::abi::Process *mp_op_leave_place(const mp::abi::Scope *scope);
mp::abi::Process *mp_op_enter_unit(mp::abi::Scope *scope, const mp::abi::Module *unit);
mp::abi::Process *mp_op_leave_unit(const mp::abi::Scope *scope);

// Operations of the scheduler.
mp::abi::Process *mp_op_poll();
mp::abi::Process *mp_op_yield();
// In a simulation: waits until all that is earlier in virtual time has happened.
mp::abi::Process *mp_op_catch_up();
mp::abi::Process *mp_op_join(mp::abi::Fork *fork);

// Operations on channels and gates, which have a Site.
mp::abi::Process *mp_op_init_channel(std::uint64_t *channel, std::uint32_t flags);
mp::abi::Process *mp_op_send(std::uint64_t channel, void *data, std::uint32_t size);
mp::abi::Process *mp_op_receive(std::uint64_t channel, void *data, std::uint32_t size);
mp::abi::Process *mp_op_init_gate(std::uint64_t *gate, std::uint32_t maximum);
mp::abi::Process *mp_op_enter_gate(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight);
mp::abi::Process *mp_op_try_gate(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight,
                                 bool *isInside);
mp::abi::Process *mp_op_test_gate(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight,
                                  bool *hasRoom);
mp::abi::Process *mp_op_leave_gate(std::uint64_t gate, std::uint32_t weight);
// Its Site is followed by one for each alternative. `count` is not 0.
mp::abi::Process *mp_op_alt(mp::abi::Event *events, std::uint64_t count, mp::abi::Event **chosen);

// Operations on started processes and on paths, which have a Site. A front end reaches those after
// the first, and others that are declared beside their code, as foreign procedures of the library.
mp::abi::Process *mp_op_start(const mp::abi::StartInfo *info, const void *arguments,
                              mp::abi::Family *family);
// Waits until the family is empty. Adds to `births` how many members it has had, modulo 2^32.
mp::abi::Process *mp_op_await_family(mp::abi::Family *family, std::uint32_t *births);
// `cache` starts as null, and belongs to `text`, which is a valid path.
mp::abi::Process *mp_op_init_path(mp::abi::PathState *state, const void **cache, const char *text);
// Operations are numbered from 0 in the order of the text. `call` may be null.
mp::abi::Process *mp_op_enter_path(mp::abi::PathState *state, std::uint32_t operation,
                                   const mp::abi::Site *call);
mp::abi::Process *mp_op_leave_path(mp::abi::PathState *state, std::uint32_t operation);
}
