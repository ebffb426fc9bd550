"""The simulated network against closed forms, and placement on real workers."""

from driver.case import HELLO
from driver.runs import PROGRAMS, TILES, RunCase
from harness import MPC

T800_MEGABYTE = 575_000  # In microseconds.


class Simulation(RunCase):
    def test_messages_cost_what_the_model_says(self):
        self.build("Transfer.mod", "--simulate")
        own = "start=2ms,rate=8Gbit/s,hop=5ms,clock=1GHz,routing="
        for given, network, link, wanted in (
                ("1 0 1", "ring:8", "", T800_MEGABYTE),
                ("1 0 5", "ring:8", "t800", 3 * T800_MEGABYTE),
                ("1 0 7", "cube:3", "t9000", 100_000),
                ("2 0 1", "ring:8", "", 2 * T800_MEGABYTE),  # They queue for the link.
                ("2 0 2", "mesh:3x1", "", 3 * T800_MEGABYTE),  # One follows the other.
                ("-2 0 1", "ring:8", "", T800_MEGABYTE),  # A link has two directions.
                ("1 0 0", "ring:8", "", 25_000),  # Two cycles a word.
                # There, the message, and back: each starts up and passes two processors.
                ("1 0 3", "ring:8", own + "wormhole", 3 * 12_000 + 1000),
                ("1 0 3", "ring:8", own + "store", 3 * 12_000 + 3000),
                ("1 0 1", "full:2", "t800,rate=10MB/s", 100_000)):
            with self.subTest(given=given, network=network, link=link):
                self.assert_near(*self.numbers(given, MP_NET=network, MP_LINK=link), wanted)

    def test_a_pipeline_runs_at_its_slowest_stage(self):
        self.build("Stages.mod", "--simulate")

        def seconds(work, network="ring:4"):
            return self.statistics(f"200 {work}", MP_NET=network)["seconds"]

        slowest = seconds("0 3000 0")
        self.assert_near(seconds("1000 3000 2000"), slowest)
        self.assert_near(seconds("3000 3000 3000"), slowest, 0.02)
        self.assert_near(seconds("1000 6000 2000"), 2 * slowest)
        self.assert_near(seconds("3000 3000 3000", "ring:1"), 3 * slowest)

    def test_a_farm_levels_off_when_its_link_is_full(self):
        self.build(TILES, "--simulate")
        runs = {size: self.statistics(MP_NET=f"mesh:{size}x1", MP_LINK="routing=wormhole,hop=0s")
                for size in (1, 2, 64, 128)}
        self.assert_near(runs[1]["seconds"] / runs[2]["seconds"], 2, 0.07)
        for size in (64, 128):
            first = runs[size]["links"][0]
            self.assertEqual((first["from"], first["to"]), (0, 1))
            self.assertGreater(first["busy_seconds"], 0.85 * runs[size]["seconds"])
        self.assertGreater(runs[128]["seconds"], runs[64]["seconds"])

    def test_processes_share_their_processor_in_slices_at_any_level(self):
        runs = []
        for level in ("-O0", "-O2"):
            self.build("Sharing.mod", "--simulate", level)
            runs.append(self.numbers(MP_NET="ring:2"))
        self.assertEqual(*runs)
        first, second, alone = runs[0]
        self.assert_near(first, 2 * alone)
        self.assert_near(second, 2 * alone)

    def test_work_without_polls_holds_up_neither_a_sibling_nor_earlier_output(self):
        self.write({"Main.mod": """\
MODULE Main; IMPORT Time; FROM InOut IMPORT WriteInt;
VAR a, b, c, d: ARRAY [1..1000000] OF INTEGER;
BEGIN
  PAR a := b; WriteInt(Time.nanoseconds() DIV 1000000, 4); HALT(0)
  | AT 1 DO c := d END
  | AT 2 DO Time.delay(Time.sec DIV 20); WriteInt(Time.nanoseconds() DIV 1000000, 4) END
  END
END Main."""})
        self.build(self.folder / "Main.mod", "--simulate")
        self.assertEqual(self.numbers(MP_NET="full:3"), [50, 100])

    def test_timers_see_the_virtual_clock(self):
        self.write({"Main.mod": """\
MODULE Main; IMPORT Time; FROM InOut IMPORT WriteInt;
VAR t: TIME;
BEGIN
  AT 1 DO Time.delay(600 * Time.sec); TIMER ? t; TIMER ? AFTER t + 60 * Time.sec END;
  WriteInt(Time.time() DIV Time.sec, 0)
END Main."""})
        self.build(self.folder / "Main.mod", "--simulate")
        self.assertEqual(self.numbers(MP_NET="ring:2"), [660])

    def test_a_run_on_thousands_repeats_and_ends_with_a_summary(self):
        self.build(TILES, "--simulate")
        runs = [self.launch(MP_NET="torus:64x64", MP_LINK="t9000", MP_WORKERS=n) for n in (1, 2, 8)]
        self.assertTrue(runs[0] == runs[1] == runs[2])
        self.assertEqual(runs[0].stdout, TILES.with_suffix(".out").read_bytes())
        self.assertRegex(runs[0].stderr,
                         r"simulated time: [\d.]+ s on 4096 processors\nspeed-up: [\d.]+\n"
                         r"busiest processors: \d+ \(\d+%\).*\nbusiest links: 0->")

    def test_a_program_without_processes_is_simulated_too(self):
        self.write({"Main.mod": HELLO})
        outcome = self.execute(MPC, "run", "--simulate", "Main.mod")
        self.assertEqual(outcome.stdout, b"hello\n")
        self.assertIn("speed-up: 1.00", outcome.stderr)

    def test_bad_settings_are_named(self):
        self.build("Sharing.mod", "--simulate")
        for item in ("t700", "rate=0B/s", "rate=fast", "start=5", "hop=1.2.3us", "clock=-1Hz", ""):
            self.assert_refuses(f"MP_LINK has '{item}'", MP_LINK=f"t9000,{item}")
        self.assert_refuses("at most 1048576 can be simulated", MP_NET="cube:21")
        self.assert_refuses("MP_PLACEMENT is 'firm'", MP_PLACEMENT="firm")
        self.assert_fails(2, "whole program", "--simulate", "-c", PROGRAMS / "Sharing.mod")


class Pinning(RunCase):
    def test_each_processor_stays_with_one_worker_and_near_ones_share_it(self):
        self.build("Threads.mod")
        for workers in (1, 2, 8):
            # A worker that the machine holds up in a foreign call may hand its seat to another.
            for _ in range(20):
                threads = self.numbers(MP_NET="ring:16", MP_PLACEMENT="strict", MP_WORKERS=workers)
                if -1 not in threads:
                    break
            share = 16 // workers
            self.assertEqual(threads, [thread for thread in threads[::share] for _ in range(share)])
            self.assertEqual(len(set(threads) - {-1}), workers)
