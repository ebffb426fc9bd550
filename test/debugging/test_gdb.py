"""Programs built with -g, under the real gdb."""

import re
import unittest
from collections.abc import Mapping
from pathlib import Path
from typing import ClassVar

from harness import CC, MPC, environment, execute, scratch_folder

HERE = Path(__file__).resolve().parent
MPC_GDB = MPC.with_name("mpc-gdb")
SEPARATOR = "@@\n"


class Debugged(unittest.TestCase):
    """Builds the program in the folder `source` once, for all its tests."""

    source: ClassVar[str]
    main = "Main.mod"
    flags = ["-g"]
    folder: ClassVar[Path]

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = cls.enterClassContext(scratch_folder())
        objects = []
        for path in (HERE / cls.source).glob("*.c"):
            objects.append(cls.folder / f"{path.stem}.o")
            cls.succeed(CC, "-g", "-c", path, "-o", objects[-1])
        cls.succeed(MPC, *cls.flags, cls.main, *objects, "-o", cls.folder / "program")

    @classmethod
    def succeed(cls, *command: str | Path) -> str:
        outcome = execute(command, HERE / cls.source, environment(cls.folder))
        assert outcome.status == 0, outcome.stderr
        return outcome.stdout.decode()

    def at(self, mark: str) -> str:
        """The file and line of the comment `mark`."""
        [place] = [f"{path.name}:{number}" for path in (HERE / self.source).iterdir()
                   for number, line in enumerate(path.read_text().splitlines(), 1)
                   if f"(* {mark} *)" in line]
        return place

    def ask(self, *commands: str, gdb: str | Path = "gdb", stdin: str = "0",
            settings: Mapping[str, str] = {}) -> list[str]:
        """What gdb answers to each command. `run` gives the program `stdin`."""
        (self.folder / "input").write_text(stdin)
        arguments = []
        for command in commands:
            command = "run <input >output 2>errors" if command == "run" else command
            arguments += ["-ex", f"echo {SEPARATOR[:-1]}\\n", "-ex", command]
        outcome = execute(["sh", "-c", 'exec "$@" 2>&1', "sh", gdb, "-batch", "-nx", *arguments,
                           "program"], self.folder, environment(self.folder, settings))
        answers = outcome.stdout.decode().split(SEPARATOR)[1:]
        self.assertEqual(len(answers), len(commands), answers)
        return answers

    def assert_values(self, start: list[str], wanted: dict[str, str]) -> None:
        answers = self.ask(*start, *(f"output {each}" for each in wanted))[len(start):]
        self.assertEqual(dict(zip(wanted, answers)), wanted)

    def assert_chain(self, backtrace: str, *wanted: tuple[str, str]) -> None:
        """The frames with a source of ours are these procedures, at these marks."""
        found = re.findall(r"^#\d+ +(?:0x\w+ in )?([\w ]+) \(.*\) at (\w+\.(?:mod|pas):\d+)$",
                           backtrace, re.MULTILINE)
        self.assertEqual([frame for frame in found if frame[0] != "its entry"],
                         [(name, self.at(mark)) for name, mark in wanted], backtrace)

    def assert_steps(self, start: list[str], steps: list[tuple[str, str]]) -> None:
        """Each command leads to the line with its mark."""
        answers = self.ask(*start, *(command for command, _ in steps))[len(start):]
        for (command, mark), answer in zip(steps, answers):
            self.assertIn(f"(* {mark} *)", answer, (command, answers))


