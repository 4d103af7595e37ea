import json

import pytest

from kaiclock import InputError, files
from kaiclock.ownership import MANIFEST, Folder, digest


def held(root):
    return {
        path.relative_to(root).as_posix(): path.read_text()
        for path in root.rglob("*")
        if path.is_file() and path.name != MANIFEST
    }


def test_our_files_are_replaced_and_removed_and_no_others(tmp_path):
    folder = Folder(tmp_path)
    folder.write({"a": "1", "deep/b": "1", "edited": "1"})
    (tmp_path / "edited").write_text("mine")
    (tmp_path / "theirs").write_text("mine")
    assert list(filter(folder.owns, ["a", "deep/b", "edited", "theirs"])) == ["a", "deep/b"]
    folder.write({"a": "2"}, remove=["a", "deep/b", "edited", "theirs", "absent"])
    assert held(tmp_path) == {"a": "2", "edited": "mine", "theirs": "mine"}
    assert folder.owns("a")


@pytest.mark.parametrize(("name", "cause"), [("b", "has been edited"), ("c", "was not written")])
def test_one_file_of_the_users_stops_all_writing(tmp_path, name, cause):
    folder = Folder(tmp_path)
    folder.write({"a": "1", "b": "1"})
    (tmp_path / name).write_text("mine")
    before = held(tmp_path)
    with pytest.raises(InputError, match=f"{name} {cause}"):
        folder.write(dict.fromkeys("abc", "2"))
    assert held(tmp_path) == before


def test_recognition_is_only_for_files_that_are_not_listed(tmp_path):
    (tmp_path / "old").write_text("1")
    folder = Folder(tmp_path, lambda name: name == "old")
    folder.write({"old": "2"})
    (tmp_path / "old").write_text("mine")
    assert not folder.owns("old")


def test_a_run_that_was_stopped_halfway_can_be_repeated(tmp_path, monkeypatch):
    folder, write = Folder(tmp_path), files.write
    folder.write({"a": "1", "b": "1"})

    def stop_at_b(path, content):
        if path.name == "b":
            raise KeyboardInterrupt
        write(path, content)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(files, "write", stop_at_b)
        folder.write({"a": "2", "b": "2"})
    assert held(tmp_path) == {"a": "2", "b": "1"}
    folder.write({"a": "3", "b": "3"})
    assert held(tmp_path) == {"a": "3", "b": "3"}


@pytest.mark.parametrize("text", ["", "[]", "{}", '{"files": {"a": 1}}', "<<<<<<< HEAD"])
def test_a_damaged_manifest_is_named_and_kept(tmp_path, text):
    (tmp_path / MANIFEST).write_text(text)
    with pytest.raises(InputError, match=MANIFEST):
        Folder(tmp_path).write({"a": "1"})
    assert (tmp_path / MANIFEST).read_text() == text


def test_a_manifest_has_no_say_outside_its_folder(tmp_path):
    (tmp_path / "outer").write_text("1")
    names = ["../outer", str(tmp_path / "outer")]
    files.write(
        tmp_path / "in" / MANIFEST, json.dumps({"files": dict.fromkeys(names, digest(b"1"))})
    )
    assert not any(map(Folder(tmp_path / "in").owns, names))
