"""What a figure module provides. Each `ReportFigure` that a module here names is in the report."""

import importlib
import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from kaiclock import paper
from kaiclock.common.errors import InputError
from kaiclock.model.catalogue import BUNDLED
from kaiclock.model.loading import load
from kaiclock.model.model import Model
from kaiclock.paper.claims import NO_SOLVER, Claim, ClaimValue, Measured
from kaiclock.paper.runner import Runner

Sources = dict[str, Model]
"""The models that a report is about."""
Tables = dict[str, pd.DataFrame]
Values = Mapping[str, ClaimValue | Measured]
"""What was found for each claim, by its id. For an experiment: a note on any model."""
Columns = Mapping[str, tuple[str, str]]
"""The meaning and the unit of each column."""


def read_sources(folder: Path | None = None) -> Sources:
    """The bundled models, but for those that have a NAME.ant in `folder`."""
    paths = {name: folder / f"{name}.ant" for name in BUNDLED} if folder else {}
    own = {name: path for name, path in paths.items() if path.exists()}
    if folder and not own:
        raise InputError(f"{folder} holds no source such as full.ant; name a folder that does.")
    return {name: load(own.get(name, name)) for name in BUNDLED}


def cases(table: pd.DataFrame, column: str = "case") -> Tables:
    return {str(label): rows for label, rows in table.groupby(column, sort=False)}


@dataclass(frozen=True)
class Findings:
    """The data behind a figure, a measurement for each claim, and remarks with computed numbers.

    There are no tables if an edited model leaves nothing to draw. `solver` gave the values that
    name none of their own.
    """

    tables: Tables
    values: Values = field(default_factory=dict)
    remarks: Sequence[str] = ()
    solver: str = NO_SOLVER

    def measured(self, claim: Claim) -> Measured:
        value = self.values[claim.id]
        return value if isinstance(value, Measured) else Measured(value, self.solver)


@dataclass(frozen=True)
class ReportFigure:
    """`place` orders the report. `seconds` is a rough cost, to start long figures first.

    `alt` says what the picture shows, to a reader who cannot see it. `tables` says what each of
    its tables holds, by the key that ends the file's name. `columns` explains those that
    `descriptions.COLUMNS` lacks, or that mean something else here. `compute` is given only the
    `models` named here. An experiment's figure has its `id`, and no claims: its `draw` also gets
    the table that judges the models, under "scores".
    """

    id: str
    title: str
    caption: str
    compute: Callable[[Runner], Findings]
    draw: Callable[[Figure, Tables], None]
    models: tuple[str, ...]
    claims: tuple[Claim, ...] = ()
    place: float = 0
    section: str = ""
    size: tuple[float, float] = (9, 3.8)
    seconds: float = 1
    alt: str = ""
    tables: Mapping[str, str] = field(default_factory=dict)
    columns: Columns = field(default_factory=dict)

    def models_of(self, claim: Claim) -> tuple[str, ...]:
        return self.models if claim.models is None else claim.models


def all_figures() -> dict[str, ReportFigure]:
    modules = (
        importlib.import_module(f"{paper.__name__}.{m.name}")
        for m in pkgutil.iter_modules(paper.__path__)
    )
    found = [f for module in modules for f in vars(module).values() if isinstance(f, ReportFigure)]
    return {figure.id: figure for figure in sorted(found, key=lambda figure: figure.place)}
