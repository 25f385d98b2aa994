"""What every page of a site refers to, read from its markup."""

import os
import re
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

# Doxygen's commands, and the Markdown that it leaves as text without a warning.
_UNRENDERED = re.compile(r"[@\\](?:f[$\[\]]|(?:evidence|figure|snippet|subpage|cite|ref)\b)"
                         r"|(?<!\S)\* ?\\\(|\*\*\w+|\| ?:?---|^ ?#{2,} \w+", re.MULTILINE)
_VERBATIM_TAGS = ("code", "pre", "script", "style")


class Document(HTMLParser):
    """The anchors, links and resources of one page."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.anchors: set[str] = set()
        self.links: set[str] = set()
        self.resources: set[str] = set()
        self.prose = ""
        self._verbatim: list[str] = []  # the open elements, from the outermost that holds code
        self.feed(text)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value for name, value in attrs if value}
        self.anchors.update(values[name] for name in ("id", "name") if name in values)
        if "href" in values:
            (self.links if tag in ("a", "area") else self.resources).add(values["href"])
        self.resources.update(values[name] for name in ("src", "data") if name in values)
        if tag in _VERBATIM_TAGS or (tag == "div" and (self._verbatim or values.get("class") == "fragment")):
            self._verbatim.append(tag)

    def handle_endtag(self, tag: str) -> None:
        if self._verbatim and self._verbatim[-1] == tag:
            self._verbatim.pop()

    def handle_data(self, data: str) -> None:
        if not self._verbatim:
            self.prose += data

    @property
    def has_formulas(self) -> bool:
        return re.search(r"\\[(\[]|\\begin\{", self.prose) is not None


def read_site(site: Path) -> dict[Path, Document]:
    return {page: Document(page.read_text(encoding="utf-8")) for page in sorted(site.rglob("*.html"))}


def _target_fault(site: Path, documents: dict[Path, Document], page: Path, address: str) -> str:
    parts = urlsplit(address)
    target = Path(os.path.normpath(page.parent / unquote(parts.path))) if parts.path else page
    if parts.scheme == "file" or not target.is_relative_to(site):
        return "leaves the site"
    if target not in documents and not target.is_file():
        return "does not exist"
    if parts.fragment and target in documents and unquote(parts.fragment) not in documents[target].anchors:
        return "has no such anchor"
    return ""


def markup_faults(site: Path, documents: dict[Path, Document]) -> list[str]:
    """Broken links, missing or remote resources, and commands left as text. Web links are not followed."""
    faults = []
    for page, document in documents.items():
        name = page.relative_to(site)
        for address in sorted(document.links | document.resources):
            parts = urlsplit(address)
            if parts.netloc and address in document.resources:
                faults.append(f"{name}: network request: {address}")
            elif parts.scheme in ("", "file") and not parts.netloc:
                if fault := _target_fault(site, documents, page, address):
                    kind = "missing file" if address in document.resources else "broken link"
                    faults.append(f"{name}: {kind}: {address} {fault}")
        faults += [f"{name}: unrendered command: {found}" for found in _UNRENDERED.findall(document.prose)]
    for script in sorted(site.glob("*.js")):  # the navigation tree
        for address in set(re.findall(r'", "([\w-]+\.html(?:#\w+)?)", ', script.read_text(encoding="utf-8"))):
            if fault := _target_fault(site, documents, script, address):
                faults.append(f"{script.name}: broken link: {address} {fault}")
    return faults
