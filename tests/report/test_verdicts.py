"""Verdicts follow the models, and say what kind of evidence they are."""

import json
import re
from pathlib import Path

import pytest
from support import source

import kaiclock
from kaiclock.paper import claims
from kaiclock.paper.figure import Sources, all_figures
from kaiclock.report import jobs

CLAIMS = {claim.id: claim for figure in all_figures().values() for claim in figure.claims}


def statuses():
    found = json.loads(Path("reports/results.json").read_text("utf-8"))["claims"]
    return {claim["id"]: claim["status"] for claim in found}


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
        "prediction", "independent", "reproduced",
    )  # fmt: skip
    models = {model: kaiclock.load(model) for model in shown.models}
    models[name] = models[name].with_values(damage)
    assert not claim.expected.test(shown.compute(Sources(models)).measured[lost])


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


def test_a_failing_figure_does_not_cost_the_others(cli):
    done = cli(edited(re.sub(r"\bB_T\b", "KaiB", source("full"))), "bistability,barrier-surface")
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
