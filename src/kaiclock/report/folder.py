"""A report's folder: what an earlier run left in it, and what this one may write."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from kaiclock import __version__
from kaiclock.paper.claims import NOT_RUN
from kaiclock.paper.figure import Sources, all_figures
from kaiclock.report import jobs, pages
from kaiclock.report.experiments.contents import all_comparisons
from kaiclock.report.experiments.verdicts import ModelScore, PointScore
from kaiclock.report.jobs import ClaimVerdict, JobResult
from kaiclock.report.tallies import Results, digests
from kaiclock.storage import files
from kaiclock.storage.ownership import Folder

NOT_RECORDED = "not recorded"
"""The solver of a result that is kept from release 1.1.0."""


@dataclass(frozen=True)
class ReportFolder:
    root: Path
    sources: Sources

    def check(self, planned: Sequence[str]) -> None:
        """Refuse, before any work, if a file of the user's is in the way."""
        known = jobs.all_jobs()
        names = [*pages.FILES, *(path for name in planned for path in known[name].files)]
        Folder(self.root).check(names)

    def earlier(self, planned: Sequence[str]) -> tuple[dict[str, JobResult], list[str]]:
        """Of an earlier report's results that this run does not renew: those that still hold, and
        the names of those that do not.
        """
        if not Folder(self.root).owns(pages.RESULTS):
            return {}, []
        stored = json.loads(files.read_bytes(self.root / pages.RESULTS))
        release = stored["versions"]["kaiclock"]
        now, kept, outdated = digests(self.sources), {}, []
        for name, job in jobs.all_jobs().items():
            ours = [path for path in job.files if Folder(self.root).owns(path)]
            if name in planned or not (ours or name in stored["jobs"]):
                continue
            same_models = all(stored["models"].get(model) == now[model] for model in job.models)
            is_whole = ours[:1] == list(job.files[:1])
            # Another release may have scored the models on other measurements.
            is_comparable = name not in all_comparisons() or release == __version__
            if name in stored["jobs"] and same_models and is_whole and is_comparable:
                kept[name] = self._restored(stored, name, ours)
            else:
                outdated.append(name)
        return kept, outdated

    def write(self, results: Results) -> None:
        """Write the report, and remove what an earlier report left that is no part of it.

        The folder's manifest may also list an export or a fit. Those stay.
        """
        made = {path: data for r in results.jobs.values() for path, data in r.files.items()}
        made |= pages.render_all(results, self.sources)
        folder = Folder(self.root)
        tables = [name for name in folder.names() if name.startswith("data/")]
        folder.write(made, [*tables, *(p for job in jobs.all_jobs().values() for p in job.files)])

    def _restored(self, stored: dict[str, Any], name: str, paths: Sequence[str]) -> JobResult:
        """A verdict is kept only if its claim still expects the same."""
        claims = all_figures()[name].claims if name in all_figures() else ()
        asked = {(claim.id, claim.expected.text) for claim in claims}
        gaps, entry = stored["simulators"].get(name, NOT_RUN), stored["jobs"][name]
        return JobResult(
            files={path: files.read_bytes(self.root / path) for path in paths},
            verdicts={
                claim["id"]: ClaimVerdict(
                    claim["measured"], claim["status"], claim.get("solver", NOT_RECORDED)
                )
                for claim in stored["claims"]
                if (claim["id"], claim["expected"]) in asked
            },
            remarks=tuple(entry["remarks"]),
            gaps={} if gaps == NOT_RUN else gaps,
            rows=tuple(
                ModelScore(**{field.name: row[field.name] for field in fields(ModelScore)})
                for row in stored["experiments"]
                if row["experiment"] == name
            ),
            points=tuple(
                PointScore(**point)
                for point in stored.get("measurements", ())
                if point["experiment"] == name
            ),
            solver=entry.get("solver", NOT_RECORDED),
            kept_from=entry["kept_from"] or stored["versions"]["kaiclock"],
        )
