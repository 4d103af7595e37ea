"""`fit --out` replaces its own files, those of release 1.0.0 too, and nobody else's."""

import shutil
from pathlib import Path

import pytest

from kaiclock.errors import InputError
from kaiclock.fitting.folder import FILES, fit_folder

STORED = Path(__file__).parent / "stored"
FIT = "fit --observe S --start model --starts 1 --jobs 1 --out fit"
INPUTS = (STORED / "decay.csv", "--model", STORED / "decay.ant")


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_an_earlier_fit_is_replaced_until_the_user_edits_it(cli):
    shutil.copytree(STORED / "written_by_1.0.0", "fit")
    Path("fit/petab/notes.txt").write_text("mine")
    assert cli(f"{FIT} --free none", *INPUTS).status == 0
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


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("fit.json", '"format"', '"mine": 1,\n "format"'),
        ("residuals.csv", "8.1,", "8.4,"),
        ("fitted.xml", 'id="k" value="0.', 'id="k" value="1.'),
        ("petab/parameters.tsv", "estimate\n", "estimate\nextra\tlin\t0\t1\t1\t1\n"),
        ("petab/problem.yaml", "problems:", "# mine\nproblems:"),
    ],
)
def test_an_edited_file_of_an_earlier_release_is_the_users(tmp_path, name, old, new):
    path = shutil.copytree(STORED / "written_by_1.0.0", tmp_path / "fit") / name
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=name):
        fit_folder(tmp_path / "fit").check(FILES)
