"""The errors that docs/steps.md states follow from the parameters that it states."""

import importlib

import pytest
from support import ROOT

import kaiclock

PAGE = (ROOT / "docs" / "steps.md").read_text("utf-8")


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    return importlib.import_module("compare_steps")


def rows(name):
    lines = (line.strip("| ").split(" | ") for line in PAGE.splitlines())
    return [cells[1:] for cells in lines if cells[0] == name]


def assert_stated(name, errors):
    stated = [float(cell) for cell in rows(name)[0]]
    assert list(errors.values()) == pytest.approx(stated, abs=0.07)


def test_calibrated(measured, script):
    found = script.run_calibrated(script.tubes.read_gels(measured))
    assert_stated("`calibrated`", script.tubes.errors_by_group(found.table))


@pytest.mark.parametrize(
    ("name", "night"), [("full", "k_pf"), ("rust2007", "atp"), ("phong2013", "atp")]
)
def test_the_published_models(measured, script, name, night):
    cells = (cell.split() for cell in rows(f"`{name}`")[1])
    found = kaiclock.fit(
        script.tubes.read_gels(measured),
        kaiclock.load(name).with_mix(KaiC=10.5, **({"KaiB": 10.5} if name == "full" else {})),
        conditions=script.tubes.conditions(night, "down_night", "up_night"),
        hold_out=script.tubes.HELD_OUT,
        free=[],
        new_values={words[0].strip("`"): float(words[1]) for words in cells},
        start="running",
        scale=100,
        offset=0,
        jobs=1,
    )
    assert_stated(f"`{name}`", script.tubes.errors_by_group(found.table))


def test_the_baselines(measured, script):
    for name, errors in script.baselines(script.tubes.read_gels(measured)).items():
        assert_stated(name, errors)


def test_the_calibration_holds_out_what_it_says(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    calibrate = importlib.import_module("calibrate")
    table = calibrate.experiments()
    held_out = table[table["calibration"] == "held out"]
    assert sorted(held_out["day_length"]) == [8, 10, 14]
    assert (table["quantity"] == "period").sum() == 11
    constants = kaiclock.load("calibrated").parameters().query("origin == 'fitted by us'")
    assert set(constants["id"]) == set(calibrate.FIRST_GUESSES)
