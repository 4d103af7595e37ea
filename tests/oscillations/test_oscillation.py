import numpy as np
import pandas as pd
import pytest
from scipy import signal
from support import model_of

import kaiclock
from kaiclock.simulation.time_courses import sample_faithfully


def trace(envelope, period=24, phase=0):
    time = np.linspace(0, 20 * period, 2001)
    wave = envelope(time / period) * np.cos(2 * np.pi * time / period + phase)
    return pd.DataFrame({"time": time, "p": 0.5 + wave})


@pytest.mark.parametrize("seed", range(10))
def test_a_cosine_is_measured_exactly(seed):
    period, amplitude, phase = np.random.default_rng(seed).uniform([0.1, 0.01, 0], [99, 0.4, 7])
    found = kaiclock.measure(trace(lambda _: amplitude, period, phase))
    assert found.sustained
    assert (found.period, found.amplitude) == pytest.approx((period, amplitude), rel=1e-4)


@pytest.mark.parametrize("loss", [0.002, 0.02, 0.2, 2])
def test_a_damped_cosine_gets_no_period(loss):
    found = kaiclock.measure(trace(lambda cycles: 0.3 * np.exp(-loss * cycles)))
    assert not found.sustained
    assert np.isnan(found.period)


def test_a_flat_line_is_steady():
    assert kaiclock.measure(trace(lambda _: 0)).regime == "steady"


@pytest.mark.parametrize(("name", "period"), [("full", 23.357), ("rust2007", 20.713)])
def test_the_default_run_is_long_enough_for_a_period(name, period):
    assert kaiclock.measure(kaiclock.simulate(name)).period == pytest.approx(period, abs=0.01)


@pytest.mark.parametrize("loss", [0.002, 0.02])
def test_two_cycles_of_slow_damping_get_no_period_but_a_reason(loss):
    table = trace(lambda cycles: 0.3 * np.exp(-loss * cycles))[:451]
    with pytest.warns(kaiclock.KaiclockWarning, match=f"by -{100 * loss:g}% a cycle.*longer"):
        assert kaiclock.measure(table).regime == "undecided"


@pytest.mark.parametrize(
    ("rows", "reason"), [(slice(200), "fewer than two cycles"), (slice(None, None, 30), "points")]
)
def test_a_poor_record_says_what_it_lacks(rows, reason):
    with pytest.warns(kaiclock.KaiclockWarning, match=reason):
        assert reason in kaiclock.measure(trace(lambda _: 0.3)[rows]).reason


def test_rounding_in_a_conserved_total_does_not_hide_the_period():
    table = trace(lambda _: 0.3)[:501]
    table["total"] = np.where(table["time"].between(55, 80), 1 + 2e-15, 1)
    assert kaiclock.measure(table).period == pytest.approx(24)


@pytest.mark.parametrize("start", [None, 0.2])
def test_a_transient_that_dies_fast_is_extrapolated(start):
    found = kaiclock.measure(kaiclock.simulate("calibrated", start=start))
    assert (found.period, found.amplitude) == pytest.approx((22.7127, 0.16805), rel=1e-3)


def test_a_rhythm_that_settles_slowly_is_not_called_damped():
    table = kaiclock.simulate(kaiclock.load("calibrated").with_values(KaiA=3.6))
    with pytest.warns(kaiclock.KaiclockWarning, match="simulate longer"):
        assert kaiclock.measure(table).regime == "undecided"


@pytest.mark.filterwarnings("ignore::kaiclock.KaiclockWarning")
@pytest.mark.parametrize("memory", [0.5, 3, 10])
def test_correlated_noise_has_no_period(memory):
    random, time = np.random.default_rng(1), np.arange(1201) / 10
    for _ in range(100):
        noise = signal.lfilter([1], [1, -np.exp(-0.1 / memory)], random.normal(size=len(time)))
        assert not kaiclock.measure(pd.DataFrame({"time": time, "p": noise, "run": 1})).sustained


def test_a_noisy_cosine_is_sustained_unless_it_is_damped():
    lasting, fading = (trace(lambda n, k=loss: 0.3 * np.exp(-k * n)) for loss in (0, 0.08))
    for table in (lasting, fading):
        table["p"] += np.random.default_rng(0).normal(0, 0.01, len(table))
    assert kaiclock.measure(lasting).period == pytest.approx(24, rel=2e-3)
    assert kaiclock.measure(fading).regime == "damped"


def test_a_stochastic_run_has_the_period_of_its_summary_or_none():
    options = {"engine": "ssa", "hexamers": 100, "jobs": 1}
    large = options | {"hexamers": 2000}
    found = kaiclock.measure(kaiclock.simulate("calibrated", 240, seed=1, **large))
    summary = kaiclock.summarise("calibrated", 240, runs=1, seed=1, **large)
    assert found.period == pytest.approx(summary.period)
    assert found.period == pytest.approx(22.7, abs=1)
    with pytest.warns(kaiclock.KaiclockWarning, match="noise"):  # two of its cycles are shallow
        assert not kaiclock.measure(
            kaiclock.simulate("calibrated", 240, seed=6, **options)
        ).sustained
    without = kaiclock.load("calibrated").with_values(KaiB=0)
    with pytest.warns(kaiclock.KaiclockWarning, match="noise"):
        assert not kaiclock.measure(kaiclock.simulate(without, 240, seed=2, **options)).sustained


def test_a_summary_takes_no_period_from_merged_cycles_or_noise():
    def period(model, hours, runs, seed):
        options = {"engine": "ssa", "hexamers": 100, "jobs": 1}
        return kaiclock.summarise(model, hours, runs=runs, seed=seed, **options).period

    assert np.isnan(period("calibrated", 240, 1, 6))
    without = kaiclock.load("calibrated").with_values(KaiB=0)
    assert np.isnan([period(without, 72, 1, seed) for seed in range(60)]).all()
    # Runs that are too short to be believed alone still give a period together.
    assert period("calibrated", 96, 40, 6) == pytest.approx(period("calibrated", 480, 20, 6), abs=1)


@pytest.mark.parametrize("period", [0.104, 0.1, 0.0493, 0.21])
def test_the_grid_does_not_alias_a_fast_rhythm(period):
    def course(times):
        return np.column_stack([np.cos(2 * np.pi * times / period), times % 24 > 12, 1 + 0 * times])

    coarse = np.linspace(0, 120, 1201)
    assert sample_faithfully(course, coarse, 0)[2].tolist() == [True, False, False]
    times, rows, is_aliased = sample_faithfully(course, coarse, 100_001)
    assert not is_aliased.any()
    found = kaiclock.measure(pd.DataFrame({"time": times, "p": rows[:, 0]}))
    assert found.period == pytest.approx(period, rel=1e-4)


def test_a_fast_model_gets_its_own_period_or_none():
    model = model_of("x' = -w * y; y' = w * x; x = 1; y = 0; w = 2 * pi / 0.104")
    assert kaiclock.measure(kaiclock.simulate(model, 30, observe="x"), "x").period == pytest.approx(
        0.104, rel=1e-4
    )
    with pytest.warns(kaiclock.KaiclockWarning, match="more points"):
        assert not kaiclock.measure(kaiclock.simulate(model, 30, 301, observe="x"), "x").sustained


@pytest.mark.parametrize("loss", [0, 0.01])
def test_six_samples_a_cycle_show_the_period_or_the_damping(loss):
    found = kaiclock.measure(trace(lambda cycles: 0.3 * np.exp(-loss * cycles))[::16])
    assert found.period == pytest.approx(np.nan if loss else 24, rel=1e-3, nan_ok=True)
