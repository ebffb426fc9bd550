"""MP_STATS and MP_TRACE."""

import collections
import os
import shutil

from driver.case import HELLO
from driver.runs import PROGRAMS, RunCase

WORK = "50 10 10 10"


class Statistics(RunCase):
    def check_stages(self, statistics):
        self.assertEqual(statistics["version"], 1)
        self.assertGreater(statistics["seconds"], 0)
        self.assertEqual([(each["id"], each["sent"], each["received"])
                          for each in statistics["processors"]], [(n, 50, 50) for n in range(4)])
        # The way back from 3 to 0 uses all three links.
        self.assertEqual({(link["from"], link["to"]): link["messages"]
                          for link in statistics["links"]},
                         {way: 50 for n in range(3) for way in ((n, n + 1), (n + 1, n))})
        self.assertEqual([(each["name"], each["line"], each["receiver"]["line"], each["messages"],
                           each["bytes"]) for each in statistics["channels"]],
                         [("links[number]", 14, 12, 100, 400), ("links[number]", 14, 24, 50, 200),
                          ("links[0]", 22, 12, 50, 200)])

    def test_counts_are_the_same_in_every_kind_of_run(self):
        self.build("Stages.mod")
        for variables in ({"MP_WORKERS": 1}, {"MP_WORKERS": 2}, {"MP_WORKERS": 8}, {"MP_SEED": 3},
                          {"MP_WORKERS": 2, "MP_PLACEMENT": "strict"}):
            self.check_stages(self.statistics(WORK, MP_NET="mesh:4x1", **variables))
        self.build("Stages.mod", "--simulate")
        self.check_stages(self.statistics(WORK, MP_NET="mesh:4x1"))

    def test_a_program_without_processes_writes_both_files(self):
        self.write({"Main.mod": HELLO})
        self.build(self.folder / "Main.mod")
        self.launch(MP_STATS="s.json", MP_TRACE="t.json")
        self.assertEqual(len(self.read_json("s.json")["processors"]), 1)
        self.assertEqual([event["ph"] for event in self.read_json("t.json")["traceEvents"]],
                         ["M", "X"])

    def test_a_file_that_cannot_be_written_is_an_error(self):
        self.build("Orders.mod")
        self.assert_refuses("MP_STATS is 'no/s.json', which cannot", MP_STATS="no/s.json")
        self.assert_refuses("MP_TRACE is '.', which cannot", MP_TRACE=".")
        self.assert_refuses("both name", MP_TRACE="s.json", MP_STATS="s.json")
        outcome = self.launch("7", MP_TRACE="/dev/full")
        self.assertEqual((outcome.status, len(outcome.stdout)), (70, 7))
        self.assertIn("cannot write '/dev/full' for MP_TRACE: No space", outcome.stderr)
        self.assertEqual(self.files(), {"program"})

    def test_any_file_name_stays_text(self):
        folder = self.folder / os.fsdecode(b'"\\\t\xc3\xa9\xff')
        folder.mkdir()
        self.build(shutil.copy(PROGRAMS / "Orders.mod", folder))
        channel, = self.statistics("7")["channels"]
        self.assertTrue(channel["file"].endswith('"\\\t\xe9\xff/Orders.mod'), channel["file"])


class Trace(RunCase):
    def check_stages(self, **variables):
        """Returns the names of the tracks."""
        self.numbers(WORK, MP_TRACE="trace.json", MP_NET="ring:4", **variables)
        trace = self.read_json("trace.json")
        self.assertEqual((trace["version"], trace["cut"]), (1, False))
        events = collections.defaultdict(list)
        for event in trace["traceEvents"]:
            events[event["ph"]].append(event)
        turns = collections.defaultdict(list)
        for turn in events["X"]:
            start = round(1000 * turn["ts"])
            turns[turn["tid"]].append((start, start + round(1000 * turn["dur"]), turn["name"]))
        for track in turns.values():
            for before, after in zip(track, track[1:]):
                self.assertLessEqual(before[1], after[0])

        def names_at(event):
            moment = round(1000 * event["ts"])
            return {name for start, end, name in turns[event["tid"]] if start <= moment <= end}

        self.assertEqual(len(events["s"]), 200)
        for start, end in zip(events["s"], events["f"], strict=True):
            self.assertEqual(start["id"], end["id"])
            self.assertLessEqual(start["ts"], end["ts"])
            self.assertTrue(names_at(start) & {"Stage Stages.mod:14", "PAR Stages.mod:22"})
            self.assertTrue(names_at(end))
        return {event["args"]["name"] for event in events["M"] if event["name"] == "thread_name"}

    def test_turns_have_lines_and_messages_have_arrows(self):
        self.build("Stages.mod")
        for workers in (1, 2, 8):
            self.assertIn("worker 0", self.check_stages(MP_WORKERS=workers))
        self.assertEqual(self.check_stages(MP_SEED=1), {"worker 0"})
        self.assertEqual(self.check_stages(MP_WORKERS=2, MP_PLACEMENT="strict"),
                         {"worker 0", "worker 1"})
        self.build("Stages.mod", "--simulate")
        self.assertEqual(self.check_stages(), {f"processor {n}" for n in range(4)})

    def test_a_long_trace_is_cut_and_says_so(self):
        self.build("Stages.mod")
        outcome = self.launch("100000 0 0 0", MP_TRACE="trace.json", MP_STATS="s.json")
        self.assertIn("the trace was cut", outcome.stderr)
        self.assertLess((self.folder / "trace.json").stat().st_size, 40e6)
        self.assertTrue(self.read_json("trace.json")["cut"])
        self.assertEqual(sum(each["messages"] for each in self.read_json("s.json")["channels"]),
                         400_000)

    def test_a_deadlock_leaves_its_trace(self):
        self.write({"Main.mod": "MODULE Main; VAR c: CHANNEL OF CHAR;\n"
                                "BEGIN INIT(c); c ! 0C END Main."})
        self.build(self.folder / "Main.mod")
        self.assertEqual(self.launch(MP_TRACE="trace.json").status, 70)
        self.assertIn("Main.mod:2", self.read_json("trace.json")["traceEvents"][-1]["name"])
