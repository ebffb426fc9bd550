"""Teaches gdb the processes of a program that mpc has built with -g. See docs/debugging.md.

It only reads the program's memory, so it serves for a core file too. The types and the places to
start from come from rt/debug/support.cpp.
"""

import collections
import functools
import itertools
import operator
import re
import struct
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import gdb
import gdb.unwinder

LIBRARY_FOLDER = "/mpc/stdlib/"
# Of the runtime's functions, and of those that mpc puts between a caller and its callee.
OUR_NAMES = re.compile(r"mp::rt::|mp_|__morestack$|its entry$|.*\$(guard|again|value)$")
OBJECT_KEY_BIT = 1 << 63
EVENT_KINDS = {1: "send on", 2: "receive from", 3: "enter"}
MOST_LISTED = 100


def read(layout: str, address: int) -> tuple[int, ...]:
    size = struct.calcsize(layout)
    return struct.unpack(layout, gdb.selected_inferior().read_memory(address, size))


def word(value: gdb.Value) -> int:
    """The pointer in a std::atomic."""
    return read("Q", int(value.address))[0]


@functools.cache
def pointer_type(name: str) -> gdb.Type:
    with gdb.with_parameter("language", "c++"):
        return gdb.lookup_type(name).pointer()


def typed(name: str, address: int) -> gdb.Value:
    return gdb.Value(address).cast(pointer_type(name)).dereference()


def is_users(place: gdb.Symtab_and_line) -> bool:
    source = place.symtab
    return (source is not None and source.producer == "mpc" and place.line != 0
            and LIBRARY_FOLDER not in source.filename)


def frames() -> Iterator[gdb.Frame]:
    frame: gdb.Frame | None = gdb.newest_frame()
    while frame is not None:
        yield frame
        frame = frame.older()


def users_frame() -> gdb.Frame | None:
    return next((each for each in frames() if is_users(each.find_sal()) and is_shown(each)), None)


def spell(procedure: str, place: gdb.Symtab_and_line) -> str:
    return f"{procedure} at {place.symtab.filename}:{place.line}"


def spell_place(address: int) -> str:
    block = gdb.block_for_pc(address)
    while block.function is None:
        block = block.superblock
    return spell(block.function.name, gdb.find_pc_line(address))


@dataclass
class Process:
    record: gdb.Value
    state: str
    thread: gdb.InferiorThread | None = None  # That runs it,
    running_at: str = ""  # and where.

    def register(self, name: str) -> int:
        return int(self.record["context"][name])

    def has_started(self) -> bool:
        return self.thread is not None or self.register("frame") != 0

    def place(self) -> str:
        """The innermost call outside the library."""
        if self.thread is not None:
            return self.running_at
        if not self.has_started():
            entry = read("Q", self.register("stack"))[0]
            return spell_place(entry) if is_users(gdb.find_pc_line(entry)) else ""
        frame, address = self.register("frame"), self.register("address")
        try:
            while not is_users(gdb.find_pc_line(address - 1)):
                frame, address = read("QQ", frame)
        except gdb.MemoryError:
            return ""
        return spell_place(address - 1)


