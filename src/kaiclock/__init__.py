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
    from kaiclock.continuation.steady_states import steady_states
    from kaiclock.fitting.fits import fit
    from kaiclock.measurements.rhythms import rhythm
    from kaiclock.measurements.series import read_data
    from kaiclock.model.loading import load
    from kaiclock.model.model import Model
    from kaiclock.model.variants import generic_cycle
    from kaiclock.regression.checking import assert_unchanged, record_reference
    from kaiclock.rhythms.oscillation import measure

__version__ = "1.0.0"
__all__ = [
    "ComputationError", "InputError", "KaiclockWarning", "Model", "assert_unchanged", "bifurcation",
    "fit", "generic_cycle", "load", "measure", "read_data", "record_reference", "rhythm", "scan",
    "simulate", "steady_states", "summarise",
]  # fmt: skip

# Imported on first use, which keeps `kaiclock --help` and the start of a worker quick.
_HOMES = {
    "Model": "model.model",
    "assert_unchanged": "regression.checking",
    "bifurcation": "continuation.bifurcations",
    "fit": "fitting.fits",
    "generic_cycle": "model.variants",
    "load": "model.loading",
    "measure": "rhythms.oscillation",
    "prc": "rhythms.phase_response",
    "entrain": "rhythms.entrainment",
    "sensitivity": "rhythms.sensitivity",
    "plot": "plotting.results",
    "cycles": "continuation.orbits",
    "boundaries": "continuation.boundaries",
    "explore": "explorer.page",
    "with_stoichiometry": "model.variants",
    "read_data": "measurements.series",
    "record_reference": "regression.checking",
    "rhythm": "measurements.rhythms",
    "scan": "batches.scans",
    "simulate": "batches.time_courses",
    "steady_states": "continuation.steady_states",
    "summarise": "batches.ensembles",
}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


if not TYPE_CHECKING:  # so that type checkers still catch a misspelt name

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'kaiclock' has no attribute {name!r}")
        return getattr(importlib.import_module(f"kaiclock.{_HOMES[name]}"), name)
