"""The Markdown pages of the repository, which are written for GitHub, as pages of the book."""

import os
import re
import shutil
from pathlib import Path
from urllib.parse import unquote

from results import identifier
from sources import Paper
from stage import Stage

_FENCES = {"cpp": ("@code{.cpp}", "@endcode")}
_TOKEN = re.compile(r"(?P<ticks>`+)(?P<code>.+?)(?P=ticks)"
                    r"|(?P<image>!?)\[(?P<text>[^\]]*)\]\((?P<target>[^)\s]+)\)"
                    r"|<?(?P<url>https?://[^\s<>)|]+)>?|\\\||</?(?:br|sub|sup)/?>"
                    r"|\\?(?P<special>[@#%<>]|::|(?<![-|:])--(?=\w))|(?P<backslash>\\(?=\w))")


def manual_files(root: Path, papers: list[Paper]) -> list[Path]:
    """In the order of the manual: the README, the pages that it links to, then the rest."""
    readme = root / "README.md"
    mentions = readme.read_text(encoding="utf-8") if readme.is_file() else ""
    pages = sorted((path.relative_to(root) for path in root.glob("docs/*.md")),
                   key=lambda page: (f"({page})" not in mentions, mentions.rfind(f"({page})"), page))
    files = [Path("README.md"), *pages, *(paper.folder / "README.md" for paper in papers),
             Path("CONTRIBUTING.md")]
    return [file for file in files if (root / file).is_file()]


def page_id(file: Path) -> str:
    return identifier(f"manual_{file.with_suffix('')}".replace("docs/", ""))


def _anchor(file: Path, slug: str) -> str:
    return f"{page_id(file)}_at_{identifier(slug)}"


class Converter:
    """Turns one file into Doxygen's dialect, line for line."""

    def __init__(self, stage: Stage, file: Path, pages: dict[Path, str]) -> None:
        self.stage = stage
        self.file = file
        self.pages = pages  # the page that stands for a file of the repository
        self.line = 0
        self.slugs: list[str] = []

    def convert(self) -> str:
        converted = []
        closing = ""
        for self.line, text in enumerate((self.stage.root / self.file).read_text("utf-8").splitlines(), 1):
            if fence := re.fullmatch(r"(\s*)```\s*(\S*)\s*", text):
                start, end = _FENCES.get(fence[2], ("@verbatim", "@endverbatim"))
                converted.append(fence[1] + (closing or start))
                closing = "" if closing else end
            elif closing:
                converted.append(text)
            elif heading := re.fullmatch(r"(#+) +(.*)", text):
                converted.append(self._heading(len(heading[1]), heading[2]))
            else:
                converted.append(self._prose(text))
        if not self.slugs:
            self.stage.faults.append(f"{self.file}:1: the page has no title")
        return "\n".join(converted) + "\n"

    def _heading(self, level: int, title: str) -> str:
        slug = re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
        repeats = self.slugs.count(slug)
        self.slugs.append(slug)
        if len(self.slugs) == 1:
            name = title.replace("`", "")
            if self.file.name == "README.md":  # whose titles are those of the project and the chapters
                module = self.file.parent.name.partition("_")[2]
                name = f"The {module} module" if module else "Getting started"
            return f"# {name} {{#{page_id(self.file)}}}"
        anchor = _anchor(self.file, f"{slug}-{repeats}" if repeats else slug)
        return f"<h{level}>@anchor {anchor} {_TOKEN.sub(self._token, title)}</h{level}>"

    def _prose(self, text: str) -> str:
        # Doxygen takes stars for bold only if a letter follows them and no tag lies between.
        return re.sub(r"(?<!\\)\*\*(\S.*?)(?<!\\)\*\*", r"<b>\1</b>", _TOKEN.sub(self._token, text))

    def _token(self, found: re.Match[str]) -> str:
        if found["code"]:
            code = found["code"].strip().replace("\\|", "|")
            code = re.sub(r'[\\@&$#<>%"|*[]|::|--|\b_', r"\\\g<0>", code)
            return f"<code>{code}</code>"
        if found["target"]:
            return self._link(_TOKEN.sub(self._token, found["text"]), found["target"], bool(found["image"]))
        if found["url"]:
            return found["url"]
        special = found["special"] or found["backslash"]
        return f"\\{special}" if special else found[0]

    def _link(self, text: str, target: str, image: bool) -> str:
        if re.match(r"[a-z]+:", target):
            return f'<a href="{target}">{text}</a>'  # also for an image, which the book must not fetch
        name, _, slug = unquote(target).partition("#")
        file = Path(os.path.normpath(self.file.parent / name)) if name else self.file
        source = self.stage.root / file
        if file.is_absolute() or ".." in file.parts or not source.exists():
            self.stage.faults.append(f"{self.file}:{self.line}: the link to {target} leads nowhere")
            return text
        if file in self.pages:
            anchor = f"#{_anchor(file, slug)}" if slug and file.suffix == ".md" else ""
            return f'<a href="{self.pages[file]}.html{anchor}">{text}</a>'
        if source.is_dir():
            return text
        copy = f"files/{file}" + ("" if file.suffix in (".svg", ".png") else ".txt")
        (self.stage.site / copy).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, self.stage.site / copy)
        if image:
            return f'<img class="picture" src="{copy}" alt="{text.replace(chr(34), "")}"/>'
        return f'<a href="{copy}">{text}</a>'


def add_manual(stage: Stage, papers: list[Paper]) -> str:
    """Stages every page, and returns the list that leads to them."""
    files = manual_files(stage.root, papers)
    pages = {page.file: page.id for paper in papers for page in paper.pages.values()}
    pages |= {file: page_id(file) for file in files}
    for file in files:
        # Under its own name, every mention of the file would become a link to an empty page.
        stage.add_file(f"{file}.1.md", Converter(stage, file, pages).convert())
    return "".join(f"- @subpage {page_id(file)}\n" for file in files)
