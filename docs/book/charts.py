"""Charts of a claim's rows, drawn by gnuplot."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from results import Claim, Row
from tools import run_tool

_BOUND_NAMES = {"<=": "upper bound", ">=": "lower bound", "==": "expected"}
_HOLDS = "with points pointtype 7 pointsize 0.55 linecolor rgb '#0072b2'"
_BREAKS = "with points pointtype 2 pointsize 0.8 linewidth 2 linecolor rgb '#d55e00'"
_BOUND = "linewidth 2 linecolor rgb '#e69f00'"
_PREAMBLE = """reset
set encoding utf8
set terminal svg size 440,290 dynamic noenhanced font 'Helvetica,12' background '#ffffff'
set border 3 linecolor rgb '#7b8794'
set tics nomirror out scale 0.5 textcolor rgb '#3e4c59'
set grid linetype 1 linecolor rgb '#e4e7eb'
set key above right horizontal samplen 1.5 width 1
set format '%g'
unset mxtics
unset mytics
"""


@dataclass(frozen=True)
class Chart:
    path: str  # within the site
    caption: str
    script: str


def by_quantity(rows: Iterable[Row]) -> list[list[Row]]:
    groups: dict[tuple[str, str, bool], list[Row]] = {}
    for row in rows:
        groups.setdefault((row.quantity, row.relation, row.literal), []).append(row)
    return list(groups.values())


def _quoted(text: str) -> str:
    """Single quotes keep gnuplot from interpreting anything in `text`."""
    return "'" + " ".join(text.split()).replace("'", "''").strip("'") + " '"


def _axis(name: str, label: str, values: list[float]) -> str:
    low, high = min(values), max(values)
    lines = [f"set {name}label {_quoted(label)}"]
    if low > 0 and high > 50 * low:
        margin = (high / low) ** 0.06
        step = 10 ** math.ceil(math.log10(high / low) / 6)
        lines += [f"set logscale {name}", f"set {name}tics {step}", f"unset m{name}tics",
                  f"set {name}range [{low / margin!r}:{high * margin!r}]"]
    else:
        # Values that differ only by rounding are not blown up to fill the chart.
        margin = max(0.06 * (high - low), 0.02 * max(abs(low), abs(high))) or 1
        rough = (high - low + 2 * margin) / 6
        decade = 10.0 ** math.floor(math.log10(rough))
        step = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= rough)
        if all(value == round(value) for value in values):
            step, margin = max(step, 1), max(margin, 0.2)
        lines += [f"set {name}tics {step!r}", f"set {name}range [{low - margin!r}:{high + margin!r}]"]
    return "\n".join(lines) + "\n"


def _plot(series: list[tuple[str, str, list[tuple[float, float]]]]) -> str:
    shown = [entry for entry in series if entry[2]]
    command = "plot " + ", ".join(f"'-' {style} title {_quoted(title)}" for title, style, _ in shown)
    blocks = ["".join(f"{x!r} {y!r}\n" for x, y in data) + "e\n" for _, _, data in shown]
    return f"{command}\n{''.join(blocks)}"


def _script(rows: list[Row], size_label: str) -> str:
    """Against size if the bound depends on nothing else, else against each instance's own bound."""
    bounds = sorted({(row.size, row.bound) for row in rows})
    by_size = len(bounds) == len({row.size for row in rows})
    values = [value for row in rows for value in (row.measured, row.bound)]
    name = _BOUND_NAMES[rows[0].relation]
    if by_size and len(bounds) > 1:
        axes = _axis("x", size_label, [row.size for row in rows])
        places = [row.size for row in rows]
    elif by_size:
        axes = _axis("x", "row of the table", [1, len(rows)])
        places = [index + 1.0 for index in range(len(rows))]
        bounds = [(1, rows[0].bound), (len(rows), rows[0].bound)]
    else:
        places = [row.bound for row in rows]
        axes = _axis("x", f"{name}, by instance", places)
        # In many steps, because the line is curved if only one axis is logarithmic.
        steps = [min(places) + (max(places) - min(places)) * (step / 40) ** 3 for step in range(41)]
        bounds = [(place, place) for place in sorted({*places, *steps})]
    points = {holds: [(x, row.measured) for x, row in zip(places, rows) if row.holds == holds]
              for holds in (True, False)}
    return axes + _axis("y", "measured", values) + _plot([
        (name, f"with lines {_BOUND}", bounds), ("measured", _HOLDS, points[True]),
        ("breaks it", _BREAKS, points[False])])


def charts_of(claim: Claim) -> list[Chart]:
    """A chart for each quantity with several rows. One that is flat is drawn only if there is no other."""
    finite = (row for row in claim.rows if math.isfinite(row.size + row.measured + row.bound))
    groups = [rows for rows in by_quantity(finite) if len(rows) > 1]
    lively = [rows for rows in groups if len({f"{x:.6g}" for r in rows for x in (r.measured, r.bound)}) > 1]
    return [Chart(f"figures/{claim.page}-chart{index}.svg",
                  rows[0].quantity + (" (the text as printed)" if rows[0].literal else ""),
                  _script(rows, claim.size_label))
            for index, rows in enumerate(lively or groups[:1], start=1)]


def draw(charts: list[Chart], site: Path) -> None:
    script = "".join(f"{_PREAMBLE}set output '{chart.path}'\n{chart.script}" for chart in charts)
    run_tool(["gnuplot", "--default-settings"], site, script + "unset output\n")
