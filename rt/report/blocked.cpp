#include "rt/report/blocked.h"

#include "rt/report/call_chain.h"
#include "rt/report/object_waits.h"
#include "rt/report/report.h"
#include "rt/sync/channel.h"
#include "rt/sync/gate.h"
#include "rt/sync/interrupt.h"

#include <algorithm>
#include <cstdio>
#include <map>
#include <mutex>
#include <set>
#include <string>
#include <tuple>
#include <vector>

namespace mp::rt {

namespace {

enum class Action : std::uint8_t { Send, Receive, Enter, Begin, AwaitSignal, AwaitFamily };

// One thing that a process waits for.
struct Wait {
  const abi::Site *site;
  Action action;
  std::string words = {}; // For what is neither a channel nor a gate.

  // A wait for other processes is not the cause of a deadlock, so it comes last.
  auto order() const {
    return std::tuple(action == Action::AwaitFamily, std::string_view(site->file), site->line,
                      site->column, action, std::string_view(words));
  }
  bool operator<(const Wait &other) const { return order() < other.order(); }
  bool operator==(const Wait &other) const { return order() == other.order(); }
};

// Where a process stands; equal ones are counted together.
struct Standstill {
  Wait statement;
  std::vector<Wait> alternatives; // Empty unless the statement is an ALT.

  bool operator<(const Standstill &other) const {
    return std::tie(statement, alternatives) < std::tie(other.statement, other.alternatives);
  }
};

struct Group {
  std::size_t count = 0;
  const Process *example = nullptr;
};

class Census {
public:
  Census() {
    for (Slot &slot : usedSlots()) {
      const std::lock_guard lock(slot);
      for (Waiter *queue = slot.queues; queue != nullptr; queue = queue->nextQueue) {
        if (isEntry(*queue))
          continue;
        if (waitsForObject(*queue)) {
          addObjectWaits(queue);
          continue;
        }
        // A gate with waiters has somebody inside.
        const Waiter *entry = *slot.find(gateOf(*queue));
        const bool isGate = entry != nullptr && isEntry(*entry);
        findWaiter(&queue, [&](const Waiter &waiter) {
          if (isLive(waiter))
            add(waiter, isGate);
          return false;
        });
      }
    }
    for (const auto [site, number] : signalWaits())
      count({{site, Action::AwaitSignal, "for signal " + std::to_string(number)}, {}}, nullptr);
  }

  std::size_t size() const { return total; }
  const Standstill &first() const { return groups.begin()->first; }

  // Call chains are safe to read only while no process runs.
  void write(bool withChains) const {
    constexpr std::size_t mostChains = 8;
    for (const auto &[standstill, group] : groups) {
      const abi::Site &site = *standstill.statement.site;
      std::fprintf(reportFile(), "%s:%u:%u: %zu %s ", site.file, site.line, site.column,
                   group.count, group.count == 1 ? "process waits" : "processes wait");
      if (standstill.alternatives.empty())
        std::fprintf(reportFile(), "%s\n", describe(standstill.statement).c_str());
      else
        std::fputs("in an ALT\n", reportFile());
      for (const Wait &wait : standstill.alternatives)
        std::fprintf(reportFile(), "  %s (%s:%u)\n", describe(wait).c_str(), wait.site->file,
                     wait.site->line);
      if (const Process *process = group.example;
          process != nullptr && withChains && groups.size() <= mostChains)
        CallChain({process->context.frame, process->context.address}, process).write();
    }
    writeGateCycle();
  }

private:
  static std::string describe(const Wait &wait) {
    if (!wait.words.empty())
      return wait.words;
    const char *verb = wait.action == Action::Send      ? "to send on channel '"
                       : wait.action == Action::Receive ? "to receive from channel '"
                                                        : "to enter gate '";
    return verb + std::string(wait.site->text) + "'";
  }

  void add(const Waiter &waiter, bool isGate) {
    const Process &process = *waiter.process;
    if (isGate)
      for (const abi::Scope *scope = process.scope; scope != nullptr; scope = scope->outer)
        if (scope->gate != 0)
          waitsInside[scope->gate].try_emplace(gateOf(waiter), &siteOf(waiter));

    Standstill standstill{{&siteOf(process), Action::Enter}, {}};
    if (waiter.choice != nullptr) {
      // An ALT counts once, with the first of its waiters.
      const auto waiters = waiter.choice->waiters();
      if (&waiter != &*std::ranges::find_if(waiters, [](auto &other) { return other.key != 0; }))
        return;
      standstill.alternatives = alternativesOf(*waiter.choice);
    } else if (!isGate) {
      const bool receives = waiter.key == keyOf(waiter.key, End::Receiving);
      standstill.statement.action = receives ? Action::Receive : Action::Send;
    }
    count(standstill, &process);
  }

