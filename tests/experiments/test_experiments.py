import pytest

import kaiclock
from kaiclock.experiments.catalogue import EXPERIMENTS
from kaiclock.experiments.experiment import MODELS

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
