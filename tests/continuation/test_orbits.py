import numpy as np
import pytest
from scipy.integrate import solve_ivp
from support import NORMAL_FORM, model_of

import kaiclock
from kaiclock import KaiclockWarning
from kaiclock.continuation.orbits import with_hopf_ends


def radial(growth, speed="1"):
    """r' = growth r, and the angle moves at `speed`; r2 is the square of the radius."""
    return model_of(
        f"x' = g * x - w * y; y' = g * y + w * x; r2 := x^2 + y^2; g := {growth}; w := {speed}\n"
        "mu = 0; x = 0.1; y = 0"
    )


def test_radial_oscillator_has_its_radius_period_and_multiplier():
    table = kaiclock.cycles(radial("mu - r2", "1 + r2"), "mu", -0.3, 0.8, observe="x")
    mu, period = table["mu"], 2 * np.pi / (1 + table["mu"])
    assert list(table.columns[:6]) == ["mu", "period", "x_min", "x_max", "stable", "multiplier"]
    assert (mu.iloc[0], mu.iloc[-1]) == pytest.approx((0, 0.8), abs=0.002)
    assert table["stable"].all()
    np.testing.assert_allclose(table["period"], period, rtol=1e-5)
    np.testing.assert_allclose(table["x_max"] ** 2, mu, rtol=1e-4, atol=1e-6)
    np.testing.assert_allclose(table["multiplier"], np.exp(-2 * mu * period), rtol=1e-3)
    hopf = with_hopf_ends(table).iloc[0]
    assert (hopf["point"], hopf["mu"]) == ("hopf", pytest.approx(0, abs=1e-6))


def test_subcritical_branch_is_unstable_up_to_its_fold():
    table = kaiclock.cycles(radial("mu + r2 - r2^2"), "mu", -0.5, 0.1, observe="x", search=False)
    (fold,) = table[table["point"] != ""].itertuples()
    assert (fold.point, fold.mu) == ("fold", pytest.approx(-0.25, abs=1e-6))
    r2 = table["x_max"] ** 2
    np.testing.assert_allclose(table["mu"], r2**2 - r2, atol=1e-4)
    np.testing.assert_allclose(table["multiplier"], np.exp(4 * np.pi * r2 * (1 - 2 * r2)), 2e-3)
    assert list(table["stable"]) == list(table.index > fold.Index)


def test_a_closed_branch_with_no_hopf_point_is_followed_once():
    table = kaiclock.cycles(radial("(0.25 - mu^2 - (r2 - 1)^2) / 5"), "mu", -1, 1, observe="x")
    assert set(table["branch"]) == {1}
    assert sorted(table["mu"][table["point"] == "fold"]) == pytest.approx([-0.5, 0.5], abs=1e-5)


def test_a_cycle_that_runs_into_a_steady_state_says_so():
    model = model_of("x' = y; y' = mu * y + x - x^2 + x * y; mu = -0.9; x = 1.1; y = 0")
    with pytest.warns(KaiclockWarning, match="still growing"):
        table = kaiclock.cycles(model, "mu", -1.2, -0.5, observe="x", search=False)
    # The saddle is at the origin.
    assert table["x_min"].iloc[-1] == pytest.approx(0, abs=0.01)
    assert table["mu"].iloc[-1] == pytest.approx(-0.8645, abs=1e-3)


def test_a_family_of_closed_orbits_has_no_limit_cycle():
    model = model_of("X => 2 X; a * X; X + Y => 2 Y; X * Y; Y => ; Y; a = 1; X = 2; Y = 1")
    with pytest.raises(kaiclock.ComputationError, match="No limit cycle"):
        kaiclock.cycles(model, "a", 0.5, 2, observe="X")


def test_period_doubling_of_the_roessler_system():
    model = model_of(
        "x' = -y - z; y' = x + 0.2 * y; z' = 0.2 + z * (x - c); c = 3.5; x = 1; y = 1; z = 0"
    )
    with pytest.warns(KaiclockWarning, match="doubling"):
        table = kaiclock.cycles(model, "c", 2.5, 3.5, observe="x")
    (doubling,) = table[table["point"] != ""].itertuples()
    assert (doubling.point, doubling.c) == ("doubling", pytest.approx(2.8324, abs=1e-3))
    single, double = table[np.isclose(table["c"], 3.5)].sort_values("period").itertuples()
    assert (single.stable, double.stable) == (False, True)
    assert (double.period, double.x_max) == pytest.approx((11.545, 7.07), abs=0.005)


