"""The HTML form of `--plot`, used as a reader would. It needs the built `oblivious`."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from fixture import BOOK, ODD_NAME

sys.path.insert(0, str(BOOK))
from browser import Browser  # noqa: E402

PROGRAM = BOOK.parents[1] / "build" / "bin" / "oblivious"
SQUARE = {"directed": False,
          "nodes": [{"id": name, "pos": place}
                    for name, place in [("a", [0, 0]), ("b", [1, 0]), (ODD_NAME, [1, 1]), ("d", [0, 1])]],
          "edges": [{"source": tail, "target": head, "capacity": 1}
                    for tail, head in [("a", "b"), ("b", ODD_NAME), (ODD_NAME, "d"), ("d", "a")]]}


@unittest.skipUnless(PROGRAM.is_file(), "oblivious is not built")
class ViewerTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "square.json").write_text(json.dumps(SQUARE), encoding="utf-8")
        subprocess.run([PROGRAM, "solve", "square.json", "--gap", "1e-6", "--plot", "square.html"],
                       cwd=folder, capture_output=True, check=True)
        self.browser = self.enterContext(Browser())
        self.browser.visit(folder / "square.html")

    def measure(self, selector: str, index: int) -> dict[str, float]:
        """An element's place on the screen, once the page has settled."""
        return dict(self.browser.evaluate(f"""new Promise(done => setTimeout(() => done(
            document.querySelectorAll('{selector}')[{index}].getBoundingClientRect().toJSON()), 50))"""))

    def mouse(self, kind: str, selector: str, index: int, **more: object) -> None:
        box = self.measure(selector, index)
        self.browser.call("Input.dispatchMouseEvent", type=kind, x=box["x"] + box["width"] / 2,
                          y=box["y"] + box["height"] / 2, **more)

    def text(self, name: str) -> str:
        return str(self.browser.evaluate(f"document.getElementById('{name}').innerText"))

    def test_a_reader_chooses_a_pair_reads_its_shares_and_zooms(self) -> None:
        for end in (2, 0):
            for kind in ("mousePressed", "mouseReleased"):
                self.mouse(kind, "#nodes circle", end, button="left", clickCount=1)
        self.assertIn(ODD_NAME, self.text("subtitle"))
        self.mouse("mouseMoved", "#edges path", 1)
        title, share = self.text("tip").splitlines()[:2]
        self.assertEqual(title, f"b – {ODD_NAME} (edge 1)")
        self.assertAlmostEqual(float(share.split(": ")[-1]), 50, delta=0.5)  # per cent, by symmetry

        edge, node = self.measure("#edges path", 0), self.measure("#nodes circle", 0)
        self.browser.evaluate("document.getElementById('in').click()")
        self.assertAlmostEqual(self.measure("#edges path", 0)["width"] / edge["width"], 2, places=1)
        self.assertAlmostEqual(self.measure("#nodes circle", 0)["width"] / node["width"], 1, delta=0.25)

        methods = [event.get("method") for event in self.browser.events]
        self.assertEqual(methods.count("Network.requestWillBeSent"), 1)
        self.assertNotIn("Runtime.exceptionThrown", methods)
