from pathlib import Path

import numpy as np
import oracle
import pytest
from scipy.linalg import expm
from support import DECAY, NAMES, model_of

import kaiclock

pytestmark = pytest.mark.filterwarnings("ignore::kaiclock.KaiclockWarning")


def gillespie(model, hours, points, **options):
    return kaiclock.simulate(
        model, hours, points, engine="gillespie", **{"seed": 1, "jobs": 1, **options}
    )


@pytest.mark.parametrize(
    ("name", "period", "low", "high"),
    [("full", 23.357, 0.3060, 0.7079), ("minimal", 23.499, 0.3770, 0.8645)],
)
def test_rhythms_match_a_separate_transcription(name, period, low, high):
    found = kaiclock.measure(kaiclock.simulate(name, 600))
    assert found.period == pytest.approx(period, abs=1e-3)
    assert (found.minimum, found.maximum) == pytest.approx((low, high), abs=1e-4)


def test_other_values_match_a_separate_transcription():
    assert kaiclock.measure(kaiclock.simulate("reduced", 600)).period == pytest.approx(
        23.325, abs=1e-3
    )
    printed = kaiclock.simulate(kaiclock.load("full", "printed"), 200)["p"]
    alone = kaiclock.simulate(kaiclock.load("full").with_values(B_T=0), 200, 201)["p"]
    free = kaiclock.simulate("allosteric", 10000)["p"]
    assert printed.iloc[-1] == pytest.approx(0.0437, abs=1e-4)
    assert (alone[8], alone[200]) == pytest.approx((0.917, 0.982), abs=1e-3)
    assert (free.max(), free.iloc[-1]) == pytest.approx((0.394, 0.388), abs=1e-3)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("stochastic", [False, True])
def test_proteins_are_conserved_and_counts_are_whole(name, stochastic):
    model = kaiclock.load(name)
    hours, size = (4, 290) if "minimal" in name else (24, 58)
    table = (
        gillespie(model, hours, 100, hexamers=size, counts=True)
        if stochastic
        else kaiclock.simulate(model, 48)
    )
    unit = size / model.value("C_T") if stochastic else 1

    def total(stems):
        return table.filter(regex=rf"^({stems})\d$").sum(axis=1)

    totals = {"C_T": total("C|AC|I|BC|BCt|ABC")}
    if name in ("minimal", "full"):
        totals["A_T"] = table["A"] + total("AC") + 2 * total("ABC")
    if "B" in table:
        totals["B_T"] = table["B"] + 2 * total("BC|BCt|ABC")
    for key, values in totals.items():
        np.testing.assert_allclose(values, model.value(key) * unit, rtol=1e-7)
    assert np.ptp(table["p"]) > 0
    if stochastic:
        counts = table.filter(regex=r"^(C|AC|I|BC|BCt|ABC)\d$|^B$")
        assert ((counts >= 0) & (counts == counts.round())).all(axis=None)


def test_gillespie_has_the_mean_and_variance_of_the_master_equation():
    model, size, runs = kaiclock.load("allosteric"), 5, 2000
    q = model.parameters().set_index("id")["value"]
    states = [f"{stem}{i}" for stem in "CI" for i in range(7)]
    generator = np.array(
        [list(oracle.allosteric(dict(zip(states, x, strict=True)), q).values()) for x in np.eye(14)]
    ).T
    p = np.tile(np.arange(7) / 6, 2)
    table = gillespie(model, 900, 4, hexamers=size, runs=runs)
    for time, found in table[table["time"] > 0].groupby("time")["p"]:
        odds = expm(generator * time)[:, 0]
        variance = odds @ (p - odds @ p) ** 2 / size
        assert abs(found.mean() - odds @ p) < 4 * np.sqrt(variance / runs)
        assert abs(found.var() / variance - 1) < 4 * np.sqrt(2 / runs)


def test_a_pair_forms_at_n_times_n_minus_one():
    table = gillespie(model_of("2 S => P; k * S^2\nk = 0.1; S = 3; P = 0"), 1, 2, runs=2000)
    left = table.groupby("run")["S"].last()
    assert set(left) == {1, 3}
    assert (left == 3).mean() == pytest.approx(np.exp(-0.6), abs=0.04)


def test_runs_follow_the_seed_and_not_the_workers():
    one, two, other = (
        gillespie("allosteric", 500, 50, hexamers=10, runs=6, jobs=jobs, seed=seed)
        for jobs, seed in ((1, 7), (2, 7), (1, 8))
    )
    assert one.equals(two)
    assert len({tuple(p) for table in (one, other) for _, p in table.groupby("run")["p"]}) == 12


def test_summary_is_that_of_the_runs():
    options = {"hexamers": 40, "runs": 4, "seed": 3, "jobs": 1}
    summary = kaiclock.summarise("allosteric", 130, **options)
    by_time = gillespie("allosteric", 130, None, **options).groupby("time")["p"]
    np.testing.assert_allclose(
        summary.table[["p", "p_sd"]], by_time.agg(["mean", "std"]), atol=1e-12
    )


def test_summary_has_a_period_only_if_the_runs_have_a_rhythm():
    options = {"hexamers": 40, "runs": 4, "seed": 3, "jobs": 1, "engine": "ssa"}
    assert kaiclock.summarise("reduced", 130, **options).period == pytest.approx(23.3, abs=2)
    assert np.isnan(
        kaiclock.summarise(kaiclock.load("reduced").with_values(A_T=0), 130, **options).period
    )


@pytest.mark.parametrize(
    ("name", "total"), [*((name, "A_T") for name in NAMES[1:]), ("full", "B_T"), ("reduced", "B_T")]
)
def test_a_total_of_zero_works(name, total):
    model = kaiclock.load(name).with_values({total: 0})
    table = kaiclock.simulate(model, 50)
    assert abs(table[total[0]]).max() < 1e-9
    assert gillespie(model, 1, 5, hexamers=5)["p"].between(0, 1).all()


def test_a_change_does_not_leak_into_the_next_run():
    before = kaiclock.simulate("full", 10)
    kaiclock.simulate(kaiclock.load("full").with_values(A_T=0.1, C3=1, k_dps=3), 10)
    assert kaiclock.simulate("full", 10).equals(before)


def test_a_derived_constant_follows_a_change():
    model = model_of("S => ; k2 * S\nk = 1; k2 = 2 * k; S = 1").with_values(k=0.5)
    assert kaiclock.simulate(model, 1)["S"].iloc[-1] == pytest.approx(np.exp(-1))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("S -> P; k * S - k * P\nk = 1; S = 10; P = 0", "can be negative"),
        ("S => P; k\nk = 1; S = 10; P = 0", "run out"),
        (DECAY + "\nat (time > 1): S = 5", "events"),
        (DECAY + "\nz' = S; z = 0", "rate rule"),
        ("S => P; time * S\nS = 10; P = 0", "depends on time"),
        ("S => P; S\nS = 0.5; P = 0", "not whole numbers"),
    ],
)
def test_gillespie_refuses_what_it_would_get_wrong(cli, text, cause):
    Path("own.ant").write_text(text)
    cli("simulate own.ant --engine gillespie --seed 1").refused(cause)


def test_a_solver_failure_leaves_the_old_table(cli):
    Path("own.ant").write_text("=> S; S^2\nS = 1")
    Path("out.csv").write_text("kept")
    cli("simulate own.ant --hours 5 --out out.csv").refused("CVODE failed", status=1)
    assert Path("out.csv").read_text() == "kept"
