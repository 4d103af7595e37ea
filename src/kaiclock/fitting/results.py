"""What a fit returns, and its folder."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar

import pandas as pd

from kaiclock.fitting.output.petab_export import problem_files
from kaiclock.fitting.output.series_entries import FittedSeries
from kaiclock.fitting.problem.objective import Evaluation
from kaiclock.fitting.problem.problem import Problem
from kaiclock.model.model import SET_BY_USER, Model, resolve
from kaiclock.model.sbml import documents
from kaiclock.sharing.variants import as_variant
from kaiclock.storage.files import PathLike
from kaiclock.storage.ownership import Folder
from kaiclock.storage.tables import to_csv

_PETAB_FILES = (
    "problem.yaml",
    "model.xml",
    "parameters.tsv",
    "conditions.tsv",
    "observables.tsv",
    "measurements.tsv",
)
FILES = (
    "fit.json",
    "fit.png",
    "residuals.csv",
    "fitted.xml",
    "scores.csv",
    *(f"petab/{name}" for name in _PETAB_FILES),
)


@dataclass(frozen=True)
class Fit:
    """A fitted model, with how well it fits and how well the data determine it.

    Attributes:
        parameters: The fitted value of each free parameter.
        period: Of `model`, in hours, or NaN if it keeps no rhythm.
        rmse: Over the fitted series, in the units of the data, or NaN if there are none.
        summary: What fit.json holds.
        table: `time`, `value`, `fitted`, `residual` and `series`, for each fitted value.
        scores: The table of `score` for the experiments, with a column `held_out`; or None.
    """

    kind: ClassVar[str] = "fit"

    parameters: dict[str, float]
    period: float
    rmse: float
    summary: dict[str, Any] = field(repr=False)
    table: pd.DataFrame = field(repr=False)
    scores: pd.DataFrame | None = field(repr=False)
    _problem: Problem = field(repr=False)
    _best: Evaluation = field(repr=False)
    _drawn: Sequence[FittedSeries] = field(repr=False)

    @cached_property
    def model(self) -> Model:
        """The model with the fitted parameters."""
        return _annotated(self._problem.shared(self._best.point), self.summary)

    @cached_property
    def curves(self) -> list[pd.DataFrame]:
        """The fitted course of each series. With one series, those of the other optima follow."""
        return [one.curve() for one in self._drawn]

    @cached_property
    def petab(self) -> dict[str, str]:
        """The text of each file of the PEtab problem, by name; none if PEtab cannot pose it."""
        return problem_files(self._problem, self._best, self.model)

    def save(self, folder: PathLike) -> None:
        """Write the folder of the fit, over our own files only.

        Args:
            folder: It gets fit.json, fit.png and fitted.xml; for series residuals.csv; for
                experiments scores.csv; and petab/ if PEtab can pose the problem.
        """
        from kaiclock.plotting import fit, style  # here, since Matplotlib is slow to import

        made: dict[str, str | bytes] = {
            **self.petab,
            "fitted.xml": self.model.to_sbml(),
            "fit.png": style.picture(lambda f: fit.draw(f.add_subplot(), self), fit.size(self)),
            "fit.json": json.dumps(self.summary, indent=1, allow_nan=False) + "\n",
        }
        if len(self.table):
            made["residuals.csv"] = to_csv(self.table)
        if self.scores is not None:
            made["scores.csv"] = to_csv(self.scores)
        Folder(Path(folder)).write(made, remove=FILES)


def _annotated(model: Model, summary: dict[str, Any]) -> Model:
    """With the origin of its values in its notes."""
    data, sources = summary["data"], []
    if data["series"]:
        sources.append(" in ".join(filter(None, (repr(data["series"]), data["file"]))))
    if summary["experiments"]:
        rows = f"{summary['experiments']['measurements']} rows of experiments"
        sources.append(" in ".join(filter(None, (rows, data["experiments"]))))
    source = " and ".join(sources)
    text = as_variant(model).to_sbml()
    for own_id in (resolve(model, name)[0] for name in summary["intervals"]):
        text = re.sub(rf"(\b{own_id} = \S+ \(){SET_BY_USER}", r"\1fitted", text)
    document = documents.read(text)
    for name, interval in summary["intervals"].items():
        own_id, monomers = resolve(model, name)
        low, high = (end / monomers for end in interval)
        note = f"fitted to {source}; 95% interval {low:.3g} to {high:.3g}"
        documents.set_notes(document.getModel().getElementBySId(own_id), note)
    free = ", ".join(summary["parameters"]) or "no parameter"
    error = "" if summary["rmse"] is None else f", RMSE {summary['rmse']:.4g}"
    parts = [
        f"Fitted with kaiclock {summary['kaiclock']} to {source}: {free} free{error}.",
        "fit.json has the conditions and the readout of each series.",
        *summary["caveats"],
    ]
    documents.set_notes(document.getModel(), " ".join(parts), append=True)
    return Model(f"{model.name}_fitted", documents.write(document))
