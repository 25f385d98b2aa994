"""A headless Chromium with no network, driven over its DevTools pipe."""

import json
import os
import select
import shutil
import signal
import tempfile
import time
from pathlib import Path
from typing import Any

from results import BookError

Message = dict[str, Any]

_FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
          "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
          "--remote-debugging-pipe", "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1400,1000"]
_PATIENCE = 120  # seconds for one answer; reached only if something hangs


def find_chromium() -> str:
    for name in (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"):
        if path := shutil.which(name):
            return path
    raise BookError("chromium is not on the PATH: install it, or set CHROMIUM to the program")


class Browser:
    """One tab. Use it in a `with` statement."""

    def __init__(self) -> None:
        program = find_chromium()
        self.events: list[Message] = []  # since the last visit began
        self._profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._buffer = b""
        self._calls = 0
        self._session: Message = {}
        # Chromium reads descriptor 3 and writes 4. It refuses to start as root with its sandbox on.
        commands, self._to_browser = os.pipe()
        self._from_browser, answers = os.pipe()
        flags = [*_FLAGS, f"--user-data-dir={self._profile.name}", *(["--no-sandbox"] * (os.geteuid() == 0))]
        self._process = os.posix_spawn(program, [program, *flags], os.environ, setpgroup=0, file_actions=[
            (os.POSIX_SPAWN_DUP2, commands, 3), (os.POSIX_SPAWN_DUP2, answers, 4),
            (os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0), (os.POSIX_SPAWN_DUP2, 1, 2)])
        os.close(commands)
        os.close(answers)

    def __enter__(self) -> "Browser":
        try:
            target = self.call("Target.createTarget", url="about:blank")["targetId"]
            session = self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
            self._session = {"sessionId": session}
            for domain in ("Page", "Network", "Runtime"):
                self.call(f"{domain}.enable")
            self.call("Network.setBlockedURLs", urls=["http://*", "https://*", "ws://*", "wss://*"])
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        os.killpg(self._process, signal.SIGKILL)
        os.waitpid(self._process, 0)
        os.close(self._to_browser)
        os.close(self._from_browser)
        self._profile.cleanup()

    def call(self, method: str, **parameters: object) -> Message:
        self._calls += 1
        request = {"id": self._calls, "method": method, "params": parameters} | self._session
        os.write(self._to_browser, json.dumps(request).encode() + b"\0")
        deadline = time.monotonic() + _PATIENCE
        while (message := self._receive(deadline)).get("id") != self._calls:
            self.events.append(message)
        if "error" in message:
            raise BookError(f"chromium refused {method}: {message['error']}")
        return dict(message["result"])

    def visit(self, page: Path) -> None:
        """Returns when the page has loaded."""
        self.events.clear()
        self.call("Page.navigate", url=page.resolve().as_uri())
        deadline = time.monotonic() + _PATIENCE
        while not any(event.get("method") == "Page.loadEventFired" for event in self.events):
            self.events.append(self._receive(deadline))

    def evaluate(self, script: str) -> Any:
        """The value of a JavaScript expression, or of the promise that it gives."""
        answer = self.call("Runtime.evaluate", expression=script, awaitPromise=True, returnByValue=True)
        if "exceptionDetails" in answer:
            raise BookError(f"a script failed: {answer['result'].get('description')}")
        return answer["result"].get("value")

    def _receive(self, deadline: float) -> Message:
        while b"\0" not in self._buffer:
            if not select.select([self._from_browser], [], [], max(0.0, deadline - time.monotonic()))[0]:
                raise BookError(f"chromium gave no answer in {_PATIENCE} s")
            if not (piece := os.read(self._from_browser, 1 << 20)):
                raise BookError("chromium ended early")
            self._buffer += piece
        text, _, self._buffer = self._buffer.partition(b"\0")
        return dict(json.loads(text))
