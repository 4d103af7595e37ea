"""Fits to experiments tables, given errors, hold-outs and long searches, against closed forms."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import model_of, showing
from tools import petab_runs

import kaiclock
from kaiclock.experiments import forward
from kaiclock.simulation.ode import protocol_runs

pytestmark = pytest.mark.filterwarnings("ignore::Warning:petab")

# The normal form of a Hopf bifurcation. For mu > 0 the amplitude is its root, and the period is
# 2 pi / (w + mu).
HOPF = """
x' = (mu - x^2 - y^2) * x - (w + mu) * y; y' = (mu - x^2 - y^2) * y + (w + mu) * x
mu := gain * dose - 0.1
x = 0.3; y = 0; gain = 0.02; w = 0.5; dose = 1
"""
GAIN, W, DOSES = 0.15, 0.2, np.array([1, 1.5, 2, 3])
LINE = "=> X; v\nX = X0; X0 = 1; v = 1"
TIME = np.arange(1.0, 9)
ERRORS = np.linspace(0.1, 0.8, 8)
VALUES = 2 + 0.7 * TIME + ERRORS * np.sin(2.8 * TIME)
AS_MEASURED = {"start": "model", "scale": 1, "offset": 0, "observe": "X", "starts": 1, "jobs": 1}


def periods():
    values = 2 * np.pi / (W + GAIN * DOSES - 0.1)
    table = {"name": list("abcd"), "quantity": "period", "value": values, "error": 0.05}
    return pd.DataFrame(table).assign(dose=DOSES)


def line(**columns):
    return pd.DataFrame({"time": TIME, "value": VALUES, **columns})


def weighted_line():
    """The estimates of X0 and v, and their covariance."""
    design = np.column_stack([np.ones(8), TIME]) / ERRORS[:, None]
    return np.linalg.lstsq(design, VALUES / ERRORS)[0], np.linalg.inv(design.T @ design)


def test_periods_are_fitted_from_a_start_without_a_rhythm_and_predict_a_held_out_row(cli):
    Path("hopf.ant").write_text(HOPF)
    periods().to_csv("periods.csv", index=False)
    done = cli(
        "fit --experiments periods.csv --model hopf.ant --observe x --free gain,w --hold-out d "
        "--bounds gain=0.01:1 --starts 3 --intervals linearised --jobs 1 --out fit"
    )
    assert done.status == 0, done.err
    summary, scores = json.loads(Path("fit/fit.json").read_text()), pd.read_csv("fit/scores.csv")
    assert summary["parameters"] == pytest.approx({"gain": GAIN, "w": W}, rel=1e-3)
    assert summary["starts_at_best"] >= 2
    assert (summary["solver"], summary["rmse"]) == ("cvode+rosenbrock", None)
    assert abs(summary["held_out"]["experiments"]["z"]["d"]) < 0.1
    assert list(scores["held_out"]) == [False, False, False, True]
    assert summary["log_likelihood"] == pytest.approx(3 * stats.norm.logpdf(0, 0, 0.05), abs=0.01)
    assert sorted(p.name for p in Path("fit").glob("[!.]*")) == [
        "fit.json",
        "fit.png",
        "fitted.xml",
        "scores.csv",
    ]


def test_a_search_that_exploits_its_solver_is_caught_by_cvode(monkeypatch):
    exact = forward.predict_rows

    def biased(model, rows, *, solver, quick=False, near=None):
        return exact(model.with_values(w=model.value("w") + 0.02 * quick), rows, solver=solver)

    monkeypatch.setattr(forward, "predict_rows", biased)
    model = model_of(HOPF).with_values(gain=GAIN, w=0.25)
    options = {"free": "w", "observe": "x", "starts": 1, "intervals": "linearised", "jobs": 1}
    found = kaiclock.fit(model=model, experiments=periods()[:1], **options)
    assert found.parameters["w"] == pytest.approx(W, rel=1e-3)
    assert any("CVODE did not confirm" in caveat for caveat in found.summary["caveats"])


@pytest.mark.parametrize("intervals", ["profile", "linearised"])
@pytest.mark.parametrize("as_rows", [0, 3, 8])
def test_given_errors_give_weighted_least_squares_in_series_and_rows_alike(as_rows, intervals):
    table = line(error=ERRORS)
    found = kaiclock.fit(
        table[as_rows:] if as_rows < 8 else None,
        model_of(LINE),
        experiments=table[:as_rows].assign(quantity="X") if as_rows else None,
        free=["X0", "v"],
        intervals=intervals,
        **AS_MEASURED,
    )
    (start, slope), covariance = weighted_line()
    assert found.parameters == pytest.approx({"X0": start, "v": slope}, rel=1e-3)
    likelihood = stats.norm.logpdf(VALUES, start + slope * TIME, ERRORS).sum()
    assert found.summary["log_likelihood"] == pytest.approx(likelihood, abs=1e-3)
    assert found.summary["aic"] == pytest.approx(4 - 2 * likelihood, abs=2e-3)
    margin = stats.norm.ppf(0.975) * covariance[1, 1] ** 0.5
    assert np.ptp(found.summary["intervals"]["v"]) == pytest.approx(2 * margin, rel=0.02)
    assert found.summary["uncertainty"]["method"] == intervals


def test_the_stored_axes_give_the_exact_band_of_a_line():
    bounds = {"X0": (0, 20), "v": (-5, 5)}
    found = kaiclock.fit(
        line(error=ERRORS), model_of(LINE), free=list(bounds), bounds=bounds, **AS_MEASURED
    )
    ahead = np.array([1, 20])
    halves = [
        ahead @ np.subtract(list(high.values()), list(low.values())) / 2
        for low, high in found.summary["uncertainty"]["axes"]
    ]
    exact = stats.norm.ppf(0.975) * (ahead @ weighted_line()[1] @ ahead) ** 0.5
    assert np.linalg.norm(halves) == pytest.approx(exact, rel=0.01)


def test_estimated_noise_counts_in_the_aic():
    found = kaiclock.fit(line(), model_of(LINE), free=["X0", "v"], **AS_MEASURED)
    residuals = VALUES - np.polyval(np.polyfit(TIME, VALUES, 1), TIME)
    likelihood = stats.norm.logpdf(residuals, 0, residuals.std()).sum()
    assert found.summary["aic"] == pytest.approx(2 * 3 - 2 * likelihood, abs=0.01)


def test_a_held_out_series_takes_the_fitted_scale_and_does_not_pull_the_fit():
    tubes = {"a": (1, 0), "b": (5, 0), "wrong": (2, 6)}
    data = pd.concat(
        pd.DataFrame({"series": name, "time": TIME, "value": 3 * (start + 0.7 * TIME) + bias})
        for name, (start, bias) in tubes.items()
    )
    conditions = pd.DataFrame({"series": list(tubes), "X0": [1, 5, 2], "scale": "gel"})
    found = kaiclock.fit(
        data, model_of(LINE), conditions=conditions, free="v", hold_out="wrong", **AS_MEASURED
    )
    assert found.parameters["v"] == pytest.approx(0.7, rel=1e-3)
    assert (found.rmse, found.summary["held_out"]["rmse"]) == pytest.approx((0, 6), abs=0.01)
    assert found.table["held_out"].sum() == 8


@pytest.mark.filterwarnings("ignore:toy. its unit of time")
def test_petab_counts_time_in_the_models_unit_and_carries_errors(tmp_path):
    model = model_of("unit time_unit = 60 second\nX => ; k * X\nX = 10; k = 0.02")
    values = 10 * np.exp(-0.005 * 60 * TIME) + ERRORS * np.sin(2.8 * TIME)
    found = kaiclock.fit(line(value=values, error=ERRORS), model, free="k", **AS_MEASURED)
    assert found.parameters["k"] == pytest.approx(0.005, rel=0.1)
    found.save(tmp_path)
    exported = pd.read_csv(tmp_path / "petab" / "measurements.tsv", sep="\t")
    np.testing.assert_allclose(exported[["time", "noiseParameters"]].T, [60 * TIME, ERRORS])
    theirs = petab_runs.residuals(tmp_path / "petab")
    np.testing.assert_allclose(theirs, found.table["residual"], atol=1e-4)


def test_a_protein_is_freed_in_monomers_and_fitted_to_a_simulated_table(tmp_path):
    run = kaiclock.simulate(kaiclock.load("rust2007").with_values(KaiA=1.1).with_start(0.3), 20, 11)
    options = AS_MEASURED | {"start": 0.3, "observe": None, "solver": "cvode"}
    found = kaiclock.fit(run, "rust2007", free="KaiA", **options)
    assert found.parameters["KaiA"] == pytest.approx(1.1, rel=1e-3)
    assert found.model.value("A_T") == pytest.approx(0.55, rel=1e-3)
    assert found.summary["solver"] == "cvode"
    found.save(tmp_path)
    np.testing.assert_allclose(petab_runs.residuals(tmp_path / "petab"), 0, atol=1e-3)


def test_forty_parameters_keep_to_a_budget(monkeypatch):
    """Y is a polynomial in X, so the data fix its course but few of its coefficients."""
    free, tried = [f"k{n}" for n in range(40)], set()
    terms = " + ".join(f"k{n} * X^{n}" for n in range(40))
    model = model_of(f"X => ; X / 50; X = 1\nY := {terms}\n" + "; ".join(f"{k} = 1" for k in free))
    time = np.arange(0, 60.0)
    values = np.polyval(np.linspace(0.5, 1.5, 40), np.exp(-time / 50))
    run = protocol_runs.course
    monkeypatch.setattr(protocol_runs, "course", lambda *a: tried.add(a[0].model) or run(*a))
    data = pd.DataFrame({"time": time, "value": values, "error": 0.01})
    options = AS_MEASURED | {"observe": "Y", "evaluations": 200}
    found = kaiclock.fit(data, model, free=free, **options)
    assert found.rmse < 0.01
    assert found.summary["search"]["evaluations"] <= 200
    assert len(tried) <= 200 + 20 * 40  # with the tests of the intervals' ends
    assert any("linearised" in caveat for caveat in found.summary["caveats"])


def test_an_interrupted_search_resumes_to_the_same_fit(tmp_path):
    def fit(out, stop=None, **options):
        def progress(items, total, what):
            due[what] = due.get(what, 0) + total
            if what == stop:
                raise KeyboardInterrupt
            return items

        given = AS_MEASURED | {"starts": 3, "free": ["X0", "v"]} | options
        with showing(progress):
            return kaiclock.fit(line(error=ERRORS / 10), model_of(LINE), out=out, **given)

    due = {}
    whole = fit(None)
    with pytest.raises(KeyboardInterrupt, match="--resume"):
        fit(tmp_path, stop="profiles")
    with pytest.raises(kaiclock.InputError, match="add --resume"):
        fit(tmp_path)
    with pytest.raises(kaiclock.InputError, match="--seed has changed"):
        fit(tmp_path, seed=1, resume=True)
    due.clear()
    assert fit(tmp_path, resume=True).summary == whole.summary
    assert (due["starts"], due["profiles"]) == (0, 4)
    assert not list(tmp_path.glob("*.journal"))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"data": None}, "nothing to fit"),
        ({"hold_out": "valeu"}, "Did you mean 'value'"),
        ({"hold_out": "value"}, "Nothing is left"),
        ({"data": line(error=ERRORS - 0.1)}, "at 1 h has no positive error"),
        ({"evaluations": 0}, "--evaluations"),
        ({"solver": "lsoda"}, "Unknown solver"),
        ({"free": [f"k{n}" for n in range(41)]}, "limit, 40"),
    ],
)
def test_a_bad_request_is_refused(options, cause):
    with pytest.raises(kaiclock.InputError, match=cause):
        kaiclock.fit(
            **{"data": line(), "model": model_of(LINE), "free": "v"} | AS_MEASURED | options
        )
