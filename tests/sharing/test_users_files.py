"""`export` replaces what it wrote, backs up what 1.0.0 wrote, and touches nothing else."""

import shutil
import zipfile
from pathlib import Path

import pytest

STORED = Path(__file__).parent / "stored"
KINDS = ("xml", "md", "omex")
EXPORT = "export mine.ant --observe S"


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def edit_the_source():
    Path("mine.ant").write_text((STORED / "mine.ant").read_text().replace("S = 10", "S = 77"))


def edit(path):
    if path.suffix == ".omex":
        with zipfile.ZipFile(path, "a") as zipped:
            zipped.writestr("notes.txt", "my notes")
    else:
        path.write_text(path.read_text("utf-8") + "<!-- my notes -->\n", "utf-8")


@pytest.fixture
def exported(cli):
    shutil.copy(STORED / "mine.ant", Path())
    assert cli(EXPORT).status == cli(f"{EXPORT} --set k=0.2").status == 0
    edit_the_source()


@pytest.mark.parametrize("kind", KINDS)
def test_a_file_that_the_user_wrote_stops_the_export(cli, kind):
    edit_the_source()
    Path(f"mine.{kind}").write_text("my own work")
    before = contents()
    cli(EXPORT).refused(f"mine.{kind} was not written by kaiclock")
    assert contents() == before


def test_our_own_files_are_replaced(cli, exported):
    assert cli(EXPORT).status == cli(f"{EXPORT} --set k=0.3").status == 0
    for name in ("mine", "mine_variant"):
        assert all(b"77" in Path(f"{name}.{kind}").read_bytes() for kind in KINDS)


@pytest.mark.parametrize("kind", KINDS)
def test_a_file_of_ours_that_was_edited_is_the_users(cli, exported, kind):
    edit(Path(f"mine.{kind}"))
    before = contents()
    cli(EXPORT).refused(f"mine.{kind}")
    assert contents() == before


def test_a_file_that_is_named_is_replaced_but_never_the_input(cli):
    edit_the_source()
    Path("one.xml").write_text("old")
    assert cli(f"{EXPORT} --out one.xml").status == 0
    assert set(map(str, contents())) == {"mine.ant", "one.xml"}
    cli("export one.xml --observe S").refused("overwrite the input")


def test_exports_of_1_0_are_backed_up_with_their_edits_one_model_at_a_time(cli):
    shutil.copytree(STORED, Path(), dirs_exist_ok=True)
    edit_the_source()
    edit(Path("mine.md"))
    before = contents()
    for name, more in (("mine", ""), ("mine_variant", "--set k=0.3")):
        assert "Moved 3 of release 1.0.0's files to backup-1.0.0" in cli(f"{EXPORT} {more}").err
        for path in (Path(f"{name}.{kind}") for kind in KINDS):
            assert b"77" in path.read_bytes()
            assert ("backup-1.0.0" / path).read_bytes() == before[path]
    assert "Moved" not in cli(EXPORT).err
