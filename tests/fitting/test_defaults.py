"""Ordinary requests under default settings, whose right answers are known."""

import json
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import model_of

import kaiclock

CASES = Path(__file__).parent / "cases"
DECAY = "S => ; k * S; S = 1; k = 0.1"
AS_MEASURED = {"scale": 1, "offset": 0, "starts": 1, "jobs": 1}
TIME = np.arange(24.0)


def fit_case(name, **options):
    paths = {"data": "d.csv", "model": "m.ant", "conditions": "c.csv", "experiments": "e.csv"}
    files = {key: path for key, file in paths.items() if (path := CASES / name / file).exists()}
    given = AS_MEASURED if "data" in files else {"starts": 1, "jobs": 1}
    return kaiclock.fit(**files | given | options)


def decay(rate=0.2, seed=0):
    values = np.exp(-rate * TIME) + np.random.default_rng(seed).normal(0, 0.02, len(TIME))
    return pd.DataFrame({"series": "long", "time": TIME, "value": values, "error": 0.02})


def fit_decay(data, **options):
    given = AS_MEASURED | {"free": "k", "observe": "S", "start": "model"} | options
    return kaiclock.fit(data, model_of(DECAY), **given)


def test_a_tube_followed_from_mixing_is_not_taken_for_a_running_clock():
    options = {"model": "calibrated", "free": ["k_fast", "k_pf"], "scale": None, "offset": None}
    found = fit_case("fresh_mix", **options)
    low, high = found.summary["intervals"]["k_fast"]
    assert (found.summary["start"], low < 0.25 < high) == ("model", True)


@pytest.mark.parametrize("fraction", [0.15, 0.7])
def test_nor_is_its_kaic_taken_to_have_been_unphosphorylated(fraction):
    model = kaiclock.load("calibrated")
    run = kaiclock.simulate(model.with_start(fraction), 72, 37)
    values = run["p"] + np.random.default_rng(0).normal(0, 0.01, len(run))
    truth = {name: model.value(name) for name in ("k_fast", "k_pf")}
    found = kaiclock.fit(run[["time"]].assign(value=values), model, free=list(truth), jobs=1)
    assert found.parameters == pytest.approx(truth | {"start_fraction": fraction}, rel=0.1)
    assert found.summary["start"] == found.parameters["start_fraction"]


def test_one_series_is_fitted_as_it_is_with_a_row_of_conditions():
    alone = fit_decay(decay(), start=None)
    listed = fit_decay(decay(), start=None, conditions=pd.DataFrame({"series": ["long"]}))
    assert alone.summary == listed.summary


@pytest.mark.parametrize("own", [0.1, 1e-3, 0.21, 30])
def test_a_default_bound_moves_out_of_the_way(own):
    model = kaiclock.load(CASES / "past_the_bound" / "m.ant").with_values(k=own)
    summary = fit_case("past_the_bound", model=model, observe="S", free="k", start="model").summary
    assert summary["intervals"]["k"] == pytest.approx([1.89, 2.02], abs=0.02)
    assert (summary["unidentifiable"], summary["at_bound"]) == ([], [])


def test_a_given_bound_stays_and_is_named_if_it_holds_the_fit_back():
    held = fit_decay(decay(), bounds={"k": (0.01, 0.15)})
    assert (held.parameters["k"], held.summary["at_bound"]) == (pytest.approx(0.15, 1e-3), ["k"])
    assert fit_decay(decay(), bounds={"k": (0.01, 0.3)}).summary["at_bound"] == []


@pytest.mark.parametrize("intervals", ["auto", "linearised"])
def test_an_interval_stays_open_where_the_data_leave_it_so(intervals):
    free = [f"k{n}" for n in range(1, 8)]
    summary = fit_case("no_upper_limit", free=free, intervals=intervals).summary
    assert summary["unidentifiable"] == ["k7"]
    assert summary["intervals"]["k7"][0] == pytest.approx(1.135, abs=0.015)


@pytest.mark.parametrize("seed", range(4))
def test_a_short_series_with_its_own_readout_hardly_changes_the_interval(seed):
    short = decay(seed=seed + 1)[1:8:3].assign(series="short", error=np.nan)
    conditions = pd.DataFrame({"series": ["long", "short"], "scale": [1, "s"], "offset": [0, "o"]})
    both = fit_decay(pd.concat([decay(), short]), conditions=conditions)
    alone = fit_decay(decay())
    assert both.summary["intervals"]["k"] == pytest.approx(alone.summary["intervals"]["k"], 3e-3)


