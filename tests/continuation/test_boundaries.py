import numpy as np
import pytest
from support import BRUSSELATOR, model_of

import kaiclock
from kaiclock import KaiclockWarning
from kaiclock.model.model import with_parameter_set

# Folds at b1 = b2^2 / 4; Hopf points at b1 = 0 for b2 < 0. They meet at the origin.
BOGDANOV_TAKENS = "x' = y; y' = b1 + b2 * x + x^2 - x * y; b1 = -0.1; b2 = -1; x = 0; y = 0"


def test_hopf_curve_of_the_brusselator_is_its_parabola(cli, tmp_path):
    (tmp_path / "m.ant").write_text(BRUSSELATOR)
    curve = cli("boundaries m.ant --vary a=0.3:2 --vary b=0.5:8 --plot b.svg").table
    assert list(curve.columns) == ["kind", "curve", "a", "b"]
    assert (set(curve["kind"]), set(curve["curve"])) == ({"hopf"}, {1})
    assert (curve["a"].min(), curve["a"].max()) == pytest.approx((0.3, 2))
    np.testing.assert_allclose(curve["b"], 1 + curve["a"] ** 2, rtol=1e-6)
    assert "Hopf points" in (tmp_path / "b.svg").read_text()
    assert cli("boundaries m.ant --vary a=0.3:2").status == 2


def test_fold_curve_goes_through_its_cusp():
    model = model_of("x' = s * r + h * x - x^3 / s^2; r = 0; h = 1; x = 0; s = 1e-9")
    curve = kaiclock.boundaries(model, {"r": (-1, 1), "h": (-1, 1.5)}, [1], search=False)
    assert (set(curve["kind"]), set(curve["curve"])) == ({"fold"}, {1})
    np.testing.assert_allclose(27 * curve["r"] ** 2, 4 * curve["h"] ** 3, atol=1e-6)
    assert curve["h"].min() == pytest.approx(0, abs=1e-5)
    assert sorted(curve["r"].iloc[[0, -1]]) == pytest.approx([-(0.5**0.5), 0.5**0.5])


def test_hopf_curve_ends_on_the_folds():
    model, ranges = model_of(BOGDANOV_TAKENS), {"b1": (-1, 1), "b2": (-2, 1)}
    with pytest.warns(KaiclockWarning, match="hopf curve ends inside"):
        table = kaiclock.boundaries(model, ranges, [-1])
    folds, hopf = (table[table["kind"] == kind] for kind in ("fold", "hopf"))
    np.testing.assert_allclose(folds["b1"], folds["b2"] ** 2 / 4, atol=1e-7)
    np.testing.assert_allclose(hopf["b1"], 0, atol=1e-7)
    assert hopf["b2"].max() == pytest.approx(0, abs=1e-4)
    assert set(kaiclock.boundaries(model, ranges, [-1], kinds=["fold"])["kind"]) == {"fold"}


def test_rounding_in_very_fast_rates_stops_no_curve():
    model = with_parameter_set(kaiclock.load("full"), "printed")
    factors = {"k_Af": 1e5, "k_Bf": 1e6, "k_Sf": 1e8}
    model = model.with_values({name: model.value(name) * by for name, by in factors.items()})
    ranges = {"A_T": (0.03, 1.2), "B_T": (0.003, 1.3)}
    curve = kaiclock.boundaries(model, ranges, [0.29], kinds=["fold"], search=False)
    assert list(curve.iloc[0]) == list(curve.iloc[-1])  # it closes


def test_corners_are_named_and_not_traced():
    model = model_of("X' = r - X + h * min(max(X, 0), 1); r = 0; X = 0; h = 2")
    with pytest.warns(KaiclockWarning, match="turns back at a kink"):
        assert kaiclock.boundaries(model, {"r": (-2, 1), "h": (0, 3)}, [2]).empty
