"""Fits to several series. The data come from closed forms and SciPy, not from our simulations."""

import json
import runpy
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.integrate import solve_ivp
from support import BRUSSELATOR, ROOT, model_of, showing
from tools import petab_runs

import kaiclock
from kaiclock.fitting.fit_options import FitOptions
from kaiclock.fitting.problem.assembly import assemble
from kaiclock.fitting.problem.autocorrelation import variance_inflation
from kaiclock.fitting.problem.objective import Objective

pytestmark = pytest.mark.filterwarnings("ignore::Warning:petab")

CHAIN = "S => P; k * S\nP => ; d * P\nS = S0; P = 0; S0 = 10; k = 0.2; d = 0.1"
TRUTH = {"k": 0.3, "d": 0.07, "k_night": 0.05}
TIME = np.arange(0, 24.0)
CONDITIONS = "series,S0,at,observe\nplain,,,S\nproduct,4,,P\ndark,,3:k=k_night,S\n"


def chain(seed=0, noise=0.05, drift=0.0):
    k, d, night = TRUTH.values()
    courses = {
        "plain": 10 * np.exp(-k * TIME),
        "product": 4 * k / (d - k) * (np.exp(-k * TIME) - np.exp(-d * TIME)),
        "dark": 10 * np.exp(-k * TIME.clip(max=3) - night * (TIME - 3).clip(min=0)),
    }
    errors = np.random.default_rng(seed).normal(0, noise, (len(TIME), 3))
    return (pd.DataFrame(courses) + errors + drift * TIME[:, None]).assign(time=TIME)


def rows(**columns):
    return pd.DataFrame(columns)


def fit(data, model, conditions, **options):
    given = {"starts": 1, "jobs": 1} | options
    long = data.melt("time", var_name="series")
    return kaiclock.fit(long, model_of(model), conditions=conditions, **given)


def assert_recovers(summary, truth, widest):
    for name, value in truth.items():
        low, high = summary["intervals"][name]
        assert low < value < high < widest * low, (name, low, high)


def assert_petab_agrees(folder, atol=1e-4):
    ours = pd.read_csv(Path(folder, "residuals.csv"))["residual"]
    np.testing.assert_allclose(petab_runs.residuals(Path(folder, "petab")), ours, atol=atol)


@pytest.fixture
def fit_chain(cli):
    def run(options="--free k,d,k_night", conditions=CONDITIONS):
        Path("chain.ant").write_text(CHAIN)
        Path("conditions.csv").write_text(conditions)
        chain().to_csv("data.csv", index=False)
        common = "--model chain.ant --conditions conditions.csv --starts 2 --jobs 1 --out fit"
        return cli(f"fit data.csv {common} {options}")

    return run


def test_series_with_their_own_recipe_protocol_and_observable_give_back_the_rates(fit_chain):
    done = fit_chain("--free k,d,k_night --bounds k_night=0.001:1")
    assert done.status == 0, done.err
    summary = json.loads(Path("fit/fit.json").read_text())
    assert_recovers(summary, TRUTH, widest=1.6)
    assert (summary["unidentifiable"], summary["start"]) == ([], "model")
    assert summary["rmse"] == pytest.approx(0.05, rel=0.2)
    assert kaiclock.load("fit/fitted.xml").value("k_night") == pytest.approx(0.05, rel=0.1)
    assert_petab_agrees("fit")


def test_of_a_product_of_two_rates_neither_is_identified():
    model = CHAIN.replace("k * S", "a * b * S").replace("k = 0.2", "a = 0.5; b = 0.5")
    conditions = rows(series=["plain", "product"], S0=[10, 4], observe=["S", "P"])
    data = chain().drop(columns="dark")
    found = fit(data, model, conditions, free=["a", "b", "d"], start="model", scale=1, offset=0)
    assert found.summary["unidentifiable"] == ["a", "b"]
    assert found.parameters["a"] * found.parameters["b"] == pytest.approx(0.3, rel=0.02)
    assert_recovers(found.summary, {"d": 0.07}, widest=1.1)
    assert any("identify a:" in c and "together with b." in c for c in found.summary["caveats"])


def test_the_interval_is_the_exact_one_where_the_model_is_linear():
    y = 0.7 * TIME + np.sin(2 * TIME)  # errors without autocorrelation, which would widen it
    slope = TIME @ y / (TIME @ TIME)
    margin = stats.t.ppf(0.975, 23) * np.linalg.norm(y - slope * TIME) / (23 * TIME @ TIME) ** 0.5
    data, options = rows(time=TIME, y=y), {"start": "model", "scale": 1, "offset": 0}
    found = fit(data, "=> X; v\nX = 0; v = 1", rows(series=["y"], observe="X"), free="v", **options)
    assert np.subtract(found.summary["intervals"]["v"], slope) == pytest.approx(
        [-margin, margin], rel=0.02
    )


