"""Names that the conditions bring in, such as k_night, as parameters of the model."""

import math
from collections.abc import Sequence
from dataclasses import replace

from kaiclock.common.errors import InputError
from kaiclock.experiments.experiment import Experiment
from kaiclock.fitting.fit_options import FitOptions
from kaiclock.fitting.problem.space import FreeParameter, default_axis
from kaiclock.fitting.problem.time_series import Series
from kaiclock.model.model import Model, resolve, symbols
from kaiclock.model.protocols import Action
from kaiclock.model.sbml import dependencies, documents
from kaiclock.model.sbml.documents import add_parameter


def with_new_names(
    model: Model, series: Sequence[Series], options: FitOptions
) -> tuple[Model, dict[str, FreeParameter]]:
    """The model with a parameter for each new name, and the default range of those that are free.

    Without `free`, each new name is free unless it has one of the `new_values`.
    """
    inside, values = symbols(model), options.new_values
    uses: dict[str, tuple[Series, str]] = {}
    for one in series:
        for target, name in one.experiment.settings:
            if isinstance(name, str) and name != target:
                uses.setdefault(name, (one, target))
    known = {*inside.constants, *inside.computed}
    uses = {name: use for name, use in uses.items() if resolve(model, name)[0] not in known}
    if not uses:
        return model.with_values(values), {}
    inner, axes, extended = documents.shared(model.base_sbml).getModel(), {}, model
    for name, (one, target) in uses.items():
        if inner.getElementBySId(name) is not None:
            raise InputError(
                f"Series {one.name!r} sets {target} to {name}, which is in the model but is no "
                "constant; give a number, a parameter or a new name."
            )
        guess, axis = _guess(model, one.experiment, target, name)
        if name not in values if options.free is None else name in options.free:
            axes[name] = replace(axis, name=name)
        elif name not in values:
            raise InputError(
                f"Series {one.name!r} sets {target} to {name}, a new name with no value; add it "
                f"to --free, or give --set {name}=VALUE."
            )
        low, high = options.bounds.get(name, (axis.low, axis.high))
        if not low < guess < high:
            guess = math.sqrt(low * high) if 0 < low < high else (low + high) / 2
        is_like_target = inner.getParameter(target) and not _is_factor(one.experiment, name)
        unit = inner.getParameter(target).getUnits() if is_like_target else ""
        extended = with_parameter(extended, name, guess, unit, f"{target} as the conditions set it")
    return extended.with_values(values), axes


def with_parameter(model: Model, name: str, value: float, unit: str, title: str) -> Model:
    document = documents.read(model.base_sbml)
    add_parameter(document.getModel(), name, unit, title).setValue(value)
    return replace(model, base_sbml=documents.write(document), antimony="")


def _is_factor(experiment: Experiment, name: str) -> bool:
    steps = (step for step in experiment.protocol.steps if step.value == name)
    return any(step.action is Action.MULTIPLY for step in steps)


def _guess(
    model: Model, experiment: Experiment, target: str, name: str
) -> tuple[float, FreeParameter]:
    """A first value and bounds for a name, from the value of the id that it is given to."""
    inside = symbols(model)
    step = next((step for step in experiment.protocol.steps if step.value == name), None)
    if target == "dilute" and target not in inside.names:
        return 2, FreeParameter(name, 1, 10, floor=1)
    if _is_factor(experiment, name):
        return 1, FreeParameter(name, 0.1, 10)
    numbers = tuple(one for one in experiment.recipe if not isinstance(one.value, str))
    mixed = Experiment(numbers).mixed(model)
    if target == "atp" and target not in inside.names:
        mixed = mixed.with_values(atp=1)
    own_id, monomers = resolve(mixed, target)
    mixed.with_values({own_id: 1})  # which refuses an unknown id
    value = dependencies.value_of(mixed, own_id) * monomers
    if step and step.action is Action.SET and dependencies.is_total(mixed, own_id):
        return 2 * value, FreeParameter(name, value, 10 * value, floor=value)  # it can only add
    axis, night = default_axis(mixed, own_id, value), symbols(mixed).roles.night
    if night and night.id == own_id:
        return value * night.share, replace(axis, low=axis.low * night.share)
    return value, axis
