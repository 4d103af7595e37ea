"""The files of a fit, and how to tell those that release 1.0.0 wrote without a manifest.

Such a file counts as ours if it has our form and agrees with the fit.json beside it.
"""

import io
import json
import math
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from kaiclock import files
from kaiclock.errors import InputError
from kaiclock.files import PathLike
from kaiclock.fitting import petab
from kaiclock.model import sbml
from kaiclock.ownership import Folder

Summary = dict[str, Any]

_PICTURE_SIZE = (960).to_bytes(4) + (660).to_bytes(4)
_SUMMARY_KEYS = (
    "format parameters intervals period rmse fading phase scale offset other_optima caveats "
    "cosine_rmse model observed set start bounds data search kaiclock"
)


def _is_summary(content: bytes, summary: Summary) -> bool:
    return content.decode() == json.dumps(summary, indent=1) + "\n"


def _is_picture(content: bytes, summary: Summary) -> bool:
    return content[16:24] == _PICTURE_SIZE and b"Matplotlib" in content


def _is_model(content: bytes, summary: Summary) -> bool:
    document = sbml.read(text := content.decode())
    found = {p.getId(): p.getValue() for p in document.getModel().getListOfParameters()}
    agree = (math.isclose(found.get(n, v), v) for n, v in summary["parameters"].items())
    return "Fitted with kaiclock " in text and sbml.write(document) == text and all(agree)


def _table(content: bytes, header: str, rows: int, sep: str = "\t") -> pd.DataFrame:
    table = pd.read_csv(io.BytesIO(content), sep=sep)
    if list(table) != header.split() or len(table) != rows:
        raise ValueError(header)
    return table


def _are_residuals(content: bytes, summary: Summary) -> bool:
    table = _table(content, "time value fitted residual", summary["data"]["points"], ",")
    errors = (table["residual"], table["value"] - table["fitted"])
    return all(math.isclose((e**2).mean() ** 0.5, summary["rmse"], rel_tol=1e-3) for e in errors)


def _are_parameters(content: bytes, summary: Summary) -> bool:
    values = [*summary["parameters"].values(), *(summary[t]["value"] for t in ("scale", "offset"))]
    table = _table(content, " ".join(petab.COLUMNS), len(values))
    return all(map(math.isclose, table["nominalValue"], values))


def _are_observables(content: bytes, summary: Summary) -> bool:
    table = _table(content, "observableId observableFormula noiseFormula", 1)
    formula = f"readout_scale * {summary['observed']} + readout_offset"
    return list(table["observableFormula"]) == [formula]


def _are_measurements(content: bytes, summary: Summary) -> bool:
    header = "observableId simulationConditionId measurement time"
    return set(_table(content, header, summary["data"]["points"])["observableId"]) == {"readout"}


_TESTS: dict[str, Callable[[bytes, Summary], bool]] = {
    "fit.json": _is_summary,
    "fit.png": _is_picture,
    "residuals.csv": _are_residuals,
    "fitted.xml": _is_model,
    "petab/problem.yaml": lambda content, _: content == petab.YAML.encode(),
    "petab/model.xml": _is_model,
    "petab/parameters.tsv": _are_parameters,
    "petab/conditions.tsv": lambda content, _: (
        content == b"conditionId\tconditionName\nexperiment\texperiment\n"
    ),
    "petab/observables.tsv": _are_observables,
    "petab/measurements.tsv": _are_measurements,
}
FILES = tuple(_TESTS)


def fit_folder(path: PathLike) -> Folder:
    return Folder(Path(path), partial(_is_earlier, Path(path)))


def _is_earlier(root: Path, name: str) -> bool:
    try:
        summary = json.loads(files.read_bytes(root / "fit.json"))
        is_fit = set(summary) == set(_SUMMARY_KEYS.split())
        return is_fit and _TESTS[name](files.read_bytes(root / name), summary)
    except (InputError, ValueError, LookupError, TypeError, AttributeError):
        return False
