"""Checking one model: working out what it is meant to be, and applying the rules."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from bem_airgap.checks.findings import UNREADABLE, Breach, Problem, Rule
from bem_airgap.checks.ignoring import Ignoring
from bem_airgap.checks.rules import RULES, SOUNDNESS
from bem_airgap.checks.subject import CheckedModel
from bem_airgap.checks.targets import converted_twin, source_twin
from bem_airgap.conversion.converter import convert_document
from bem_airgap.conversion.options import AUTO, FIRST_AUTO, recorded_options
from bem_airgap.conversion.plan.air_layers import annotations
from bem_airgap.conversion.plan.planning import make_plan
from bem_airgap.errors import BemAirgapError, InputError
from bem_airgap.model.envelope import read_envelope
from bem_airgap.model.idf.document import Document
from bem_airgap.model.idf.reading import CONVERTED, read_model
from bem_airgap.notes import of_error
from bem_airgap.spec.loading import Spec, spec_for

if TYPE_CHECKING:
    from bem_airgap.weather.climate import Climate


@dataclass(frozen=True)
class Settings:
    """What holds for every model of one call. With no `spec`, each has the one beside it."""

    spec: Spec | None = None
    ignored: Collection[str] = ()
    climate: "Climate | None" = None

    @property
    def overrides_specs(self) -> bool:
        """A spec of nothing but requirements and ignored rules adds to a model's own. Others replace it."""
        if self.spec is None:
            return False
        return replace(self.spec, file=None, notes=(), requirements=(), ignores=()) != Spec()

    def spec_of(self, model: Path | None) -> Spec:
        if self.spec and self.overrides_specs:
            return self.spec
        own, shared = spec_for(model), self.spec or Spec()
        return replace(
            own,
            requirements=own.requirements + shared.requirements,
            ignores=own.ignores + shared.ignores,
            notes=own.notes + shared.notes,
        )


@dataclass
class Verdict:
    """On one model. `ignored` counts the findings that were dropped."""

    model: str
    breaches: list[Breach] = field(default_factory=list)
    ignored: int = 0

    def add_failure(self, error: BemAirgapError) -> None:
        self.breaches.append(Breach(UNREADABLE, "error", of_error(error)))


def examine(
    document: Document,
    spec: Spec | None,
    settings: Settings,
    path: Path | None = None,
    is_source: bool = False,
) -> Verdict:
    """`spec` is None where it could not be read. A source is a model whose converted twin is checked too."""
    verdict = Verdict(document.name)
    subject = CheckedModel(read_envelope(document).by_name(), spec or Spec(), climate=settings.climate)
    subject.is_converted = bool(subject.written) or bool(path and path.stem.endswith(CONVERTED))
    if spec is not None and not is_source:
        _add_plan(subject, path)
    if path and not is_source and converted_twin(path).is_file():
        subject.passed_over = converted_twin(path)
    ignoring = Ignoring(document, subject.spec.ignores, settings.ignored)
    for error in ignoring.errors:
        verdict.add_failure(error)
    for rule in SOUNDNESS if is_source else RULES.values():
        for problem in _problems(rule, subject, verdict):
            if ignoring.covers(rule.code, problem):
                verdict.ignored += 1
            else:
                verdict.breaches.append(Breach(rule.code, problem.severity or rule.severity, problem.note))
    return verdict


def _problems(rule: Rule, subject: CheckedModel, verdict: Verdict) -> Iterator[Problem]:
    """Each once. A rule that stumbles on bad input does not stop the others."""
    seen = set()
    try:
        for problem in rule.find(subject):
            if problem.note not in seen:
                seen.add(problem.note)
                yield problem
    except BemAirgapError as error:
        verdict.add_failure(error)


def _add_plan(subject: CheckedModel, path: Path | None) -> None:
    envelope = subject.envelope
    if envelope.faults and not envelope.document.is_partial:
        return  # `convert` would refuse it, for reasons that have rules of their own
    try:
        if subject.is_converted:
            _repeat_conversion(subject, path)
        elif subject.spec.assemblies or (subject.spec.assemblies is None and annotations(envelope)):
            subject.plan = make_plan(subject.elements, subject.spec)
    except BemAirgapError as error:
        subject.obstacle = error


def _repeat_conversion(subject: CheckedModel, path: Path | None) -> None:
    recorded = next((each.options for each in subject.written.values() if each.options), {})
    try:
        options = recorded_options(recorded, path)
    except InputError as error:
        subject.lost_options = of_error(error)._replace(where=None)
    else:
        if options.dynamic == AUTO and subject.is_of_0_1_0:
            options = options._replace(dynamic=FIRST_AUTO)
        subject.repeated = convert_document(subject.envelope.document, subject.spec, options)
        subject.plan = None if subject.lacks_spec else subject.repeated.plan
    if path and (source := source_twin(path)):
        subject.source = read_model(source)
