#include "rt/unit/instance.h"

#include "rt/report/failure.h"
#include "rt/sched/machine.h"
#include "rt/sched/pages.h"

#include <algorithm>
#include <cstdlib>
#include <span>

namespace mp::abi {

// What an instance of one unit, or of the main program, holds.
struct Layout {
  struct Member {
    const Module *module;
    std::size_t offset; // From the end of the table.
  };

  std::span<const Member> members; // In the order in which their bodies run.
  std::size_t size;
};

} // namespace mp::abi

namespace mp::rt {

namespace {

using Member = abi::Layout::Member;

constexpr std::size_t variableAlignment = 16;

constinit std::uint64_t walks = 0;
constinit std::atomic<std::size_t> slotCount = 0;

// What stands before a table.
struct alignas(variableAlignment) TableHead {
  std::uint64_t unused;
  std::uint64_t length;
};

constexpr struct {
  TableHead head;
  void *table[1];
} emptyInstance{};
constinit abi::Scope outermostScope{nullptr, emptyInstance.table, 0, 0};

const TableHead &headOf(void *const *table) {
  return reinterpret_cast<const TableHead *>(table)[-1];
}

constinit const abi::Layout *mainLayout = nullptr;
constinit std::atomic<std::size_t> startedMainModules = 0;

template <typename T> T *allocateZeroed(std::size_t count) {
  const std::size_t size = count * sizeof(T); // NOLINT(bugprone-sizeof-expression): T may point.
  void *memory = std::calloc(std::max<std::size_t>(size, 1), 1);
  if (memory == nullptr)
    fail("out of memory for %zu bytes of module variables", size);
  return static_cast<T *>(memory);
}

template <typename Visit>
void walkFrom(abi::Module &module, std::uint64_t mark, bool entersUnits, Visit &visit) {
  module.visit = mark;
  for (abi::Module *import : std::span(module.imports, module.importCount))
    if (import->visit != mark && (entersUnits || import->isUnit == 0))
      walkFrom(*import, mark, entersUnits, visit);
  visit(module);
}

// Visits `root` and what it imports, each once, and each after its imports unless they form a
// cycle.
template <typename Visit> void walk(abi::Module &root, bool entersUnits, Visit visit) {
  walkFrom(root, ++walks, entersUnits, visit);
}

void layOut(abi::Module &root) {
  const auto takesPart = [](const abi::Module &module) {
    return module.size != 0 || module.body != nullptr || module.finalizer != nullptr;
  };
  std::size_t count = 0;
  walk(root, false, [&](const abi::Module &module) { count += takesPart(module) ? 1 : 0; });

  auto *members = allocateZeroed<Member>(count);
  auto *layout = allocateZeroed<abi::Layout>(1);
  *layout = {{members, count}, 0};
  walk(root, false, [&](const abi::Module &module) {
    if (!takesPart(module))
      return;
    *members++ = {&module, layout->size};
    layout->size += roundUp(module.size, variableAlignment);
    root.hasBodies |= module.body != nullptr ? 1 : 0;
    root.hasFinalizers |= module.finalizer != nullptr ? 1 : 0;
  });
  root.layout = layout;
}

void *const *makeInstance(const abi::Layout &layout, void *const *outer) {
  const std::size_t length = slotCount.load(std::memory_order_relaxed);
  const std::size_t tableEnd =
      sizeof(TableHead) + roundUp(length * sizeof(void *), variableAlignment);
  char *block = allocateZeroed<char>(tableEnd + layout.size);
  reinterpret_cast<TableHead *>(block)->length = length;
  auto *table = reinterpret_cast<void **>(block + sizeof(TableHead));
  std::copy_n(outer, headOf(outer).length, table);
  for (const Member &member : layout.members)
    if (member.module->size != 0)
      table[member.module->slot] = block + tableEnd + member.offset;
  return table;
}

// Null when none is left. Processes that HALT at the same time share the work.
[[gnu::noinline]] const abi::Module *takeLastStarted() {
  std::size_t count = startedMainModules.load();
  while (count != 0 && !startedMainModules.compare_exchange_weak(count, count - 1)) {
  }
  return count == 0 ? nullptr : mainLayout->members[count - 1].module;
}

} // namespace

void layOutModules(abi::Module &main) {
  std::size_t unitCount = 0;
  walk(main, true, [&](abi::Module &module) {
    if (module.size != 0)
      module.slot = newSlot();
    unitCount += module.isUnit;
  });

  // Walks do not nest, so the units are listed first.
  auto **units = allocateZeroed<abi::Module *>(unitCount);
  walk(main, true, [next = units](abi::Module &module) mutable {
    if (module.isUnit != 0)
      *next++ = &module;
  });
  for (abi::Module *unit : std::span(units, unitCount))
    layOut(*unit);
  std::free(static_cast<void *>(units));

  layOut(main);
  mainLayout = main.layout;
  outermostScope.instance = makeInstance(*mainLayout, outermostScope.instance);
}

std::uint64_t newSlot() { return slotCount++; }

void layOutUnit(abi::Module &unit) { layOut(unit); }

void *allocateVariables(std::uint64_t size) { return allocateZeroed<char>(size); }

const abi::Scope &mainScope() { return outermostScope; }

MP_RUNS_IN_PROCESS void startMainModules() {
  for (const Member &member : mainLayout->members) {
    ++startedMainModules;
    if (member.module->body != nullptr)
      member.module->body();
  }
}

MP_RUNS_IN_PROCESS void finishMainModules() {
  while (const abi::Module *module = takeLastStarted())
    if (module->finalizer != nullptr)
      module->finalizer();
}

extern "C" {

abi::Process *mp_op_enter_unit(abi::Scope *scope, const abi::Module *unit) {
  abi::Process &self = *mp_thread.process;
  const abi::Scope &outer = *self.scope;
  *scope = {&outer, makeInstance(*unit->layout, outer.instance), 0, outer.processor};
  self.scope = scope;
  return &self;
}

abi::Process *mp_op_leave_unit(const abi::Scope *scope) {
  std::free(const_cast<TableHead *>(&headOf(scope->instance)));
  mp_thread.process->scope = scope->outer;
  return mp_thread.process;
}

MP_RUNS_IN_PROCESS void mp_start_modules(const abi::Module *unit) {
  for (const Member &member : unit->layout->members)
    if (member.module->body != nullptr)
      member.module->body();
}

MP_RUNS_IN_PROCESS void mp_finish_modules(const abi::Module *unit) {
  const auto members = unit->layout->members;
  for (std::size_t count = members.size(); count != 0; --count)
    if (const auto finalizer = members[count - 1].module->finalizer)
      finalizer();
}
}

} // namespace mp::rt