class Variables(Debugged):
    source = "Variables"

    def test_locals_and_parameters(self) -> None:
        self.assert_values([f"break {self.at('outer')}", "run"], {
            "n": "9", "sum": "40", "hue": "green", "isDone": "TRUE", "digit": "4",
            "node.key": "3", "node.name": '"abc"', "node.next^.next^.key": "3",
            "hues": "{red, blue}", "cool": "{blue}", "bits": "{1, 3..6}", "far": "{100, 150}",
            "around": "{-3, 2}", "lower": "{'b', 'q'}", "letters": "{'a'..'f', 'z'}",
            "text": '"hello\\000"', "text[1]": "101 'e'", "reals": "{0, 1.5, 0}", "reals[1]": "1.5",
            "rows": "{{0, 0, 0}, {0, 7, 0}}", "rows[1][1]": "7"})

    def test_types(self) -> None:
        self.assert_values([f"break {self.at('outer')}", "run"],
                           {"grid[2][0]": "7", "grid[2, -1]": "0", "weights[green]": "1.5"})
        answers = self.ask(f"break {self.at('outer')}", "run", "ptype hues", "ptype bits",
                           "with language pascal -- ptype grid")
        self.assertIn("SET", answers[2])
        self.assertIn("SET", answers[3])
        self.assertIn("array [1..2] of array [-1..1] of INTEGER", answers[4])

    def test_variables_of_outer_procedures(self) -> None:
        self.assert_values(["break Inner", "run"], {
            "k": "5", "hidden": "109 'm'", "n": "9", "sum": "40", "hues": "{red, blue}",
            "reals": "{0, 1.5, 0}", "total": "40"})

    def test_a_module_sees_its_own_variable_first(self) -> None:
        self.assert_values(["break Touch", "run"], {"total": "77", "Main::total": "45"})

    def test_each_unit_call_has_its_own_variables(self) -> None:
        self.assert_values([f"break {self.at('added')}", "run", "continue"],
                           {"State.level": "102", "State": "{level = 102, secret = 8}"})
        self.assert_values(["break Raise", "run"], {"level": "100", "secret": "8", "by": "1"})

    def test_assignment_changes_the_run(self) -> None:
        self.assert_values(["break Inner", "run", "set var sum := 1", "break Touch", "continue"],
                           {"Main::total": "6"})

    def test_step_enters_a_unit_call(self) -> None:
        self.assert_steps([f"break {self.at('unit call')}", "run", "step"],
                          [("step", "add"), ("step", "raise")])


class SeparatelyCompiled(Debugged):
    """All variables of ordinary modules are then in instances."""

    source = "Variables"

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = cls.enterClassContext(scratch_folder())
        objects = [cls.folder / f"{name}.o" for name in ("Main", "Plain", "State", "Work")]
        for path in objects:
            cls.succeed(MPC, "-g", "-c", f"{path.stem}.mod", "-o", path)
        cls.succeed(MPC, *objects, "-o", cls.folder / "program")

    def test_module_variables(self) -> None:
        self.assert_values(["break Inner", "run"], {"total": "40", "grid[2][0]": "7"})
        self.assert_values([f"break {self.at('added')}", "run"], {"State": "{level = 101}"})


class Processes(Debugged):
    source = "Processes"

    def test_variables_in_a_component(self) -> None:
        self.assert_values([f"break {self.at('relay')}", "run", "continue"],
                           {"i": "2", "got": "2", "sum": "7", "rounds": "3", "ending": "0",
                            "spare": "0"})

    def test_next_stays_with_its_process(self) -> None:
        sending = [("next", "sent"), ("next", "send loop"), ("next", "send")]
        self.assert_steps([f"tbreak {self.at('send')}", "run"], 2 * sending)
        receiving = [("next", "recurse"), ("next", "relay"), ("next", "receive loop"),
                     ("next", "receive")]
        self.assert_steps([f"tbreak {self.at('receive')}", "run"], 2 * receiving)

    def test_a_breakpoint_in_a_replicated_component_sees_each_value(self) -> None:
        answers = self.ask(f"break {self.at('brief')}", "run", *3 * ["continue", "output i"])
        self.assertEqual(answers[3::2], ["1", "2", "3"])

    def test_step_enters_a_recursive_procedure(self) -> None:
        self.assert_steps([f"tbreak {self.at('receive')}", "run"],
                          [("step", "recurse"), ("step", "depth")])

    def test_backtrace_leads_from_a_component_to_its_par(self) -> None:
        self.assert_chain(self.ask("break Answer", "run", "backtrace")[-1], ("Answer", "answer"),
                          ("a component", "relay"), ("Talk", "talk"), ("Main", "main"))

    def test_an_error_stops_at_its_place(self) -> None:
        answers = self.ask("run", "backtrace", "frame function Stall", "output ending", stdin="2")
        self.assertIn("SIGTRAP", answers[0])
        self.assert_chain(answers[1], ("a component", "fail"), ("Stall", "stall"),
                          ("Main", "ending"))
        self.assertEqual(answers[3], "2")

    def test_the_script_selects_the_failing_frame(self) -> None:
        answers = self.ask("run", "output k", "info processes", gdb=MPC_GDB, stdin="2")
        self.assertIn("(* fail *)", answers[0])
        self.assertEqual(answers[1], "4")
        self.assertRegex(answers[2],
                         rf"\* 1 +runs on thread \d+, in a component at {self.at('fail')}")
        self.assertIn(f"waits for a time, in a component at {self.at('sleep')}", answers[2])

    def assert_deadlock_is_shown(self, listing: str, stacks: str, tags: str) -> None:
        self.assertCountEqual(
            [line[7:] for line in listing.splitlines() if "end of its PAR" not in line],
            2 * [f"waits to receive from 'idle', in Listen at {self.at('listen')}"] + [
                f"waits to enter 'door', in a component at {self.at('lock')}",
                "waits in an ALT to receive from 'link' or receive from 'idle', "
                f"in a component at {self.at('alt')}"])
        [stack] = [each for each in stacks.split("\nProcess ") if "tag=20" in each]
        self.assert_chain(stack, ("Listen", "listen"), ("a component", "value"), ("Stall", "stall"),
                          ("Main", "ending"))
        self.assertNotIn("mp_", stack)
        self.assertCountEqual(re.findall(r"tag = (\d+)", tags), ["10", "20"])

    def test_the_script_shows_blocked_processes(self) -> None:
        commands = ["info processes", "process all backtrace", "process all info args"]
        for workers in ("1", "2", "8"):
            with self.subTest(workers):
                self.assert_deadlock_is_shown(*self.ask("run", *commands, gdb=MPC_GDB, stdin="1",
                                                        settings={"MP_WORKERS": workers})[1:])
        self.ask("run", "generate-core-file core", stdin="1")
        self.assert_deadlock_is_shown(*self.ask("core-file core", *commands, gdb=MPC_GDB)[1:])

    def test_the_script_refuses_what_is_not_there(self) -> None:
        answers = self.ask("info processes", "run", "process 99", "process all", gdb=MPC_GDB,
                           stdin="1")
        self.assertIn("not being run", answers[0])
        self.assertIn("There is no process '99'", answers[2])
        self.assertIn("needs a command", answers[3])


