"""Writes the networks of network.py for several ranks: each process is a call of a unit procedure.

Any processor makes a channel or gate, and any runs a process. What the processes of one host share
in variables goes by parameters here, and the weights inside the gates are reported over a channel.
"""

from textwrap import indent

from generated import network

DEFINITION = """\
DEFINITION MODULE Network;
CONST closing = -1; messages = {messages}; sinks = {sinks}; gates = {gates};
TYPE Message = {message_type}; Link = CHANNEL OF Message;
     Change = RECORD gate, weight: INTEGER END; Meter = CHANNEL OF Change;
     Links = ARRAY [0..{last_link}] OF Link; Gates = ARRAY [1..gates] OF GATE;
     Row = ARRAY [1..messages] OF INTEGER;
VAR link: Links; gate: Gates; meter: Meter; seen: ARRAY [1..sinks] OF Row;
PROCEDURE Make(id: INTEGER): Message;
PROCEDURE Play(part: INTEGER);
END Network.
"""

IMPLEMENTATION = """\
IMPLEMENTATION MODULE Network;
IMPORT Time;
FROM InOut IMPORT WriteLn, WriteString;

{helpers}
PROCEDURE Report(g, weight: INTEGER);
  VAR change: Change;
BEGIN change.gate := g; change.weight := weight; meter ! change
END Report;

PROCEDURE Entered(g, weight: INTEGER);
BEGIN Report(g, weight)
END Entered;

PROCEDURE Leaving(g, weight: INTEGER);
BEGIN Report(g, -weight)
END Leaving;

{procedures}
PROCEDURE Play(part: INTEGER);
BEGIN CASE part OF {parts} END
END Play;

END Network.
"""

HEADINGS = [
    "PROCEDURE NewLink(kind: BITSET): Network.Link;",
    "PROCEDURE NewGate(max: CARDINAL): GATE;",
    "PROCEDURE Run(part, sink: INTEGER; link: Network.Links; gate: Network.Gates;\n"
    "              meter: Network.Meter; INOUT seen: Network.Row);",
]

UNIT = f"""\
IMPLEMENTATION UNIT Far;
IMPORT Network;

{HEADINGS[0]}
  VAR link: Network.Link;
BEGIN INIT(link, kind); RETURN link
END NewLink;

{HEADINGS[1]}
  VAR gate: GATE;
BEGIN INIT(gate, max); RETURN gate
END NewGate;

{HEADINGS[2]}
BEGIN
  Network.link := link; Network.gate := gate; Network.meter := meter;
  Network.Play(part);
  IF sink # 0 THEN seen := Network.seen[sink] END
END Run;

END Far.
"""

MAIN = """\
MODULE Main;
IMPORT Channel, Far;
FROM InOut IMPORT WriteInt, WriteLn, WriteString;
FROM Network IMPORT closing, gates, messages, sinks, Change, Make, Row, gate, link, meter;

VAR load, max, over: ARRAY [1..gates] OF INTEGER;
    seen: ARRAY [-{parts}..sinks] OF Row; (* Those below 1 are not looked at. *)
    change, last: Change;
    id, i, times, once: INTEGER;

BEGIN
  INIT(meter, Channel.n2m);
{setup}
  PAR
    PAR
{layers}
    END;
    meter ! last
  | LOOP
      meter ? change; i := change.gate;
      IF i = 0 THEN EXIT END;
      INC(load[i], change.weight);
      IF load[i] > max[i] THEN INC(over[i]) END
    END
  END;
{verdict}
END Main.
"""

PROCESSORS = 6


class Writer(network.Writer):
    most_messages = 40
    most_spare_turns = 30

    def processes(self) -> list[network.Process]:
        return [process for layer in self.layers for process in layer]

    def placed(self, statement: str) -> str:
        return f"AT {self.random.randrange(PROCESSORS)} DO {statement} END"

    def start(self, process: network.Process) -> str:
        part = self.processes().index(process)
        row = process.sink or -part
        return self.placed(f"Far.Run({part}, {process.sink}, link, gate, meter, seen[{row}])")

    def files(self) -> dict[str, str]:
        message_type, make, id_of = self.random.choice(network.MESSAGE_FORMS)
        setup = [self.placed(f"link[{number}] := Far.NewLink(Channel."
                             f"{'n2m' if link.is_shared else 'one2one'})") + ";"
                 for number, link in enumerate(self.links)]
        setup += [f"max[{number}] := {most}; "
                  + self.placed(f"gate[{number}] := Far.NewGate({most})") + ";"
                  for number, most in enumerate(self.maxima, 1)]
        layers = "\n| ".join(self.layer(depth) for depth in range(len(self.layers)))
        parts = self.processes()
        return {
            "Network.def": DEFINITION.format(
                messages=self.messages, sinks=len(self.layers[-1]), gates=len(self.maxima),
                message_type=message_type, last_link=len(self.links) - 1),
            "Network.mod": IMPLEMENTATION.format(
                helpers=network.HELPERS.format(make=make, id_of=id_of),
                procedures="\n".join(map(self.procedure, parts)),
                parts=" | ".join(f"{number}: {part.name}" for number, part in enumerate(parts))),
            "Far.def": "\n".join(["DEFINITION UNIT Far;", "IMPORT Network;", *HEADINGS,
                                  "END Far.\n"]),
            "Far.mod": UNIT,
            "Main.mod": MAIN.format(parts=len(parts), setup=indent("\n".join(setup), "  "),
                                    layers=indent("  " + layers, "    "), verdict=network.VERDICT),
            "Main.env": f"MP_NET=ring:{PROCESSORS}\n",
            "Main.out": self.output(),
        }


def generate(seed: int) -> dict[str, str]:
    """The files of a test case, by name."""
    return Writer(seed).files()
