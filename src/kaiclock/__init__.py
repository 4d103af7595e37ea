"""The allosteric model of the KaiABC circadian clock (van Zon et al., PNAS 104:7420, 2007).

The names in `__all__` are the public API. The submodules are internal, and may change.
"""

import importlib
from typing import TYPE_CHECKING

from kaiclock.errors import ComputationError, InputError, KaiclockWarning

if TYPE_CHECKING:
    from kaiclock.batches.ensembles import summarise
    from kaiclock.batches.scans import scan
    from kaiclock.batches.time_courses import simulate
    from kaiclock.continuation.bifurcations import bifurcation
    from kaiclock.continuation.boundaries import boundaries
    from kaiclock.continuation.orbits import cycles
    from kaiclock.continuation.steady_states import steady_states
    from kaiclock.experiments.scores import score
    from kaiclock.explorer.page import explore
    from kaiclock.fitting.fits import fit
    from kaiclock.measurements.rhythms import rhythm
    from kaiclock.measurements.series import read_data
    from kaiclock.model.loading import load
    from kaiclock.model.model import Model
    from kaiclock.model.variants import generic_cycle, with_stoichiometry
    from kaiclock.plotting.results import plot
    from kaiclock.prediction.predictions import predict
    from kaiclock.regression.checking import assert_unchanged, record_reference
    from kaiclock.rhythms.entrainment import entrain
    from kaiclock.rhythms.oscillation import measure
    from kaiclock.rhythms.phase_response import prc
    from kaiclock.rhythms.sensitivity import sensitivity

__version__ = "1.2.0"
__all__ = [
    "ComputationError",
    "InputError",
    "KaiclockWarning",
    "Model",
    "assert_unchanged",
    "bifurcation",
    "boundaries",
    "cycles",
    "entrain",
    "explore",
    "fit",
    "generic_cycle",
    "load",
    "measure",
    "plot",
    "prc",
    "predict",
    "read_data",
    "record_reference",
    "rhythm",
    "scan",
    "score",
    "sensitivity",
    "simulate",
    "steady_states",
    "summarise",
    "with_stoichiometry",
]

# Imported on first use, which keeps `kaiclock --help` and the start of a worker quick.
_HOMES = {
    "Model": "model.model",
    "assert_unchanged": "regression.checking",
    "bifurcation": "continuation.bifurcations",
    "boundaries": "continuation.boundaries",
    "cycles": "continuation.orbits",
    "entrain": "rhythms.entrainment",
    "explore": "explorer.page",
    "fit": "fitting.fits",
    "generic_cycle": "model.variants",
    "load": "model.loading",
    "measure": "rhythms.oscillation",
    "plot": "plotting.results",
    "prc": "rhythms.phase_response",
    "predict": "prediction.predictions",
    "read_data": "measurements.series",
    "record_reference": "regression.checking",
    "rhythm": "measurements.rhythms",
    "scan": "batches.scans",
    "score": "experiments.scores",
    "sensitivity": "rhythms.sensitivity",
    "simulate": "batches.time_courses",
    "steady_states": "continuation.steady_states",
    "summarise": "batches.ensembles",
    "with_stoichiometry": "model.variants",
}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


if not TYPE_CHECKING:  # so that type checkers still catch a misspelt name

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'kaiclock' has no attribute {name!r}")
        return getattr(importlib.import_module(f"kaiclock.{_HOMES[name]}"), name)
