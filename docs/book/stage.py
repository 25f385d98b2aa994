"""Doxygen's input: copies of the pages in which the book's own commands are expanded."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

Command = Callable[[list[str], str], str]
"""Takes the arguments and the whole page, and returns HTML. Raises LookupError for a wrong argument."""


@dataclass
class Stage:
    """A staged page keeps its file's name and line numbers, so that warnings point at the source."""

    root: Path
    work: Path
    site: Path
    commands: dict[str, Command] = field(default_factory=dict)
    inputs: list[Path] = field(default_factory=list)  # in the order of the book's contents
    faults: list[str] = field(default_factory=list)
    fragments: int = 0

    def include(self, html: str) -> str:
        """A Doxygen command, on one line, that puts `html` on a page."""
        self.fragments += 1
        name = f"fragment{self.fragments}.html"
        write(self.work / "fragments" / name, html)
        return f"@htmlinclude[block] {name}"

    def add_page(self, source: Path, text: str, line: int = 1) -> None:
        """`text` is the content of a Doxygen comment that starts on that line of `source`."""
        def expand(found: re.Match[str]) -> str:
            arguments = [word.strip() for word in (found[2] or "").split(",") if word.strip()]
            try:
                return self.include(self.commands[found[1]](arguments, text))
            except LookupError as error:
                where = line + text.count("\n", 0, found.start())
                self.faults.append(f"{source}:{where}: {found[0]}: {error.args[0]}")
                return ""

        expanded = re.sub(rf"@({'|'.join(self.commands)})\b(?:\{{([^}}\n]*)\}})?", expand, text)
        # Or else the first sentence would become a brief description, in a paragraph of its own.
        expanded = re.sub(r"\A(@page .*\n+)(?=\w)", r"\1@details ", expanded)
        comment = "".join(f"/// {row}\n" for row in expanded.splitlines())
        self.add_file(f"{source}.{line}.dox", "\n" * (line - 1) + comment)

    def add_file(self, name: str, text: str) -> None:
        self.inputs.append(self.work / "pages" / name)
        write(self.inputs[-1], text)

    def source_names(self, message: str) -> str:
        """`message`, with the paths of staged files replaced by those of their sources."""
        message = message.replace(f"{self.work / 'pages'}/", "").replace(f"{self.root}/", "")
        return re.sub(r"\.\d+\.(dox|md)\b", "", message)


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
