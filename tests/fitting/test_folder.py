"""`fit --out` replaces its own files, backs up those of release 1.0.0, and leaves all others."""

import shutil
from pathlib import Path

import pytest

from kaiclock.fitting.results import FILES, fit_folder

STORED = Path(__file__).parent / "stored"
FIT = "fit --observe S --start model --starts 1 --jobs 1 --out fit"
INPUTS = (STORED / "decay.csv", "--model", STORED / "decay.ant")


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_a_fit_of_1_0_0_is_backed_up_and_a_later_one_replaced_until_the_user_edits_it(cli):
    shutil.copytree(STORED / "written_by_1.0.0", "fit")
    Path("fit/petab/notes.txt").write_text("mine")
    Path("fit/residuals.csv").write_text("edited")
    done = cli(f"{FIT} --free none", *INPUTS)
    assert (done.status, "backup-1.0.0" in done.err) == (0, True)
    assert Path("fit/backup-1.0.0/residuals.csv").read_text() == "edited"
    assert '"parameters": {}' in Path("fit/fit.json").read_text()
    assert Path("fit/petab/notes.txt").read_text() == "mine"
    fit_folder("fit").check(FILES)
    Path("fit/residuals.csv").write_text("mine")
    before = contents("fit")
    cli(f"{FIT} --free k", *INPUTS).refused("residuals.csv has been edited")
    assert contents("fit") == before


@pytest.mark.parametrize("name", FILES)
def test_a_stranger_of_the_same_name_stops_the_fit(cli, name):
    Path("fit/petab").mkdir(parents=True)
    Path("fit", name).write_text("{}")
    cli(f"{FIT} --free k", *INPUTS).refused(name)
    assert contents("fit") == {Path("fit", name): b"{}"}
