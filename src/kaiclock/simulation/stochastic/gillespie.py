"""Stochastic runs on libRoadRunner's implementation of the direct method.

See D. T. Gillespie, Journal of Physical Chemistry 81, 2340 (1977).
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.common.errors import ComputationError
from kaiclock.model.equations.expressions import Name, Number, apply
from kaiclock.model.equations.products import product
from kaiclock.model.sbml import documents
from kaiclock.simulation.compiled import borrow, cause
from kaiclock.simulation.stochastic import counting
from kaiclock.simulation.stochastic.propensities import negative_rate

_SEGMENTS = 20  # Python sees Ctrl-C only between calls to the engine
_ROUNDING = 1e-9  # per hour: a rate this far below zero is a difference that should be zero
_AT_ONCE = 1e30  # the rate constant with which a fuse blows
_HIGHEST = 1e300  # a higher rate counts as infinite


class GillespieSetup(counting.StochasticSetup):
    def run(self, index: int) -> Array:
        # An odd stride visits every 32-bit number once, so no two runs share a seed.
        first = int(np.random.SeedSequence(self.seed).generate_state(1)[0])
        rows, now = np.empty((len(self.times), len(self.columns))), 0.0
        with borrow(self.sbml, "gillespie") as runner:
            runner.integrator.variable_step_size = False
            runner.integrator.seed = (first + index * 0x9E3779B1) % 2**32
            runner.timeCourseSelections = list(self.columns)
            for end, part, jump in self.stretches():
                wanted = np.clip(self.times[part], now, max(now, end))
                stops = np.unique([now, *wanted, max(now, end)])
                rows[part] = self._sample(runner, stops)[np.searchsorted(stops, wanted)]
                now = stops[-1]
                if jump is not None:
                    for name, value in self.after(jump, runner.getValue).items():
                        runner.setValue(name, value)
            if not np.isfinite(rows).all() or (runner.model.getFloatingSpeciesAmounts() < 0).any():
                raise ComputationError(
                    "Gillespie gave a negative or undefined value. Check the rate laws."
                )
        return self.in_units(rows)

    def _sample(self, runner: Any, times: Array) -> Array:
        rows = np.empty((len(times), len(self.columns)))
        if len(times) == 1 or not runner.model.getNumReactions():
            rows[:] = [runner.getValue(name) for name in self.columns]
            return rows
        stride = max(1, len(times) // _SEGMENTS)
        for at in range(0, len(times) - 1, stride):
            span = slice(at, at + stride + 1)
            try:
                rows[span] = runner.simulate(times=times[span].tolist())
            except RuntimeError as error:
                raise ComputationError(
                    f"libRoadRunner's Gillespie failed ({cause(error)})."
                ) from None
            for reaction in self.doubtful:
                if runner.getValue(_fuse(reaction)) == 0:
                    raise negative_rate(reaction, times[span][-1])
        return rows


def prepare(form: counting.Counted) -> GillespieSetup:
    text = _with_fuses(form.sbml, form.doubtful) if form.doubtful else form.sbml
    return GillespieSetup(**vars(replace(form, sbml=text)))


def _fuse(reaction: str) -> str:
    return f"kaiclock_fuse_{reaction}"


def _with_fuses(text: str, reactions: Sequence[str]) -> str:
    """Give each reaction one molecule that vanishes as soon as its rate is negative or undefined.

    libRoadRunner would run such a reaction backward with no word, or never return. Until then a
    fuse has a propensity of exactly zero, so a seed gives the same run as without it.
    """
    document = documents.read(text)
    model = document.getModel()
    for name in reactions:
        fuse = model.getSpecies(0).clone()
        fuse.setId(_fuse(name))
        fuse.unsetAnnotation()
        fuse.unsetMetaId()
        fuse.setInitialAmount(1)
        fuse.setBoundaryCondition(False)
        fuse.setConstant(False)
        model.addSpecies(fuse)
        blowing = model.createReaction()
        blowing.setId(f"{_fuse(name)}_blows")
        blowing.setReversible(False)
        reactant = blowing.createReactant()
        reactant.setSpecies(_fuse(name))
        reactant.setStoichiometry(1)
        reactant.setConstant(True)
        given = documents.tree(model.getReaction(name).getKineticLaw())
        # One of the two fails for NaN, whichever way a comparison with it comes out.
        is_low, is_high = (apply(test, given, Number(_HIGHEST)) for test in ("lt", "geq"))
        is_finite = apply("and", is_low, apply("not", is_high))
        rate = apply("piecewise", apply("piece", given, is_finite), apply("otherwise", Number(-1)))
        documents.set_tree(model.getReaction(name).getKineticLaw(), rate)
        below = apply("minus", Number(-_ROUNDING), rate)
        deficit = apply("plus", below, apply("abs", below))
        law = product(Number(_AT_ONCE), Name(_fuse(name)), deficit)
        documents.set_tree(blowing.createKineticLaw(), law)
    return documents.write(document)