  void addObjectWaits(Waiter *queue) {
    findWaiter(&queue, [&](const Waiter &waiter) {
      const auto &[site, words] = objectWaits.describe(waiter);
      const bool isAtPath = kindOfWait(waiter) == ObjectWait::Path;
      count({{&site, isAtPath ? Action::Begin : Action::AwaitFamily, words}, {}}, waiter.process);
      return false;
    });
  }

  void count(const Standstill &standstill, const Process *example) {
    Group &group = groups[standstill];
    group.example = example;
    ++group.count;
    ++total;
  }

  static std::vector<Wait> alternativesOf(Choice &choice) {
    std::set<Wait> waits;
    for (const Waiter &waiter : choice.waiters()) {
      const abi::EventKind kind = kindOf(choice.eventOf(waiter));
      if (waiter.key != 0)
        waits.insert({&siteOf(waiter), kind == abi::EventKind::Send      ? Action::Send
                                       : kind == abi::EventKind::Receive ? Action::Receive
                                                                         : Action::Enter});
    }
    return {waits.begin(), waits.end()};
  }

  // The waits of one cycle, each by a process inside the gate that the one before wants.
  std::vector<const abi::Site *> findGateCycle() const {
    using Edges = std::map<std::uint64_t, const abi::Site *>;
    struct Step {
      std::uint64_t gate;
      Edges::const_iterator next, end;
    };
    std::map<std::uint64_t, bool> isOnPath; // Of each gate seen.
    std::vector<Step> path;
    const auto visit = [&](std::uint64_t gate) {
      const auto found = waitsInside.find(gate);
      if (found != waitsInside.end() && isOnPath.try_emplace(gate, true).second)
        path.push_back({gate, found->second.begin(), found->second.end()});
    };

    for (const auto &start : waitsInside) {
      for (visit(start.first); !path.empty();) {
        Step &step = path.back();
        if (step.next == step.end) {
          isOnPath[step.gate] = false;
          path.pop_back();
          continue;
        }
        const std::uint64_t wanted = step.next++->first;
        if (const auto seen = isOnPath.find(wanted); seen == isOnPath.end() || !seen->second) {
          visit(wanted);
          continue;
        }
        std::vector<const abi::Site *> cycle;
        for (auto at = std::ranges::find(path, wanted, &Step::gate); at != path.end(); ++at)
          cycle.push_back(std::prev(at->next)->second);
        return cycle;
      }
    }
    return {};
  }

  void writeGateCycle() const {
    constexpr std::size_t mostShown = 20;
    const std::vector<const abi::Site *> cycle = findGateCycle();
    if (cycle.empty())
      return;
    std::fprintf(reportFile(), "the gates form a cycle of %zu:\n", cycle.size());
    const abi::Site *held = cycle.back();
    for (const abi::Site *site : std::span(cycle).first(std::min(cycle.size(), mostShown))) {
      std::fprintf(reportFile(), "  a process inside '%s' waits for '%s' at %s:%u\n", held->text,
                   site->text, site->file, site->line);
      held = site;
    }
    if (cycle.size() > mostShown)
      std::fputs("  ...\n", reportFile());
  }

  ObjectWaits objectWaits;
  std::map<Standstill, Group> groups;
  std::size_t total = 0;
  // By the gate that it is inside and the gate that it wants, where a process waits.
  std::map<std::uint64_t, std::map<std::uint64_t, const abi::Site *>> waitsInside;
};

} // namespace

void listBlockedProcesses() {
  const Census census;
  if (census.size() == 0)
    std::fputs("the program is running, and no process is blocked\n", reportFile());
  else
    std::fprintf(reportFile(), "the program is running, and %zu %s blocked:\n", census.size(),
                 census.size() == 1 ? "process is" : "processes are");
  census.write(false);
}

void reportDeadlock() {
  const Census census;
  beginFatalReport();
  writeErrorHeading(*census.first().statement.site);
  std::fputs("deadlock: no process can ever run again\n", reportFile());
  census.write(true);
  endFatalReport();
}

} // namespace mp::rt
