"""Which calls move: what -Rmpi says, and in which system process they then run."""

import re

from driver.case import HELLO, DriverCase
from harness import MPC, MPIRUN

MOVES = "can move"

# The parameters and result of a unit procedure, a call of it, and what is said of that.
CALLS = [
    ("(x: INTEGER; INOUT a: ARRAY OF CHAR; c: Links; g: GATE)", "(1, text, links, gate)", MOVES),
    ("(wire: Wire; raw: ARRAY OF BYTE)", "(wire, text)", MOVES),
    ("(wire: Wire; raw: ARRAY OF BYTE)", "(wire, holder)", "argument for 'raw' holds a pointer"),
    ("(p: Pointer)", "(NIL)", "parameter 'p' holds a pointer"),
    ("(a: ADDRESS)", "(NIL)", "parameter 'a' holds an address"),
    ("(p: PROC)", "(WriteLn)", "parameter 'p' holds a procedure value"),
    ("(INOUT h: Holder)", "(holder)", "parameter 'h' holds a pointer"),
    ("(c: Pointers)", "(pointers)", "holds a channel whose messages hold a pointer"),
    ("(s: StdChans.ChanId)", "(StdChans.StdOutChan())", "parameter 's' holds an open file"),
    ("(f: FIO.File)", "(file)", "parameter 'f' holds an open file"),
    ("(f: FIO.File)", "(FIO.StdOut)", MOVES),
    ("(c: Files)", "(files)", "holds a channel whose messages hold an open file"),
]

IMPORTS = "IMPORT FIO, StdChans; FROM SYSTEM IMPORT ADDRESS, BYTE;"

TYPES = """\
TYPE Links = CHANNEL OF Links; Wire = CHANNEL OF ANY; Pointer = POINTER TO INTEGER;
     Holder = RECORD x: INTEGER; all: ARRAY [1..2] OF Pointer END;
     Pointers = CHANNEL OF Holder; Files = CHANNEL OF FIO.File;
"""

MAIN = """\
MODULE Main; IMPORT FIO, Far, StdChans, libc; FROM InOut IMPORT WriteInt, WriteLn;
VAR text: ARRAY [1..3] OF CHAR; links: Far.Links; gate: GATE; wire: Far.Wire; holder: Far.Holder;
    pointers: Far.Pointers; files: Far.Files; file: FIO.File;
BEGIN file := FIO.OpenToWrite("file"); IF libc.getpid() = 0 THEN files ! file END;
{calls}
END Main.
"""
FIRST_LINE = 5


def unit(name: str, imports: str, body: str) -> dict[str, str]:
    return {f"{name}.def": f"DEFINITION UNIT {name}; PROCEDURE Run; END {name}.",
            f"{name}.mod": f"IMPLEMENTATION UNIT {name}; {imports}\n"
                           f"PROCEDURE Run; BEGIN {body} END Run; END {name}."}


