"""The pieces of work behind a report. Each runs on any worker, and catches its own failure."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from PIL import Image

from kaiclock.common.errors import (
    ComputationError,
    InputError,
    collected_warnings,
    one_line,
    unknown,
)
from kaiclock.explorer.page import page
from kaiclock.model.catalogue import BUNDLED
from kaiclock.model.loading import load, to_antimony
from kaiclock.model.model import symbols
from kaiclock.model.sbml import documents
from kaiclock.paper.claims import DEVIATES, NO_SOLVER, NOT_RUN, REPRODUCED
from kaiclock.paper.descriptions import describe_rhythm
from kaiclock.paper.figure import ReportFigure, Sources, Tables, all_figures
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.report import opening
from kaiclock.report.experiments import verdicts
from kaiclock.report.experiments.contents import all_comparisons
from kaiclock.report.experiments.sections import MODELS, rows_of
from kaiclock.report.experiments.verdicts import CANNOT_BE_ASKED, ModelScore, PointScore
from kaiclock.sharing import other_simulators
from kaiclock.sharing.variants import with_directions
from kaiclock.simulation.solvers import name_solvers
from kaiclock.storage.tables import to_csv

EXPORT, OPENING, EXPLORERS = "export", "opening", "explorers"
MAIN_MODELS = (*MODELS, "reduced", "minimal")
HOURS, POINTS = 120, 481
AGREEMENT = 1e-4
_SIMULATOR_SECONDS = 8

_NOT_QUICK = (
    "temperature",
    "stoichiometry",
    "phase-diagram",
    "limit-cycle",
    "reconciliation",
    "stochastic-clock",
)


@dataclass(frozen=True)
class ClaimVerdict:
    measured: str = NOT_RUN
    status: str = NOT_RUN
    solver: str = NO_SOLVER


@dataclass(frozen=True)
class JobResult:
    """`files` are by path in the report, and `verdicts` by claim. `solver` names all that ran.

    `gaps` are another simulator's, by model. `rows` and `points` are an experiment's.
    `kept_from` is the release that computed it, if it was taken over from an earlier run.
    """

    files: dict[str, bytes] = field(default_factory=dict)
    verdicts: dict[str, ClaimVerdict] = field(default_factory=dict)
    remarks: tuple[str, ...] = ()
    gaps: dict[str, float] = field(default_factory=dict)
    rows: tuple[ModelScore, ...] = ()
    points: tuple[PointScore, ...] = ()
    solver: str = NO_SOLVER
    error: str = ""
    kept_from: str = ""


@dataclass(frozen=True)
class Job:
    """`run` sees only the `models`, so a result holds for as long as they do not change."""

    run: Callable[[Runner], JobResult]
    models: tuple[str, ...]
    files: tuple[str, ...] = ()
    seconds: float = 1


def picture_path(name: str) -> str:
    return f"figures/{name}.png"


def sbml_path(name: str) -> str:
    return f"sbml/{name}.xml"


def explorer_path(name: str) -> str:
    return f"explore/{name}.html"


def _data_path(name: str, key: str) -> str:
    return f"data/{name}{key and '_' + key}.csv"


def data_files(figure: ReportFigure) -> dict[str, str]:
    """What each data file of a figure holds, by its path."""
    tables = dict(figure.tables)
    if rows_of(figure.id):
        tables["scores"] = "each model against each measurement, which decides its verdict"
    return {_data_path(figure.id, key): holds for key, holds in tables.items()}


def figure_jobs() -> dict[str, Job]:
    """The paper's figures, and the experiments."""
    return {
        name: Job(
            partial(run, one), one.models, (picture_path(name), *data_files(one)), one.seconds
        )
        for run, figures in ((_figure, all_figures()), (_experiment, all_comparisons()))
        for name, one in figures.items()
    }


def simulator_jobs() -> dict[str, Job]:
    return {
        tool: Job(partial(_compare, tool), BUNDLED, seconds=_SIMULATOR_SECONDS)
        for tool in other_simulators.TOOLS
    }


def page_jobs() -> dict[str, Job]:
    """What even the smallest report needs."""
    return {
        EXPORT: Job(_export, BUNDLED, tuple(map(sbml_path, BUNDLED))),
        OPENING: Job(_opening, ("full",), (opening.RHYTHM,)),
        EXPLORERS: Job(_explorers, MAIN_MODELS, tuple(map(explorer_path, MAIN_MODELS))),
    }


def all_jobs() -> dict[str, Job]:
    return figure_jobs() | simulator_jobs() | page_jobs()


def work(sources: Sources, solver: str, name: str) -> JobResult:
    job = all_jobs()[name]
    runner = Runner({model: sources[model] for model in job.models}, solver)
    try:
        with collected_warnings() as caught:
            result = job.run(runner)
    except (InputError, ComputationError) as error:
        return JobResult(error=one_line(error))
    except Exception as error:  # an edited model can break any assumption of a figure
        if isinstance(error, KeyError):
            _refuse_lost_id(runner, error, name)
        return JobResult(error=f"{type(error).__name__}: {one_line(error)[:200]}")
    caveats = {f"Warning: {message}" for message in caught}
    used = runner.used | {verdict.solver for verdict in result.verdicts.values()}
    return replace(
        result,
        remarks=(*result.remarks, *sorted(caveats)),
        solver=name_solvers(used - {NO_SOLVER}) or NO_SOLVER,
    )


