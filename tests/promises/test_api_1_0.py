"""A program written against release 1.0.0. It must pass, as it stands, on every later release."""

import inspect
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import kaiclock

STORED = Path(__file__).with_name("stored")
OSCILLATOR, DECAY = STORED / "brusselator.ant", STORED / "decay.ant"

# Before the star, arguments may be given by place. A later release may add optional ones.
SIGNATURES = {
    "assert_unchanged": "model reference",
    "bifurcation": "model parameter low high * observe=None",
    "fit": "data model='full' * free=None bounds=None start=None scale=None offset=None "
    "observe=None starts=8 seed=0 jobs=None scheduler=None",
    "generic_cycle": "n=4 j=1 * scale_rate=False",
    "load": "model parameters=None",
    "measure": "table column='p' * skip=None",
    "read_data": "path * sheet=None time=None value=() where=None window=None pool=False "
    "time_unit=None decimal=None encoding=None",
    "record_reference": "model reference * conditions=() hours=None observe=None hexamers=None",
    "rhythm": "data",
    "scan": "model vary * observe=None max_hours=20000.0 jobs=None scheduler=None",
    "simulate": "model hours=120.0 points=None * engine='ode' hexamers=None seed=None runs=1 "
    "counts=False observe=None jobs=None scheduler=None",
    "steady_states": "model * observe=None",
    "summarise": "model hours=120.0 points=None * runs hexamers=None seed=None observe=None "
    "jobs=None scheduler=None",
}
CLASSES = {
    "ComputationError": RuntimeError,
    "InputError": ValueError,
    "KaiclockWarning": UserWarning,
    "Model": object,
}


def begins(table, columns):
    return list(table.columns[: len(columns.split())]) == columns.split()


def test_every_name_is_still_public():
    assert {*SIGNATURES, *CLASSES} <= set(kaiclock.__all__)
    assert all(issubclass(getattr(kaiclock, name), base) for name, base in CLASSES.items())
    assert int(kaiclock.__version__.partition(".")[0]) >= 1


@pytest.mark.parametrize("name", SIGNATURES)
def test_arguments_keep_their_names_places_and_defaults(name):
    now = inspect.signature(getattr(kaiclock, name)).parameters
    spelt = {k: k if p.default is p.empty else f"{k}={p.default!r}" for k, p in now.items()}
    by_place, _, by_name = (part.split() for part in SIGNATURES[name].partition("*"))
    # An argument that had to be given may gain a default: every call of 1.0.0 still gives it.
    spelt |= {entry: entry for entry in (*by_place, *by_name) if entry in now}
    placed = [spelt[k] for k, p in now.items() if p.kind is p.POSITIONAL_OR_KEYWORD]
    assert placed[: len(by_place)] == by_place
    assert set(by_name) <= set(spelt.values())
    assert all("=" in entry for entry in set(spelt.values()) - {*by_place, *by_name})


def test_a_model():
    model = kaiclock.load("full", parameters="printed").with_values({"A_T": 0.4}, k_pf=1.2, C1=0.1)
    assert isinstance(model, kaiclock.Model)
    assert (model.name, model.value("A_T"), model.value("k_Af")) == ("full", 0.4, 1.72)
    assert begins(model.parameters(), "id value unit origin name")
    assert "A_T = 0.4 (set by the user" in model.to_sbml()
    assert kaiclock.load(model) == pickle.loads(pickle.dumps(model)) != kaiclock.load("full")
    assert len({model, model.with_values()}) == 1
    assert kaiclock.generic_cycle(7, 2, scale_rate=True).value("k_ps") == pytest.approx(5 / 3)
    with pytest.raises(kaiclock.InputError):
        model.with_values(k_pff=1)
    with pytest.warns(kaiclock.KaiclockWarning):
        kaiclock.load("generic", "printed")


def test_time_courses_and_their_measurement():
    table = kaiclock.simulate("full", 300, 3001, engine="ode", observe="p")
    assert begins(table, "time p")
    found = kaiclock.measure(table, "p", skip=150)
    assert (found.regime, found.sustained) == ("oscillating", True)
    measured = (found.period, found.minimum, found.maximum, found.amplitude)
    assert measured == pytest.approx((23.357, 0.306, 0.708, 0.201), abs=2e-3)


