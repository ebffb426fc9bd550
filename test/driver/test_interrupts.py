"""Interrupt processes against the real world: signals from outside, and a file as the device."""

import signal
import subprocess

from driver.case import DriverCase

RUNTIME_ERROR = 70
REAL_TIME = signal.SIGRTMIN + 18

# Serves three interrupts, each of which prints the register. Then it waits for input to end.
DRIVER = """\
program main(input, output);
procedure serve;
  interrupt process driver [priority = 4; vector = #64];
  var data [#177566]: char; count [#10]: integer;
  begin
    count := 0;
    writeln('ready');
    repeat doio; count := count + 1; writeln(data, time:2) until count = 3
  end;
begin driver; delay(7); writeln('later') end;
begin
  serve;
  writeln('done');
  readln
end.
"""


class InterruptTest(DriverCase):
    def setUp(self) -> None:
        super().setUp()
        self.write({"main.pas": DRIVER})
        self.mpc("main.pas", "-o", "main")

    def launch(self) -> subprocess.Popen[str]:
        process = subprocess.Popen(["./main"], cwd=self.folder, env=self.env, text=True,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE)
        self.enterContext(process)
        self.addCleanup(process.kill)
        self.expect(process, "ready", "later")
        return process

    def expect(self, process: subprocess.Popen[str], *lines: str) -> None:
        assert process.stdout is not None
        self.assertEqual([process.stdout.readline().rstrip() for _ in lines], list(lines))

    def test_signals_are_served_and_then_fatal_again(self) -> None:
        device = self.folder / "device"
        self.env["MP_DEVICE"] = str(device)
        for workers in "1", "2", "8":
            self.env["MP_WORKERS"] = workers
            process = self.launch()
            with device.open("r+b", buffering=0) as space:
                space.seek(0o177566)
                space.write(workers.encode())
            process.send_signal(REAL_TIME)
            self.expect(process, f"{workers} 7")
            process.send_signal(REAL_TIME)
            process.send_signal(REAL_TIME)
            self.expect(process, f"{workers} 7", f"{workers} 7", "done")
            self.assertEqual(device.read_bytes()[8:10], b"\3\0")
            process.send_signal(REAL_TIME)
            self.assertEqual(process.wait(60), -REAL_TIME)

    def test_sigquit_lists_a_process_in_doio(self) -> None:
        process = self.launch()
        assert process.stderr is not None
        process.send_signal(signal.SIGQUIT)
        self.assertIn("the program is running", process.stderr.readline())
        self.assertIn("main.pas:8:12: 1 process waits for signal 52", process.stderr.readline())

    def test_a_device_that_cannot_be_opened(self) -> None:
        self.env["MP_DEVICE"] = "absent/device"
        outcome = self.execute("./main")
        self.assertEqual(outcome.status, RUNTIME_ERROR)
        self.assertIn("cannot open 'absent/device', which MP_DEVICE names", outcome.stderr)
