"""The report as HTML, Markdown and JSON, with a key to its data files."""

import base64
import itertools
import json
import math
import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

import pandas as pd

from kaiclock import __version__
from kaiclock.experiments.scores import MET_WITHIN
from kaiclock.model.catalogue import OUR_MODELS
from kaiclock.model.model import Model, symbols
from kaiclock.paper.descriptions import COLUMNS
from kaiclock.paper.figure import ReportFigure, Sources, all_figures
from kaiclock.report import jobs, opening
from kaiclock.report.experiments import verdicts
from kaiclock.report.experiments.contents import all_comparisons
from kaiclock.report.experiments.sections import held_out_tubes, published, rows_of
from kaiclock.report.experiments.verdicts import PointScore
from kaiclock.report.tallies import UNEDITED, Results, tally_by_use
from kaiclock.storage.tables import to_csv
from kaiclock.storage.templating import render

RESULTS, KEY = "results.json", "data/key.csv"
PAGES = ("README.md", "index.html")
FILES = (RESULTS, *PAGES, opening.MECHANISM, KEY)

_CHAPTERS = {
    "1": "One hexamer",
    "2": "Simple models that keep in step",
    "3": "The full model",
    "": "Beyond the SI",
}
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=±|%|/?(?:h|µM|kT|decades|errors|standard errors)\b)|(?<=±) ")


@dataclass(frozen=True)
class _Section:
    """A figure with its result, and its claims or rows as results.json has them."""

    figure: ReportFigure
    result: jobs.JobResult
    verdicts: list[dict[str, Any]]

    @property
    def picture(self) -> str:
        return jobs.picture_path(self.figure.id)

    @property
    def _is_as_described(self) -> bool:
        """Another release may have drawn other panels."""
        return self.result.kept_from in ("", __version__)

    @property
    def caption(self) -> str:
        return self.figure.caption if self._is_as_described else ""

    @property
    def alt(self) -> str:
        return self.figure.alt if self._is_as_described else self.figure.title

    @property
    def data(self) -> list[tuple[str, str, list[tuple[str, str, str]]]]:
        """Each data file, what it holds, and the name, meaning and unit of each of its columns."""
        known = COLUMNS | ({} if self.figure.claims else verdicts.SCORE_COLUMNS)
        known |= self.figure.columns
        keys = []
        for path, holds in jobs.data_files(self.figure).items():
            if path in self.result.files:
                header = self.result.files[path].partition(b"\n")[0].decode().split(",")
                keys.append((path, holds, [(c, *known[c]) for c in header if c in known]))
        return keys

    def points(self, field: str, value: str) -> list[PointScore]:
        """The scores of one measurement, by its "name", or of one "model"."""
        return [point for point in self.result.points if getattr(point, field) == value]

    @property
    def counts(self) -> Counter[str]:
        return Counter(verdict["status"] for verdict in self.verdicts)


def render_all(results: Results, sources: Sources) -> dict[str, bytes]:
    data, mechanism = results.as_json(sources), opening.mechanism()
    explorers, export = results.of(jobs.EXPLORERS), results.of(jobs.EXPORT)
    chapters = _chapters(results)
    trials = [_Section(c, results.of(c.id), results.rows(c)) for c in all_comparisons().values()]
    values: dict[str, Any] = {
        **data,
        "chapters": chapters,
        "trials": trials,
        "our_models": OUR_MODELS,
        "studies": list(dict.fromkeys(row.source for row in published())),
        "tubes": held_out_tubes().to_dict("records"),
        "errors": MET_WITHIN,
        "rows_of": rows_of,
        "describe": verdicts.describe,
        "measurement": verdicts.measurement,
        "by_use": tally_by_use,
        "is_unedited": lambda claim: results.group_of(claim) == UNEDITED,
        "cited": _cited(),
        "key": KEY,
        "opening": results.of(jobs.OPENING),
        "mechanism": mechanism.encode(),
        "reconciled": _reconciled(sources["full"]),
        "sbml": {name: jobs.sbml_path(name) for name in sources},
        "titles": {name: symbols(model).title for name, model in sources.items()},
        "explorers": {
            name: path for name in sources if (path := jobs.explorer_path(name)) in explorers.files
        },
        "refusals": explorers.remarks,
        "valid": not (export.error or export.remarks),
        "sbml_warnings": export.remarks,
        "hours": jobs.HOURS,
        "agreement": jobs.AGREEMENT,
        "figures": all_figures(),
        "panels": {c.id: c.panel for f in all_figures().values() for c in f.claims},
        "gist": _gist,
        "base64": lambda content: base64.b64encode(content).decode(),
    }
    texts = {page: _keep_units(render("kaiclock.report", page, **values)) for page in PAGES}
    texts[RESULTS] = json.dumps(data, indent=1, ensure_ascii=False) + "\n"
    texts[opening.MECHANISM] = mechanism
    rows = [
        (path.removeprefix("data/"), holds, *column)
        for section in itertools.chain(*chapters.values(), trials)
        for path, holds, columns in section.data
        for column in columns
    ]
    key = to_csv(pd.DataFrame(rows, columns=["file", "holds", "column", "meaning", "unit"]))
    return {name: text.encode() for name, text in texts.items()} | {KEY: key}


def _keep_units(page: str) -> str:
    """No line may break between a number and its unit or its error."""
    return _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", page)


def _cited() -> dict[str, tuple[str, str]]:
    """For the id of each figure and claim: its anchor, and the words of a link to it."""
    cited = {}
    for figure in all_figures().values():
        cited[figure.id] = (figure.id, figure.title)
        cited |= {c.id: (f"claim-{c.id}", f"“{_gist(c.statement)}”") for c in figure.claims}
    return cited


def _gist(statement: str) -> str:
    """A claim without the closing words that say what its number measures."""
    return re.sub(r"( \([^()]*\))?\.$", "", statement)


def _chapters(results: Results) -> dict[str, list[_Section]]:
    """A figure that draws on several sections of the SI stands with the one it names first."""
    chapters: dict[str, list[_Section]] = {}
    for figure in all_figures().values():
        title = _CHAPTERS[figure.section[:1]]
        section = _Section(figure, results.of(figure.id), list(results.claims(figure)))
        chapters.setdefault(title, []).append(section)
    return chapters


def _reconciled(model: Model) -> list[tuple[str, str, str, str, str]]:
    """For each constant with a printed value of its own: id, meaning, both values, the factor."""
    return [
        (
            name,
            f"{constant.name} ({constant.unit})",
            f"{printed:g}",
            f"{constant.value:g}",
            f"1e{math.log10(constant.value / printed):.3g}",
        )
        for name, constant in symbols(model).constants.items()
        if (printed := constant.sets.get("printed", 0)) > 0 and constant.value > 0
    ]
