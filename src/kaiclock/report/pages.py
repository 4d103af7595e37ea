"""The report as HTML, Markdown and JSON."""

import base64
import json
import math
import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from kaiclock import __version__
from kaiclock.model.model import Model, symbols
from kaiclock.paper.figure import PaperFigure, Sources, all_figures
from kaiclock.paper.untestable import UNTESTABLE
from kaiclock.report import jobs, opening
from kaiclock.report.experiments.catalogue import EXPERIMENTS
from kaiclock.report.experiments.experiment import ERRORS, MODELS, Experiment
from kaiclock.report.results import Results
from kaiclock.templating import render

RESULTS = "results.json"
_PAGES = ("README.md", "index.html")
FILES = (RESULTS, *_PAGES, opening.MECHANISM)

_CHAPTERS = {
    "1": "One hexamer",
    "2": "Simple models that keep in step",
    "3": "The full model",
    "": "Beyond the SI",
}


@dataclass(frozen=True)
class _Section:
    """A figure with its result, and its claims or rows as results.json has them."""

    figure: PaperFigure | Experiment
    result: jobs.Result
    verdicts: list[dict[str, str]]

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
    def data(self) -> list[str]:
        return [path for path in self.result.files if path.startswith("data/")]

    @property
    def counts(self) -> Counter[str]:
        return Counter(verdict["status"] for verdict in self.verdicts)


def render_all(results: Results, sources: Sources, above_sbml: str) -> dict[str, bytes]:
    """`above_sbml` leads from the report to the folder that holds sbml/."""
    data, mechanism = results.as_json(sources), opening.mechanism()
    explorers = results.of(jobs.EXPLORERS)
    values: dict[str, Any] = {
        **data,
        "chapters": _chapters(results),
        "trials": [_Section(e, results.of(e.id), results.rows(e)) for e in EXPERIMENTS],
        "scores": {
            name: Counter(row["status"] for row in data["experiments"] if row["model"] == name)
            for name in MODELS
        },
        "errors": ERRORS,
        "opening": results.of(jobs.OPENING),
        "mechanism": mechanism.encode(),
        "edited": sources.edited(),
        "reconciled": _reconciled(sources["full"]),
        "sbml": {name: above_sbml + jobs.sbml_path(name) for name in sources.models},
        "titles": {name: symbols(model).title for name, model in sources.models.items()},
        "explorers": {
            name: path
            for name in sources.models
            if (path := jobs.explorer_path(name)) in explorers.files
        },
        "refusals": explorers.remarks,
        "valid": not results.of(jobs.EXPORT).error,
        "hours": jobs.HOURS,
        "agreement": jobs.AGREEMENT,
        "untestable": UNTESTABLE,
        "figures": all_figures(),
        "gist": lambda statement: re.sub(r" \([^()]*\)\.$", ".", statement),
        "base64": lambda content: base64.b64encode(content).decode(),
    }
    texts = {page: render("kaiclock.report", page, **values) for page in _PAGES}
    texts[RESULTS] = json.dumps(data, indent=1, ensure_ascii=False) + "\n"
    texts[opening.MECHANISM] = mechanism
    return {name: text.encode() for name, text in texts.items()}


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
