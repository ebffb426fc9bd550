"""`mpc bench`, and its page in a browser."""

import html
import json
import os
import re
import shutil

from driver.case import HELLO, printing
from driver.runs import TILES, RunCase

BRIEF = ("--runs=2", "--warmup=0", "--workers=2")

# Loads the page as it is, and writes down what the browser has made of it.
INSPECTOR = """\
<iframe src="page.html" width="1100" height="3000"></iframe><pre></pre>
<script>
onload = () => {
  const page = frames[0].document;
  const all = selector => [...page.querySelectorAll(selector)];
  const isInside = (inner, outer) => inner.left >= outer.left - 1 && inner.top >= outer.top - 1 &&
      inner.right <= outer.right + 1 && inner.bottom <= outer.bottom + 1;
  document.querySelector("pre").textContent = JSON.stringify({
    title: page.querySelector("h1").textContent,
    headings: all("h2").map(heading => heading.textContent),
    loaded: frames[0].performance.getEntriesByType("resource").length,
    foreign: all("script, img").length,
    isWide: page.documentElement.scrollWidth > page.documentElement.clientWidth,
    clipped: all("svg text, svg circle, svg rect").filter(part => !isInside(
        part.getBoundingClientRect(), part.ownerSVGElement.getBoundingClientRect())).length,
    points: all("svg").map(svg => svg.querySelectorAll(".point").length),
    links: all(".link").length,
    turns: all("svg rect").length,
    channels: all(".channels td:first-child").map(cell => cell.textContent),
  });
};
</script>
"""


class Bench(RunCase):
    def test_the_table_and_the_json_agree(self):
        table = self.mpc("bench", TILES, "--workers", "3", "--runs=3", "--net", "ring:6", "--json",
                         "out.json")
        results = self.read_json("out.json")
        self.assertEqual((results["version"], results["same_output"]), (1, True))
        self.assertEqual([(row["workers"], len(row["runs"])) for row in results["real"]],
                         [(1, 3), (2, 3), (3, 3)])
        for row in results["real"]:
            self.assertEqual(row["seconds"], sorted(row["runs"])[1])
        self.assertEqual([row["network"] for row in results["simulated"]],
                         ["ring:1", "ring:2", "ring:4", "ring:6"])
        self.assert_near(results["simulated"][2]["speedup"], 4, 0.15)
        rows = results["real"] + results["simulated"]
        self.assertEqual(re.findall(r" (\d+\.\d\d)$", table, re.M),
                         [f"{row['speedup']:.2f}" for row in rows])

    def test_each_run_gets_the_input(self):
        self.write({"Main.mod": printing("100 DIV n")})
        results = json.loads(self.mpc("bench", *BRIEF, "--json", "Main.mod", stdin="5"))
        self.assertTrue(results["same_output"])
        self.assert_fails(1, "on 1 worker the program ended with a run-time error",
                          "bench", *BRIEF, "--html", "Main.mod", stdin="0")

    def test_an_output_that_changes_is_an_error(self):
        self.write({"Main.mod": printing("Net.processors() + n", "IMPORT Net;")})
        arguments = ("bench", *BRIEF, "--net=ring:2,cube:2", "Main.mod")
        stderr = self.assert_fails(1, "the output differs", *arguments, stdin="0")
        self.assertIn("line 1, cube:2: '4'", stderr)
        self.mpc(*arguments, "--any-output", stdin="0")

    def test_bad_flags_are_named_before_any_run(self):
        self.write({"Main.mod": HELLO})
        for flag, words in (("--net=star", "'--net' takes a shape"), ("--net=ring:2,", "not ''"),
                            ("--net=cube:64", "not 'cube:64'"), ("--runs=0", "'--runs=' takes"),
                            ("--html=no/page.html", "No such file"), ("--json=.", "a folder"),
                            ("--html=Main.mod", "it is a source"), ("--simulate", "'--net'")):
            self.assert_fails(2, words, "bench", flag, "Main.mod")

    def test_the_page_stands_by_itself(self):
        name = "<img src=x>&'\""
        shutil.copy(TILES, self.folder / f"{name}.mod")
        self.mpc("bench", *BRIEF, "-w", "--net=torus:4x4", "--html", "page.html", f"{name}.mod")
        self.write({"inspector.html": INSPECTOR})
        dom = self.succeed(
            os.environ.get("CHROMIUM", "chromium"), "--headless", "--disable-gpu", "--disable-quic",
            "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
            "--allow-file-access-from-files", f"--user-data-dir={self.folder / 'browser'}",
            *(["--no-sandbox"] if os.geteuid() == 0 else []),
            "--dump-dom", (self.folder / "inspector.html").as_uri())
        seen = json.loads(html.unescape(dom.split("<pre>")[1].split("</pre>")[0]))
        self.assertGreaterEqual(seen.pop("links"), 15)
        self.assertGreaterEqual(seen.pop("turns"), 16)
        self.assertEqual(seen, {
            "title": name, "loaded": 0, "foreign": 0, "isWide": False, "clipped": 0,
            "headings": ["Speed-up on this machine", "Speed-up on simulated networks",
                         "The network and its link loads", "Timeline", "The hottest channels"],
            "points": [2, 5, 16, 0], "channels": ["sums", "tiles", "tiles"]})
