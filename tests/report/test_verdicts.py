"""Verdicts follow the models, and say what kind of evidence they are."""

import json
import re
from pathlib import Path

import pytest
from support import source

import kaiclock
from kaiclock.paper import claims
from kaiclock.paper.figure import all_figures, read_sources
from kaiclock.paper.runner import Runner
from kaiclock.report import jobs
from kaiclock.simulation.ode import run

CLAIMS = {claim.id: claim for figure in all_figures().values() for claim in figure.claims}


def results():
    return json.loads(Path("reports/results.json").read_text("utf-8"))


def statuses():
    return {claim["id"]: claim["status"] for claim in results()["claims"]}


def edited(text):
    Path("edited").mkdir()
    Path("edited/full.ant").write_text(text, encoding="utf-8")
    return "report --models edited --jobs 1 --only"


@pytest.fixture(autouse=True)
def bare_pages(monkeypatch):
    monkeypatch.setattr(jobs, "MAIN_MODELS", ())


@pytest.mark.parametrize(
    ("figure", "name", "damage", "lost"),
    [
        ("minimal-oscillation", "minimal", {"k_Ab4": 1, "k_Ab5": 1}, "minimal-oscillates"),
        ("full-oscillation", "full", {"k_Sf": 0}, "kaia-is-sequestered"),
        ("full-oscillation", "full", {"b": 0.1}, "empty-hexamers-flip-back"),
        ("single-hexamer", "allosteric", {"f0": 1}, "flips-when-phosphorylated"),
    ],
)
def test_damage_turns_a_prediction_to_deviates(figure, name, damage, lost):
    claim, shown = CLAIMS[lost], all_figures()[figure]
    assert (claim.kind, claim.evidence, claim.on_record) == (
        "prediction",
        "independent",
        "reproduced",
    )
    models = {model: kaiclock.load(model) for model in shown.models}
    models[name] = models[name].with_values(damage)
    assert not claim.expected.test(shown.compute(Runner(models)).measured(claim).value)


def test_known_deviations_are_no_failure(cli):
    assert cli("report --only full-oscillation --jobs 1").status == 0
    found = statuses()
    assert [
        found[name] for name in ("full-oscillates", "printed-table-oscillates", "low-state")
    ] == ["reproduced", "deviates", "not run"]


def test_a_removed_reaction_flips_a_verdict_and_the_exit_status(cli):
    text = re.sub(r'\bflip6(: [^\n]*| is "[^"]*";?|\.sboTerm = \d+;?)', "", source("full"))
    done = cli(edited(text), "full-oscillation")
    assert (done.status, statuses()["full-oscillates"]) == (1, "deviates")
    assert "edited sources of full" in Path("reports/index.html").read_text("utf-8")


def test_an_edit_without_a_rhythm_or_a_unit_is_judged_and_the_other_claims_counted_apart(cli):
    text = re.sub(r"(\bk_Sb = )", r"\g<1>1e9 * ", source("full"))
    text = text.replace("\nend", "\n  unitless = 3\nend")
    done = cli(edited(text), "limit-cycle,barrier-surface")
    assert (done.status, "failed" in done.err) == (1, False)
    assert "warning: sbml/full.xml is valid" in done.err
    found = results()
    cycle = [claim for claim in found["claims"] if claim["figure"] == "limit-cycle"]
    assert {(claim["measured"], claim["status"]) for claim in cycle} == {("no rhythm", "deviates")}
    headline = found["headline"]
    assert headline["not_on_edited"]["reproduced"] == len(all_figures()["barrier-surface"].claims)
    assert [headline[group]["reproduced"] for group in ("identities", "calibration")] == [0, 0]
    assert sum(sum(counts.values()) for counts in headline.values()) == len(CLAIMS)


@pytest.mark.parametrize(("solver", "ran"), [("auto", "cvode+rosenbrock"), ("cvode", "cvode")])
def test_a_figure_names_the_solvers_that_ran(monkeypatch, solver, ran):
    made, compiled = [], run.Rosenbrock.__init__
    monkeypatch.setattr(run.Rosenbrock, "__init__", lambda *a: made.append(compiled(*a)))
    result = jobs.work(read_sources(), solver, "standard-period")
    assert (result.solver, bool(made)) == (ran, solver == "auto")
    assert {row.solver for row in result.rows} == {"cvode"}


def test_a_failing_figure_does_not_cost_the_others(cli):
    done = cli(edited(re.sub(r"\bB_T\b", "B_all", source("full"))), "bistability,barrier-surface")
    assert done.status == 1
    assert "bistability failed" in done.err
    assert statuses()["saddle-at-three"] == "reproduced"


def test_no_deviation_hides_among_the_identities():
    assert {claim.kind for claim in CLAIMS.values() if claim.cause} == {"prediction"}


def test_a_bound_that_the_si_does_not_give_has_its_reason():
    given_by_the_si = {"kaia-alone-at-rest", "minimal-one-fixed-point"}
    numeric = [
        c for c in CLAIMS.values() if re.match(r"at (least|most)|.* (±|to) \d", c.expected.text)
    ]
    assert {c.id for c in numeric if not c.threshold} == given_by_the_si


@pytest.mark.parametrize("nothing", [float("nan"), [], [1, float("nan")]])
def test_no_measurement_is_no_pass(nothing):
    assert not claims.at_least(0).test(nothing)


@pytest.mark.parametrize(
    ("expected", "value", "shown"),
    [
        (claims.at_most(5, "%"), 5.00004, "5.00004 %"),
        (claims.at_most(5, "%"), 4.99996, "5 %"),
        (claims.at_least(0.5), 0.499996, "0.499996"),
        (claims.at_most(1e-4), 1.003e-4, "0.0001003"),
        (claims.CIRCADIAN, [23.456, float("nan")], "23.46 h, no rhythm"),
        (claims.CIRCADIAN, [21, 22, 23, 24, float("nan")], "21 h to 24 h; no rhythm in 1"),
    ],
)
def test_a_number_is_shown_with_its_unit_and_on_its_side_of_the_bound(expected, value, shown):
    assert expected.show(value) == shown


def test_a_cause_cites_figures_and_claims_by_link_alone():
    known = CLAIMS.keys() | all_figures().keys()
    assert {name for claim in CLAIMS.values() for name in claim.see} <= known
    assert not [c.id for c in CLAIMS.values() if re.search(r"\b[Ss]ee |next claim", c.cause)]