@pytest.mark.parametrize(
    ("case", "options", "right", "within"),
    [
        ("slow_steady", {"observe": "R"}, {"s": 2}, 0.02),
        ("slow_approach", {"observe": "x"}, {"a": 0.8}, 0.01),
        ("ratio_at_zero", {"observe": "frac", "start": "model"}, {"k": 0.509}, 0.001),
        ("runaway", {"observe": "x", "start": "model", "starts": 4}, {"k": 0.08}, 0.002),
        ("many_ids", {}, {f"k{n}": 0.1 + 0.005 * n for n in range(20)}, 1e-4),
    ],
)
def test_a_case_gives_back_its_values(case, options, right, within):
    found = fit_case(case, free=list(right), **options)
    assert found.parameters == pytest.approx(right, abs=within)
    assert found.summary["unidentifiable"] == []


def test_a_few_independent_errors_are_not_taken_for_correlated_ones():
    summary = fit_case("slow_steady", free="s", observe="R").summary
    assert summary["intervals"]["s"] == pytest.approx([1.98, 2.02], abs=0.005)


def test_errors_stay_with_their_values_in_any_order_and_under_an_escaped_name():
    data = decay().assign(error=np.linspace(0.01, 0.05, len(TIME)))
    shuffled = fit_decay(data.sample(frac=1, random_state=0).assign(series="'+KaiB"))
    assert shuffled.table.equals(fit_decay(data.assign(series="+KaiB")).table)


def test_a_baseline_of_one_point_is_a_series_too():
    data = kaiclock.read_data(CASES / "one_point_series" / "d.csv", by="series")
    found = fit_case("one_point_series", data=data, free=["k", "A"], start="model")
    assert found.parameters == pytest.approx({"k": 0.3005, "A": 3.014}, abs=1e-3)


def test_an_interval_that_ends_at_a_bifurcation_says_so():
    """The period is 2 pi / (w + mu), and the tube with little of the dose stops at gain = 0.1."""
    model = model_of(
        "x' = (mu - x^2 - y^2) * x - (w + mu) * y; y' = (mu - x^2 - y^2) * y + (w + mu) * x\n"
        "mu := gain * dose - 0.1; x = 0.3; y = 0; gain = 0.15; w = 0.2; dose = 1"
    )
    table = pd.DataFrame({"name": ["low"], "quantity": "period", "value": 28, "error": 2.5})
    found = kaiclock.fit(model=model, experiments=table, observe="x", free="gain", starts=1, jobs=1)
    assert found.summary["intervals"]["gain"][0] == pytest.approx(0.1, abs=0.003)
    assert "at a bifurcation, where the rhythm of 'low' ends" in found.summary["identifiability"]


@pytest.mark.parametrize("seed", [1, 2])
def test_the_noise_on_a_flat_gel_identifies_nothing(seed):
    values = 0.44 + np.random.default_rng(seed).normal(0, 0.03, 13)
    gel = pd.DataFrame({"time": 4.0 * np.arange(13), "value": values})
    summary = kaiclock.fit(gel, "rust2007", free="k0_DS", jobs=1).summary
    low, high = summary["intervals"]["k0_DS"]
    assert summary["unidentifiable"] == ["k0_DS"]
    # From 0.46 on the model has no rhythm, so each of these may be true.
    assert low < 0.6 < 10 < high


def test_fits_in_threads_leave_the_warning_filters_alone():
    before = fit_decay(decay()).parameters, list(warnings.filters)
    with ThreadPoolExecutor(4) as pool:
        fits = list(pool.map(lambda _: fit_decay(decay()), range(8)))
    assert all((found.parameters, warnings.filters) == before for found in fits)


def long_table():
    """From `simulate`, whose `attrs` it still carries."""
    model = kaiclock.load("rust2007").with_values(k0_DS=0.28)
    tubes = {"a": (1.3, 1.0), "b": (1.6, 1.0), "c": (1.3, 0.6)}
    return pd.concat(
        kaiclock.simulate(model.with_values(KaiA=kaia, atp=atp), 48, 17)[["time", "p"]].assign(
            tube=name, KaiA=kaia, atp=atp
        )
        for name, (kaia, atp) in tubes.items()
    )


@pytest.mark.parametrize("by", ["--by tube", "--by KaiA --by atp --value p"])
def test_series_take_their_conditions_from_the_columns_of_a_long_file(cli, by):
    long_table().to_csv("long.csv", index=False)
    done = cli(f"fit long.csv {by} --model rust2007 --free k0_DS --starts 1 --jobs 1 --out fit")
    assert done.status == 0, done.err
    summary = json.loads(Path("fit/fit.json").read_text())
    assert (summary["parameters"]["k0_DS"], summary["rmse"]) == pytest.approx((0.28, 0), abs=1e-3)


