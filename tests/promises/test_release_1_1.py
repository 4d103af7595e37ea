"""What release 1.1.0 added. These tests must pass, as they stand, on every later release.

The explorer's addresses are held in tests/explorer, which has the browser.
"""

import inspect
import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
from support import ROOT

import kaiclock
from kaiclock.cli import main

STORED = Path(__file__).with_name("stored_1_1")
JOINT_FIT = (
    "fit tubes.csv --model decay.ant --observe S --conditions conditions.csv --free k,k_night "
    "--bounds k_night=0.01:1 --scale 1 --offset 0 --start model --starts 2 --jobs 1"
)
SINGLE_FIT = (
    "fit tubes.csv --where series=day --model decay.ant --observe S --free k --scale 1 --offset 0 "
    "--start model --starts 2 --jobs 1"
)
ENSEMBLE = (
    "simulate decay.ant --engine ssa --observe S --hexamers 50 --hours 4 --points 5 --seed 5 "
    "--jobs 1 --at 2:k=0.5"
)
# These arguments stay, but not their defaults: a function, and a level of significance.
FREE_DEFAULTS = ("progress", "false_alarm")


def read(path):
    return json.loads(Path(path).read_text("utf-8"))


def keys(value):
    """Every path into a JSON value."""
    if not isinstance(value, dict):
        return set()
    return {(key, *path) for key, inner in value.items() for path in ((), *keys(inner))}


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(("name", "was"), read(STORED / "signatures.json").items())
def test_arguments_keep_their_names_places_and_defaults(name, was):
    assert name in kaiclock.__all__
    now = inspect.signature(getattr(kaiclock, name)).parameters
    by_place = was[: was.index("*")] if "*" in was else was
    placed = [key for key, entry in now.items() if entry.kind is entry.POSITIONAL_OR_KEYWORD]
    assert placed[: len(by_place)] == [entry.partition("=")[0] for entry in by_place]

    defaults = dict(entry.partition("=")[::2] for entry in was if entry != "*")
    assert defaults.keys() <= now.keys()
    for key, entry in now.items():
        if key not in defaults or key in FREE_DEFAULTS:
            assert entry.default is not entry.empty
        elif defaults[key]:
            assert repr(entry.default) == defaults[key]


@pytest.mark.parametrize(("command", "flags"), read(STORED / "flags.json").items())
def test_every_flag_is_still_there(command, flags, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert set(flags.split()) <= set(re.findall(r"--[a-z-]+", capsys.readouterr().out))


@pytest.mark.parametrize(("command", "columns"), read(STORED / "columns.json").items())
def test_tables_begin_with_the_same_columns(cli, command, columns):
    assert list(cli(command).table.columns[: len(columns.split())]) == columns.split()


def test_sbml_files_keep_their_names_and_ids():
    for name, was in read("ids.json").items():
        now = re.findall(r' id="(\w+)"', (ROOT / "sbml" / name).read_text("utf-8"))
        assert set(was.split()) <= set(now), name


def test_the_committed_report_keeps_its_keys_ids_and_verdicts():
    was, now = read("results.json"), read(ROOT / "reports" / "results.json")
    assert was.keys() <= now.keys()
    for part in ("claims", "experiments"):
        entries = {entry["id"]: entry for entry in now[part]}
        for old in was[part]:
            assert old.keys() <= entries[old["id"]].keys()
            assert entries[old["id"]]["status"] == old["status"], old["id"]


def test_a_program_with_recipes_protocols_and_plots(tmp_path):
    model = kaiclock.load("full").with_mix({"KaiA": 1.2}, KaiC=3.6)
    assert model.changes == pytest.approx({"A_T": 0.6, "C_T": 0.6})
    assert kaiclock.with_stoichiometry("full", 3) != kaiclock.load("full")
    table = kaiclock.simulate("decay.ant", 4, 5, observe="S", at=[(1, "k", 0), "3:k=0.1"])
    assert table["S"].iloc[-1] == pytest.approx(10 * 2.718281828**-0.2, rel=1e-6)
    assert kaiclock.plot(table).lines
    assert kaiclock.explore("decay.ant", tmp_path / "page.html", observe="S").is_file()


def test_a_program_with_a_joint_fit():
    found = kaiclock.fit(
        kaiclock.read_data("tubes.csv"), "decay.ant", conditions=pd.read_csv("conditions.csv"),
        free=["k"], new_values={"k_night": 0.1}, observe="S", scale=1, offset=0, start="model",
        drift=False, starts=1, jobs=1,
    )  # fmt: skip
    assert found.parameters == pytest.approx({"k": 0.3}, rel=0.01)
    assert {"series", "time", "value", "fitted", "residual"} <= set(found.table.columns)
    assert (len(found.curves), found.summary["unidentifiable"]) == (2, [])
    assert "petab/problem.yaml" in found.petab


@pytest.mark.parametrize(("folder", "fit"), [("joint_fit", JOINT_FIT), ("single_fit", SINGLE_FIT)])
def test_a_fit_replaces_its_stored_folder_with_the_same_files_and_keys(cli, folder, fit):
    assert cli(f"{fit} --out {folder}").status == 0
    was, now = read(STORED / folder / "fit.json"), read(f"{folder}/fit.json")
    assert keys(was) <= keys(now)
    assert now["parameters"] == pytest.approx(was["parameters"], rel=1e-3)
    for name in read(STORED / folder / ".kaiclock.json")["files"]:
        assert Path(folder, name).is_file()
    old, new = (pd.read_csv(root / folder / "residuals.csv") for root in (STORED, Path()))
    assert list(new.columns[: len(old.columns)]) == list(old.columns)


def test_a_stored_manifest_still_tells_our_files_from_edited_ones(cli):
    assert cli("export decay.ant --observe P --out exported").status == 0
    Path("joint_fit/residuals.csv").write_text("my notes\n")
    cli(f"{JOINT_FIT} --out joint_fit").refused("residuals.csv has been edited")
    assert Path("joint_fit/residuals.csv").read_text() == "my notes\n"


@pytest.mark.parametrize(("name", "more"), [("runs", ""), ("summary", "--summary")])
def test_a_stored_ensemble_resumes(cli, name, more):
    done = cli(f"{ENSEMBLE} {more} --runs 5 --out {name}.csv --resume")
    assert "Resuming with 3 of" in done.err
    was, now = pd.read_csv(f"{name}_of_5.csv"), pd.read_csv(f"{name}.csv")
    pd.testing.assert_frame_equal(now[was.columns], was)


def test_a_stored_scan_resumes(cli):
    was, journal = pd.read_csv("scan.csv"), Path("scan.csv.journal")
    Path("scan.csv").unlink()
    journal.write_text("".join(journal.read_text().splitlines(keepends=True)[:3]))
    done = cli("scan brusselator.ant --observe X --vary b=1,3,4 --jobs 1 --out scan.csv --resume")
    assert "Resuming with 2 of 3" in done.err
    now = pd.read_csv("scan.csv")
    assert list(now["period"]) == pytest.approx(list(was["period"]), rel=1e-3, nan_ok=True)


def test_a_stored_reference_passes_and_fails_an_edit(cli):
    assert set(cli("check brusselator.ant --jobs 1").table["status"]) == {"passed"}
    assert cli("check brusselator.ant --set b=3.1 --jobs 1").status == 1
