"""The report in reports/, which is the project's front page."""

import json
import re

import pytest
from support import ROOT

from kaiclock.paper.figure import Sources
from kaiclock.report import jobs
from kaiclock.report.results import Results, digests

REPORTS = ROOT / "reports"
COMMITTED = json.loads((REPORTS / "results.json").read_text("utf-8"))


def test_it_is_current():
    expected = [{**c, "status": c["on_record"], "measured": ""} for c in Results({}).all_claims()]
    assert [{**c, "measured": ""} for c in COMMITTED["claims"]] == expected, "run `make report`"
    assert COMMITTED["models"] == digests(Sources.read()), "run `make report`"
    assert len({claim["id"] for claim in expected}) == len(expected)


def test_it_is_whole_and_small_and_repeats_no_sbml():
    assert {path.stem for path in REPORTS.glob("figures/*.png")} == set(jobs.figure_jobs())
    assert sum(path.stat().st_size for path in REPORTS.rglob("*")) < 6e6
    assert not list(REPORTS.rglob("*.xml"))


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


@pytest.mark.parametrize("name", ["index.html", "README.md"])
def test_links_lead_somewhere(name):
    page = (REPORTS / name).read_text("utf-8")
    titles = re.findall(r"^#+ (.*)", page, re.MULTILINE)
    anchors = re.findall(r'id="([^"]*)', page) + [
        re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles
    ]
    links = re.findall(r'(?:href="|(?<!\\)\]\()([^")]*)', page)
    assert "../sbml/full.xml" in links
    assert "explore/full.html" in links
    for link in links:
        if link.startswith("#"):
            assert link[1:] in anchors
        elif not link.startswith(("https:", "data:")):
            assert (REPORTS / link).exists()
