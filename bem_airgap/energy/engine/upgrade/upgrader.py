"""Carrying a model to a newer version of EnergyPlus, one version at a time."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from bem_airgap.energy.engine.upgrade.carrying import carry
from bem_airgap.energy.engine.upgrade.formats import EpjsonObjects, IdfObjects, objects_of
from bem_airgap.energy.engine.upgrade.objects import ModelObject, Transition
from bem_airgap.energy.engine.upgrade.rules import RULES
from bem_airgap.energy.engine.upgrade.schemas import VERSIONS, classes
from bem_airgap.errors import InputError, Location
from bem_airgap.installations import pip_commands
from bem_airgap.model.idf.document import Document
from bem_airgap.model.idf.layouts import Version, dotted
from bem_airgap.notes import Note, assumption, clause, distinct, warning

_ONLY_REPORTING = ("Output:", "OutputControl:", "LifeCycleCost:")
_MOST_SHOWN = 8


class Upgraded(NamedTuple):
    document: Document
    notes: tuple[Note, ...] = ()


class _Obstacle(NamedTuple):
    each: ModelObject
    version: Version
    reason: str


def upgrade(document: Document, engine: Version) -> Upgraded:
    """The model in the engine's version, or the newest known one. One that is not older stays as it is.

    Raises:
        InputError: something that bears on the result cannot be carried.
    """
    versions = [version for version in VERSIONS if version <= engine]
    stated = document.version
    if len(versions) < 2 or (stated is not None and not versions[0] <= stated < versions[-1]):
        return Upgraded(document)
    target = versions[-1]
    start = max(version for version in versions if version <= (stated or target))
    source = objects_of(document)
    entering = _read(source, start, versions)
    if stated is None and entering.keys() <= {target}:
        return Upgraded(document)
    originals = {each: place for entries in entering.values() for place, each in entries.items()}
    strays = [each.kind for version in entering if version != start for each in entering[version].values()]

    model, obstacles = _through_versions(entering, [v for v in versions if v >= min(entering, default=start)])
    if obstacles:
        raise _refusal(obstacles, document, source, originals, target)
    for each in model.of("Version"):
        each.fields["version_identifier"] = dotted(target)
    kept = set(model.objects)
    outcomes = {place: each if each in kept else None for each, place in originals.items()}
    data = source.write(outcomes, [each for each in model.objects if each not in originals], classes(target))

    own, pip = (dotted(stated), pip_commands().get(stated)) if stated else (None, None)
    notes = [warning("model-upgraded", model=own, engine=dotted(target), pip=pip)]
    if strays and stated:
        notes.append(warning("upgrade-other-layout", kinds=sorted(set(strays)), model=dotted(stated)))
    if model.rewritten:
        notes.append(assumption("upgrade-rewritten", kinds=sorted(set(model.rewritten))))
    if model.left_out:
        notes.append(assumption("upgrade-left-out", parts=distinct(model.left_out)))
    return Upgraded(type(document)(document.name, data, document.folder), distinct([*notes, *model.notes]))


def way_out(model: Version | None, engine: Version) -> str:
    """The `fix` for a model that does not run on an engine of another version."""
    is_newer = (model or ()) > engine
    advice = "Install" if is_newer else "Update the model with EnergyPlus's IDFVersionUpdater, or install"
    advice += " its own engine and name it with {--energyplus}."
    pip = pip_commands().get(model) if model else None
    return advice + (f" This command installs it: {pip}" if pip else "")


def _read(
    source: IdfObjects | EpjsonObjects, stated: Version, versions: Sequence[Version]
) -> dict[Version, dict[int, ModelObject]]:
    """The objects, by their version and their place in the file.

    Version strings can be wrong, and objects are pasted between models. So an object that does not fit the
    stated version is taken for the nearest that it does fit, later ones first.
    """
    at = versions.index(stated)
    nearest_first = [*versions[at:], *reversed(versions[:at])]
    entering: dict[Version, dict[int, ModelObject]] = defaultdict(dict)
    for place, kind in enumerate(source.kinds):
        found = None
        for version in nearest_first:
            schema = classes(version).get(kind)
            if schema and (each := source.read(place, schema)):
                fits = not each.misfits(schema)
                found = (version, each) if fits or version == stated else found
                if fits:
                    break
        if found:  # else it stays as it is, for the engine to judge
            entering[found[0]][place] = found[1]
    return entering


def _through_versions(
    entering: Mapping[Version, dict[int, ModelObject]], versions: Sequence[Version]
) -> tuple[Transition, list[_Obstacle]]:
    model, obstacles = Transition(objects=[*entering.get(versions[0], {}).values()]), []
    for previous, version in pairwise(versions):
        model.old, model.new = classes(previous), classes(version)
        before = {each: each.kind.lower() for each in model.objects}
        for rule in RULES.get(version, ()):
            rule(model)
        for each in list(model.objects):
            kind = each.kind.lower()
            # What a rule has made or recast is in the new version's terms already.
            old = model.old[kind] if before.get(each) == kind else None
            if reason := carry(each, old, model.new.get(kind)):
                model.objects.remove(each)
                if each.kind.startswith(_ONLY_REPORTING):
                    model.left_out.append(clause("field-of-class", field=None, kind=each.kind))
                else:
                    obstacles.append(_Obstacle(each, version, reason))
        model.objects += entering.get(version, {}).values()
    return model, obstacles


def _refusal(
    obstacles: Sequence[_Obstacle],
    document: Document,
    source: IdfObjects | EpjsonObjects,
    places: Mapping[ModelObject, int],
    target: Version,
) -> InputError:
    lines = []
    for each, version, reason in obstacles[:_MOST_SHOWN]:
        line = source.line(places[each]) if each in places else None
        what = f'{each.kind} "{each.name}"' if each.name else each.kind
        lines.append(
            (f"line {line}: " if line else "") + source.readable(f"{what}: in {dotted(version)}, {reason}.")
        )
    if len(obstacles) > _MOST_SHOWN:
        lines.append(f"... and {len(obstacles) - _MOST_SHOWN} more")
    heading = f"the engine at hand needs version {dotted(target)}, and these cannot be upgraded to it:"
    fix = "\n" + way_out(document.version, target)
    return InputError("\n  ".join([heading, *lines]), Location(document.name), fix=fix)