def test_stochastic_runs_and_their_summary():
    options = {"hexamers": 10, "seed": 3, "runs": 4, "observe": "S", "jobs": 1, "scheduler": None}
    runs = kaiclock.simulate(DECAY, 5, 3, engine="gillespie", counts=True, **options)
    assert begins(runs, "time S P run")
    assert (runs.attrs["seed"], set(runs["run"])) == (3, {1, 2, 3, 4})
    summary = kaiclock.summarise(DECAY, 5, 3, **options)
    assert begins(summary.table, "time S S_sd S_low S_high")
    assert list(summary.table["S"]) == pytest.approx(list(runs.groupby("time")["S"].mean()))
    assert (summary.cycles, summary.seed) == (0, 3)
    assert np.isnan([summary.period, summary.period_sd]).all()


def test_scans_steady_states_and_bifurcations():
    table = kaiclock.scan(OSCILLATOR, {"b": [1, 3]}, observe="X", max_hours=900, jobs=1)
    assert begins(table, "b regime period X_min X_max hours reason")
    assert list(table["regime"]) == ["steady", "oscillating"]
    states = kaiclock.steady_states(OSCILLATOR, observe="X")
    assert begins(states, "X stable growth_rate frequency Y")
    assert list(states.iloc[0, :5]) == pytest.approx([1, False, 0.5, 0.75**0.5, 3])
    diagram = kaiclock.bifurcation(OSCILLATOR, "b", 1, 3, observe="X")
    assert begins(diagram.points, "kind b X criticality period lyapunov")
    assert begins(diagram.branches, "branch b X stable")
    assert list(diagram.points["b"]) == pytest.approx([2], rel=1e-5)


def test_references(tmp_path):
    path = tmp_path / "decay.json"
    options = {"conditions": [{"k": 1}], "hours": 5, "observe": "S", "hexamers": 10}
    assert kaiclock.record_reference(DECAY, path, **options) == ""
    assert kaiclock.assert_unchanged(DECAY, path) is None
    with pytest.raises(AssertionError, match=r"k is 0\.2"):
        kaiclock.assert_unchanged(kaiclock.load(DECAY).with_values(k=0.2), path)
    with pytest.raises(AssertionError):
        kaiclock.assert_unchanged(DECAY, "generic")


def test_data_and_their_rhythm(tmp_path):
    hours = np.arange(0, 97, 2)
    wave = 50 + 9 * np.cos(2 * np.pi * (hours - 5) / 24)
    written = pd.DataFrame({"tube": "a", "when": 60 * hours, "x": wave, "y": wave})
    written.to_csv(tmp_path / "d.csv", sep=";", decimal=",", index=False)
    data = kaiclock.read_data(
        tmp_path / "d.csv", sheet=None, time="when", value=["x", "y"], where={"tube": "a"},
        window=(0, 72), pool=True, time_unit="min", decimal="comma", encoding="utf-8",
    )  # fmt: skip
    assert begins(data, "series time value")
    assert (len(data), bool(data.attrs["notes"])) == (74, True)
    table = kaiclock.rhythm(data)
    assert begins(
        table,
        "series period period_low period_high amplitude phase mean drift period_without_drift "
        "rmse points rhythmic reason",
    )
    measured = table.loc[0, ["period", "amplitude", "phase", "mean"]]
    assert list(measured) == pytest.approx([24, 9, 5, 50], rel=1e-4)


def test_a_fit(tmp_path):
    time, stages = np.arange(10.0), []
    found = kaiclock.fit(
        pd.DataFrame({"time": time, "value": 1 + 20 * np.exp(-0.3 * time)}), DECAY,
        free=["k"], bounds={"k": (0.01, 2)}, start="model", scale=2, offset=1, observe="S",
        starts=2, seed=1, jobs=1, scheduler=None,
        progress=lambda items, total, what: stages.append(what) or items,
    )  # fmt: skip
    assert stages
    assert found.parameters == pytest.approx({"k": 0.3}, rel=1e-3)
    assert found.model.value("k") == pytest.approx(found.summary["parameters"]["k"])
    assert found.rmse < 0.01
    assert np.isnan(found.period)
    assert begins(found.table, "time value fitted residual")
    found.save(tmp_path)
    for name in ("fit.json", "fit.png", "residuals.csv", "fitted.xml", "petab/problem.yaml"):
        assert (tmp_path / name).stat().st_size
