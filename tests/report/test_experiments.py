"""The report's experiments are the rows of the bundled table, judged as `score` judges them."""

import re
from dataclasses import replace

import pandas as pd
import pytest

import kaiclock
from kaiclock.experiments.measurements import PUBLISHED_FILE
from kaiclock.paper.figure import read_sources
from kaiclock.paper.runner import Runner
from kaiclock.report import pages
from kaiclock.report.experiments import sections, verdicts
from kaiclock.report.experiments.contents import all_comparisons
from kaiclock.report.experiments.sections import MODELS, published, rows_of
from kaiclock.report.jobs import JobResult
from kaiclock.report.tallies import Results

SOURCES = read_sources()


def judged(name, model):
    experiment = replace(all_comparisons()[name], models=("full",))
    runner = Runner({"full": model})
    return verdicts.model_score(experiment, "full", verdicts.score(runner, experiment), "")


def test_a_verdict_follows_the_model():
    full = SOURCES["full"]
    assert judged("standard-period", full).status == "agrees"
    assert judged("standard-period", full.with_values(k_dps=0.36)).status == "disagrees"
    printed = judged("standard-period", kaiclock.load("full", "printed"))
    assert (printed.status, printed.predicted) == ("disagrees", "no rhythm")


def test_a_verdict_follows_the_table(monkeypatch):
    moved = [replace(row, value=row.value + 2) for row in published()]
    monkeypatch.setattr(sections, "published", lambda: moved)
    assert judged("standard-period", SOURCES["full"]).status == "disagrees"


def test_a_model_agrees_only_if_it_meets_every_measurement():
    scaled = judged("all-scaled", SOURCES["full"])
    assert (scaled.status, scaled.met) == ("disagrees", "3 of 4")


def test_a_model_without_kaib_cannot_be_asked_about_it():
    assert judged("kaib-varied", SOURCES["rust2007"]).status == "cannot be asked"


def test_each_row_of_the_table_is_in_one_section():
    shown = [row.name for name in all_comparisons() for row in rows_of(name)]
    assert sorted(shown) == sorted(pd.read_csv(PUBLISHED_FILE)["name"])


@pytest.mark.parametrize(
    ("miss", "predicted", "z"),
    [(0.4321, "23.01 h", "+1.1"), (0.8004, "23.3804 h", "+2.001"), (-0.7996, "21.78 h", "−2.0")],
)
def test_rounding_never_takes_a_prediction_across_the_bound(miss, predicted, z):
    experiment = all_comparisons()["standard-period"]
    (row,) = rows_of(experiment.id)
    entry = {"model": "full", "name": row.name, "status": "ok", "solver": "cvode"}
    entry["calibration"] = ""
    entry |= {"predicted": row.value + miss, "z": miss / row.error, "met": abs(miss) < 0.8}
    (point,) = verdicts.point_scores(experiment, pd.DataFrame([entry]))
    assert (point.predicted, point.z) == (predicted, z)


def test_the_slopes_are_those_of_entrain_and_of_the_source():
    experiment = all_comparisons()["peak-slope"]
    tables = experiment.compute(Runner(SOURCES)).tables
    full = kaiclock.load("full").with_mix(KaiA=1.2, KaiB=3.5, KaiC=3.5)
    first, last = kaiclock.entrain(full, {"k_pf": 0.23}, [6, 18], solver="cvode", jobs=1)["peak"]
    slopes = tables[""].query("model == 'full'").set_index("recipe")["slope"]
    assert slopes["1.2/3.5/3.5 µM"] == pytest.approx((last - first) / 12, abs=0.003)
    assert list(tables["measured"].iloc[0]) == [
        "gel",
        pytest.approx(0.51, abs=0.005),
        pytest.approx(0.04, abs=0.005),
    ]


def first_screen(meets, skipped=""):
    """The words on the bench, if `meets(model, row)` says which measurements are met."""
    results = {}
    for name, experiment in all_comparisons().items():
        entries = [
            {"model": model, "name": row.name, "predicted": 1, "z": 1, "met": meets(model, row)}
            | {"calibration": sections.use_of(row)}
            for model in MODELS
            for row in rows_of(experiment.id)
        ]
        scores = pd.DataFrame(entries).assign(status="ok", solver="cvode")
        if name != skipped:
            results[name] = JobResult(points=tuple(verdicts.point_scores(experiment, scores)))
    page = pages.render_all(Results(results), SOURCES)["README.md"].decode()
    return re.search(r"(.*) \[The scores", page)[1]


def test_the_first_screen_counts_the_papers_model_and_only_what_ours_did_not_see():
    table = pd.read_csv(PUBLISHED_FILE)
    words = first_screen(lambda model, row: row.quantity == "peak" or model == "phosphoforms")
    assert f"paper's model meets {(table['quantity'] == 'peak').sum()} of {len(table)}" in words
    assert "phosphoforms meets 3 of 3 peak times" in words
    fitted_only = first_screen(lambda model, row: row.calibration != "held out")
    assert "calibrated meets 0 of 3 peak times" in fitted_only
    assert "only a part" in first_screen(lambda model, row: True, skipped="peak-time")


def test_only_our_own_models_have_rows_that_are_marked_as_fitted():
    scores = verdicts.score(Runner(SOURCES), all_comparisons()["standard-period"])
    assert set(scores["model"][scores["calibration"] == "fitted"]) == {"calibrated", "phosphoforms"}


def test_our_own_model_is_behind_no_claim():
    assert not [claim for claim in Results({}).all_claims() if "calibrated" in claim["models"]]
