"""A fit as a PEtab version 1 problem (Schmiester et al., PLoS Comput. Biol. 17:e1008646, 2021).

There is a condition for each series, and for each experiment and id that rows measure. The
conditions table sets the constants. PEtab 1 has neither formulas nor steps there, so those are in
the one SBML model, chosen by the condition's number. All times are in the model's own unit.

PEtab cannot ask for a period or a phase, so a fit with such a row has no problem. Nor can it start
on a limit cycle: a running clock begins in its fitted state, whatever the parameters.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from kaiclock.experiments.experiment import Experiment
from kaiclock.experiments.measurements import Measurement
from kaiclock.experiments.runs import monomers_in
from kaiclock.fitting.problem.objective import Evaluation
from kaiclock.fitting.problem.problem import Problem
from kaiclock.fitting.problem.time_series import LINEAR, Series
from kaiclock.model.equations import expressions
from kaiclock.model.equations.expressions import Name, Number, Tree, apply
from kaiclock.model.kai.roles import START
from kaiclock.model.model import Model, resolve, symbols, system_for
from kaiclock.model.protocols import Action
from kaiclock.model.sbml import dependencies, documents
from kaiclock.model.sbml.documents import add_parameter, set_initial
from kaiclock.model.sbml.protocol_events import add_events
from kaiclock.model.tubes import bind
from kaiclock.model.values import knowing, name_in
from kaiclock.oscillations.settling import MAX_HOURS

_NUMBER = "condition_number"
_YAML = """\
format_version: 1
parameter_file: parameters.tsv
problems:
  - sbml_files: [model.xml]
    condition_files: [conditions.tsv]
    observable_files: [observables.tsv]
    measurement_files: [measurements.tsv]
"""
_PARAMETERS = "parameterId parameterScale lowerBound upperBound nominalValue estimate"
_OBSERVABLES = ["observableId", "observableFormula", "noiseFormula"]

ParameterRow = tuple[str, str, float, float, float, int]


@dataclass(frozen=True)
class _Run:
    """The run behind a series. It has gone on for `lead` hours at time zero of the data."""

    series: Series
    lead: float = 0
    state: dict[str, float] | None = None


def problem_files(problem: Problem, best: Evaluation, fitted: Model) -> dict[str, str]:
    """The text of each file, by its name in the folder of the fit."""
    if any(row.time is None or row.reference for row in problem.rows):
        return {}
    runs = [_run_of(problem, best, one) for one in problem.series]
    runs += map(_Run, _as_series(fitted, problem.rows))
    if any(isinstance(run.series.experiment.start, tuple) for run in runs):
        return {}
    experiments = [run.series.experiment for run in runs]
    model = knowing(fitted, (name for one in experiments for name, _ in one.settings))
    has_fraction = any(isinstance(one.start, float) for one in experiments)
    if has_fraction and START not in symbols(model).names:
        model = model.with_start(0)
    free = [resolve(model, name)[0] for name in problem.space.names]
    text, conditions, shared = _conditions(Model(model.name, model.to_sbml()), runs, free)
    is_fixed_state = any(run.state for run in runs)
    parameters: list[ParameterRow] = []
    for axis, name in zip(problem.space.axes, free, strict=True):
        value, monomers = dependencies.value_of(model, name), resolve(model, axis.name)[1]
        low = min(max(axis.floor / monomers, value / 10), axis.low / monomers)
        high = max(min(axis.ceiling / monomers, value * 10), axis.high / monomers)
        is_estimated = not (is_fixed_state and dependencies.species_fed_by(model, name))
        scale = "log10" if axis.is_log else "lin"
        parameters.append((shared.get(name, name), scale, low, high, value, int(is_estimated)))
    terms, observables, measurements = _readouts(problem, best, runs)
    tables = {
        "parameters": pd.DataFrame([*parameters, *terms], columns=_PARAMETERS.split()),
        "conditions": conditions,
        "observables": observables,
        "measurements": measurements,
    }
    return {"petab/problem.yaml": _YAML, "petab/model.xml": text} | {
        f"petab/{name}.tsv": table.to_csv(sep="\t", index=False, lineterminator="\n")
        for name, table in tables.items()
    }


def _run_of(problem: Problem, best: Evaluation, series: Series) -> _Run:
    """A tube in a steady state reaches it by a long run, and so follows the parameters."""
    if series.is_running and math.isnan(problem.clock(series, best.point).period):
        return _Run(series, MAX_HOURS)
    return _Run(series, -series.origin, problem.state(series, best.point))


def _as_series(model: Model, rows: tuple[Measurement, ...]) -> Iterator[Series]:
    """The rows that read one id from one experiment."""
    groups: dict[tuple[Experiment, str], list[Measurement]] = {}
    for row in rows:
        groups.setdefault((row.experiment, row.quantity), []).append(row)
    for (experiment, quantity), some in groups.items():
        time, values, errors = np.array([(row.time, row.value, row.error) for row in some]).T
        terms = {"scale": float(monomers_in(model, quantity)), "offset": 0.0, "drift": 0.0}
        yield Series(some[0].name, time, values, errors, experiment, quantity, dict(terms))


def _conditions(
    model: Model, runs: list[_Run], free: list[str]
) -> tuple[str, pd.DataFrame, dict[str, str]]:
    """The SBML, the conditions table, and the parameters that hold the shared values of ids.

    An id that some condition sets cannot also be estimated, so its shared value gets a name.
    """
    document, inside = documents.read(model.base_sbml), symbols(model)
    if document.getLevel() < 3:
        document.setLevelAndVersion(3, 2, False)
    inner, formulas = document.getModel(), system_for(model).starts
    recipes = [_recipe(model, run) for run in runs]
    changed = [name for recipe in recipes for name in recipe]
    changed = list(dict.fromkeys(changed + [name for name in free if name not in inside.constants]))
    shared = {name: f"{name}_shared" for name in changed if name not in formulas}
    for name, own in shared.items():
        add_parameter(inner, own, "", name).setValue(dependencies.value_of(model, name))
    add_parameter(inner, _NUMBER, "dimensionless", "the row of conditions.tsv").setValue(1)

    def as_shared(tree: Tree) -> Tree:
        plain = expressions.inline(tree, system_for(model).at_time_zero)
        return expressions.substitute(plain, {name: Name(own) for name, own in shared.items()})

    estimated: dict[Tree, str] = {Name(own): own for own in map(shared.get, free, free)}
    numbers = range(1, len(runs) + 1)
    guards = [apply("eq", Name(_NUMBER), Number(number)) for number in numbers]
    table: dict[str, Any] = {
        "conditionId": [f"series_{number}" for number in numbers],
        "conditionName": [_plain(run.series.name) for run in runs],
        _NUMBER: numbers,
    }
    for name in changed:
        own_value = formulas.get(name) or Name(shared[name])
        trees = [as_shared(recipe[name]) if name in recipe else own_value for recipe in recipes]
        if name in inside.constants and name not in free:
            trees = [Number(model.value(name)) if tree == own_value else tree for tree in trees]
        if name in inside.constants and all(isinstance(t, Number) or t in estimated for t in trees):
            table[name] = [t.value if isinstance(t, Number) else estimated[t] for t in trees]
            inner.getParameter(name).setValue(runs[0].series.experiment.mixed(model).value(name))
        else:
            cases = [part for pair in zip(trees, guards, strict=True) for part in pair]
            set_initial(inner, name, apply("piecewise", *cases, own_value))
    for run, guard in zip(runs, guards, strict=True):
        protocol = run.series.experiment.protocol.shifted(run.lead)
        tube = bind(run.series.experiment.mixed(model), protocol, model)
        for step, holder in zip(protocol.steps, add_events(inner, tube, guard), strict=True):
            if isinstance(step.value, str):
                is_factor = step.action is Action.MULTIPLY
                tree = _named_value(model, None if is_factor else step.name, step.value)
                set_initial(inner, holder, as_shared(tree))
    return documents.write(document), pd.DataFrame(table), shared


def _plain(name: str) -> str:
    """A name that neither parts cells nor begins a spreadsheet's formula."""
    return re.sub(r"^(?=[=+@-])", "'", " ".join(name.split()))


