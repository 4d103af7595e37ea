"""A report's folder: what an earlier run left in it, and what this one may write."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from kaiclock import files
from kaiclock.model.catalogue import SOURCES
from kaiclock.ownership import Folder
from kaiclock.paper.claims import NOT_RUN
from kaiclock.paper.figure import Sources, all_figures
from kaiclock.report import jobs, pages, release_1_0
from kaiclock.report.experiments.catalogue import EXPERIMENTS
from kaiclock.report.experiments.experiment import Row
from kaiclock.report.jobs import Result
from kaiclock.report.results import Results, digests

_CHECKOUT = SOURCES.parent


@dataclass(frozen=True)
class ReportFolder:
    root: Path
    sources: Sources

    def check(self, planned: Sequence[str]) -> None:
        """Refuse, before any work, if a file of the user's is in the way."""
        known = jobs.all_jobs()
        names = [*pages.FILES, *(path for name in planned for path in known[name].files)]
        self._folder.check(filter(self._belongs_here, names))

    def earlier(self, planned: Sequence[str]) -> tuple[dict[str, Result], list[str]]:
        """Of an earlier report's results that this run does not renew: those that still hold, and
        the names of those that do not.
        """
        if not self._folder.owns(pages.RESULTS):
            return {}, []
        stored = json.loads(files.read_bytes(self.root / pages.RESULTS))
        if "jobs" not in stored:
            stored |= release_1_0.provenance(self.root, stored)
        now, kept, outdated = digests(self.sources), {}, []
        for name, job in jobs.all_jobs().items():
            ours = [path for path in job.files if self._folder.owns(path)]
            if name in planned or not (ours or name in stored["jobs"]):
                continue
            same_models = all(stored["models"].get(model) == now[model] for model in job.models)
            if name in stored["jobs"] and same_models and ours[:1] == list(job.files[:1]):
                kept[name] = self._restored(stored, name, ours)
            else:
                outdated.append(name)
        return kept, outdated

    def write(self, results: Results) -> None:
        """Write the report, and remove what an earlier report left that is no part of it.

        The folder's manifest may also list an export or a fit. Those stay.
        """
        made = {path: data for r in results.jobs.values() for path, data in r.files.items()}
        made |= pages.render_all(results, self.sources, "../" if self._shares_sbml else "")
        contents = {path: data for path, data in made.items() if self._belongs_here(path)}
        possible = [path for job in jobs.all_jobs().values() for path in job.files]
        self._folder.write(contents, remove=[*possible, *release_1_0.FILES])

    @property
    def _folder(self) -> Folder:
        return Folder(self.root, partial(release_1_0.recognise, self.root))

    @cached_property
    def _shares_sbml(self) -> bool:
        """The project's own report links to sbml/ beside it, if that holds the models tested."""
        copies = {_CHECKOUT / jobs.sbml_path(name): m for name, m in self.sources.models.items()}
        return self.root.resolve() == _CHECKOUT / "reports" and all(
            path.is_file() and path.read_bytes() == model.to_sbml().encode()
            for path, model in copies.items()
        )

    def _belongs_here(self, path: str) -> bool:
        return not (self._shares_sbml and path.startswith("sbml/"))

    def _restored(self, stored: dict[str, Any], name: str, paths: Sequence[str]) -> Result:
        """A verdict is kept only if its claim or criterion still reads the same."""
        claims = all_figures()[name].claims if name in all_figures() else ()
        asked = {(claim.id, claim.statement, claim.expected.text) for claim in claims}
        criteria = {experiment.criterion for experiment in EXPERIMENTS if experiment.id == name}
        gaps, entry = stored["simulators"].get(name, NOT_RUN), stored["jobs"][name]
        return Result(
            files={path: files.read_bytes(self.root / path) for path in paths},
            verdicts={
                claim["id"]: (claim["measured"], claim["status"])
                for claim in stored["claims"]
                if (claim["id"], claim["statement"], claim["expected"]) in asked
            },
            remarks=tuple(entry["remarks"]),
            gaps={} if gaps == NOT_RUN else gaps,
            rows=tuple(
                Row.from_json(row)
                for row in stored.get("experiments", ())
                if row["experiment"] == name and row["criterion"] in criteria
            ),
            kept_from=entry["kept_from"] or stored["versions"]["kaiclock"],
        )
