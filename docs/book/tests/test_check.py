"""check.py passes a sound book, and finds each kind of fault in a damaged one."""

import socket
import tempfile
import unittest
from pathlib import Path

from fixture import FILES, build, results, run


class CheckTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.assertEqual(build(folder, FILES, results()).stderr, "")
        self.site = folder / "out" / "html"

    def replace(self, page: str, old: str, new: str) -> None:
        text = (self.site / page).read_text(encoding="utf-8")
        self.assertIn(old, text)
        (self.site / page).write_text(text.replace(old, new), encoding="utf-8")

    def test_a_sound_book_passes(self) -> None:
        done = run("check.py", self.site)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_each_fault_is_found(self) -> None:
        server = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        address = f"http://127.0.0.1:{server.getsockname()[1]}"
        self.replace("index.html", "</body>", '<a href="gone.html">x</a><a href="#nowhere">x</a></body>')
        self.replace("studies.html", "</body>", f"<script>fetch('{address}/late'); lost()</script></body>")
        self.replace("manual.html", "</body>", f'<img src="{address}/a.png"/> @f$ x @f$</body>')
        self.replace("toy_lemma_1_1.html", r"\tfrac", r"\nosuchmacro")
        self.replace("differences.html", "</body>", r"\( \frac{1}{2} </body>")
        (self.site / "figures/toy_lemma_1_1-dot.svg").unlink()
        (self.site / "figures/toy_lemma_1_1-chart1.svg").write_text("<svg", encoding="utf-8")

        done = run("check.py", self.site)
        self.assertEqual(done.returncode, 1, done.stderr)
        for fault in ["index.html: broken link: gone.html", "index.html: broken link: #nowhere",
                      f"studies.html: network request: {address}/late", "studies.html: script error",
                      f"manual.html: network request: {address}/a.png",
                      "manual.html: unrendered command: @f$",
                      r"toy_lemma_1_1.html: unrendered formula: \nosuchmacro",
                      r"differences.html: unrendered formula: \( \frac",
                      "index.html: missing file: figures/toy_lemma_1_1-dot.svg",
                      "toy_lemma_1_1.html: missing image: figures/toy_lemma_1_1-chart1.svg"]:
            self.assertIn(fault, done.stdout)
        server.setblocking(False)
        self.assertRaises(BlockingIOError, server.accept)  # the requests were seen, and not sent