def test_a_condition_that_changes_within_a_series_is_refused(cli):
    long_table().to_csv("long.csv", index=False)
    cli("fit long.csv --by KaiA --value p --model rust2007 --out fit").refused("atp changes within")


def test_a_table_built_from_simulated_ones_is_fitted():
    data = long_table().rename(columns={"p": "value", "tube": "series"})
    conditions = data[["series", "KaiA", "atp"]].drop_duplicates()
    options = AS_MEASURED | {"conditions": conditions, "free": "k0_DS", "start": "model"}
    found = kaiclock.fit(data[["series", "time", "value"]], "rust2007", **options)
    assert found.parameters["k0_DS"] == pytest.approx(0.28, rel=1e-3)


@pytest.mark.parametrize(
    "command",
    [
        "scan calibrated --vary {}=1,1.5 --jobs 1",
        "bifurcation rust2007 --vary {}=1:2",
        "fit d.csv --model rust2007 --start model --free {0} --bounds {0}=1:2 --starts 1 --out fit",
    ],
)
def test_a_protein_is_varied_or_freed_in_any_letter_case(cli, command):
    long_table().query("tube == 'a'")[["time", "p"]].to_csv("d.csv", index=False)
    typed, usual = (cli(command.format(name)) for name in ("kaia", "KaiA"))
    assert typed.status == 0, typed.err
    assert (typed.out, typed.err) == (usual.out, usual.err)


def test_no_profile_is_drawn_between_separate_optima():
    model = model_of("S => ; (0.2 + (k - 1)^2) * S; S = 1; k = 0.6")
    found = kaiclock.fit(
        decay(0.45), model, free="k", observe="S", start="model", **AS_MEASURED | {"starts": 8}
    )
    optima = [one["parameters"]["k"] for one in (found.summary, *found.summary["other_optima"])]
    assert sorted(optima) == pytest.approx([0.5, 1.5], abs=0.05)
    (panel,) = (
        axes for axes in kaiclock.plot(found).figure.axes if "profile" in axes.get_title("left")
    )
    values, rises = panel.lines[0].get_data()
    assert (np.isnan(rises) == ((min(optima) < values) & (values < max(optima)))).all()


def test_a_short_fit_starts_no_workers(monkeypatch):
    monkeypatch.setattr("kaiclock.fitting.optimise.fit_jobs._WORKERS_START", 1000)
    monkeypatch.delattr("kaiclock.common.executor._run_on_pool")
    assert fit_decay(decay(), jobs=None).summary == fit_decay(decay()).summary


@pytest.mark.parametrize("bands", [["p_S"], ["p_T", "p_D", "p_S"]])
def test_columns_named_as_bands_measure_those_bands_of_one_tube(cli, bands):
    run = cli("simulate rust2007 --set k0_DS=0.29 --start trough+6 --hours 48 --points 17").table
    run[["time", *bands]].to_csv("gel.csv", index=False)
    start = "trough+6" if len(bands) > 1 else "running"  # the former counts from a trough of p
    found = kaiclock.fit("gel.csv", "rust2007", free="k0_DS", start=start, **AS_MEASURED)
    assert [one["observed"] for one in found.summary["series"].values()] == bands
    assert (found.parameters["k0_DS"], found.rmse) == pytest.approx((0.29, 0), abs=1e-3)


def test_atp_is_fitted_in_a_model_that_only_gains_it():
    run = kaiclock.simulate(kaiclock.load("full").with_values(atp=0.9), 48, 17)
    found = kaiclock.fit(run, "full", free="atp", start="model", **AS_MEASURED)
    assert found.parameters["atp"] == pytest.approx(0.9, rel=1e-3)


def test_the_notes_tell_a_fitted_value_from_one_that_the_user_set():
    model = model_of(DECAY + "; other = 1").with_values(other=2)
    found = kaiclock.fit(decay(), model, free="k", observe="S", start="model", **AS_MEASURED)
    assert "(fitted; was 0.1); other = 2 (set by the user; was 1)" in found.model.to_sbml()


def test_a_band_that_the_model_lacks_is_not_taken_for_p(cli):
    decay()[["time", "value"]].rename(columns={"value": "p_S"}).to_csv("gel.csv", index=False)
    cli("fit gel.csv --model calibrated --out fit").refused("p_S")
