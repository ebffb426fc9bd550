"""Writes a random network of processes that checks itself.

The processes stand in layers. Those of the first make numbered messages, those of the last count
them, and the others pass them on over 1:1 and n:m channels. When a layer's PAR has ended, each
receiver on each of its channels is sent a closing message. Messages flow one way, nobody waits for
the next layer while inside a gate, and gates are entered in ascending order: so no legal schedule
deadlocks, and all give the same output.
"""

from dataclasses import dataclass, field
from random import Random
from textwrap import indent

# Each has the type, and the bodies of Make(id) and of IdOf(m), which also tests the payload.
MESSAGE_FORMS = [
    ("INTEGER", "m := id", "RETURN m"),
    ("LONGINT", "m := VAL(LONGINT, id) * 4294967297",
     "IF m MOD 4294967297 # 0 THEN Complain END; RETURN m DIV 4294967297"),
    *((f"RECORD id: INTEGER; copies: ARRAY [1..{length}] OF INTEGER END",
       f"m.id := id; FOR i := 1 TO {length} DO m.copies[i] := id + i END",
       f"FOR i := 1 TO {length} DO IF m.copies[i] # m.id + i THEN Complain END END; RETURN m.id")
      for length in (2, 50)),
]

HELPERS = """\
PROCEDURE Complain;
BEGIN WriteString("a message was damaged"); WriteLn
END Complain;

PROCEDURE Make(id: INTEGER): Message;
  VAR m: Message; i: INTEGER;
BEGIN {make}; RETURN m
END Make;

PROCEDURE IdOf(m: Message): INTEGER;
  VAR i: INTEGER;
BEGIN {id_of}
END IdOf;

(* Each of these three gives other processes a turn. *)
PROCEDURE Meet;
  VAR here: CHANNEL OF INTEGER; x: INTEGER;
BEGIN INIT(here); PAR here ! 1 | here ? x END
END Meet;

PROCEDURE Descend(depth: INTEGER);
BEGIN IF depth = 0 THEN Meet ELSE PAR Descend(depth - 1) | Meet END END
END Descend;

PROCEDURE Doze(id: INTEGER);
BEGIN IF id MOD 16 = 0 THEN Time.delay(1) END
END Doze;
"""

VERDICT = """\
  FOR id := 1 TO messages DO
    times := 0;
    FOR i := 1 TO sinks DO INC(times, seen[i, id]) END;
    IF times = 1 THEN INC(once) END
  END;
  WriteInt(once, 0); WriteString(" messages arrived once"); WriteLn;
  FOR i := 1 TO gates DO
    IF (over[i] = 0) AND (load[i] = 0) AND NOT LOCKED(gate[i], max[i]) THEN
      WriteString("a gate kept its max, and is free"); WriteLn
    END
  END"""

MODULE = """\
MODULE Main;
IMPORT Channel, Net, Time;
FROM InOut IMPORT WriteInt, WriteLn, WriteString;

CONST closing = -1; messages = {messages}; sinks = {sinks}; gates = {gates};
TYPE Message = {message_type}; Link = CHANNEL OF Message;
VAR link: ARRAY [0..{last_link}] OF Link;
    gate: ARRAY [1..gates] OF GATE;
    meter: GATE; (* guards load and over *)
    load, max, over: ARRAY [1..gates] OF CARDINAL;
    seen: ARRAY [1..sinks], [1..messages] OF INTEGER;
    id, i, times, once: INTEGER;

{helpers}
PROCEDURE Entered(g: INTEGER; weight: CARDINAL);
BEGIN
  LOCK meter DO INC(load[g], weight); IF load[g] > max[g] THEN INC(over[g]) END END
END Entered;

PROCEDURE Leaving(g: INTEGER; weight: CARDINAL);
BEGIN
  LOCK meter DO DEC(load[g], weight) END
END Leaving;

{procedures}
BEGIN
  INIT(meter);
{setup}
  PAR
{layers}
  END;
{verdict}
END Main.
"""

# A process with any number of channels. It holds a few messages, so it may both send and receive.
CHOOSER = """\
PROCEDURE {name};
  VAR held: ARRAY [1..{room}] OF Message; m: Message; open: ARRAY [0..{last_link}] OF BOOLEAN;
      count, next, inputs, spare, k: INTEGER;
BEGIN
  count := 0; next := {first}; inputs := {inputs}; spare := {spare};
  FOR k := 0 TO {last_link} DO open[k] := FALSE END;{opening}
  WHILE (count > 0) OR (inputs > 0) OR (next < {end}) DO
    ALT
      {arms}
    END
  END
END {name};
"""

