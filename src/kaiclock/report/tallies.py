"""What the results of a report's jobs say together."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from importlib import metadata
from typing import Any

from kaiclock import __version__
from kaiclock.model.catalogue import OUR_MODELS
from kaiclock.model.loading import load
from kaiclock.paper.claims import CALIBRATION, DEVIATES, IDENTITY, NOT_RUN, REPRODUCED
from kaiclock.paper.figure import ReportFigure, Sources, all_figures
from kaiclock.report.experiments import verdicts
from kaiclock.report.experiments.contents import all_comparisons
from kaiclock.report.experiments.sections import MODELS, USES, published, rows_of
from kaiclock.report.experiments.verdicts import CANNOT_BE_ASKED, ModelScore, PointScore
from kaiclock.report.jobs import ClaimVerdict, JobResult
from kaiclock.sharing import other_simulators
from kaiclock.storage.ownership import digest

FORMAT = 1
GROUPS = ("predictions", "identities", "calibration", "ours")
UNEDITED = "not_on_edited"
"""The group of the claims that test none of the edited models."""
_LIBRARIES = ("libroadrunner", "antimony", "python-libsbml")


def digests(sources: Sources) -> dict[str, str]:
    return {name: digest(model.to_sbml().encode()) for name, model in sources.items()}


def edited(sources: Sources) -> list[str]:
    return [name for name, model in sources.items() if model.to_sbml() != load(name).to_sbml()]


def tally(points: Iterable[PointScore]) -> dict[str, int]:
    statuses = Counter(point.status for point in points)
    return {"asked": statuses.total() - statuses[CANNOT_BE_ASKED], "met": statuses[verdicts.AGREES]}


def tally_by_use(points: Sequence[PointScore]) -> dict[str, dict[str, int]]:
    """Of our own model: the measurements that it was fitted to, and the others, apart."""
    return {use: tally(point for point in points if point.calibration == use) for use in USES}


@dataclass(frozen=True)
class Results:
    """The result of each job that was run or kept, and the names of the `edited` models."""

    jobs: Mapping[str, JobResult]
    edited: Sequence[str] = ()

    def of(self, name: str) -> JobResult:
        return self.jobs.get(name, JobResult())

    def claims(self, figure: ReportFigure) -> Iterator[dict[str, Any]]:
        for claim in figure.claims:
            verdict = self.of(figure.id).verdicts.get(claim.id, ClaimVerdict())
            yield {
                "id": claim.id,
                "figure": figure.id,
                "statement": claim.statement,
                "expected": claim.expected.text,
                **asdict(verdict),
                "evidence": claim.evidence,
                "source": "kaiclock" if claim.ours else "SI",
                "on_record": claim.on_record,
                "cause": claim.cause,
                "see": list(claim.see),
                "kind": claim.kind,
                "threshold": claim.threshold,
                "models": list(figure.models_of(claim)),
            }

    def all_claims(self) -> list[dict[str, Any]]:
        return [claim for figure in all_figures().values() for claim in self.claims(figure)]

    def group_of(self, claim: Mapping[str, Any]) -> str:
        """Only the SI's independent predictions are evidence for the paper."""
        if self.edited and set(self.edited).isdisjoint(claim["models"]):
            return UNEDITED
        if claim["source"] != "SI":
            return "ours"
        if claim["evidence"] == CALIBRATION:
            return "calibration"
        return "identities" if claim["kind"] == IDENTITY else "predictions"

    def headline(self) -> dict[str, dict[str, int]]:
        counts = Counter((self.group_of(claim), claim["status"]) for claim in self.all_claims())
        return {
            group: {status: counts[group, status] for status in (REPRODUCED, DEVIATES, NOT_RUN)}
            for group in ((*GROUPS, UNEDITED) if self.edited else GROUPS)
        }

    def rows(self, comparison: ReportFigure) -> list[dict[str, str]]:
        not_run = [ModelScore(comparison.id, model) for model in comparison.models]
        about = {
            "criterion": verdicts.CRITERION if rows_of(comparison.id) else verdicts.NO_CRITERION,
            "source": "; ".join(dict.fromkeys(row.source for row in rows_of(comparison.id))),
        }
        return [
            {"id": f"{row.experiment}-{row.model}", **asdict(row), **about}
            for row in self.of(comparison.id).rows or not_run
        ]

    def points(self) -> list[PointScore]:
        return [point for name in all_comparisons() for point in self.of(name).points]

    def bench(self) -> dict[str, Any]:
        """How many of the published measurements each model meets. Each counts once."""
        points = self.points()
        scored = {point.name for point in points}
        models: dict[str, dict[str, Any]] = {}
        for name in MODELS:
            own = [point for point in points if point.model == name]
            models[name] = tally(own) | (tally_by_use(own) if name in OUR_MODELS else {})
        return {
            "measurements": len(scored),
            "studies": len({row.source for row in published() if row.name in scored}),
            "not_run": len(published()) - len(scored),
            "models": models,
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
            "experiments": [row for one in all_comparisons().values() for row in self.rows(one)],
            "bench": self.bench(),
            "measurements": [asdict(point) for point in self.points()],
            "simulators": {
                tool: {name: float(f"{gap:.2g}") for name, gap in self.of(tool).gaps.items()}
                or NOT_RUN
                for tool in other_simulators.TOOLS
            },
            "problems": self.problems(),
            "models": digests(sources),
            "edited": list(self.edited),
            "jobs": {
                name: {
                    "remarks": result.remarks,
                    "solver": result.solver,
                    "kept_from": result.kept_from,
                }
                for name, result in sorted(self.jobs.items())
                if not result.error
            },
            "versions": {"kaiclock": __version__} | {n: metadata.version(n) for n in _LIBRARIES},
        }
