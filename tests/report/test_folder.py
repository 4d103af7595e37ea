"""A report touches only its own files, and never mixes the results of different models."""

import json
import re
from pathlib import Path

import pytest
from support import ROOT, source

from kaiclock.common.errors import InputError
from kaiclock.paper.figure import read_sources
from kaiclock.report import jobs
from kaiclock.report.experiments.sections import MODELS
from kaiclock.report.experiments.verdicts import ModelScore, PointScore
from kaiclock.report.folder import ReportFolder
from kaiclock.report.tallies import Results, digests
from kaiclock.storage.ownership import Folder

OUT = Path("out")
SOURCES = read_sources()
EDITED = SOURCES | {"full": SOURCES["full"].with_values(k_dps=0.2)}
KNOWN = jobs.all_jobs()


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def put(name, content):
    (OUT / name).parent.mkdir(parents=True, exist_ok=True)
    (OUT / name).write_bytes(content)


def contents():
    return {path: path.read_bytes() for path in OUT.rglob("*") if path.is_file()}


def report(*names, sources=SOURCES):
    """A run in which each job takes no time, and reproduces all its claims."""
    folder, planned = ReportFolder(OUT, sources), [*names, jobs.EXPORT]
    folder.check(planned)
    kept, outdated = folder.earlier(planned)
    done = {
        name: jobs.JobResult(
            dict.fromkeys(KNOWN[name].files, name.encode()),
            {
                c["id"]: jobs.ClaimVerdict("1", "reproduced", "cvode")
                for c in Results({}).all_claims()
                if c["figure"] == name
            },
        )
        for name in planned
    }
    folder.write(Results(kept | done))
    return outdated


def judged():
    claims = json.loads((OUT / "results.json").read_text("utf-8"))["claims"]
    figures = {claim["figure"] for claim in claims if claim["status"] != "not run"}
    assert figures == {path.stem for path in OUT.glob("figures/*.png")}
    return figures


@pytest.mark.parametrize(
    "name",
    [
        "README.md",
        "index.html",
        "results.json",
        "sbml/full.xml",
        "explore/full.html",
        "figures/bistability.png",
        "data/bistability.csv",
        "data/bistability_states.csv",
        "data/key.csv",
    ],
)
def test_a_users_file_stops_the_run_before_any_work(cli, name):
    put(name, b'{"mine": 1}')
    done = cli("report --only bistability --out out")
    done.refused(name)
    assert (done.err.count("\n"), contents()) == (1, {OUT / name: b'{"mine": 1}'})


def test_files_that_are_not_in_the_way_stay():
    mine = ["data/bistability_mine.csv", "data/temperature.csv", "figures/temperature.png"]
    for name in mine:
        put(name, b"mine")
    report("bistability")
    report("barrier-surface", sources=EDITED)
    assert [(OUT / name).read_bytes() for name in mine] == [b"mine"] * 3


def test_an_export_or_a_fit_in_the_same_folder_stays():
    Folder(OUT).write({"fit.json": "a fit", "full_variant.xml": "an export"})
    report("bistability")
    assert (OUT / "fit.json").is_file()
    assert Folder(OUT).owns("full_variant.xml")


def test_an_edited_file_becomes_the_users():
    report("bistability")
    put("data/bistability.csv", b"annotated")
    with pytest.raises(InputError, match=r"bistability\.csv has been edited"):
        report("bistability")
    report("barrier-surface", sources=EDITED)
    assert (OUT / "data/bistability.csv").read_bytes() == b"annotated"


def test_a_partial_run_keeps_only_what_its_models_bear_out():
    report("bistability", "generic-cycle")
    assert report("barrier-surface") == []
    assert judged() == {"bistability", "generic-cycle", "barrier-surface"}
    assert report("full-oscillation", sources=EDITED) == ["bistability"]
    assert judged() == {"full-oscillation", "generic-cycle", "barrier-surface"}
    assert not list(OUT.glob("data/bistability*"))


def test_the_rows_of_an_experiment_last_as_long_as_its_models():
    def statuses():
        rows = json.loads((OUT / "results.json").read_text("utf-8"))["experiments"]
        assert len({row["id"] for row in rows}) == len(rows) >= 24
        return [row["status"] for row in rows if row["status"] != "not run"]

    rows = tuple(ModelScore("peak-slope", model, "1", "2", "disagrees") for model in MODELS)
    point = PointScore("peak-slope", "peak-slope", "full", "2", "3", "disagrees", "", "cvode")
    done = jobs.JobResult(
        dict.fromkeys(KNOWN["peak-slope"].files, b"x"), rows=rows, points=(point,)
    )
    ReportFolder(OUT, SOURCES).write(Results({"peak-slope": done}))
    report()
    assert statuses() == ["disagrees"] * len(MODELS)
    assert json.loads((OUT / "results.json").read_text("utf-8"))["measurements"] == [vars(point)]
    assert report(sources=EDITED) == ["peak-slope"]
    assert statuses() == []


def test_a_report_elsewhere_holds_its_own_sbml():
    report()
    assert '"sbml/full.xml"' in (OUT / "index.html").read_text("utf-8")
    assert (OUT / "sbml/full.xml").is_file()


def test_results_of_release_1_1_are_kept_with_no_solver_made_up():
    stored = json.loads((ROOT / "tests/promises/stored_1_1/results.json").read_text("utf-8"))
    stored["models"] = digests(SOURCES)
    pictures = dict.fromkeys(["figures/bistability.png", "figures/peak-time.png"], "a picture")
    Folder(OUT).write({"results.json": json.dumps(stored), **pictures})
    assert "peak-time" in report("barrier-surface")
    assert judged() == {"barrier-surface", "bistability"}
    claims = json.loads((OUT / "results.json").read_text("utf-8"))["claims"]
    assert {c["solver"] for c in claims if c["figure"] == "bistability"} == {"not recorded"}


def test_an_edited_model_that_lost_an_id_is_refused_by_that_id(cli):
    Path("mine").mkdir()
    Path("mine/full.ant").write_text(re.sub(r"\bA\b", "Afree", source("full")), "utf-8")
    cli("report --models mine --only bistability --jobs 1").refused("full has no 'A'")
    assert not Path("reports").exists()
