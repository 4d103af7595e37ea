"""A model with what its fit left uncertain: from a `Fit`, a fit's folder, or a bundled name.

A fit stores two samples of its 95% confidence region: the two ends of each principal axis, and
other parameter sets inside it, such as the points of the profile likelihoods.
"""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from kaiclock.common.errors import InputError, listed
from kaiclock.fitting.results import Fit
from kaiclock.model.catalogue import BUNDLED
from kaiclock.model.kai.roles import PROTEINS
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import Model, symbols
from kaiclock.model.sbml.dependencies import value_of
from kaiclock.storage import files

SHIPPED = Path(__file__).with_name("calibrations")
"""The fit.json of each bundled model that we calibrated, under the model's name."""

ParameterSet = dict[str, float]


@dataclass(frozen=True)
class Calibration:
    """The fitted `model`, and the parameter sets that span its 95% confidence region.

    Attributes:
        observe: The first id that the model was fitted by.
        observe_in_rows: The id that the fit took for rows of experiments that name none.
        optima: The best parameter set, and then the separate optima that fit about as well.
        axes: The two ends of each principal axis of the region.
        sets: Other parameter sets inside the region.
        bounds: The least and the greatest value of each parameter.
        lack: Why the region is unknown, or "" if it is known.
    """

    model: Model
    observe: str | None = None
    observe_in_rows: str | None = None
    optima: list[ParameterSet] = field(default_factory=list)
    axes: list[list[ParameterSet]] = field(default_factory=list)
    sets: list[ParameterSet] = field(default_factory=list)
    bounds: Mapping[str, list[float]] = field(default_factory=dict)
    lack: str = ""

    @property
    def ends(self) -> list[ParameterSet]:
        return [end for axis in self.axes for end in axis]


def calibration_of(source: Fit | ModelSource) -> Calibration:
    """Any model will do: one that no fit stands behind says so in `lack`."""
    if isinstance(source, Fit):
        return _from_summary(source.model, source.summary)
    model = load(source)
    shipped = SHIPPED / f"{model.name}.json"
    if model.name in BUNDLED and shipped.is_file() and model == load(model.name):
        # The bounds of our calibrations are part of the models: the sizes that are plausible.
        return _from_summary(model, json.loads(files.read_text(shipped)) | {"at_bound": []})
    if isinstance(source, Model) or not Path(source, "fit.json").is_file():
        ours = " or ".join(sorted(path.stem for path in SHIPPED.glob("*.json")))
        way_out = f"give the --out of `kaiclock fit`, or the name {ours}"
        return Calibration(model, lack=f"{model.name} has no fitted uncertainty; {way_out}.")
    path = Path(source, "fit.json")
    try:
        return _from_summary(model, json.loads(files.read_text(path)))
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError(f"{path} is damaged, or is not kaiclock's; fit again.") from None


def _from_summary(model: Model, summary: Mapping[str, Any]) -> Calibration:
    known = {*symbols(model).settable, *PROTEINS}

    def parameter_set(stored: Mapping[str, Any]) -> ParameterSet:
        """A calibration may have fitted a condition of its own tubes, which the model lacks."""
        return {name: float(value) for name, value in stored.items() if name in known}

    best = parameter_set(summary["parameters"])
    for name, value in best.items():
        if not math.isclose(now := value_of(model, name), value, rel_tol=1e-9):
            raise InputError(
                f"{name} is {now:g} in the model {model.name}, but was fitted as "
                f"{value:g}, so the fit's uncertainty does not hold for it. Undo the edit, and "
                f"give --set {name}=VALUE instead."
            )
    lack = _lack(summary)
    region = {"axes": [], "sets": []} if lack else summary["uncertainty"]
    others = [parameter_set(optimum["parameters"]) for optimum in summary["other_optima"]]
    return Calibration(
        model,
        observe=summary["observed"],
        observe_in_rows=summary["data"].get("observe", summary["observed"]),
        optima=[best, *others],
        axes=[[parameter_set(one), parameter_set(other)] for one, other in region["axes"]],
        sets=[parameter_set(stored) for stored in region["sets"]],
        bounds=summary["bounds"],
        lack=lack,
    )


def _lack(summary: Mapping[str, Any]) -> str:
    if summary.get("uncertainty") is None:
        return (
            f"The fit by kaiclock {summary['kaiclock']} kept an interval for each parameter, but "
            "not how they vary together; fit again."
        )
    if not summary["parameters"]:
        return "The fit had no free parameter; name some with --free."
    on_a_bound = [
        name
        for name, value in summary["parameters"].items()
        if any(math.isclose(value, bound, rel_tol=1e-3) for bound in summary["bounds"][name])
    ]
    if held := summary.get("at_bound", on_a_bound):  # release 1.2.0 did not list them
        return (
            f"The bounds hold back the fit of {listed(held)}, so its uncertainty is unknown; fit "
            "again with wider --bounds, or fix the value with --set."
        )
    return ""
