import pytest

import kaiclock


@pytest.mark.parametrize("m", [1, 3])
def test_another_stoichiometry_conserves_kaib_at_that_count(m):
    run = kaiclock.simulate(kaiclock.with_stoichiometry("full", m), 30, 31)
    assert run["BC"].max() > 0.01
    assert (run["B"] + m * (run["BC"] + run["ABC"])).to_numpy() == pytest.approx(1.75, rel=1e-6)


def test_two_dimers_is_the_full_model():
    same, full = (
        kaiclock.simulate(m, 30) for m in (kaiclock.with_stoichiometry("full", 2), "full")
    )
    assert same["p"].to_numpy() == pytest.approx(full["p"].to_numpy(), abs=1e-6)


@pytest.mark.parametrize(
    ("name", "m"), [("reduced", 3), ("minimal", 3), ("full", 0), ("full", 1.5)]
)
def test_what_has_no_such_variant_is_refused(name, m):
    with pytest.raises(kaiclock.InputError, match="dimers"):
        kaiclock.with_stoichiometry(name, m)