class Census:
    """Finds each process by what holds it: a thread, a queue, a timer, or its children."""

    def __init__(self) -> None:
        symbol = gdb.lookup_global_symbol("mp_debug_support")
        if symbol is None:
            raise gdb.GdbError("This program was not built by mpc with -g.")
        if not gdb.selected_inferior().threads():
            raise gdb.GdbError("The program is not being run.")
        self.support = symbol.value()
        self.found: dict[int, Process] = {}
        self.add_running()
        if int(self.support["team"]) != 0 and int(self.support["waitTable"].dereference()) != 0:
            self.add_waiting()
            self.add_scheduled(self.support["team"].dereference())
        if int(self.support["vectors"]) != 0:
            self.add_awaiting_signals(self.support["vectors"].dereference())
        for process in list(self.found.values()):
            self.add_ancestors(process.record)

    def add(self, address: int, state: str, thread: gdb.InferiorThread | None = None) -> bool:
        if address == 0 or address in self.found:
            return False
        record = typed("mp::rt::Process", address)
        if int(record["scope"]) == 0:  # A worker's own loop.
            return False
        self.found[address] = Process(record, state, thread)
        return True

    def add_running(self) -> None:
        for thread in sorted(gdb.selected_inferior().threads(), key=operator.attrgetter("num")):
            thread.switch()
            base = int(gdb.newest_frame().read_register("fs_base"))
            own = typed("mp::abi::Thread", base + int(self.support["threadOffset"]))
            address = int(own["process"])
            if self.add(address, f"runs on thread {thread.num}", thread):
                if (frame := users_frame()) is not None:
                    self.found[address].running_at = spell(frame.name(), frame.find_sal())

    def add_waiting(self) -> None:
        table = self.support["waitTable"].dereference()
        slot_size = table.dereference().type.sizeof
        empty = bytes(1 << 16)
        for start in range(0, int(self.support["slotCount"]) * slot_size, len(empty)):
            slots = bytes(gdb.selected_inferior().read_memory(int(table) + start, len(empty)))
            if slots != empty:
                for (queues,) in struct.iter_unpack(f"Q{slot_size - 8}x", slots):
                    if queues != 0:
                        self.add_slot(typed("mp::rt::Waiter", queues).address)

    def add_slot(self, queue: gdb.Value) -> None:
        queues = []
        while int(queue) != 0:
            queues.append(queue)
            queue = queue["nextQueue"]
        # A gate with waiters has an entry, which stands for those inside.
        gates = {int(queue["key"]) for queue in queues if int(queue["process"]) == 0}
        for first in queues:
            for waiter in waiters_from(first):
                if int(waiter["process"]) not in self.found:
                    self.add(int(waiter["process"]), describe_wait(waiter, gates))

    def add_awaiting_signals(self, vectors: gdb.Value) -> None:
        for number in range(vectors.type.range()[1] + 1):
            for waiter in waiters_from(vectors[number]["waiters"]):
                self.add(int(waiter["process"]), f"waits for signal {number}")

    def add_scheduled(self, team: gdb.Value) -> None:
        queues = [team["orphans"]]
        seats = team["seats"]
        for number in range(int(seats["_M_extent"]["_M_extent_value"])):
            seat = seats["_M_ptr"][number]
            self.add_sleeping(seat["timers"]["timers"])
            if word(seat["holder"]) != 0:
                worker = typed("mp::rt::Worker", word(seat["holder"]))
                queues += [worker["ready"], worker["fresh"]]
        for queue in queues:
            for position in range(int(queue["first"]), int(queue["last"])):
                self.add(int(queue["slots"][position % int(queue["capacity"])]), "is ready")

    def add_sleeping(self, timers: gdb.Value) -> None:
        nodes = [timers["_M_t"]["_M_impl"]["_M_header"]["_M_parent"]]
        while nodes:
            node = nodes.pop()
            if int(node) != 0:
                timer = read("Q", int(node + 1) + int(self.support["timerKeySize"]))[0]
                self.add(int(typed("mp::rt::Choice", timer)["process"]), "waits for a time")
                nodes += [node["_M_left"], node["_M_right"]]

    def add_ancestors(self, record: gdb.Value) -> None:
        while int(record["origin"]) != 0:
            parent = int(record["origin"]["parent"])
            if not self.add(parent, "waits for the end of its PAR"):
                return
            record = self.found[parent].record


def waiters_from(first: gdb.Value) -> Iterator[gdb.Value]:
    waiter = first
    while int(waiter) != 0 and int(waiter["process"]) != 0:
        yield waiter
        waiter = waiter["next"]
        if int(waiter) == int(first):
            return


def text_of_site(process: gdb.Value, index: int) -> str:
    """rt/abi.h says how a resume address leads to its sites."""
    field = int(process["context"]["address"]) - 4
    sites = typed("mp::abi::Site", field + read("i", field)[0]).address
    return str(sites[index]["text"].string(errors="replace"))