def test_correlated_errors_widen_the_interval_enough():
    """For a linear model, the inflation alone says how far the usual interval is widened."""
    model, given = "=> X; v\nX = 0; v = 1", rows(series=["y"], observe="X")
    time, alike = np.arange(1, 26.0), 0.6
    matrix = alike ** abs(time - time[:, None])
    errors = np.random.default_rng(0).multivariate_normal(0 * time, matrix, 400)
    options = FitOptions(given, free=["v"], start="model", scale=1)
    (problem,) = assemble(model_of(model), rows(time=time, value=time, series="y"), options)
    exact, held = Objective(problem).at(problem.space.point(problem.model)), []
    for error in errors:
        line = stats.linregress(time, error)
        rest = error - line.intercept - line.slope * time
        readouts, noises = [replace(exact.readouts[0], residuals=rest)], [np.std(rest, ddof=2)]
        found = replace(exact, readouts=readouts, noises=noises)
        widening = variance_inflation(problem, found) ** 0.5
        held.append(abs(line.slope) < stats.t.ppf(0.975, 23) * line.stderr * widening)
    assert np.mean(held) > 0.9


def test_a_narrow_curved_valley_is_followed_to_its_bottom():
    """Many cycles fix a + b sharply, while only a slight skew tells the two apart."""
    model = "x' = -(a + b) * y; y' = (a + b) * x; x = 1; y = 0; a = 0.8; b = 0.2\n"
    model += "z := x + b * x^2 / 10"
    time = np.arange(0, 300, 1.3)
    data = rows(time=time, z=np.cos(time) + 0.06 * np.cos(time) ** 2 + 0.01 * np.sin(3.3 * time))
    options = {"free": ["a", "b"], "start": "model", "scale": 1, "offset": 0}
    found = fit(data, model, rows(series=["z"], observe="z"), **options)
    assert_recovers(found.summary, {"a": 0.4, "b": 0.6}, widest=1.3)


def test_a_decay_is_not_taken_for_the_magnified_tail_of_an_earlier_one():
    data, conditions = chain()[["time", "plain"]], rows(series=["plain"], observe="S")
    summary = fit(data, CHAIN, conditions, free="k", starts=2).summary
    assert (summary["start"], summary["caveats"]) == ("model", [])


def test_a_drift_is_fitted_when_asked_for(tmp_path):
    conditions = rows(series=["plain", "product"], S0=[10, 4], observe=["S", "P"])
    data = chain(drift=0.2).drop(columns="dark")
    found = fit(data, CHAIN, conditions, free=["k"], new_values={"d": 0.07}, drift=True)
    assert_recovers(found.summary, {"k": 0.3}, widest=1.1)
    for entry in found.summary["series"].values():
        assert entry["drift"]["value"] == pytest.approx(0.2, abs=0.01)
    found.save(tmp_path)
    assert_petab_agrees(tmp_path)


def test_a_recipe_is_in_monomers():
    table = rows(series=["a"], **{"KaiA (nM)": 1500, "KaiC": 3}, atp="0.51", at="4:KaiA=2")
    model = kaiclock.load("rust2007").with_values(A_T=0.75, C_T=0.5, atp=0.51)
    data = kaiclock.simulate(model, 20, 11, at=["4:A_T=1"])[["time", "p"]].assign(series="a")
    options = {"free": [], "start": "model", "scale": 1, "offset": 0}
    found = kaiclock.fit(
        data.rename(columns={"p": "value"}), "rust2007", conditions=table, **options
    )
    assert found.rmse < 1e-6
    assert found.summary["series"]["a"]["set"] == {"A_T": 0.75, "C_T": 0.5, "atp": 0.51}


def test_starts_show_progress_and_workers_change_nothing():
    seen, conditions = {}, rows(series=["dark"], observe="S", at="3:k=k_night")

    def progress(items, total, what):
        seen.setdefault(what, []).append(total)
        return items

    with showing(progress):
        one, two = (
            fit(chain()[["time", "dark"]], CHAIN, conditions, starts=3, **options)
            for options in ({"free": ["k", "k_night"], "jobs": jobs} for jobs in (1, 2))
        )
    assert one.summary == two.summary
    assert (seen["starts"][:2], seen["profiles"][0]) == ([1, 2], 4)
    assert seen["generations"]
    assert len(kaiclock.plot(one).figure.axes) == 4


def test_intervals_cover_the_truth():
    """scripts/fit_coverage.py measures this finely. Fewer than 35 of 40 has a chance of 1.4%."""
    script = runpy.run_path(str(ROOT / "scripts" / "fit_coverage.py"))
    covered = [hit for seed in range(20) for hit in script["trial"](script["CASES"][0], seed)]
    assert sum(covered) >= 35


