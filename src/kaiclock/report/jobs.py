"""The pieces of work behind a report. Each runs on any worker, and catches its own failure."""

import io
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np
from PIL import Image

from kaiclock.errors import ComputationError, InputError, KaiclockWarning, one_line
from kaiclock.explorer.page import page
from kaiclock.model import sbml
from kaiclock.model.catalogue import BUNDLED
from kaiclock.model.loading import to_antimony
from kaiclock.paper.claims import DEVIATES, REPRODUCED
from kaiclock.paper.figure import PaperFigure, Sources, Tables, all_figures
from kaiclock.plotting import style
from kaiclock.report import opening
from kaiclock.report.experiments.catalogue import EXPERIMENTS
from kaiclock.report.experiments.experiment import Experiment, Row
from kaiclock.sharing import other_simulators
from kaiclock.simulation import ode
from kaiclock.tables import to_csv

EXPORT, OPENING, EXPLORERS = "export", "opening", "explorers"
MAIN_MODELS = ("full", "reduced", "minimal", "rust2007", "phong2013")
HOURS, POINTS = 120, 481
AGREEMENT = 1e-4
_SIMULATOR_SECONDS = 8


@dataclass(frozen=True)
class Result:
    """`files` are by path in the report. `verdicts` hold each claim's measurement and status.

    `gaps` are another simulator's, by model, and `rows` an experiment's.
    `kept_from` is the release that computed it, if it was taken over from an earlier run.
    """

    files: dict[str, bytes] = field(default_factory=dict)
    verdicts: dict[str, tuple[str, str]] = field(default_factory=dict)
    remarks: tuple[str, ...] = ()
    gaps: dict[str, float] = field(default_factory=dict)
    rows: tuple[Row, ...] = ()
    error: str = ""
    kept_from: str = ""


@dataclass(frozen=True)
class Job:
    """`run` sees only the `models`, so a result holds for as long as they do not change."""

    run: Callable[[Sources], Result]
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


def figure_jobs() -> dict[str, Job]:
    """The paper's figures, and the experiments."""

    def job(figure: PaperFigure | Experiment, run: Callable[[Sources], Result]) -> Job:
        data = (_data_path(figure.id, key) for key in ("", *figure.tables))
        return Job(run, figure.models, (picture_path(figure.id), *data), figure.seconds)

    return {
        **{f.id: job(f, partial(_figure, f)) for f in all_figures().values()},
        **{e.id: job(e, partial(_experiment, e)) for e in EXPERIMENTS},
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


def work(sources: Sources, name: str) -> Result:
    job = all_jobs()[name]
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", KaiclockWarning)
            result = job.run(Sources({model: sources[model] for model in job.models}))
    except (InputError, ComputationError) as error:
        return Result(error=one_line(error))
    except Exception as error:  # an edited model can break any assumption of a figure
        return Result(error=f"{type(error).__name__}: {one_line(error)[:200]}")
    caveats = {f"Warning: {w.message}" for w in caught if w.category is KaiclockWarning}
    return replace(result, remarks=(*result.remarks, *sorted(caveats)))


def _export(sources: Sources) -> Result:
    """An invalid model is written all the same: the verdicts are about it."""
    texts = {sbml_path(name): model.to_sbml() for name, model in sources.models.items()}
    faults = (
        f"{path} does not validate ({problem}); mend its source."
        for path, text in texts.items()
        for problem in sbml.problems(sbml.read(text), strict=True)
    )
    return Result({path: text.encode() for path, text in texts.items()}, error=next(faults, ""))


def _opening(sources: Sources) -> Result:
    findings = opening.rhythm(sources)
    picture = _picture(partial(opening.draw, tables=findings.tables), opening.SIZE)
    return Result({opening.RHYTHM: picture}, remarks=tuple(findings.remarks))


def _explorers(sources: Sources) -> Result:
    """An edited model that the explorer cannot translate goes without a page."""
    pages, refusals = {}, []
    for name, model in sources.models.items():
        try:
            pages[explorer_path(name)] = page(model).encode()
        except InputError as error:
            refusals.append(f"{name} has no page with sliders: {one_line(error)}")
    return Result(pages, remarks=tuple(refusals))


def _compare(tool: str, sources: Sources) -> Result:
    models = sources.models
    texts = [m.to_sbml() if tool == "COPASI" else to_antimony(m) for m in models.values()]
    times = np.linspace(0, HOURS, POINTS)
    theirs = other_simulators.courses(tool, texts, HOURS, POINTS)
    gaps = {
        name: float(abs(p - ode.integrate(model, times, ["p"])[:, 0]).max())
        for (name, model), p in zip(models.items(), theirs, strict=True)
    }
    apart = ", ".join(name for name, gap in gaps.items() if not gap <= AGREEMENT)
    return Result(gaps=gaps, error=apart and f"p differs by more than {AGREEMENT:g} for {apart}.")


def _figure(figure: PaperFigure, sources: Sources) -> Result:
    findings = figure.compute(sources)
    verdicts = {}
    for claim in figure.claims:
        measured = findings.measured[claim.id]
        status = REPRODUCED if claim.expected.test(measured) else DEVIATES
        verdicts[claim.id] = (claim.expected.show(measured), status)
    return Result(_drawn(figure, findings.tables), verdicts, tuple(findings.remarks))


def _experiment(experiment: Experiment, sources: Sources) -> Result:
    outcome = experiment.compute(sources.models)
    return Result(_drawn(experiment, outcome.tables), rows=tuple(outcome.rows))


def _drawn(figure: PaperFigure | Experiment, tables: Tables) -> dict[str, bytes]:
    picture = _picture(lambda canvas: figure.draw(canvas, tables), figure.size)
    data = {_data_path(figure.id, key): to_csv(table, digits=6) for key, table in tables.items()}
    return {picture_path(figure.id): picture, **data}


def _picture(draw: style.Drawing, size: tuple[float, float]) -> bytes:
    """A palette makes a figure a third of the size, and looks the same."""
    buffer = io.BytesIO()
    image = Image.open(io.BytesIO(style.picture(draw, size))).convert("RGB")
    image.quantize(256, Image.Quantize.MAXCOVERAGE).save(buffer, "png")
    return buffer.getvalue()
