"""Hold a model against its reference, or record a new one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from kaiclock.common.errors import ComputationError, InputError, one_line, require_range
from kaiclock.common.executor import HERE, Workers
from kaiclock.model.catalogue import BUNDLED
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import Model, observed, symbols
from kaiclock.regression import behaviour, reference_files, structure
from kaiclock.regression.behaviour import ConditionRecord, ReferenceCondition
from kaiclock.regression.edits import edits_of
from kaiclock.simulation.stochastic.counting import MAX_HEXAMERS
from kaiclock.simulation.time_courses import DEFAULT_HOURS
from kaiclock.storage import files
from kaiclock.storage.files import PathLike

_BUNDLED_FOLDER = Path(__file__).with_name("references")
_STRUCTURE = "parameters and reactions"
_MOST_NAMED = 12
_MOST_COLUMNS = 12
_UNRECORDED = "its reference holds no units, initial assignments or events; --update adds them"


class Verdict(StrEnum):
    PASSED = "passed"
    FAILED = "failed"
    NOT_RUN = "not run"


@dataclass(frozen=True)
class CheckResult:
    check: str
    status: Verdict
    detail: str
    rhythm: str = ""
    """What became of the rhythm, if anything differs."""


def path_of(reference: PathLike) -> Path:
    """A bundled model's name stands for the reference that ships with it."""
    return _BUNDLED_FOLDER / f"{reference}.json" if reference in BUNDLED else Path(reference)


def check(
    model: Model, reference: reference_files.Reference, workers: Workers
) -> list[CheckResult]:
    """The structure, then each recorded condition."""
    is_format_1, recorded = reference["format"] == 1, reference["structure"]
    if is_format_1:
        recorded = reference_files.upgraded(recorded)
    edits, model = edits_of(model, recorded, reference["tolerance"], is_format_1=is_format_1)
    if len(edits) > _MOST_NAMED:
        edits[_MOST_NAMED:] = [f"and {len(edits) - _MOST_NAMED} more"]
    detail = "; ".join(edits) or ("" if "units" in recorded else _UNRECORDED)
    return [
        CheckResult(_STRUCTURE, Verdict.FAILED if edits else Verdict.PASSED, detail),
        *(_run(model, r, workers, is_edited=bool(edits)) for r in reference["conditions"]),
    ]


def _run(
    model: Model, record: ConditionRecord, workers: Workers, *, is_edited: bool
) -> CheckResult:
    name, rhythm = ReferenceCondition.of(record).name, ""
    if record["hexamers"] and is_edited:  # an edited model can make Gillespie very slow
        return CheckResult(name, Verdict.NOT_RUN, "the model differs")
    try:
        holds, detail = behaviour.compare(model, record, workers)
        if is_edited or not holds:  # the same equations on the same course have the same period
            is_kept, rhythm = behaviour.compare_rhythms(model, record)
            holds &= is_kept
    except (InputError, ComputationError) as error:
        holds, detail = False, f"it does not run ({one_line(error).rstrip('.')})"
    return CheckResult(name, Verdict.PASSED if holds else Verdict.FAILED, detail, rhythm)


def explain(findings: Sequence[CheckResult]) -> str:
    """One line on the rhythm, the edits and how far the output moved; empty if nothing differs."""
    if all(finding.status == Verdict.PASSED for finding in findings):
        return ""
    structural, *runs = findings
    failed = [run for run in runs if run.status == Verdict.FAILED]
    news = [
        run.rhythm if run is runs[0] else f"with {run.check} {run.rhythm}"
        for run in runs
        if run.rhythm and (run is runs[0] or run in failed)
    ]
    is_edited = structural.status == Verdict.FAILED
    edits = structural.detail if is_edited else "the parameters and reactions are the same"
    shown = (failed or runs)[0]
    return (
        f"{'; '.join([*news, edits])}. The output is outside its tolerance in {len(failed)} of "
        f"{len(runs)} conditions; in '{shown.check}', {shown.detail}."
    )