def describe_wait(waiter: gdb.Value, gates: set[int]) -> str:
    key, process = int(waiter["key"]), waiter["process"]
    if key & OBJECT_KEY_BIT:
        return "waits for processes to end" if key & 1 else "waits at a path"
    if int(waiter["choice"]) == 0:
        verb = "enter" if key & ~1 in gates else "receive from" if key & 1 else "send on"
        return f"waits to {verb} '{text_of_site(process, 0)}'"
    events = waiter["choice"]["events"]
    codes = {int(events["_M_ptr"][index]["kindAndArm"])
             for index in range(int(events["_M_extent"]["_M_extent_value"]))}
    return "waits in an ALT to " + " or ".join(
        f"{EVENT_KINDS[code & 0xFF]} '{text_of_site(process, 1 + (code >> 8))}'"
        for code in sorted(codes) if code & 0xFF in EVENT_KINDS)


class Viewpoint(gdb.unwinder.Unwinder):
    """Shows a process that no thread runs, as if it had called the newest frame of a thread."""

    @dataclass
    class FrameId:
        sp: gdb.Value
        pc: gdb.Value

    def __init__(self) -> None:
        super().__init__("modulap")
        self.processes: list[Process] | None = None  # Holds while the program stands still.
        self.chosen: Process | None = None
        self.registers: dict[str, int] = {}  # Of the chosen process, if no thread runs it.
        self.top = (0, 0)  # The stack pointer and address of the frame that it seems to call.

    def __call__(self, pending: gdb.PendingFrame) -> gdb.UnwindInfo | None:
        if not self.registers or self.top != top_of(pending):
            return None
        values = {name: gdb.Value(number).cast(pending.read_register(name).type)
                  for name, number in self.registers.items()}
        info = pending.create_unwind_info(self.FrameId(values["rsp"], pending.read_register("rip")))
        for name, value in values.items():
            info.add_saved_register(name, value)
        return info

    def all(self) -> list[Process]:
        if self.processes is None:
            thread, frame = gdb.selected_thread(), None
            if thread is not None:
                frame = gdb.selected_frame()
            try:
                self.processes = list(Census().found.values())
            finally:
                if frame is not None:
                    thread.switch()
                    frame.select()
        return self.processes

    def choose(self, process: Process | None) -> None:
        self.chosen, self.registers = process, {}
        if process is not None and process.thread is not None:
            process.thread.switch()
        elif process is not None:
            self.top = top_of(gdb.newest_frame())
            self.registers = {"rsp": process.register("stack"), "rbp": process.register("frame"),
                              "rip": process.register("address")}
        gdb.invalidate_cached_frames()
        (users_frame() or gdb.newest_frame()).select()

    def forget(self, _event: object) -> None:
        self.processes = self.chosen = None
        if self.registers:
            self.registers = {}
            gdb.invalidate_cached_frames()

    def is_borrowed(self, frame: gdb.Frame) -> bool:
        return bool(self.registers) and self.top == top_of(frame)


def top_of(frame: gdb.Frame | gdb.PendingFrame) -> tuple[int, int]:
    return int(frame.read_register("rsp")), int(frame.read_register("rip"))


def report_frame() -> gdb.Frame | None:
    """Where the runtime raises SIGTRAP, once it has reported an error."""
    return next((each for each in itertools.islice(frames(), 10)
                 if "endFatalReport" in (each.name() or "")), None)


def is_shown(frame: gdb.Frame) -> bool:
    return not viewpoint.is_borrowed(frame) and not OUR_NAMES.match(frame.name() or "")


class HideOurFrames:
    """`backtrace -no-filters` shows them."""

    name = "modulap"
    priority = 100
    enabled = True

    def filter(self, decorators: Iterable[Any]) -> Iterator[Any]:
        if users_frame() is None:
            return iter(decorators)
        report = report_frame()
        first = 0 if report is None else report.level()
        return (each for each in decorators
                if each.inferior_frame().level() >= first and is_shown(each.inferior_frame()))


