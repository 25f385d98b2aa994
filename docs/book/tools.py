"""The programs and files of the system that the book is made with."""

import os
import shutil
import subprocess
from pathlib import Path

from results import BookError

_PACKAGES = {"gnuplot": "gnuplot-nox", "bibtex": "texlive-binaries"}


def require_program(name: str) -> None:
    if shutil.which(name) is None:
        raise BookError(f"{name} is not on the PATH; on Debian it is in {_PACKAGES.get(name, name)}")


def require_folder(variable: str, default: str, member: str, package: str) -> Path:
    """The folder that the environment variable names, or else Debian's."""
    folder = Path(os.environ.get(variable, default))
    if not (folder / member).is_file():
        raise BookError(f"{folder / member} is missing: install {package}, or set {variable} to its folder")
    return folder


def run_tool(command: list[str], folder: Path, text: str = "") -> str:
    """Runs `command` in `folder` with `text` as its input, and returns its standard error."""
    # Without a TeX distribution around it, bibtex does not even search the current folder.
    environment = os.environ | {"BIBINPUTS": ".", "BSTINPUTS": ".", "LC_ALL": "C.UTF-8"}
    done = subprocess.run(command, cwd=folder, input=text, capture_output=True, encoding="utf-8",
                          errors="replace", env=environment, check=False)
    if done.returncode != 0:
        raise BookError(f"{command[0]} ended with status {done.returncode}:\n{done.stderr.strip()}")
    return done.stderr