def update(
    model: Model,
    path: Path,
    changes: Sequence[Mapping[str, float]],
    hours: float | None,
    observe: str | None,
    hexamers: int | None,
    workers: Workers,
) -> list[CheckResult]:
    """Record as `record_reference` does, and return how the model met the earlier reference."""
    files.check_writable(path)
    old = reference_files.read(path) if path.exists() else None
    before = old["conditions"] if old else []
    if before and not changes and (hours, observe, hexamers) == (None, None, None):
        conditions = list(map(ReferenceCondition.of, before))
    else:
        hours = DEFAULT_HOURS if hours is None else hours * symbols(model).per_hour
        conditions = _conditions(model, changes, hours, observed(model, observe), hexamers)
    records = [behaviour.record(model, condition, workers) for condition in conditions]
    for record in records:
        if same := [r for r in before if ReferenceCondition.of(r) == ReferenceCondition.of(record)]:
            record["tolerance"] = behaviour.carried_over(same[0], record)
    findings = check(model, old, workers) if old else []
    reference_files.write(
        path,
        {
            "model": model.name,
            "tolerance": old["tolerance"] if old else structure.TOLERANCE,
            "structure": structure.describe(model),
            "conditions": records,
        },
    )
    return findings


def _conditions(
    model: Model, changes: Sequence[Mapping[str, float]], hours: float, first: str, size: int | None
) -> list[ReferenceCondition]:
    """The model as it is, then with each of `changes`, then with Gillespie if a size is given."""
    columns = tuple(dict.fromkeys([first, *symbols(model).moving]))[:_MOST_COLUMNS]
    made = []
    for values in ({}, *filter(None, changes)):
        model.with_values(values)  # which refuses a bad one before anything runs
        made.append(ReferenceCondition(hours, columns, {n: float(v) for n, v in values.items()}))
    if size is not None:
        require_range("--hexamers", size, 1, MAX_HEXAMERS)
        made.append(ReferenceCondition(hours, (first,), {}, size))
    return made


def record_reference(
    model: ModelSource,
    reference: PathLike,
    *,
    conditions: Sequence[Mapping[str, float]] = (),
    hours: float | None = None,
    observe: str | None = None,
    hexamers: int | None = None,
) -> str:
    """Record what a model is made of and what it does, for `assert_unchanged`.

    With none of the options, an existing reference keeps its conditions.

    Args:
        model: A model, or anything that `load` takes.
        reference: The JSON file to write.
        conditions: Values under which the model is recorded too, besides its own.
        hours: The length of each run. By default 120 of the model's units of time.
        observe: The id whose period is recorded. By default `p`.
        hexamers: Also record the statistics of Gillespie runs of this size.

    Returns:
        What has moved since the reference that this replaces, or "" if nothing has.

    Example:
        >>> kaiclock.record_reference("generic", "mine.reference.json", hours=10)
        ''
        >>> kaiclock.assert_unchanged("generic", "mine.reference.json")
    """
    return explain(update(load(model), Path(reference), conditions, hours, observe, hexamers, HERE))


def assert_unchanged(model: ModelSource, reference: PathLike) -> None:
    """Test a model against a reference, as one line of a pytest test.

    Args:
        model: A model, or anything that `load` takes.
        reference: A file from `record_reference`, or the name of a bundled model.

    Returns:
        None, if the model meets the reference.

    Raises:
        AssertionError: It does not, or the reference is missing or damaged. The message names what
            differs, and says how far the output has moved.

    Example:
        >>> kaiclock.assert_unchanged("models/generic.ant", "generic")
    """
    __tracebackhide__ = True
    model = load(model)
    try:
        recorded = reference_files.read(path_of(reference))
    except ComputationError as error:
        raise AssertionError(str(error)) from None
    if message := explain(check(model, recorded, HERE)):
        raise AssertionError(f"{model.name} differs from {reference}: {message}")
