"""A change of units changes no answer."""

import numpy as np
import pytest
from support import model_of

import kaiclock

# Each reaction: what it does to X and to Y, and its rate, in units in which both are near 1.
SCHLOEGL = [((1, 0), "b + 6 * x^2"), ((-1, 0), "11 * x + x^3"), ((0, 1), "x"), ((0, -1), "y")]
BRUSSELATOR = [((1, 0), "1"), ((1, -1), "x^2 * y"), ((-1, 1), "b * x"), ((-1, 0), "x")]
# X + Y is conserved, and the steady states are the roots of (x - 1)(x - 2)(x - 3) + 6 - b.
CLOSED = [((1, -1), "(b + 6 * x^2) * y / 10"), ((-1, 1), "(11 * x + x^3) * (10 - x) / 10")]
FOLDS = [6 - 2 / 27**0.5, 6 + 2 / 27**0.5]
FORMS = ("reactions", "rate rules", "compartments")


def rescaled(network, form, seed):
    """The network with X, Y and time each in a random unit, and those units."""
    random = np.random.default_rng([seed, FORMS.index(form)])
    u, v = (10 ** random.uniform(-9, 6, 2)).tolist() if seed else (1e-9, 1e6)
    k = 10 ** random.uniform(-6, 6)
    lines = [f"x := X / u; y := Y / v; u = {u}; v = {v}; k = {k}; b = 6; X = 0; Y = {10 * v}"]
    if form == "rate rules":
        for place, (name, unit) in enumerate((("X", "u"), ("Y", "v"))):
            terms = " + ".join(f"({effects[place]}) * ({rate})" for effects, rate in network)
            lines.append(f"{name}' = k * {unit} * ({terms})")
        return model_of("\n".join(lines)), u, k
    counts = (u, v)
    if form == "compartments":
        lines.insert(0, f"compartment c = {1 / u}, d = {1 / v}; species X in c, Y in d")
        counts = (1, 1)
    for effects, rate in network:
        taken, given = (
            " + ".join(f"{counts[i]} {'XY'[i]}" for i in (0, 1) if effects[i] == sign)
            for sign in (-1, 1)
        )
        lines.append(f"{taken} => {given}; k * ({rate})")
    return model_of("\n".join(lines)), u, k


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("form", FORMS)
def test_steady_states_follow_the_units(form, seed):
    model, unit, speed = rescaled(SCHLOEGL, form, seed)
    states = kaiclock.steady_states(model, observe="X")
    assert list(states["X"] / unit) == pytest.approx([1, 2, 3], rel=1e-8)
    assert list(states["stable"]) == [True, False, True]
    assert list(states["growth_rate"] / speed) == pytest.approx([-1, 1, -1], rel=1e-6)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("form", FORMS)
def test_bifurcations_follow_the_units(form, seed):
    model, unit, speed = rescaled(BRUSSELATOR, form, seed)
    (hopf,) = kaiclock.bifurcation(model, "b", 1, 4, observe="X").points.itertuples()
    assert (hopf.kind, hopf.criticality) == ("hopf", "supercritical")
    assert (hopf.b, hopf.X / unit, hopf.period * speed) == pytest.approx((2, 1, 2 * np.pi), 1e-5)
    model, _, _ = rescaled(CLOSED, form, seed)
    points = kaiclock.bifurcation(model, "b", 4, 8, observe="X", search=False).points
    assert list(points["kind"]) == ["fold", "fold"]
    assert list(points["b"]) == pytest.approx(FOLDS, rel=1e-6)


def test_cycles_follow_the_units():
    ends = []
    for seed, form in enumerate(FORMS[:2]):
        model, unit, speed = rescaled(BRUSSELATOR, form, seed)
        last = kaiclock.cycles(model, "b", 1.9, 2.2, observe="X", search=False).iloc[-1]
        ends.append((last["period"] * speed, last["X_max"] / unit, last["multiplier"]))
    assert ends[0] == pytest.approx(ends[1], rel=1e-3)


@pytest.mark.parametrize(
    ("low", "high"), [(1e-9, 1e9), (0, 1e8), (1.999999, 2.000002), (-1e3, 1e3)]
)
def test_any_width_of_range_holds_the_hopf_point(low, high):
    model = model_of("X' = 1 - (b + 1) * X + X^2 * Y; Y' = b * X - X^2 * Y; b = 3; X = 1; Y = 1")
    points = kaiclock.bifurcation(model, "b", low, high, observe="X", search=False).points
    assert list(points["b"]) == pytest.approx([2], rel=1e-6)
