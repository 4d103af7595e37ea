import math

import pytest

import kaiclock
from kaiclock.report.experiments.catalogue import EXPERIMENTS
from kaiclock.report.experiments.experiment import MODELS, meets, verdict

BY_ID = {experiment.id: experiment for experiment in EXPERIMENTS}


def statuses(name, **models):
    found = BY_ID[name].compute({model: kaiclock.load(model) for model in MODELS} | models)
    assert set(found.tables) == {"", *BY_ID[name].tables}
    return {row.model: row.status for row in found.rows}


def test_a_verdict_follows_the_model():
    assert statuses("standard-period")["full"] == "agrees"
    slower = kaiclock.load("full").with_values(k_dps=0.36)
    assert statuses("standard-period", full=slower)["full"] == "disagrees"
    resting = kaiclock.load("full", "printed")
    assert statuses("standard-period", full=resting)["full"] == "disagrees"


@pytest.mark.parametrize("name", ["rust2007", "phong2013"])
def test_a_model_without_kaib_cannot_be_asked_about_it(name):
    later = kaiclock.load(name)
    assert set(statuses("kaib-varied", full=later).values()) == {"cannot be asked"}


def test_a_model_agrees_only_if_it_meets_every_value_within_two_errors():
    measured, errors = [10, 20], [1, 0.1]
    predictions = ([11.9, 19.81], [12.1, 20], [10, 20.21], [10, math.nan])
    verdicts = [verdict(meets(predicted, measured, errors)) for predicted in predictions]
    assert verdicts == ["agrees", "disagrees", "disagrees", "disagrees"]


def test_the_slope_is_that_of_a_separate_transcription():
    found = BY_ID["peak-slope"].compute({model: kaiclock.load(model) for model in MODELS})
    assert found.tables[""].set_index("model")["slope"]["full"] == pytest.approx(0.349, abs=0.003)
