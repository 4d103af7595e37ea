"""The exported SBML of `calibrated` against the bench, in plain libRoadRunner.

Nothing here goes through kaiclock: the measurements are typed again from their sources.
"""

import math

import numpy as np
import pandas as pd
import pytest
import roadrunner
from support import ROOT

STANDARD, TUBES = (1.2, 3.5, 3.5), (4.5, 10.5, 10.5)
NIGHT, UP_NIGHT = 0.23, 0.33
HEXAMERS = [f"{branch}{level}" for branch in "CI" for level in range(7)]

PERIODS = {1: 22.58, 0.5: 23.27, 0.75: 22.58, 1.5: 22.58, 2.5: 22.34}
CHANGES = {
    (0.6, 3.5, 3.5): 1.3,
    (2.4, 3.5, 3.5): -0.6,
    (3.6, 3.5, 3.5): -0.9,
    (1.2, 1.75, 3.5): 0.1,
    (1.2, 7, 3.5): -0.6,
    (1.2, 17.5, 3.5): -1.3,
}
PEAKS = [
    (6, 5.94, 0.35),
    (8, 7.60, 0.48),
    (10, 8.43, 0.31),
    (12, 9.51, 0.31),
    (14, 10.38, 0.28),
    (18, 12.19, 0.36),
]


@pytest.fixture(scope="module")
def runner():
    loaded = roadrunner.RoadRunner(str(ROOT / "sbml" / "calibrated.xml"))
    loaded.integrator.relative_tolerance, loaded.integrator.absolute_tolerance = 1e-8, 1e-12
    return loaded


def mix(runner, recipe, atp=1):
    for name, monomers, amount in zip(("A_T", "B_T", "C_T"), (2, 2, 6), recipe, strict=True):
        runner[name] = amount / monomers
    runner["atp"] = atp
    runner.reset()


def run(runner, hours):
    """p every tenth of an hour, from now on."""
    return runner.simulate(0, hours, round(10 * hours) + 1, ["time", "p"])[:, 1]


def rhythm(runner, recipe, atp=1):
    """The period and the range of p, long after mixing."""
    mix(runner, recipe, atp)
    p = run(runner, 1500)[-2000:]
    above = p - p.mean()
    rises = np.flatnonzero((above[:-1] < 0) & (above[1:] >= 0))
    times = (rises - above[rises] / (above[rises + 1] - above[rises])) / 10
    return np.diff(times).mean(), np.ptp(p[-300:])


@pytest.mark.parametrize(("factor", "measured"), PERIODS.items())
def test_periods_with_all_proteins_scaled(runner, factor, measured):
    period, span = rhythm(runner, [factor * amount for amount in STANDARD])
    assert period == pytest.approx(measured, abs=2 * 0.40)
    assert span > 0.1


@pytest.mark.parametrize(("recipe", "measured"), CHANGES.items())
def test_changes_of_period_with_kaia_and_kaib(runner, recipe, measured):
    period, span = rhythm(runner, recipe)
    assert period - rhythm(runner, STANDARD)[0] == pytest.approx(measured, abs=2 * 0.57)
    assert span > 0.1


@pytest.mark.parametrize(("recipe", "atp"), [((1.5, 3.5, 3.5), 1), (TUBES, 1), (TUBES, NIGHT)])
def test_the_rhythm_lasts_at_common_recipes_and_at_night(runner, recipe, atp):
    assert rhythm(runner, recipe, atp)[1] > 0.1


@pytest.mark.parametrize(("day", "measured", "error"), PEAKS)
def test_peaks_under_days_and_nights(runner, day, measured, error):
    mix(runner, TUBES)
    for _ in range(20):
        runner["atp"] = 1
        by_day = run(runner, day)[:-1]
        runner["atp"] = NIGHT
        p = np.concatenate([by_day, run(runner, 24 - day)[:-1]])
    peak = -np.angle(np.fft.rfft(p)[1]) % (2 * math.pi) * 24 / (2 * math.pi)
    assert peak == pytest.approx(measured, abs=2 * error)


@pytest.mark.parametrize(
    ("recipe", "atp", "start", "measured"),
    [
        ((0, 0, 3.4), 1, 0.72, {3.8: 0.49, 7.8: 0.33, 11.8: 0.20, 23.8: 0.10}),
        ((1.5, 0, 3.5), 1, 0.09, {2: 0.53, 4.5: 0.77, 12.25: 0.88}),
        ((1.5, 0, 3.5), 0.25, 0.09, {2: 0.48, 4.5: 0.63, 12.25: 0.65}),
    ],
)
def test_partial_reactions(runner, recipe, atp, start, measured):
    mix(runner, recipe, atp)
    for level in range(7):
        share = math.comb(6, level) * start**level * (1 - start) ** (6 - level)
        runner[f"[C{level}]"] = share * recipe[2] / 6
    p = np.interp(list(measured), np.arange(241) / 10, run(runner, 24))
    assert p == pytest.approx(list(measured.values()), abs=0.05)


def test_kaic_is_conserved_and_the_rules_solve_their_equilibria(runner):
    mix(runner, TUBES)
    for _ in range(8):
        run(runner, 3)
        assert sum(runner[f"[{name}]"] for name in HEXAMERS) == pytest.approx(10.5 / 6)
        left, sequestered = runner["A"], runner["A_T"] - runner["A"]
        empty = 6 * (runner["[I0]"] + runner["[I1]"] + runner["[I2]"]) - sequestered
        assert left * empty == pytest.approx(runner["K_S"] * sequestered, rel=1e-6)
        held = runner["occupancy"] * 2 * runner["C_T"]
        product = (left - held) * (2 * runner["C_T"] - held)
        assert product == pytest.approx(runner["K_A"] * held, rel=1e-6)


@pytest.mark.parametrize(
    ("stem", "before", "after", "steps", "limit"),
    [
        ("sD", 1, NIGHT, (0, 4, 8, 12, 14, 16, 18, 20, 24, 80), 7),
        ("sU", UP_NIGHT, 1, (0, 2, 4, 6, 8, 12, 16, 20, 24, 80), 10),
    ],
)
def test_held_out_tubes(runner, measured, stem, before, after, steps, limit):
    """The phase of the mix at time zero is chosen on the other six tubes."""
    gels = pd.read_excel(measured / "2016-08-25_all_quants.xlsx", usecols="A:H")

    def rmse(state, numbers):
        misses = []
        for number in numbers:
            for name, value in zip(HEXAMERS, state, strict=True):
                runner[f"[{name}]"] = value
            step, runner["atp"] = steps[number - 1], before
            first = run(runner, step)[:-1] if step else []
            runner["atp"] = after
            p = np.concatenate([first, run(runner, 81 - step)])
            tube = gels[gels["Rxn"] == f"{stem}{number}"]
            misses.append(100 * np.interp(10 * tube["Actual Time"], range(811), p) - tube["pNet"])
        return math.sqrt(np.mean(np.concatenate(misses) ** 2))

    mix(runner, TUBES, before)
    run(runner, 1500)
    cycle = np.array(runner.simulate(0, 24, 73, [f"[{name}]" for name in HEXAMERS]))
    state = min(cycle, key=lambda state: rmse(state, (1, 3, 5, 7, 9, 10)))
    assert rmse(state, (2, 4, 6, 8)) < limit