class InfoProcesses(gdb.Command):
    """List the processes of a Modula-P or Path Pascal program.
Usage: info processes [all]
Without "all", a long list has only the first of those that stand at the same place."""

    def __init__(self) -> None:
        super().__init__("info processes", gdb.COMMAND_STATUS)

    def invoke(self, argument: str, from_tty: bool) -> None:
        if argument not in ("", "all"):
            raise gdb.GdbError("Usage: info processes [all]")
        processes = viewpoint.all()
        lines = [describe(process) for process in processes]
        is_short = argument == "" and len(lines) > MOST_LISTED
        counts = collections.Counter(lines)
        for number, (process, line) in enumerate(zip(processes, lines), 1):
            alike = counts.pop(line, 0) if is_short else 1
            if alike != 0:
                is_chosen = (process is viewpoint.chosen if viewpoint.registers
                             else process.thread is gdb.selected_thread())
                more = f" (and {alike - 1} more)" if alike > 1 else ""
                print(f"{'*' if is_chosen else ' '} {number:<4} {line}{more}")


def describe(process: Process) -> str:
    state = process.state if process.has_started() else "has not started"
    place = process.place()
    return f"{state}, in {place}" if place else state


class ProcessCommand(gdb.Command):
    """Look at a process of a Modula-P or Path Pascal program.
Usage: process NUMBER [COMMAND]
       process all COMMAND
       process
The numbers are those of "info processes", and hold until the program runs again. With no COMMAND,
"backtrace", "up", "print" and the like go on to show that process. "process" alone returns to
the thread itself, which is what "step" and "next" always move."""

    def __init__(self) -> None:
        super().__init__("process", gdb.COMMAND_STACK)

    def invoke(self, argument: str, from_tty: bool) -> None:
        which, _, command = argument.strip().partition(" ")
        processes = viewpoint.all()
        if which == "all" and command:
            self.apply([each for each in enumerate(processes, 1) if each[1].has_started()], command)
            return
        if which and not (which.isdecimal() and 1 <= int(which) <= len(processes)):
            raise gdb.GdbError(f"There is no process '{which}'; \"info processes\" lists them, and "
                               "\"all\" needs a command.")
        process = processes[int(which) - 1] if which else None
        if process is not None and not process.has_started():
            raise gdb.GdbError(f"Process {which} has not started, so it has no stack yet.")
        if process is not None and command:
            self.apply([(int(which), process)], command)
        else:
            viewpoint.choose(process)
            gdb.execute("frame")

    @staticmethod
    def apply(processes: list[tuple[int, Process]], command: str) -> None:
        chosen, thread, frame = viewpoint.chosen, gdb.selected_thread(), gdb.selected_frame()
        try:
            for number, process in processes:
                print(f"\nProcess {number} {process.state}:")
                viewpoint.choose(process)
                gdb.execute(command)
        finally:
            thread.switch()
            viewpoint.choose(chosen)
            frame.select()


def show_failure(_event: object) -> None:
    if report_frame() is None:
        return
    frame = users_frame()
    if frame is not None:
        frame.select()
        gdb.execute("frame")
    elif gdb.lookup_global_symbol("mp_debug_support") is not None and viewpoint.all():
        gdb.execute("info processes")
        gdb.execute("process 1")


viewpoint = Viewpoint()
gdb.unwinder.register_unwinder(None, viewpoint, replace=True)
gdb.frame_filters[HideOurFrames.name] = HideOurFrames()
gdb.events.cont.connect(viewpoint.forget)
gdb.events.exited.connect(viewpoint.forget)
gdb.events.new_objfile.connect(viewpoint.forget)
gdb.events.new_objfile.connect(lambda _: pointer_type.cache_clear())
gdb.events.stop.connect(show_failure)
InfoProcesses()
ProcessCommand()
gdb.execute(f"skip -gfile *{LIBRARY_FOLDER}*", to_string=True)