class Moves(DriverCase):
    def remarks(self, *flags: str) -> dict[str, str]:
        built = self.execute(MPC, "-w", "-Rmpi", "Main.mod", *flags)
        self.assertEqual(built.status, 0, built.stderr)
        return dict(re.findall(r"^(\S+:\d+):\d+: remark: (.*)$", built.stderr, re.MULTILINE))

    def test_a_call_moves_unless_it_holds_what_only_one_rank_knows(self) -> None:
        headings = [f"PROCEDURE P{n}{call[0]}: INTEGER;" for n, call in enumerate(CALLS)]
        self.write({
            "Far.def": f"DEFINITION UNIT Far; {IMPORTS} {TYPES} {' '.join(headings)} END Far.",
            "Far.mod": f"IMPLEMENTATION UNIT Far; {IMPORTS} IMPORT libc;\n"
                       + "".join(f"{heading} BEGIN RETURN libc.getpid() END P{n};\n"
                                 for n, heading in enumerate(headings)) + "END Far.",
            "Main.mod": MAIN.format(calls="\n".join(
                f"AT 1 DO WriteInt(ORD(Far.P{n}{call[1]} # libc.getpid()), 0) END;"
                for n, call in enumerate(CALLS))),
        })
        remarks = self.remarks("--mpi")
        for line, (_, _, verdict) in enumerate(CALLS, FIRST_LINE):
            self.assertIn(verdict, remarks[f"Main.mod:{line}"])
        moved = "".join(str(int(verdict == MOVES)) for _, _, verdict in CALLS)
        self.assertEqual(self.succeed(MPIRUN, "-n", "2", "./a.out"), moved)
        self.assertEqual(self.succeed("./a.out"), "0" * len(CALLS))
        self.assertEqual(self.remarks("--mpi"), remarks, "from the cache")

    def test_a_call_has_its_callers_stack_and_stays_with_bytes_that_were_passed_on(self) -> None:
        self.write({
            "Far.def": f"DEFINITION UNIT Far; {IMPORTS} PROCEDURE Take(a: ARRAY OF BYTE);\n"
                       "PROCEDURE Bump(INOUT a: ARRAY OF INTEGER); END Far.",
            "Far.mod": f"IMPLEMENTATION UNIT Far; {IMPORTS}\n"
                       "PROCEDURE Deep(n: INTEGER): INTEGER;\n"
                       "BEGIN IF n = 0 THEN RETURN 0 END; RETURN (Deep(n - 1) + 1) MOD (n + 5)\n"
                       "END Deep;\n"
                       "PROCEDURE Bump(INOUT a: ARRAY OF INTEGER); BEGIN a[0] := Deep(a[0]) + 1\n"
                       "END Bump; PROCEDURE Take(a: ARRAY OF BYTE); END Take; END Far.",
            "Main.mod": """\
MODULE Main; IMPORT Far, InOut; FROM SYSTEM IMPORT BYTE; VAR a: ARRAY [0..0] OF INTEGER;
PROCEDURE Pass(raw: ARRAY OF BYTE); BEGIN AT 1 DO Far.Take(raw) END END Pass;
BEGIN a[0] := 500000; Pass(a); AT 1 DO Far.Bump(a) END; InOut.WriteInt(a[0], 0) END Main.
"""})
        remarks = self.remarks("--mpi")
        self.assertIn("which may hold anything", remarks["Main.mod:2"])
        self.assertIn(MOVES, remarks["Main.mod:3"])
        self.assertEqual(self.succeed(MPIRUN, "-n", "2", "./a.out"), "500001")

    def test_a_unit_stays_with_the_state_that_it_uses(self) -> None:
        self.write({
            "C.def": "FOREIGN MODULE C; VAR opterr: INTEGER; END C.",
            "Deep.def": "DEFINITION MODULE Deep; END Deep.",
            "Deep.mod": "IMPLEMENTATION MODULE Deep; IMPORT C; BEGIN C.opterr := 0 END Deep.",
            **unit("Foreign", "IMPORT Deep;", ""),
            **unit("Caller", "IMPORT Foreign;", "Foreign.Run"),
            **unit("Writer", "IMPORT InOut;", "InOut.WriteLn"),
            **unit("Reader", "IMPORT InOut;", "IF InOut.EOF() THEN END"),
            "pinned.mod": "PROCESS MODULE pinned(p: PROC); BEGIN p END pinned.",
            "free.mod": "PROCESS MODULE free(x: INTEGER); END free.",
            "Main.mod": """\
MODULE Main; IMPORT Caller, InOut, Reader, Writer, free, pinned; VAR i: INTEGER;
BEGIN AT 1 DO Caller.Run END;
  AT 1 DO Writer.Run END;
  AT 1 DO PAR [i : 1 TO 2] Reader.Run END END;
  AT 1 DO InOut.OpenOutput("") END;
  free(1); pinned(InOut.WriteLn)
END Main.
""",
        })
        remarks = self.remarks("-fsyntax-only")
        for line, verdict in {
            "Main.mod:2": "uses the FOREIGN variable 'C.opterr'",
            "Main.mod:3": "'InOut.WriteLn', whose stream the program redirects",
            "Main.mod:4": MOVES,
            "Main.mod:5": "calls no unit procedure",
            "pinned.mod:1": "holds a procedure value",
            "free.mod:1": MOVES,
        }.items():
            self.assertIn(verdict, remarks.pop(line))
        self.assertEqual(remarks, {})

    def test_processors_map_to_ranks_in_blocks(self) -> None:
        self.write({
            "pid.mod": "PROCESS MODULE pid(); IMPORT InOut, libc;\n"
                       "BEGIN InOut.WriteInt(libc.getpid(), 12) END pid.",
            "Main.mod": "MODULE Main; IMPORT Net, pid; VAR i: INTEGER;\n"
                        "BEGIN FOR i := 1 TO Net.processors() DO pid() END END Main.",
        })
        self.mpc("--mpi", "Main.mod")
        for network, wanted in {"": [0, 1, 2], "mesh:4x2": [0, 0, 0, 3, 3, 3, 6, 6]}.items():
            self.env["MP_NET"] = network
            pids = self.succeed(MPIRUN, "-n", "3", "./a.out").split()
            self.assertEqual([pids.index(pid) for pid in pids], wanted)

    def test_only_a_program_with_the_flag_needs_mpi(self) -> None:
        self.write({"Main.mod": HELLO.replace("BEGIN", "BEGIN PAR | END;")})
        for flag in ("-O2", "--mpi"):
            self.mpc(flag, "Main.mod")
            self.assertEqual(b"libmpi" in (self.folder / "a.out").read_bytes(), flag == "--mpi")

    def test_the_whole_program_is_needed(self) -> None:
        self.write({"Main.mod": HELLO})
        self.assert_fails(2, "'--mpi' needs the whole program", "--mpi", "-c", "Main.mod")
        self.mpc("-c", "Main.mod")
        self.assert_fails(2, "'--mpi' needs the whole program", "--mpi", "Main.o")

    def test_what_runs_on_one_host_only_is_refused(self) -> None:
        self.write({"Main.mod": HELLO, "main.pas": "program main; begin end."})
        for flag in ("--simulate", "--sanitize=thread"):
            self.assert_fails(2, f"cannot be used with '{flag}'", "--mpi", flag, "Main.mod")
        self.assert_fails(2, "'--mpi' is for Modula-P", "--mpi", "main.pas")
