import numpy as np
import pytest
from support import BRUSSELATOR, NORMAL_FORM, model_of

import kaiclock
from kaiclock import KaiclockWarning

C_T = 0.58


@pytest.mark.parametrize("a", [0.5, 1, 1.7])
def test_brusselator_has_its_hopf_point(a):
    model = model_of(BRUSSELATOR).with_values(a=a)
    (point,) = kaiclock.bifurcation(model, "b", 0.5, 6, observe="X").points.itertuples()
    assert (point.kind, point.criticality) == ("hopf", "supercritical")
    assert (point.b, point.X, point.period) == pytest.approx((1 + a**2, a, 2 * np.pi / a), rel=1e-5)


@pytest.mark.parametrize(("s", "kind"), [(-1, "supercritical"), (1, "subcritical")])
def test_normal_form_has_its_criticality(s, kind):
    model = model_of(NORMAL_FORM).with_values(s=s)
    (point,) = kaiclock.bifurcation(model, "mu", -1, 0.7, observe="x").points.itertuples()
    assert (point.criticality, point.mu) == (kind, pytest.approx(0, abs=1e-5))


def test_a_hopf_point_whose_cubic_terms_vanish_is_degenerate():
    model = model_of("x' = y; y' = mu * (1 - x^2) * y - x; mu = 1; x = 0.1; y = 0")
    (point,) = kaiclock.bifurcation(model, "mu", -1, 0.7, observe="x").points.itertuples()
    assert point.criticality == "degenerate"


@pytest.mark.filterwarnings("ignore:A branch could not be followed")  # it winds on for ever
def test_an_angle_has_each_fold_once(monkeypatch):
    monkeypatch.setattr("kaiclock.continuation.arclength._MAX_POINTS", 1000)  # it has no end
    model = model_of("a' = w - sin(a); w = 0.5; a = 0; p := cos(a)")
    points = kaiclock.bifurcation(model, "w", -2, 2).points
    assert list(points["w"]) == pytest.approx([-1, 1], abs=1e-6)


def test_cubic_has_its_folds_and_three_states():
    model = model_of("x' = r + x - x^3\nr = 0; x = 0.5")
    points = kaiclock.bifurcation(model, "r", -1, 1, observe="x").points
    assert list(points["kind"]) == ["fold", "fold"]
    assert list(points["r"]) == pytest.approx([-2 / 27**0.5, 2 / 27**0.5], rel=1e-5)
    states = kaiclock.steady_states(model, observe="x")
    assert list(states["x"]) == pytest.approx([-1, 0, 1], abs=1e-8)
    assert list(states["stable"]) == [True, False, True]


@pytest.mark.parametrize("name", ["full", "reduced"])
def test_bistable_point_has_three_states(cli, name):
    table = cli(f"steady-states {name} --set A_T=0.2784 --set B_T=0.29").table
    assert list(table["stable"]) == [True, False, True]
    assert list(table["p"]) == pytest.approx(
        [0.5172, 0.6969, 0.8931], abs=1e-4 if name == "full" else 0.01
    )


def test_hopf_points_of_the_full_model_part_rest_from_rhythm():
    model = kaiclock.load("full").with_values(B_T=3 * C_T)
    points = kaiclock.bifurcation(model, "A_T", 0.1, 1).points
    assert list(points["criticality"]) == ["supercritical"] * 2
    assert list(points["A_T"] / C_T) == pytest.approx([0.4334, 1.1876], abs=1e-4)
    sides = np.outer(points["A_T"], [0.99, 1.01]).ravel()
    regimes = kaiclock.scan(model, {"A_T": sides}, jobs=1)["regime"]
    assert list(regimes) == ["steady", "oscillating", "oscillating", "steady"]


def test_folds_of_the_full_model_bound_its_memory(cli):
    table = cli("bifurcation full --set B_T=0.29 --vary A_T=0.1:0.6").table
    assert list(table["kind"]) == ["fold", "fold"]
    assert list(table["A_T"] / C_T) == pytest.approx([0.4187, 0.5296], abs=1e-4)
    model = kaiclock.load("full").with_values(B_T=0.29)
    for fold, inward, vanishing in zip(table["A_T"], (0.01, -0.01), (-1, 0), strict=True):
        sides = fold * (1 + np.array([inward, -inward]))
        state = kaiclock.steady_states(model.with_values(A_T=sides[0])).iloc[vanishing]
        start = {"B": state["B"]}  # that state, with all its KaiA set free
        for i in range(7):
            start[f"C{i}"] = state[f"C{i}"] + state[f"AC{i}"]
            start[f"BC{i}"] = state[f"BC{i}"] + state[f"ABC{i}"]
            start[f"I{i}"] = state[f"I{i}"]
        stays, jumps = kaiclock.scan(model.with_values(start), {"A_T": sides}, jobs=1)["p_max"]
        assert stays == pytest.approx(state["p"], abs=1e-4)
        assert abs(jumps - stays) > 0.1


def test_a_branch_is_followed_round_kinks():
    model = model_of("X' = r - X + 2 * min(max(X, 0), 1); r = 0; X = 0")
    with pytest.warns(KaiclockWarning, match="is a corner"):
        diagram = kaiclock.bifurcation(model, "r", -2, 1, observe="X")
    assert list(diagram.points["r"]) == pytest.approx([-1, 0], abs=1e-6)
    assert set(diagram.branches["branch"]) == {1}


def test_extinction_is_no_fold():
    model = model_of("X => 2 X; r * X; X => ; X; 2 X => X; X^2; r = 2; X = 1")
    with pytest.warns(KaiclockWarning, match="branches cross at r = 1;"):
        assert kaiclock.bifurcation(model, "r", 0.1, 3, observe="X").points.empty


def test_a_reaction_may_take_a_species_below_zero():
    points = kaiclock.bifurcation(
        model_of("=> X; r + X - X^3; r = 0; X = 0.5"), "r", -1, 1, observe="X"
    ).points
    assert list(points["X"]) == pytest.approx([3**-0.5, -(3**-0.5)], rel=1e-5)
