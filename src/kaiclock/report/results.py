"""What the results of a report's jobs say together."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib import metadata
from typing import Any

from kaiclock import __version__
from kaiclock.ownership import digest
from kaiclock.paper.claims import CALIBRATION, DEVIATES, IDENTITY, NOT_RUN, REPRODUCED
from kaiclock.paper.figure import PaperFigure, Sources, all_figures
from kaiclock.report.experiments.catalogue import EXPERIMENTS
from kaiclock.report.experiments.experiment import Experiment, Row
from kaiclock.report.jobs import Result
from kaiclock.sharing import other_simulators

FORMAT = 1
GROUPS = ("predictions", "identities", "calibration", "ours")
_LIBRARIES = ("libroadrunner", "antimony", "python-libsbml")


def digests(sources: Sources) -> dict[str, str]:
    return {name: digest(model.to_sbml().encode()) for name, model in sources.models.items()}


def _group_of(claim: Mapping[str, str]) -> str:
    """Only the SI's independent predictions are evidence for the paper."""
    if claim["source"] != "SI":
        return "ours"
    if claim["evidence"] == CALIBRATION:
        return "calibration"
    return "identities" if claim["kind"] == IDENTITY else "predictions"


@dataclass(frozen=True)
class Results:
    """The result of each job that was run, or kept from an earlier run."""

    jobs: Mapping[str, Result]

    def of(self, name: str) -> Result:
        return self.jobs.get(name, Result())

    def claims(self, figure: PaperFigure) -> Iterator[dict[str, str]]:
        for claim in figure.claims:
            measured, status = self.of(figure.id).verdicts.get(claim.id, (NOT_RUN, NOT_RUN))
            yield {
                "id": claim.id,
                "figure": figure.id,
                "statement": claim.statement,
                "expected": claim.expected.text,
                "measured": measured,
                "status": status,
                "evidence": claim.evidence,
                "source": "kaiclock" if claim.ours else "SI",
                "on_record": claim.on_record,
                "cause": claim.cause,
                "kind": claim.kind,
                "threshold": claim.threshold,
            }

    def all_claims(self) -> list[dict[str, str]]:
        return [claim for figure in all_figures().values() for claim in self.claims(figure)]

    def rows(self, experiment: Experiment) -> list[dict[str, str]]:
        rows = self.of(experiment.id).rows or [
            Row(experiment.id, model, NOT_RUN, NOT_RUN, NOT_RUN) for model in experiment.models
        ]
        about = {"criterion": experiment.criterion, "source": experiment.source}
        return [row.as_json() | about for row in rows]

    def headline(self) -> dict[str, dict[str, int]]:
        counts = Counter((_group_of(claim), claim["status"]) for claim in self.all_claims())
        return {
            group: {status: counts[group, status] for status in (REPRODUCED, DEVIATES, NOT_RUN)}
            for group in GROUPS
        }

    def problems(self) -> list[str]:
        """What makes the run fail. A deviation on record is no such thing."""
        failed = [f"{name} failed: {r.error}" for name, r in sorted(self.jobs.items()) if r.error]
        changed = [
            "{figure}: {id} is now '{status}', and on record as '{on_record}' "
            "(expected {expected}; measured {measured}).".format(**claim)
            for claim in self.all_claims()
            if claim["status"] not in (NOT_RUN, claim["on_record"])
        ]
        return failed + changed

    def as_json(self, sources: Sources) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "headline": self.headline(),
            "claims": self.all_claims(),
            "experiments": [row for experiment in EXPERIMENTS for row in self.rows(experiment)],
            "simulators": {
                tool: {name: float(f"{gap:.2g}") for name, gap in self.of(tool).gaps.items()}
                or NOT_RUN
                for tool in other_simulators.TOOLS
            },
            "problems": self.problems(),
            "models": digests(sources),
            "jobs": {
                name: {"remarks": result.remarks, "kept_from": result.kept_from}
                for name, result in sorted(self.jobs.items())
                if not result.error
            },
            "versions": {"kaiclock": __version__} | {n: metadata.version(n) for n in _LIBRARIES},
        }