def _refuse_lost_id(runner: Runner, error: KeyError, figure: str) -> None:
    for name, model in runner.models.items():
        lost = set(symbols(load(name)).selections) - set(symbols(model).selections)
        if named := sorted(key for key in lost if repr(key) in str(error)):
            raise InputError(
                f"The edited {name} has no {named[0]!r}, which {figure} reads; keep that id."
            )


def _export(runner: Runner) -> JobResult:
    """An invalid model is written all the same: the verdicts are about it.

    What libSBML only warns of, such as a missing unit, is a remark, and no failure.
    """
    texts = {sbml_path(n): with_directions(model).to_sbml() for n, model in runner.models.items()}
    errors, remarks = [], []
    for path, text in texts.items():
        if not (doubts := documents.problems(documents.read(text), strict=True)):
            continue
        if faults := documents.problems(documents.read(text), strict=False):
            errors.append(f"{path} does not validate ({faults[0]}); mend its source.")
        else:
            remarks.append(f"{path} is valid, but libSBML warns ({doubts[0]})")
    files = {path: text.encode() for path, text in texts.items()}
    return JobResult(files, remarks=tuple(remarks), error=" ".join(errors))


def _opening(runner: Runner) -> JobResult:
    courses = runner.courses("full", "full-oscillation")
    picture = _picture(partial(opening.draw, courses=courses), opening.SIZE)
    remark = describe_rhythm(runner.settle(runner["full"]))
    return JobResult({opening.RHYTHM: picture}, remarks=(remark,))


def _explorers(runner: Runner) -> JobResult:
    """An edited model that the explorer cannot translate goes without a page."""
    pages, refusals = {}, []
    for name, model in runner.models.items():
        try:
            pages[explorer_path(name)] = page(model).encode()
        except InputError as error:
            refusals.append(f"{name} has no page with sliders: {one_line(error)}")
    return JobResult(pages, remarks=tuple(refusals))


def _compare(tool: str, runner: Runner) -> JobResult:
    models = runner.models
    texts = [m.to_sbml() if tool == "COPASI" else to_antimony(m) for m in models.values()]
    theirs = other_simulators.courses(tool, texts, HOURS, POINTS)
    gaps = {
        name: float(abs(p - runner.simulate(model, HOURS, POINTS)["p"]).max())
        for (name, model), p in zip(models.items(), theirs, strict=True)
    }
    apart = ", ".join(name for name, gap in gaps.items() if not gap <= AGREEMENT)
    return JobResult(
        gaps=gaps, error=apart and f"p differs by more than {AGREEMENT:g} for {apart}."
    )


def _figure(figure: ReportFigure, runner: Runner) -> JobResult:
    findings = figure.compute(runner)
    judged = {}
    for claim in figure.claims:
        measured = findings.measured(claim)
        status = REPRODUCED if claim.expected.test(measured.value) else DEVIATES
        shown = claim.expected.show(measured.value, claim.if_missing)
        judged[claim.id] = ClaimVerdict(shown, status, measured.solver)
    return JobResult(_drawn(figure, findings.tables), judged, tuple(findings.remarks))


def _experiment(comparison: ReportFigure, runner: Runner) -> JobResult:
    curves = comparison.compute(runner)
    notes = {name: str(note) for name, note in curves.values.items()}
    if not rows_of(comparison.id):
        solver = name_solvers(runner.used)
        rows = tuple(
            ModelScore(comparison.id, name, "none", note, CANNOT_BE_ASKED, solver=solver)
            for name, note in notes.items()
        )
        return JobResult(_drawn(comparison, curves.tables), rows=rows)
    scores = verdicts.score(runner, comparison)
    return JobResult(
        _drawn(comparison, curves.tables | {"scores": scores}),
        rows=tuple(
            verdicts.model_score(comparison, name, scores, notes.get(name, ""))
            for name in comparison.models
        ),
        points=tuple(verdicts.point_scores(comparison, scores)),
    )


def _drawn(figure: ReportFigure, tables: Tables) -> dict[str, bytes]:
    if not tables:
        return {}
    picture = _picture(lambda canvas: figure.draw(canvas, tables), figure.size)
    data = {_data_path(figure.id, key): to_csv(table, digits=6) for key, table in tables.items()}
    return {picture_path(figure.id): picture, **data}


def _picture(draw: style.Drawing, size: tuple[float, float]) -> bytes:
    """A palette makes a figure a third of the size, and looks the same."""
    buffer = io.BytesIO()
    image = Image.open(io.BytesIO(style.picture(draw, size))).convert("RGB")
    image.quantize(128, Image.Quantize.MEDIANCUT).save(buffer, "png", optimize=True)
    return buffer.getvalue()


def plan(only: Sequence[str], *, quick: bool) -> list[str]:
    """The jobs, longest first, so that the workers finish together.

    The other simulators go before all, since their processes then stand beside small workers.
    """
    chosen = figure_jobs()
    for name in only:
        if name not in chosen:
            raise unknown("figure", name, chosen)
    if only:
        chosen = {name: chosen[name] for name in only}
    elif quick:
        chosen = {name: chosen[name] for name in all_figures() if name not in _NOT_QUICK}
    else:
        tools = simulator_jobs()
        chosen |= {tool: tools[tool] for tool in filter(other_simulators.is_installed, tools)}
    chosen |= page_jobs()
    return sorted(
        chosen, key=lambda name: (name not in other_simulators.TOOLS, -chosen[name].seconds)
    )
