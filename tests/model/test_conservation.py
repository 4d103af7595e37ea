"""Conservation laws of networks that are built round known masses."""

import numpy as np
import pytest

from kaiclock.model.equations.conservation import conservation_laws


@pytest.mark.parametrize("seed", range(20))
def test_the_positive_law_bounds_just_the_species_that_have_a_mass(seed):
    random = np.random.default_rng(seed)
    masses = random.integers(1, 7, 5)
    stoichiometry = np.zeros((7, 4))
    for reaction in range(3):
        used, made = random.choice(5, 2, replace=False)
        stoichiometry[[used, made], reaction] = -masses[made], masses[used]
    stoichiometry[5:, 3] = 1  # two more are made together from nothing: only their difference stays
    laws, positive = conservation_laws(stoichiometry, np.ones(7, bool), range(7))
    assert len(laws) == 7 - np.linalg.matrix_rank(stoichiometry)
    assert np.vstack([laws, positive]) @ stoichiometry == pytest.approx(0, abs=1e-9)
    assert (positive > 0).tolist() == [True] * 5 + [False] * 2
