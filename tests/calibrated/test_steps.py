"""The errors that docs/steps.md states follow from the parameters that it states."""

import re
import runpy

import pytest
from support import ROOT

import kaiclock

PAGE = (ROOT / "docs" / "steps.md").read_text("utf-8")
WORKBOOK = "2016-08-25_all_quants.xlsx"


def rows(name):
    return [line.split(" | ")[1:] for line in PAGE.splitlines() if line.startswith(f"| {name}")]


def stated_errors(name):
    return [float(re.match(r"[\d.]+", cell)[0]) for cell in rows(name)[0][1:]]


@pytest.mark.filterwarnings("ignore:Left out")
@pytest.mark.parametrize(
    ("name", "night"), [("full", "k_pf"), ("rust2007", "atp"), ("phong2013", "atp")]
)
def test_the_fit_and_the_prediction(measured, name, night):
    data = kaiclock.read_data(measured / WORKBOOK, time="Actual Time", value="pNet")
    cells = (cell.split() for cell in rows(f"`{name}`")[1])
    values = {words[0].strip("`"): float(words[1]) for words in cells}
    model = kaiclock.load(name).with_mix(KaiC=10.5, **({"KaiB": 10.5} if name == "full" else {}))
    options = {"free": [], "new_values": values, "scale": 100, "offset": 0, "start": "running"}
    tables = (ROOT / "examples" / f"step_{way}_{night}.csv" for way in ("down", "up"))
    errors = [kaiclock.fit(data, model, conditions=table, **options).rmse for table in tables]
    assert errors == pytest.approx(stated_errors(f"`{name}`"), abs=0.07)


def test_the_cosines(measured):
    script = runpy.run_path(str(ROOT / "scripts" / "cosine_baseline.py"))
    for name, errors in script["errors"](str(measured / WORKBOOK)).items():
        assert errors == pytest.approx(stated_errors(name), abs=0.051)
