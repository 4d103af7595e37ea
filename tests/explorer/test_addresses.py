"""A promise: each address that release 1.1.0 wrote opens to the state that it had there."""

import numpy as np
import pytest
from support import NORMAL_FORM, model_of

import kaiclock

# Each has the model, the address, and the arguments with which `simulate` gives the same run.
WRITTEN_BY_1_1 = [
    ("full", "A_T=0.5&k_pf=1.2&C6=0.58", {}),
    (
        "rust2007",
        "A_T=0.7&view.hours=60&view.show=S",
        {"hours": 60, "observe": "S"},
    ),
    ("phong2013", "dark.on=1", {"at": ["48:atp=0.25", "54:atp=1"]}),
    (
        "phong2013",
        "atp=0.8&dark.on=1&dark.start=30.5&dark.hours=12",
        {"at": ["30.5:atp=0.2", "42.5:atp=0.8"]},
    ),
    ("phong2013", "dark.start=0&dark.hours=0", {}),
]


@pytest.mark.parametrize(("name", "address", "run"), WRITTEN_BY_1_1)
@pytest.mark.filterwarnings("ignore:C_T is 0.58")
def test_an_address_gives_the_same_controls_and_run(visit, name, address, run):
    page = visit(name, f"#{address}")
    written = dict(pair.split("=") for pair in address.split("&"))
    assert page.is_hidden("#ignored")
    assert page.input_value("#show") == written.pop("view.show", "p")
    assert page.is_checked("#dark") if written.pop("dark.on", 0) else not page.is_visible("#pulse")
    numbers = {key: float(text) for key, text in written.items()}
    assert {key: page.value(key) for key in numbers} == numbers

    model = kaiclock.load(name).with_values({k: v for k, v in numbers.items() if "." not in k})
    expected, table = kaiclock.simulate(model, points=481, **run), page.table()
    shown = run.get("observe", "p")
    assert table["time"].iloc[-1] == run.get("hours", 120)
    found = np.interp(expected["time"], table["time"], table[shown])
    assert found == pytest.approx(expected[shown].to_numpy(), abs=2e-4)


def test_an_address_chooses_the_printed_constants(visit):
    page = visit("full", "#k_Af=1.72&k_Bf=2.97&k_Sf=2970000")
    assert page.is_checked("[name=set][value=printed]")


@pytest.mark.filterwarnings("ignore:.*unit of time")
def test_numbers_keep_their_signs_and_exponents_and_the_plot_its_120_hours(visit):
    model = model_of(f"unit time_unit = 600 second{NORMAL_FORM}z' = a * b - z; z = 0; a = 1; b = 1")
    page = visit(model, "#s=-2.5&a=1e+21&b=1.5e-21&x=-0.3", observe="x")
    assert [page.value(key) for key in ("s", "a", "b", "x")] == [-2.5, 1e21, 1.5e-21, -0.3]
    assert page.table()[["time", "z"]].iloc[-1].tolist() == pytest.approx([120, 1.5])
