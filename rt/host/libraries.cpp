// The modules of a host's libraries.
//
// Each library has its own code for all that it imports. The first that names a module gives it its
// variables and runs its body; a later one is given the same variables, if it was built from the
// same source.

#include "rt/host/calls.h"
#include "rt/lib/hooks.h"
#include "rt/report/failure.h"
#include "rt/report/records.h"
#include "rt/report/report.h"
#include "rt/sched/foreign.h"
#include "rt/sched/settings.h"
#include "rt/unit/instance.h"

#include <condition_variable>
#include <cstdlib>
#include <dlfcn.h>
#include <map>
#include <mutex>
#include <span>
#include <string_view>
#include <vector>

namespace mp::rt {

namespace {

struct SharedModule {
  enum class State : std::uint8_t { New, Starting, Started };

  const abi::LibraryMember *first = nullptr;
  std::uint64_t slot = 0;
  void *variables = nullptr;
  State state = State::New;
};

struct Registry {
  std::mutex mutex; // Guards the rest. No Modula-P code runs under it.
  std::condition_variable bodyEnded;
  std::map<std::string_view, SharedModule> modules;
  std::map<const abi::Library *, std::vector<SharedModule *>> libraries; // One for each member.
  std::vector<const abi::LibraryMember *> unfinished; // In the order in which they started.
};

// It is never destroyed: other threads may still call while the program ends.
Registry &registry() {
  static Registry &instance = *new Registry;
  return instance;
}

// That of module bodies, by which a call from the host is known to be on behalf of one.
constinit abi::Scope startScope{};

bool isWithinBody(const abi::Scope *scope) {
  while (scope != nullptr && scope != &startScope)
    scope = scope->outer;
  return scope != nullptr;
}

MP_RUNS_IN_PROCESS void runProcedure(void *procedure, abi::Range * /*range*/) {
  reinterpret_cast<void (*)()>(procedure)();
}

void run(void (*procedure)(), const abi::LibraryMember &member, const abi::Scope &scope) {
  if (procedure != nullptr)
    callLibrary(runProcedure, reinterpret_cast<void *>(procedure), member.needsScheduler != 0,
                scope);
}

void runFinalizers() {
  Registry &all = registry();
  for (std::unique_lock lock(all.mutex); !all.unfinished.empty(); lock.lock()) {
    const abi::LibraryMember &member = *all.unfinished.back();
    all.unfinished.pop_back();
    lock.unlock();
    run(member.module->finalizer, member, mainScope());
  }
}

void finishAtHalt() {
  markForeignCall(true);
  runFinalizers();
}

void finishAtExit() {
  if (isProgramEnding())
    return;
  runFinalizers();
  writeRecords();
}

const char *fileOf(const void *address) {
  Dl_info found{};
  return dladdr(address, &found) != 0 ? found.dli_fname : "the program";
}

SharedModule &share(const abi::LibraryMember &member, bool startsWithLibrary) {
  SharedModule &shared = registry().modules[member.name];
  abi::Module &module = *member.module;
  if (shared.first == nullptr) {
    shared.first = &member;
    shared.slot = module.size != 0 ? newSlot() : 0;
  }
  if (shared.first->digest != member.digest || shared.first->module->size != module.size)
    fail("two libraries disagree about module %s: one in %s was built from %s, and one in %s from "
         "a different %s; build them from the same sources",
         member.name, fileOf(shared.first), shared.first->path, fileOf(&member), member.path);
  if (startsWithLibrary && shared.variables == nullptr)
    shared.variables = allocateVariables(module.size);
  module.slot = shared.slot;
  module.variables = shared.variables;
  return shared;
}

std::vector<SharedModule *> enter(const abi::Library &library) {
  if (library.version != abi::libraryVersion)
    fail("a Modula-P library in %s was built for another runtime than %s; build it again",
         fileOf(&library), fileOf(&startScope));
  if (registry().libraries.empty()) {
    startScope = mainScope();
    finishLibraries = finishAtHalt;
    std::atexit(finishAtExit);
  }
  std::vector<SharedModule *> modules;
  const std::span members(library.members, library.memberCount);
  modules.reserve(members.size());
  for (const abi::LibraryMember &member : members)
    modules.push_back(&share(member, modules.size() < library.startedCount));
  for (const abi::LibraryMember &member : members)
    if (member.module->isUnit != 0)
      layOutUnit(*member.module);
  return modules;
}

// glibc gives a shared library's constructors the program's arguments.
[[gnu::constructor]] void takeArguments(int count, char **arguments) {
  setArguments(count, arguments);
}

} // namespace

extern "C" void mp_start_library(abi::Library *library) {
  using enum SharedModule::State;
  startForLibraries();
  // The registry points into the library for good, so dlclose must not unload it.
  dlopen(fileOf(library), RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);

  Registry &all = registry();
  std::unique_lock lock(all.mutex);
  auto known = all.libraries.find(library);
  if (known == all.libraries.end())
    known = all.libraries.emplace(library, enter(*library)).first;

  // A body that calls us through the host cannot wait for its own end. It sees the modules as they
  // are, as it would in a cycle of imports.
  const bool mayWait = !isWithinBody(&callersScope());
  bool isComplete = true;
  for (std::uint32_t index = 0; index < library->startedCount; ++index) {
    SharedModule &shared = *known->second[index];
    if (const abi::LibraryMember &member = library->members[index]; shared.state == New) {
      shared.state = Starting;
      all.unfinished.push_back(&member);
      lock.unlock();
      run(member.module->body, member, startScope);
      lock.lock();
      shared.state = Started;
      all.bodyEnded.notify_all();
    }
    if (mayWait)
      all.bodyEnded.wait(lock, [&] { return shared.state == Started; });
    isComplete &= shared.state == Started;
  }
  // Releases the bodies' writes to the entries, which read the flag and not the mutex.
  if (isComplete)
    library->isStarted.store(true, std::memory_order_release);
}

} // namespace mp::rt
