import numpy as np
import pandas as pd
import pytest

import kaiclock

TIME = np.linspace(0, 72, 37)


def rhythm(values, time=TIME):
    return kaiclock.rhythm(pd.DataFrame({"time": time, "value": values})).iloc[0]


def test_a_drifting_cosine_is_measured_exactly():
    found = rhythm(50 - 0.3 * (TIME - 36) + 12 * np.cos(2 * np.pi * (TIME - 5) / 22.5))
    measured = list(found[["period", "amplitude", "phase", "mean", "drift"]])
    assert measured == pytest.approx([22.5, 12, 5, 50, -0.3], rel=1e-5)


def test_the_interval_covers_about_95_percent():
    random, hits = np.random.default_rng(0), []
    for _ in range(100):
        time, period = np.sort(random.uniform(0, 96, 40)), random.uniform(18, 30)
        wave = 10 * np.cos(2 * np.pi * time / period + random.uniform(0, 7))
        found = rhythm(wave + 0.1 * time + random.normal(0, 2, 40), time)
        hits.append(found["period_low"] < period < found["period_high"])
        assert found["period_high"] - found["period_low"] < 3
    assert 88 <= sum(hits) <= 99


@pytest.mark.parametrize("noise", [0, 0.5, 5])
@pytest.mark.parametrize(
    "course",
    [
        0 * TIME + 3,
        0.5 * TIME,
        80 * np.exp(-TIME / 9),
        40 * np.tanh((TIME - 31) / 3),
        60 * (np.exp(-TIME / 25) - np.exp(-TIME / 4)),
        30 * np.cos(2 * np.pi * TIME / 65),
    ],
    ids=["level", "line", "decay", "step", "hump", "one cycle"],
)
def test_what_is_no_rhythm_gets_no_period(course, noise):
    for seed in range(5 if noise else 1):
        found = rhythm(course + np.random.default_rng(seed).normal(0, noise, len(TIME)))
        assert np.isnan(found["period"])
        assert found["reason"].startswith("no rhythm")


def test_measured_rhythms(cli, measured):
    gel = cli(
        "rhythm --value pNet --where Rxn=sD10 --time",
        "Actual Time",
        measured / "2016-08-25_all_quants.xlsx",
    )
    table = pd.concat(
        [gel.table, cli("rhythm", measured / "polarization_reporter_raw_data.csv").table]
    )
    expected = np.array([23.4, 23.9, 24.6])
    assert list(table["period_without_drift"]) == pytest.approx(expected, abs=0.06)
    assert list(table["period"]) == pytest.approx(expected, abs=0.5)
