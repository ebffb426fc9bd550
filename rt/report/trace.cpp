#include "rt/report/trace.h"

#include "rt/report/lines.h"
#include "rt/sched/settings.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <map>
#include <set>
#include <span>
#include <string>
#include <tuple>

namespace mp::rt {

namespace {

// An address just inside the component that a process was made for, as a return address is.
const void *startOf(const Process &process) {
  return process.origin != nullptr ? reinterpret_cast<const char *>(process.component->entry) + 1
                                   : nullptr;
}

std::string nameOf(std::span<const void *const> calls) {
  for (const void *address : calls)
    if (const auto call = address != nullptr ? usersCallAt(address) : std::nullopt) {
      const char *slash = std::strrchr(call->file, '/');
      const bool isComponent = std::strcmp(call->procedure, abi::componentName) == 0;
      return std::string(isComponent ? "PAR" : call->procedure) + " " +
             (slash != nullptr ? slash + 1 : call->file) + ":" + std::to_string(call->line);
    }
  // Optimised code has instructions without a line, and a stripped program has none at all.
  std::string name = "a process";
  if (calls[1] != nullptr)
    visitCallsAt(calls[1], [&](const SourceCall &call) {
      name = call.procedure;
      return true;
    });
  return name;
}

// Tracks count from 1, as Perfetto takes 0 for the kernel's idle thread.
void beginEvent(JsonFile &file, char phase, int track, Nanoseconds time) {
  file.print(",\n"
             R"({"ph": "%c", "pid": 1, "tid": %d, "ts": )",
             phase, track + 1);
  file.printFixed(time, 3);
}

} // namespace

void Trace::addTurn(const Process &process, int track, Nanoseconds start, Nanoseconds end) {
  Calls calls{nullptr, nullptr, startOf(process)};
  // The frame of an operation is one of ours, so it has a link; those further out may be C's.
  if (process.context.frame != nullptr) {
    calls[0] = process.context.address;
    calls[1] = static_cast<const FrameLink *>(process.context.frame)->address;
  }
  turns.push_back({&process, start, end, calls, track});
}

void Trace::addLastTurn(const Process &process, int track, Nanoseconds start, Nanoseconds end) {
  turns.push_back({&process, start, end, {process.context.address, startOf(process)}, track});
}

void Trace::addMessage(const Message &message, Nanoseconds time) {
  arrows.push_back({message, time});
}

void Trace::merge(const Trace &other) {
  turns.insert(turns.end(), other.turns.begin(), other.turns.end());
  arrows.insert(arrows.end(), other.arrows.begin(), other.arrows.end());
}

void Trace::write(JsonFile &file, Nanoseconds cutAt) {
  std::ranges::sort(turns, {},
                    [](const Turn &turn) { return std::tuple(turn.start, turn.end, turn.track); });
  file.print(R"("cut": %s, "displayTimeUnit": "ns", "traceEvents": [)"
             "\n"
             R"({"ph": "M", "pid": 1, "name": "process_name", "args": {"name": )",
             cutAt != never ? "true" : "false");
  file.printString(program_invocation_short_name);
  file.print("}}");

  std::set<int> tracks;
  for (const Turn &turn : turns)
    tracks.insert(turn.track);
  for (const int track : tracks) {
    beginEvent(file, 'M', track, 0);
    file.print(R"(, "name": "thread_name", "args": {"name": "%s %d"}})",
               settings.isSimulated ? "processor" : "worker", track);
  }
  writeTurns(file);
  writeArrows(file);
  if (cutAt != never) {
    beginEvent(file, 'i', 0, cutAt);
    file.print(R"(, "s": "g", "name": "the trace was cut here"})");
  }
  file.print("]");
}

void Trace::writeTurns(JsonFile &file) const {
  std::map<Calls, std::string> names;
  for (const Turn &turn : turns) {
    const auto [name, isNew] = names.try_emplace(turn.calls);
    if (isNew)
      name->second = nameOf(turn.calls);
    beginEvent(file, 'X', turn.track, turn.start);
    file.print(R"(, "dur": )");
    file.printFixed(turn.end - turn.start, 3);
    file.print(R"(, "name": )");
    file.printString(name->second);
    file.print("}");
  }
}

// From the turn that ended in the send to the one that follows the receive.
void Trace::writeArrows(JsonFile &file) const {
  std::map<const Process *, std::vector<const Turn *>> byProcess;
  for (const Turn &turn : turns)
    byProcess[turn.process].push_back(&turn);

  for (std::size_t number = 0; const auto &[message, time] : arrows) {
    const std::vector<const Turn *> &senders = byProcess[message.sender];
    const std::vector<const Turn *> &receivers = byProcess[message.receiver];
    const auto sent = std::ranges::upper_bound(senders, time, {}, &Turn::end);
    const auto received = std::ranges::upper_bound(receivers, time, {}, &Turn::end);
    if (sent == senders.begin() || received == receivers.end())
      continue;
    const Turn &from = **std::prev(sent);
    const Turn &to = **received;
    ++number;
    const auto writeEnd = [&](char phase, int track, Nanoseconds moment) {
      beginEvent(file, phase, track, moment);
      file.print(R"(, "id": %zu, "bp": "e", "cat": "message", "name": )", number);
      file.printString(message.sent->text);
      file.print("}");
    };
    // Each end lies inside its turn, which is how a viewer finds that.
    writeEnd('s', from.track, std::max(from.start, from.end - 1));
    writeEnd('f', to.track, std::min(std::max(to.start + 1, time), to.end));
  }
}

} // namespace mp::rt
