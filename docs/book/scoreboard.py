"""All verdicts at a glance: for the front page, the terminal, JSON and CSV."""

import csv
import json
import math
from collections import Counter
from html import escape
from pathlib import Path

import markup
from markup import cell
from results import Cell, Claim, Run
from sources import Paper

_COLUMNS = ["paper", "claim", "title", "study", "verdict", "failed", "instances", "worst_instance",
            "quantity", "measured", "relation", "bound", "tolerance", "skipped", "seconds", "page"]


def _record(claim: Claim) -> dict[str, Cell]:
    row = claim.worst
    worst: list[Cell] = [None] * 6
    if row:
        worst = [row.instance, row.quantity, row.measured, row.relation, row.bound, row.tolerance]
    values: list[Cell] = [claim.program, claim.id, claim.title, claim.study, claim.verdict, claim.failed,
                          claim.instances, *worst, claim.skipped, claim.seconds, f"{claim.page}.html"]
    return {key: None if isinstance(value, float) and not math.isfinite(value) else value
            for key, value in zip(_COLUMNS, values, strict=True)}


def _setting(run: Run) -> dict[str, Cell]:
    return {"release": run.release, "compiler": run.compiler, "machine": run.machine, "seed": run.seed,
            "scale": run.scale}


def _csv_field(value: Cell) -> Cell:
    """Text that a spreadsheet would run as a formula gets a leading quote, as in the programs' CSV."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"'{value}" if isinstance(value, str) and value.startswith(tuple("=+-@\t\r")) else value


def save(runs: list[Run], folder: Path) -> None:
    saved = {"format": "netdesign.scoreboard", "version": 1,
             "runs": [{"paper": run.program} | _setting(run) for run in runs],
             "claims": [_record(claim) for run in runs for claim in run.claims]}
    (folder / "scoreboard.json").write_text(json.dumps(saved, indent=1) + "\n", encoding="utf-8")
    with (folder / "scoreboard.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow([*_COLUMNS, *_setting(runs[0])])
        writer.writerows([_csv_field(value) for value in (_record(claim) | _setting(run)).values()]
                         for run in runs for claim in run.claims)


def tally(runs: list[Run]) -> str:
    claims = [claim for run in runs for claim in run.claims if not claim.study]
    verdicts = Counter("FAILED" if claim.failed else claim.verdict for claim in claims).most_common()
    return (f"{markup.counted(len(claims), 'claim')}: "
            + ", ".join(f"{count} {verdict}" for verdict, count in verdicts) + ".")


def as_text(runs: list[Run]) -> str:
    claims = [claim for run in runs for claim in run.claims]
    rows = [["paper", "claim", "verdict", "instances", "worst case against its bound"]]
    for claim in claims:
        worst = markup.comparison(claim.worst).replace("≤", "<=").replace("≥", ">=") if claim.worst else ""
        rows.append([claim.program, claim.id, claim.outcome, str(claim.instances or ""), worst])
    widths = [max(len(row[column]) for row in rows) for column in range(4)]
    lines = ["  ".join([*map(str.ljust, row[:3], widths), row[3].rjust(widths[3]), row[4]])
             for row in rows]
    lines += ["", *(f"{claim.program} {claim.id}: {claim.skipped}" for claim in claims if claim.skipped)]
    return "\n".join(line.rstrip() for line in [*lines, tally(runs)])


def _claim_cells(claim: Claim) -> list[str]:
    worst = f'<span class="aside">{escape(claim.skipped)}</span>'
    if claim.worst:
        quantity = escape(claim.worst.quantity)
        worst = f'{markup.comparison(claim.worst)}<br/><span class="aside">{quantity}</span>'
    return [f'<td><a href="{claim.page}.html">{escape(claim.id)}</a><br/>'
            f'<span class="aside">{escape(claim.title)}</span></td>',
            f"<td>{markup.badge(claim)}</td>", cell(claim.instances or None), f"<td>{worst}</td>"]


def as_html(papers: list[Paper]) -> str:
    html = ""
    for paper in papers:
        html += f'<h3><a href="{paper.chapter}.html">{escape(paper.title)}</a></h3>\n'
        html += markup.table(["claim", "verdict", "instances", "worst case against its bound"],
                             [_claim_cells(claim) for claim in paper.run.claims if not claim.study], "board")
    programs: dict[tuple[Cell, ...], list[str]] = {}
    for run in (paper.run for paper in papers):
        programs.setdefault(tuple(_setting(run).values()), []).append(run.program)
    settings = [[cell(", ".join(names)), *(cell(str(value)) for value in key)]
                for key, names in programs.items()]
    return (html + "<h3>This run</h3>\n"
            + markup.table(["programs", "version", "compiler", "machine", "seed", "scale"], settings)
            + '<p>The same data is in <a href="scoreboard.json">scoreboard.json</a> and '
              '<a href="scoreboard.csv">scoreboard.csv</a>.</p>\n')