@pytest.mark.parametrize(("name", "low", "high"), [("full", 0.66, 0.7), ("phong2013", 0.1, 0.3)])
def test_bundled_cycles_are_those_that_a_long_run_reaches(name, low, high):
    model = kaiclock.load(name)
    table = kaiclock.cycles(model, "A_T", low, high, search=False)
    last = table.iloc[-1]
    assert table["stable"].all()
    assert last["A_T"] in (pytest.approx(low), pytest.approx(high))
    run = kaiclock.simulate(model.with_values(A_T=last["A_T"]), hours=600, points=12001)
    late = run[run["time"] > 300]
    rhythm = kaiclock.measure(late)
    assert (rhythm.period, late["p"].min(), late["p"].max()) == pytest.approx(
        (last["period"], last["p_min"], last["p_max"]), rel=1e-3
    )


def test_a_model_that_the_compiled_solver_does_not_take():
    """It takes no variable of constant rate, such as c."""
    text = "x' = g * x - y; y' = g * y + x; g := mu - c * arctan(x^2 + y^2); x = 0.1; y = 0; mu = 0"
    model = model_of(f"{text}; c = 1; c' = 0")
    table = kaiclock.cycles(model, "mu", -0.1, 0.1, observe="x", search=False)
    assert table.attrs["solver"] == "cvode"
    np.testing.assert_allclose(table["x_max"] ** 2, np.tan(table["mu"]), rtol=1e-3)


@pytest.mark.filterwarnings("error")
def test_cycles_through_deep_troughs_have_the_period_of_their_logarithms():
    text = "species N = 1, P = 1; => N; N * (1 - N / K); N => P; N * P / (1 + N); P => ; 0.3 * P"
    table = kaiclock.cycles(model_of(f"{text}; K = 5"), "K", 23, 24.04, observe="N")

    def rates(time, logs):
        prey, hunters = np.exp(logs)
        return [1 - prey / 24.04 - hunters / (1 + prey), prey / (1 + prey) - 0.3]

    run = solve_ivp(rates, (0, 500), [0, 0], "LSODA", events=lambda _, y: y[0], rtol=1e-10)
    last = table.loc[table["K"].idxmax()]
    assert table["stable"].all()
    period = run.t_events[0][-1] - run.t_events[0][-3]
    assert (last["K"], last["period"]) == pytest.approx((24.04, period), rel=1e-4)


def test_commands_draw_and_refuse(cli, tmp_path):
    (tmp_path / "m.ant").write_text(NORMAL_FORM)
    assert cli("cycles m.ant --observe x --vary mu=-0.1:0.1 --plot c.svg").table["stable"].all()
    assert "stable cycle" in (tmp_path / "c.svg").read_text()
    cli("bifurcation m.ant --observe x --vary mu=-0.1:0.1 --plot b.svg")
    assert "stable cycle" in (tmp_path / "b.svg").read_text()
    done = cli("cycles m.ant --observe x --vary mu=-1:-0.5")
    assert done.status == 1
    assert "No limit cycle" in done.err


PREDATION = """
    => N; N * (1 - N / K) + {}; N => ; N * P / (1 + N); => P; N * P / (1 + N) / 2; P => ; P / 5
    N = 1; P = 1; K = 5
"""


@pytest.mark.parametrize("inflow", [1e-30, 1e-20, 1e-14])
def test_a_faint_inflow_moves_no_hopf_point_and_no_shallow_cycle(inflow):
    """In Rosenzweig and MacArthur's model the Hopf point is at K = 1 + 2 N, where N = 2/3."""
    points = kaiclock.bifurcation(PREDATION.format(inflow), "K", 1, 12, observe="N").points
    assert points["K"].tolist() == pytest.approx([7 / 3], rel=1e-5)
    faint, none = (
        kaiclock.cycles(PREDATION.format(rate), "K", 3, 6, observe="N") for rate in (inflow, 0)
    )
    assert sorted(faint["period"].iloc[[0, -1]]) == pytest.approx(
        sorted(none["period"].iloc[[0, -1]]), rel=1e-4
    )


def test_the_cycle_of_a_relay_is_found_though_each_linear_piece_is_stable():
    """Each half turn is a damped swing about +a or -a, which gives closed forms."""
    relay = "x' = v; v' = piecewise(a, v > 0, -a) - x - 0.3 * v; x = 1; v = 0; a = 0.3"
    table = kaiclock.cycles(relay, "a", 0.2, 0.25, observe="x")
    period = 2 * np.pi / np.sqrt(1 - 0.15**2)
    decay = np.exp(-0.15 * period / 2)
    assert np.allclose(table["period"], period, rtol=1e-4)
    assert np.allclose(table["x_max"], table["a"] * (1 + decay) / (1 - decay), rtol=1e-4)
    assert np.allclose(table["multiplier"], decay**2, rtol=0.01)
    assert table["error"].max() < 0.01