class WithoutVariables(Debugged):
    """Without -g the stacks stay small under a debugger, so some are borrowed."""

    source = "Processes"
    flags = ["-O2"]

    def test_backtrace_crosses_borrowed_stacks_and_c(self) -> None:
        for workers in ("1", "2", "8"):
            backtrace = self.ask("break Answer", "run", "backtrace",
                                 settings={"MP_WORKERS": workers})[-1]
            self.assertRegex(backtrace, r"(?s)Relay.*__morestack.*a component.*__morestack")
            self.assert_chain(backtrace, ("Answer", "answer"), ("a component", "relay"),
                              ("Talk", "talk"), ("Main", "main"))


class Library(Debugged):
    """A C++ host that is started under gdb."""

    source = "Library"

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = cls.enterClassContext(scratch_folder())
        prefix = MPC.parent.parent
        cls.succeed(MPC, "-g", "--library", "Sum.def", "-o", cls.folder / "libsum.a",
                    "--header", cls.folder / "Sum.hpp")
        host = cls.folder / "host.cpp"
        host.write_text('#include "Sum.hpp"\nint main() { return Sum::Twice(6) - 12; }\n')
        cls.succeed(CC, "--driver-mode=g++", "-g", host,
                    f"-I{prefix}/include", cls.folder / "libsum.a", f"-L{prefix}/lib", "-lmodulap",
                    f"-Wl,-rpath,{prefix}/lib", "-o", cls.folder / "program")

    def test_variables_and_processes(self) -> None:
        answers = self.ask(f"break {self.at('got')}", "run", "output n + got + calls",
                           "info processes", gdb=MPC_GDB)
        self.assertEqual(answers[2], "13")
        self.assertIn(f"in a component at {self.at('got')}", answers[3])


class Pascal(Debugged):
    source = "Pascal"
    main = "main.pas"

    def test_variables_of_an_object_and_of_outer_blocks(self) -> None:
        self.assert_values([f"break {self.at('take')}", "run"], {"held": "7", "total": "1"})
        self.assert_values([f"break {self.at('taken')}", "run"], {
            "tag": "1", "got": "7", "limit": "30", "hues": "[red, blue]", "digits": "[1, 3..5]",
            "row": "{4, 5, 6}", "row[-1]": "4", "box.held": "7"})

    def test_the_script_shows_an_interrupt_process(self) -> None:
        self.assertIn(f"waits for signal 10, in listener at {self.at('doio')}",
                      self.ask(f"break {self.at('signal')}", "run", "info processes",
                               gdb=MPC_GDB)[-1])

    def test_next_over_a_wait(self) -> None:
        self.assert_steps([f"tbreak {self.at('taker')}", "run"], [("next", "taken")])

    def test_the_script_shows_blocked_processes(self) -> None:
        listing, stacks = self.ask("run", "info processes", "process all backtrace",
                                   gdb=MPC_GDB)[1:]
        self.assertIn("waits at a path, in take", listing)
        self.assertIn(f"waits for processes to end, in outer at {self.at('outer')}", listing)
        self.assertIn(f"taker (tag=2) at {self.at('taker')}", stacks)