def _recipe(model: Model, run: _Run) -> dict[str, Tree]:
    """By id, what differs from the shared model at the start."""
    experiment = run.series.experiment
    values = experiment.mixed(model).changes | (run.state or {})
    recipe: dict[str, Tree] = {name: Number(value) for name, value in values.items()}
    for one in experiment.recipe:
        own_id = resolve(model, name_in(model, one.name))[0] if isinstance(one.value, str) else ""
        if isinstance(one.value, str) and own_id not in (run.state or {}):
            recipe[own_id] = _named_value(model, one.name, one.value)
    return recipe


def _named_value(model: Model, target: str | None, name: str) -> Tree:
    """The value of the id behind `target`, when that is given the value of `name`."""
    own_id, factor = resolve(model, name)
    ratio = factor / (resolve(model, name_in(model, target))[1] if target else 1)
    return Name(own_id) if ratio == 1 else apply("times", Number(ratio), Name(own_id))


def _readouts(
    problem: Problem, best: Evaluation, runs: list[_Run]
) -> tuple[list[ParameterRow], pd.DataFrame, pd.DataFrame]:
    """The parameters of the readouts and their noise, the observables, and the measurements."""
    per_hour, ids = symbols(problem.model).per_hour, dict[str, str]()
    values = {label: value for readout in best.readouts for label, value in readout.terms.items()}
    parameters: list[ParameterRow] = []
    noises, observables, measurements = dict[Series, str](), [], []
    for count, (group, sd) in enumerate(zip(problem.groups, best.noises, strict=True), 1):
        if not group[0].has_errors:
            noises |= dict.fromkeys(group, f"readout_noise_{count}")
            parameters.append((noises[group[0]], "log10", sd / 1e3, sd * 1e3, sd, 1))
    for number, run in enumerate(runs, 1):
        series, observable, terms = run.series, f"readout_{number}", []
        for kind in LINEAR:
            if isinstance(term := series.terms[kind], str) and term not in ids:
                ids[term] = f"readout_{kind}_{number}"
                reach = 10 * (abs(values[term]) + abs(series.values).max())
                low = 0 if kind == "scale" else -reach
                parameters.append((ids[term], "lin", low, reach, values[term], 1))
            terms.append(ids[term] if isinstance(term, str) else f"({term!r})")
        formula = f"{terms[0]} * {series.observe} + {terms[1]}"
        if series.terms["drift"]:
            formula += f" + {terms[2]} * (time / {per_hour!r} - {abs(run.lead)!r})"
        observables.append(
            (observable, formula, noises.get(series, f"noiseParameter1_{observable}"))
        )
        columns = {
            "observableId": observable,
            "simulationConditionId": f"series_{number}",
            "measurement": series.values,
            "time": (series.time + run.lead) * per_hour,
        }
        errors = {"noiseParameters": series.errors} if series.has_errors else {}
        measurements.append(pd.DataFrame(columns | errors))
    return parameters, pd.DataFrame(observables, columns=_OBSERVABLES), pd.concat(measurements)