RECEIVED = """
        IF IdOf(m) = closing THEN open[{link}] := FALSE; DEC(inputs)
        ELSE INC(count); held[count] := m; {work}
        END"""

# A process with at most one channel each way, and no ALT.
RELAY = """\
PROCEDURE {name};
  VAR m, n: Message; next: INTEGER; inner: Link;
BEGIN
  next := {first};
  {body}
END {name};
"""


@dataclass
class Process:
    name: str
    inputs: list[int] = field(default_factory=list)
    outputs: list[int] = field(default_factory=list)
    made: range = range(0)  # The numbers of a source's messages.
    sink: int = 0


@dataclass
class Link:
    is_shared: bool
    layer: int  # Of its senders.
    receivers: int


class Writer:
    most_messages = 400  # Of one source.
    most_spare_turns = 300  # In which one ALT may time out, or enter a gate.

    def __init__(self, seed: int):
        self.random = Random(seed)
        self.maxima = [self.random.choice([1, 2, 3, 7]) for _ in range(self.random.randint(1, 3))]
        self.links: list[Link] = []
        self.layers = [[Process(f"Stage{depth}_{i}") for i in range(self.random.randint(1, 5))]
                       for depth in range(self.random.randint(2, 5))]
        self.messages = 0
        for source in self.layers[0]:
            count = self.random.randint(20, self.most_messages)
            source.made = range(self.messages + 1, self.messages + count)
            self.messages += len(source.made)
        for number, sink in enumerate(self.layers[-1], 1):
            sink.sink = number
        for depth in range(len(self.layers) - 1):
            self.connect(depth)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def connect(self, depth: int) -> None:
        def add_link(senders: list[Process], receivers: list[Process], is_shared: bool) -> None:
            for sender in senders:
                sender.outputs.append(len(self.links))
            for receiver in receivers:
                receiver.inputs.append(len(self.links))
            self.links.append(Link(is_shared, depth, len(receivers)))

        def some(processes: list[Process]) -> list[Process]:
            return self.random.sample(processes, self.random.randint(1, len(processes)))

        senders, receivers = self.layers[depth:depth + 2]
        for _ in range(self.random.randint(0, 2)):
            add_link(some(senders), some(receivers), is_shared=True)
        for sender in senders:
            while not sender.outputs or self.chance(0.2):
                add_link([sender], [self.random.choice(receivers)], is_shared=False)
        for receiver in receivers:
            if not receiver.inputs:
                add_link([self.random.choice(senders)], [receiver], is_shared=False)

    def gate_visit(self, lowest: int) -> tuple[str, str]:
        """The operands of a LOCK, and what is done inside."""
        gate = self.random.randint(lowest, len(self.maxima))
        weight = self.random.randint(1, self.maxima[gate - 1])
        inside = f"Entered({gate}, {weight}); {self.work(gate + 1)}; Leaving({gate}, {weight})"
        return f"gate[{gate}], {weight}", inside

    def work(self, lowest_gate: int = 1) -> str:
        """What a process does between messages; `m` is the last one."""
        if lowest_gate > len(self.maxima) or self.chance(0.4):
            return self.random.choice(["", "", "Meet", "Descend(3)", "Doze(IdOf(m))"])
        operands, inside = self.gate_visit(lowest_gate)
        return f"{self.random.choice(['LOCK', 'LOCK', 'TRY'])} {operands} DO {inside} END"

    def chooser(self, process: Process) -> str:
        room = self.random.randint(1, 3)
        arms = [f"count > 0, link[{link}] ! held[count] : DEC(count)" for link in process.outputs]
        if process.inputs and self.chance(0.5):
            arms.append(f"[k : 0 TO {len(self.links) - 1}] open[k] AND (count < {room}), "
                        f"link[k] ? m :{RECEIVED.format(link='k', work=self.work())}")
        else:
            arms += [f"open[{link}] AND (count < {room}), link[{link}] ? m :"
                     f"{RECEIVED.format(link=link, work=self.work())}" for link in process.inputs]
        if process.made:
            arms.append(f"(count < {room}) AND (next < {process.made.stop}) : "
                        "INC(count); held[count] := Make(next); INC(next)")
        if process.sink:
            arms.append(f"count > 0 : INC(seen[{process.sink}, IdOf(held[count])]); DEC(count)")
        if self.chance(0.6):
            timer = self.random.choice(["WAIT(0)", "WAIT(1)", "TIMER ? AFTER Time.time() + 2"])
            arms.append(f"spare > 0, {timer} : DEC(spare)")
        if self.chance(0.3):
            arms.append("WAIT(3600 * Time.sec) : Complain")
        if self.chance(0.5):
            operands, inside = self.gate_visit(1)
            arms.append(f"spare > 0, LOCK {operands} : DEC(spare); m := Make(spare); {inside}")
        self.random.shuffle(arms)
        return CHOOSER.format(
            name=process.name, room=room, last_link=len(self.links) - 1, first=process.made.start,
            end=process.made.stop, inputs=len(process.inputs),
            spare=self.random.randint(10, self.most_spare_turns),
            opening="".join(f" open[{link}] := TRUE;" for link in process.inputs),
            arms="\n    | ".join(arms))

    def relay(self, process: Process) -> str:
        def deliver(message: str) -> str:
            if process.sink:
                return f"INC(seen[{process.sink}, IdOf({message})])"
            return f"link[{process.outputs[0]}] ! {message}"

        fetch = (f"link[{process.inputs[0]}] ? m; IF IdOf(m) = closing THEN EXIT END"
                 if process.inputs else
                 f"IF next = {process.made.stop} THEN EXIT END; m := Make(next); INC(next)")
        if self.chance(0.6):
            body = f"LOOP {fetch}; {self.work()}; {deliver('m')} END"
        else:
            body = (f"INIT(inner);\n  PAR\n    LOOP {fetch}; {self.work()}; inner ! m END;\n"
                    "    inner ! Make(closing)\n"
                    f"  | LOOP inner ? n; IF IdOf(n) = closing THEN EXIT END; {deliver('n')} END\n"
                    "  END")
        return RELAY.format(name=process.name, first=process.made.start, body=body)

    def procedure(self, process: Process) -> str:
        is_simple = len(process.inputs) <= 1 and len(process.outputs) <= 1
        return self.relay(process) if is_simple and self.chance(0.7) else self.chooser(process)

    def start(self, process: Process) -> str:
        return f"AT Net.UseAll DO {process.name} END" if self.chance(0.2) else process.name

    def in_parallel(self, processes: list[Process]) -> str:
        if len(processes) == 1:
            return self.start(processes[0])
        cuts = self.random.sample(range(1, len(processes)),
                                  self.random.randint(1, len(processes) - 1))
        ends = [0, *sorted(cuts), len(processes)]
        groups = [processes[start:end] for start, end in zip(ends, ends[1:])]
        return f"PAR {' | '.join(map(self.in_parallel, groups))} END"

    def layer(self, depth: int) -> str:
        closings = [f"link[{number}] ! Make(closing)" for number, link in enumerate(self.links)
                    if link.layer == depth for _ in range(link.receivers)]
        return ";\n  ".join([self.in_parallel(self.layers[depth]), *closings])

    def module(self) -> str:
        message_type, make, id_of = self.random.choice(MESSAGE_FORMS)
        setup = [f"INIT(link[{number}]{', Channel.n2m' * link.is_shared});"
                 for number, link in enumerate(self.links)]
        setup += [f"max[{number}] := {most}; INIT(gate[{number}], {most});"
                  for number, most in enumerate(self.maxima, 1)]
        layers = [self.layer(depth) for depth in range(len(self.layers))]
        self.random.shuffle(layers)
        return MODULE.format(
            messages=self.messages, sinks=len(self.layers[-1]), gates=len(self.maxima),
            message_type=message_type, last_link=len(self.links) - 1, verdict=VERDICT,
            helpers=HELPERS.format(make=make, id_of=id_of),
            procedures="\n".join(self.procedure(each) for layer in self.layers for each in layer),
            setup=indent("\n".join(setup), "  "), layers=indent("  " + "\n| ".join(layers), "  "))

    def output(self) -> str:
        return (f"{self.messages} messages arrived once\n"
                + "a gate kept its max, and is free\n" * len(self.maxima))


def generate(seed: int) -> dict[str, str]:
    """The files of a test case, by name."""
    writer = Writer(seed)
    return {"Main.mod": writer.module(), "Main.out": writer.output()}
