"""Our files in other people's tools."""

import warnings

import numpy as np
import pytest
import support
from scipy import stats
from support import ROOT, outside

import kaiclock
from kaiclock.sharing.scenarios import SCENARIOS

NAMES = (*support.NAMES, *support.LATER, *support.OURS)
SBML = ROOT / "sbml"
ARCHIVES = [SBML / "archives" / f"{name}.omex" for name in NAMES]


def ours(model, hours, points=None):
    return kaiclock.simulate(model, hours, points or hours + 1)["p"].to_numpy()


def test_copasi_agrees_on_every_model_also_with_a_total_changed():
    cases = [(path, {}) for path in sorted(SBML.glob("*.xml"))]
    cases += [(SBML / f"{name}.xml", {"A_T": 0.3, "C_T": 0.5}) for name in NAMES[1:]]
    for (path, values), p in zip(cases, outside("copasi", "courses", cases, 100), strict=True):
        assert abs(p - ours(kaiclock.load(path).with_values(values), 100)).max() < 1e-4, path


def test_copasi_runs_every_stochastic_file_with_our_statistics():
    sizes = {"allosteric": 200, "generic": 2, "full": 4, "reduced": 4}
    cases = [
        (
            SBML / "stochastic" / f"{name}.xml",
            {"hexamers": 1000 if name == "generic" else 50 if "minimal" in name else 5},
            sizes.get(name, 1),
            ["p"],
        )
        for name in NAMES
    ]
    for name, case, theirs in zip(
        NAMES, cases, outside("copasi", "endings", cases, 100), strict=True
    ):
        with warnings.catch_warnings(action="ignore", category=kaiclock.KaiclockWarning):
            table = kaiclock.simulate(
                name,
                case[2],
                2,
                engine="gillespie",
                hexamers=case[1]["hexamers"],
                runs=100,
                seed=1,
                jobs=1,
            )
        p, q = table.groupby("run")["p"].last(), np.ravel(theirs)
        assert stats.ttest_ind(p, q).pvalue > 1e-4, name
        assert 0.5 < p.var() / q.var() < 2, name


def test_both_tools_bind_two_kaib_with_the_exact_odds():
    """One hexamer and three KaiB: n^2, n(n-1) and a second correction give 9, 6 and 4."""
    idle = {"k_ps": 0, "A_T": 0, "b": 0, "f0": 1000, "C_T": 1, "B_T": 3, "hexamers": 1}
    values = idle | {"k_Bf": 1, "w_Bf0": 1, "k_Bb": 6, "w_Bb0": 1}
    path, samples = SBML / "stochastic" / "full.xml", 800
    hours = 2 * samples  # binding relaxes at 12 per hour, so samples 2 h apart are independent
    shares = [np.mean(outside("copasi", "one_run", path, values, hours, samples, "BC0")[1:])]
    del values["hexamers"]
    for model in (path, "full"):
        with pytest.warns(kaiclock.KaiclockWarning):
            table = kaiclock.simulate(
                kaiclock.load(model).with_values(values),
                hours,
                samples + 1,
                engine="gillespie",
                hexamers=1,
                seed=1,
                counts=True,
            )
        shares.append(table["BC0"][1:].mean())
    assert shares == pytest.approx([0.5] * 3, abs=3.5 * 0.5 / samples**0.5)


def test_archives_validate():
    for name, found in zip(NAMES, outside("combine", "validate", ARCHIVES), strict=True):
        assert found["errors"] == []
        assert {"rust2007": "Rust", "phong2013": "Phong"}.get(name, "van Zon") in found[
            "description"
        ]
        assert found["algorithms"] == [
            f"KISAO:00000{29 if s.hexamers else 19}" for s in SCENARIOS[name]
        ]


def check_course(name, scenario, p):
    expected = ours(scenario.apply(kaiclock.load(name)), scenario.hours, scenario.points)
    assert len(p) == len(expected)
    if scenario.hexamers is None:
        assert abs(p - expected).max() < 1e-4, scenario.name
        return
    phosphates = np.array(p) * 6 * scenario.hexamers
    assert phosphates == pytest.approx(phosphates.round(), abs=1e-6), scenario.name
    assert np.mean(p) == pytest.approx(expected.mean(), abs=0.2 if scenario.hexamers == 1 else 0.07)


def test_tellurium_runs_every_archive():
    for name, found in zip(NAMES, outside("combine", "archives", ARCHIVES), strict=True):
        for scenario in SCENARIOS[name]:
            check_course(name, scenario, found[f"{scenario.name}_p"])


def test_copasi_runs_every_archive():
    cases = [(path, [s.name for s in SCENARIOS[path.stem]]) for path in ARCHIVES]
    for name, found in zip(NAMES, outside("copasi", "archives", cases), strict=True):
        check_course(name, SCENARIOS[name][0], found["opened"])
        for scenario in SCENARIOS[name]:
            check_course(name, scenario, found[scenario.name])


def test_tellurium_runs_every_source_as_it_is():
    paths = [ROOT / "models" / f"{name}.ant" for name in NAMES]
    for name, p in zip(NAMES, outside("combine", "sources", paths, 48), strict=True):
        assert abs(p - ours(name, 48)).max() < 2e-3, name  # at Tellurium's default tolerance


def test_the_ode_file_cannot_be_run_stochastically_by_mistake():
    rows = outside("copasi", "rows_of_direct_method", [SBML / f"{name}.xml" for name in NAMES])
    assert max(rows) <= 2  # of 25: COPASI stops with an error
