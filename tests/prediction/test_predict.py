"""Bands against closed forms."""

import json
import math
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import NORMAL_FORM, ROOT, model_of

import kaiclock

LINES = "x' = a + b * time; x = 0; a = 1; b = 2"


def folder(path, text, observed, axes, sets=()):
    """A fit's folder with a region of our choice."""
    path.mkdir()
    (path / "fitted.xml").write_text(model_of(text).to_sbml(), "utf-8")
    summary = {
        "kaiclock": "1.2.0",
        "observed": observed,
        "parameters": axes[0][0],
        "uncertainty": {"axes": axes, "sets": list(sets)},
    }
    (path / "fit.json").write_text(json.dumps(summary))
    return path


def test_axes_add_in_quadrature_and_a_farther_set_widens_one_side(cli, tmp_path):
    axes = [[{"a": 0.7, "b": 2}, {"a": 1.3, "b": 2}], [{"a": 1, "b": 1.6}, {"a": 1, "b": 2.4}]]
    folder(tmp_path / "fit", LINES, "x", axes, [{"a": 0.5, "b": 3}])
    found = cli("predict fit --hours 4 --points 9 --jobs 1 --plot band.png").table
    time = found["time"]
    best, reach = time + time**2, np.hypot(0.3 * time, 0.2 * time**2)
    assert list(found) == ["time", "x", "x_low", "x_high"]
    np.testing.assert_allclose(found["x"], best, atol=1e-6)
    np.testing.assert_allclose(found["x_low"], best - reach, atol=1e-6)
    expected = np.maximum(best + reach, 0.5 * time + 1.5 * time**2)
    np.testing.assert_allclose(found["x_high"], expected, atol=1e-6)
    assert Path("band.png").stat().st_size > 5000


def test_a_protocol_and_a_set_value_hold_throughout_the_band(tmp_path):
    text = "S => ; k * light * S; S = 1; k = 0.2; light = 1"
    fit = folder(tmp_path / "fit", text, "S", [[{"k": 0.1}, {"k": 0.25}]])
    found = kaiclock.predict(fit, 10, 2, values={"S": 3}, at="4:light=0", jobs=1)
    assert found.iloc[1, 1:].tolist() == pytest.approx(3 * np.exp([-0.8, -1, -0.4]), rel=1e-6)
    with pytest.warns(kaiclock.KaiclockWarning, match="k is set"):
        fixed = kaiclock.predict(fit, 10, 2, values={"k": 0.3}, jobs=1)
    assert fixed.iloc[1, 1:].tolist() == pytest.approx([math.exp(-3)] * 3, rel=1e-6)


def test_an_id_stands_for_its_fitted_value_in_each_sample(cli, tmp_path):
    text = "S => ; k * S; S = 1; k = 0.2; k_night = 0.1"
    ends = [{"k": 0.1, "k_night": 0.05}, {"k": 0.3, "k_night": 0.2}]
    folder(tmp_path / "fit", text, "S", [ends])
    found = cli("predict fit --set k=k_night --at 2:k=k --hours 3 --points 2 --jobs 1").table
    assert found.iloc[1, 1:].tolist() == pytest.approx(np.exp([-0.4, -0.7, -0.2]), rel=1e-6)


def test_a_band_from_a_fit_is_that_of_a_straight_line(tmp_path):
    """x = a t + b t^2 / 2 is linear in a and b, so the band has a closed form."""
    time = np.arange(1.0, 7)
    design = np.column_stack([time, time**2 / 2])
    values = design @ [1, 2] + np.random.default_rng(1).normal(0, 0.1, len(time))
    rows = pd.DataFrame({"quantity": "x", "time": time, "value": values, "error": 0.1})
    fit = kaiclock.fit(
        None, LINES, experiments=rows, free=["a", "b"], observe="x", starts=1, jobs=1
    )
    fit.save(tmp_path / "fit")
    asked = np.array([10, 50])
    best = asked @ np.linalg.lstsq(design, values)[0]
    reach = 1.96 * 0.1 * math.sqrt(asked @ np.linalg.inv(design.T @ design) @ asked)
    for source in (fit, tmp_path / "fit"):
        _, x, low, high = kaiclock.predict(source, 10, 2, jobs=1).iloc[1]
        assert x == pytest.approx(best, rel=1e-4)
        assert [x - low, high - x] == pytest.approx([reach, reach], rel=0.1)


def test_the_band_of_an_amount_stays_above_zero(tmp_path):
    text = "S => ; (a + b) * S; S = 1; a = 0.1; b = 0.1"
    fit = folder(tmp_path / "fit", text, "S", [[{"a": 5}], [{"b": 5}]])
    assert kaiclock.predict(fit, 2, 2, jobs=1)["S_low"][1] == 0


def test_rows_say_where_part_of_the_region_has_no_rhythm(tmp_path):
    text = NORMAL_FORM.replace("mu = 0.25", "mu := m - loss; m = 0.25; loss = 0")
    fit = folder(tmp_path / "fit", text, "x", [[{"m": 0.16}, {"m": 0.49}]])
    rows = pd.DataFrame(
        {"quantity": ["amplitude"] * 3 + ["rhythm"], "loss": [0, 0.2, 0.4, 0.2], "value": 1}
    )
    found = kaiclock.predict(fit, experiments=rows.assign(error=0.1), jobs=1)
    expected = [[0.5, 0.4, 0.7], np.sqrt([0.05, 0.05, 0.29]), [math.nan] * 3, [1, 0, 1]]
    np.testing.assert_allclose(found[["predicted", "low", "high"]], expected, rtol=5e-3)
    assert found["reason"][0] == ""
    assert "leaves out a part" in found["reason"][1]
    assert found["reason"][2] == "no rhythm; part of the fit's 95% region has a value"
    assert kaiclock.plot(found).get_legend() is not None


@pytest.mark.parametrize(
    "stored",
    [
        "promises/stored_1_1/single_fit",
        "promises/stored_1_1/joint_fit",
        "fitting/stored/written_by_1.0.0",
    ],
)
def test_an_older_fit_gives_its_curve_and_says_what_it_lacks(cli, stored):
    path = ROOT / "tests" / stored
    done = cli("predict --hours 5 --points 3", path)
    assert "not how they vary together" in done.err
    assert done.table["S"].tolist() == pytest.approx(
        kaiclock.simulate(path, 5, 3, observe="S")["S"].tolist(), rel=1e-6
    )
    assert done.table[["S_low", "S_high"]].isna().all(axis=None)


def test_refusals(cli, tmp_path):
    fit = folder(tmp_path / "fit", LINES, "x", [[{"a": 2}]])
    cli("predict full").refused("full is no folder of a fit")
    cli("predict fit --experiments published --hours 5").refused("are for a time course")
    cli("predict fit --out fit/fit.json").refused("overwrite the input")
    cli("predict fit --set c=1").refused("Unknown parameter 'c'")
    (fit / "fit.json").write_text('{"uncertainty": {"axes"')
    cli("predict fit").refused("fit.json is damaged")