def brusselator(state, times, a, b):
    def rates(_, s):
        return [a + s[0] ** 2 * s[1] - (b + 1) * s[0], b * s[0] - s[0] ** 2 * s[1]]

    return solve_ivp(rates, (0, times[-1]), state, t_eval=times, rtol=1e-8, atol=1e-10).y


def test_exact_data_are_not_searched_again_for_the_other_initial_condition():
    time, stages = np.arange(0, 15, 0.5), []
    data = rows(time=time, x=brusselator([1, 1], time, 1.1, 2.9)[0])
    with showing(lambda items, total, what: stages.append(what) or items):
        found = fit(data, BRUSSELATOR, rows(series=["x"], observe="X"), free=["a", "b"], starts=8)
    assert "starts" in stages
    assert found.parameters == pytest.approx({"a": 1.1, "b": 2.9}, rel=1e-4)
    assert stages.count("generations") <= 1  # each global search would have its own


def test_tubes_from_one_running_mix_share_its_phase(tmp_path):
    time, mix = np.arange(0, 15, 0.5), brusselator([1, 1], [82.0], 1.1, 2.9)[:, 0]
    day = brusselator(mix, time, 1.1, 2.9)
    night = np.append(day[0, :8], brusselator(day[:, 8], time[8:] - 4, 1.1, 2.0)[0])
    data = rows(day=30 * day[0] + 7, night=30 * night + 7)
    data = (data + np.random.default_rng(1).normal(0, 1, data.shape)).assign(time=time)
    conditions = rows(series=["day", "night"], phase="mix", at=["", "4:b=b_night"], observe="X")
    found = fit(data, BRUSSELATOR, conditions, free=["a", "b", "b_night"])
    assert_recovers(found.summary, {"a": 1.1, "b": 2.9, "b_night": 2.0}, widest=1.1)
    assert found.summary["start"] == "running"
    found.save(tmp_path)
    assert_petab_agrees(tmp_path, atol=1e-2)


def test_a_rhythm_too_fast_for_the_samples_is_not_taken_for_the_answer():
    """Every 4 h, a period of 4.8 h looks like 24 h. The phase here suits only the alias."""
    model = "x' = -w * y; y' = w * x; x = cos(0.3); y = sin(0.3); w = 0.3"
    time = np.arange(0, 73, 4.0)
    wave = np.cos(2 * np.pi * time / 24 - 0.3) + np.random.default_rng(0).normal(0, 0.05, 19)
    data, conditions = rows(time=time, x=wave), rows(series=["x"], observe="x")
    options = {"free": "w", "bounds": {"w": (0.2, 1.5)}, "start": "model"}
    slow = fit(data, model, conditions, starts=8, **options)
    fast = fit(data, model, conditions, new_values={"w": 1.3}, **options)
    assert 2 * np.pi / slow.parameters["w"] == pytest.approx(24, rel=0.05)
    assert 2 * np.pi / fast.parameters["w"] == pytest.approx(4.8, rel=0.01)
    assert fast.rmse < slow.rmse
    assert any("aliases" in caveat for caveat in fast.summary["caveats"])


@pytest.mark.parametrize(
    ("options", "conditions", "cause"),
    [
        ("--free k", "series\nplain\nplian\n", "'plian', which the data do not hold"),
        ("--free k", CONDITIONS, "k_night, a new name with no value"),
        ("--free k,k_nihgt", CONDITIONS.replace("k_night", "0.05"), "k_nihgt"),
        ("--free k", "series,S00\nplain,3\n", "Did you mean 'S0'"),
        ("--free k", "name,S0\nplain,3\n", "no column is headed 'series'"),
        ("--free k", "series,at\nplain,k=3\n", "row 2: Cannot read the step"),
        ("--free k", "series,observe\nplain,S\ndark,Q\n", "Series 'dark'"),
        ("--free k", "series,k\nplain,1\n", "the conditions set it for every series"),
        ("--free k", "series,S0\nplain,1\nplain,2\n", "'plain' has two rows"),
        ("--free k", "series,at\nplain,3:S0=1\n", "cannot be taken out"),
    ],
)
def test_bad_conditions_get_one_line_and_write_nothing(fit_chain, options, conditions, cause):
    fit_chain(options, conditions).refused(cause)
    assert not Path("fit").exists()


def test_a_series_without_a_row_is_named(fit_chain):
    done = fit_chain("--free none --start model", "series,observe\nplain,S\n")
    assert (done.status, "no row for them: 'product', 'dark'" in done.err) == (0, True)
