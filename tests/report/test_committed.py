"""The report in reports/, which is the project's front page."""

import json
import re
import shutil

import pandas as pd
import pytest
from support import ROOT

from kaiclock.paper.figure import all_figures, read_sources
from kaiclock.report import jobs
from kaiclock.report.tallies import Results, digests

REPORTS = ROOT / "reports"
COMMITTED = json.loads((REPORTS / "results.json").read_text("utf-8"))


def test_it_is_current():
    computed = {"measured": "", "solver": ""}
    expected = [{**c, "status": c["on_record"], **computed} for c in Results({}).all_claims()]
    assert [c | computed for c in COMMITTED["claims"]] == expected, "run `make report`"
    assert COMMITTED["models"] == digests(read_sources()), "run `make report`"
    assert len({claim["id"] for claim in expected}) == len(expected)


def test_it_is_whole_and_small():
    assert {path.stem for path in REPORTS.glob("figures/*.png")} == set(jobs.figure_jobs())
    assert sum(path.stat().st_size for path in REPORTS.rglob("*")) < 6e6
    for name in COMMITTED["models"]:
        path = jobs.sbml_path(name)
        assert (REPORTS / path).read_bytes() == (ROOT / path).read_bytes()


def test_our_own_solvers_decide_only_the_claims_that_they_may():
    solvers = {claim["id"]: claim["solver"] for claim in COMMITTED["claims"]}
    assert set(solvers.values()) == {"cvode", "gillespie", "ssa", "rosenbrock", "newton", "none"}
    on_multipliers = {"newborn-cycle-is-stable", "no-further-bifurcation"}
    assert {name for name, solver in solvers.items() if solver == "rosenbrock"} == on_multipliers
    assert {c["figure"] for c in COMMITTED["claims"] if c["solver"] == "ssa"} == {
        "stochastic-clock"
    }
    assert {point["solver"] for point in COMMITTED["measurements"]} == {"cvode", "none"}


def test_each_column_of_each_data_file_has_its_key():
    key = pd.read_csv(REPORTS / "data/key.csv")
    explained = key.groupby("file")["column"].agg(list).to_dict()
    tables = [path for path in REPORTS.glob("data/*.csv") if path.name != "key.csv"]
    assert explained == {path.name: list(pd.read_csv(path, nrows=0)) for path in tables}
    assert set(key["unit"][key["column"].isin(["time", "period"])]) == {"h"}


def test_the_verdicts_of_release_1_0_stand():
    stored = json.loads((ROOT / "tests/promises/stored/results.json").read_text("utf-8"))
    was, now = ({(c["id"], c["status"]) for c in r["claims"]} for r in (stored, COMMITTED))
    assert was <= now


def test_the_headline_counts_only_independent_predictions():
    counted = [
        claim["status"]
        for claim in COMMITTED["claims"]
        if (claim["source"], claim["evidence"], claim["kind"])
        == ("SI", "independent", "prediction")
    ]
    sentence = (
        f"{len(counted)} independent predictions, {counted.count('reproduced')} reproduce and "
        f"{counted.count('deviates')} deviate"
    )
    for page in ("index.html", "README.md"):
        assert sentence in (REPORTS / page).read_text("utf-8")


def test_the_page_loads_nothing_and_describes_its_pictures():
    page = (REPORTS / "index.html").read_text("utf-8")
    assert all(target.startswith("data:") for target in re.findall(r'src="([^"]*)', page))
    assert len(re.findall(r'<img alt="[^"]{20}', page)) == page.count("<img")


@pytest.fixture(scope="module")
def sent(tmp_path_factory):
    """The folder, copied by itself."""
    return shutil.copytree(REPORTS, tmp_path_factory.mktemp("elsewhere") / "copy").resolve()


@pytest.mark.parametrize("name", ["index.html", "README.md"])
def test_links_lead_somewhere_in_a_copy_of_the_folder(sent, name):
    page = (sent / name).read_text("utf-8")
    titles = re.findall(r"^#+ (.*)", page, re.MULTILINE)
    anchors = re.findall(r'id="([^"]*)', page) + [
        re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles
    ]
    links = re.findall(r'(?:href="|(?<!\\)\]\()([^")]*)', page)
    assert "sbml/full.xml" in links
    assert "explore/full.html" in links
    for link in links:
        if link.startswith("#"):
            assert link[1:] in anchors
        elif not link.startswith(("https:", "data:")):
            assert (sent / link).is_file()
            assert (sent / link).resolve().is_relative_to(sent)


def test_the_page_says_which_model_to_load_and_its_sbml_links_download():
    page = (REPORTS / "index.html").read_text("utf-8")
    first_screen = page[: page.index('<nav class="bar"')]
    assert re.findall(r'href="sbml/(\w+)', first_screen) == ["phosphoforms", "calibrated", "full"]
    assert set(re.findall(r'href="sbml/\w+\.xml"([^>]*)', page)) == {" download"}


def test_each_deviation_names_its_panel():
    claims = [claim for figure in all_figures().values() for claim in figure.claims]
    assert [claim.id for claim in claims if claim.cause and not claim.panel] == []
