"""Which assembly goes where in a construction."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, get_args

from bem_airgap.conversion.plan import air_layers
from bem_airgap.errors import InputError, Location
from bem_airgap.model.constructions import Construction
from bem_airgap.model.elements import Elements
from bem_airgap.model.surfaces import FROM_BEHIND, Surface
from bem_airgap.notes import Note, clause
from bem_airgap.spec.assemblies import Assembly, Effect, Origin
from bem_airgap.spec.loading import Spec
from bem_airgap.spec.patterns import SURFACE_TYPES, Pattern

_OPPOSITE: dict[Effect, Effect] = {"before": "after", "after": "before"}
_PRECEDENCE = get_args(Origin)


class Placement(NamedTuple):
    """An assembly at one layer of a construction. It is `turned` if it was given for the other side."""

    position: int  # of the layer, counted from the outside
    action: Effect
    assembly: Assembly
    turned: bool = False

    @property
    def oriented(self) -> Assembly:
        if not self.turned:
            return self.assembly
        layers = tuple(layer.turned() for layer in self.assembly.layers[::-1])
        return replace(self.assembly, layers=layers, emissivities=self.assembly.emissivities[::-1])


class Matcher:
    """Matches a spec, a model's annotations and, without assemblies in the spec, its plain air layers."""

    def __init__(self, elements: Elements, spec: Spec) -> None:
        self.elements, self.envelope = elements, (envelope := elements.envelope)
        # Ready assemblies alone change nothing else, so that a saving is all theirs.
        self.infers = spec.assemblies is None and (spec.gap is not None or not spec.added)
        self.gap, self.assemblies = spec.gap, list(spec.assemblies or ())
        self.left = clause("only-added-to" if spec.assemblies is None and not self.infers else "not-in-spec")
        for assembly in self.assemblies:
            self._require_names(assembly)
        for added in spec.added:
            if not fits(added.assembly, elements):
                message = f"{added.name} goes {added.ready.place}, and this model has {added.ready.lacking}."
                raise InputError(message, Location(envelope.document.name))
            self.assemblies.append(added.assembly)
        if spec.assemblies != () or spec.added:
            self.assemblies += air_layers.annotations(envelope)
        self._by_place = list(filter(_goes_by_place, self.assemblies))
        self.air = {material for material in envelope.materials.values() if air_layers.is_air_layer(material)}
        self.doubts: dict[tuple[Construction, int], Note] = {}
        self._candidates = {each: self._find(each) for each in envelope.constructions.values()}
        self._require_places()

    def _require_names(self, assembly: Assembly) -> None:
        if assembly.action is None:
            raise InputError(
                f'"{assembly.name}" does not say where it goes. Add "replaces", "before" or "after" with '
                'the name of a material, or "at: inside" or "at: outside".',
                assembly.where,
            )
        envelope, model = self.envelope, self.envelope.document.name
        for what, patterns, names in (
            ("material", assembly.materials, [each.name for each in envelope.materials.values()]),
            ("construction", assembly.constructions, [each.name for each in envelope.constructions.values()]),
        ):
            for pattern in patterns:
                if not any(map(pattern.matches, names)):
                    raise pattern.unmatched(f"opaque {what}", model, names)
        for pattern in assembly.surfaces:
            # A type is no name that could be misspelt, so one of several may be missing.
            wanted = assembly.surfaces if pattern.text.lower() in SURFACE_TYPES else [pattern]
            if not any(_picks(wanted, side) for side in _sides(assembly, envelope.surfaces)):
                present = [kind for kind in SURFACE_TYPES if any(s.type == kind for s in envelope.surfaces)]
                raise pattern.unmatched("surface", model, [*present, *(s.name for s in envelope.surfaces)])

    def _require_places(self) -> None:
        for assembly in self.assemblies:
            if not (assembly.constructions or assembly.surfaces or assembly.boundaries or assembly.zone):
                continue
            chosen = [
                surface
                for surface in _sides(assembly, self.envelope.surfaces)
                if surface.construction and _chooses(assembly, surface, self.elements)
            ]
            holders = {
                construction
                for construction, found in self._candidates.items()
                if any(placement.assembly is assembly for placement in found)
            }
            if assembly.surfaces or assembly.boundaries or assembly.zone:
                holders &= {surface.construction for surface in chosen}
            if not holders:
                reason = self._why_nowhere(assembly, bool(chosen))
                raise InputError(f'"{assembly.name}" goes nowhere: {reason}', assembly.where)

    def _why_nowhere(self, assembly: Assembly, has_surfaces: bool) -> str:
        anywhere = replace(assembly, zone=None)
        if assembly.zone and not has_surfaces and fits(anywhere, self.elements):
            kind = "an attic" if assembly.zone == "attic" else f"a zone that is {assembly.zone}"
            return f"none of its surfaces belongs to {kind}."
        if assembly.boundaries and not has_surfaces:
            named = (each for each in self.envelope.surfaces if _picks(assembly.surfaces, each))
            found = sorted({self.elements[each].beyond for each in named if each.construction})
            return (
                f"none of its surfaces has the boundary {' or '.join(assembly.boundaries)}. Behind them "
                f"lies: {', '.join(found) or 'nothing'}."
                + (" The envelope is that of heated zones." if "envelope" in assembly.boundaries else "")
            )
        if not assembly.materials:
            return "none of its surfaces has an opaque construction that it is limited to."
        hosts = [
            f'"{each.name}"'
            for each in self.envelope.constructions.values()
            if any(_names(assembly.materials, layer.name) for layer in each.layers)
        ]
        return (
            f'"{assembly.materials[0].text}" is not a layer of the constructions or surfaces that it is '
            f"limited to. It is in {', '.join(hosts[:8]) or 'no construction'}."
        )

    def _find(self, construction: Construction) -> list[Placement]:
        found = _named_places(self.assemblies, construction)
        for index, material in enumerate(construction.layers):
            if material in self.air and (
                self.infers or (self.gap and air_layers.stated_thickness(material) is None)
            ):
                inferred = air_layers.infer(construction, index, self.gap)
                if isinstance(inferred, Note):
                    self.doubts[construction, index] = inferred
                else:
                    found.append(Placement(index, "replaces", inferred))
        return found

    def placements(self, construction: Construction, surface: Surface | None = None) -> tuple[Placement, ...]:
        """What goes into the construction, where this surface uses it."""
        found = self._candidates[construction]
        if surface is not None:
            found = [placement for placement in found if _chooses(placement.assembly, surface, self.elements)]
        own = _one_replacement_each(found, construction)
        if surface is None or not self._by_place or (behind := _unwritten_side(surface)) is None:
            return own
        chosen = [each for each in self._by_place if _chooses(each, behind, self.elements)]
        other = _named_places(chosen, replace(construction, layers=construction.layers[::-1]))
        return with_other_side(own, other, construction, reverse=True)


def fits(assembly: Assembly, elements: Elements) -> bool:
    """Whether a model has an opaque surface of the kind that the assembly is limited to."""
    sides = _sides(assembly, elements.envelope.surfaces)
    return any(each.construction and _chooses(assembly, each, elements) for each in sides)


def _goes_by_place(assembly: Assembly) -> bool:
    return bool(assembly.boundaries or assembly.zone)


def _sides(assembly: Assembly, surfaces: Sequence[Surface]) -> list[Surface]:
    """What an assembly chooses from. A place in the building is the same, whichever side the model gives."""
    return [*surfaces, *(filter(None, map(_unwritten_side, surfaces)) if _goes_by_place(assembly) else ())]


def _unwritten_side(surface: Surface) -> Surface | None:
    """The nameless other side that EnergyPlus makes for a surface that names only the zone behind it."""
    if surface.partner or surface.other_zone is None:
        return None
    return replace(
        surface,
        record=replace(surface.record, values=[]),
        type=FROM_BEHIND.get(surface.type, surface.type),
        tilt=180 - surface.tilt,
        zone=surface.other_zone,
        other_zone=surface.zone,
    )


def _named_places(assemblies: Sequence[Assembly], construction: Construction) -> list[Placement]:
    return [
        Placement(index, assembly.action, assembly)
        for assembly in assemblies
        if assembly.action and _names(assembly.constructions, construction.name)
        for index in _positions(assembly, construction)
    ]


def _chooses(assembly: Assembly, surface: Surface, elements: Elements) -> bool:
    if not _picks(assembly.surfaces, surface):
        return False
    if not _goes_by_place(assembly):
        return True
    element = elements[surface]
    if assembly.zone == "attic":
        in_zone = surface.zone in elements.attics
    else:
        in_zone = assembly.zone in (None, "heated" if element.heated else "unheated")
    return in_zone and (
        not assembly.boundaries
        or element.beyond in assembly.boundaries
        or ("envelope" in assembly.boundaries and element.heated and element.beyond != "heated")
        or ("attic" in assembly.boundaries and surface.other_zone in elements.attics)
    )


def _positions(assembly: Assembly, construction: Construction) -> list[int]:
    layers = construction.layers
    found = [index for index, material in enumerate(layers) if _names(assembly.materials, material.name)]
    found = {"outermost": found[:1], "innermost": found[-1:]}.get(assembly.occurrence or "all", found)
    if assembly.action == "derates":  # bridges count once
        return sorted(found, key=lambda index: layers[index].resistance)[-1:]
    return found


def _names(patterns: Sequence[Pattern], name: str) -> bool:
    return not patterns or any(pattern.matches(name) for pattern in patterns)


def _picks(patterns: Sequence[Pattern], surface: Surface) -> bool:
    return not patterns or any(pattern.matches_surface(surface.name, surface.type) for pattern in patterns)


def _one_replacement_each(found: Sequence[Placement], construction: Construction) -> tuple[Placement, ...]:
    chosen: dict[int, Assembly] = {}
    kept = []
    for placement in sorted(found, key=lambda placement: _PRECEDENCE.index(placement.assembly.origin)):
        assembly = placement.assembly
        first = (
            chosen.setdefault(placement.position, assembly) if placement.action == "replaces" else assembly
        )
        if first is assembly:
            kept.append(placement)
        elif first.origin == assembly.origin == "spec" and not placement.turned:
            raise InputError(
                f'"{first.name}" and "{assembly.name}" both replace '
                f'"{construction.layers[placement.position].name}" in "{construction.name}". Limit them with '
                '"constructions" or "surfaces".',
                assembly.where,
            )
    return tuple(kept)


def is_reversed(one: Construction, other: Construction) -> bool | None:
    """Whether the two sides of a pair list their layers in opposite order. None if the layers differ."""

    def same(layers: Sequence[float]) -> bool:
        pairs = zip(one.layers, layers, strict=True)
        return all(abs(mine.resistance - theirs) <= 0.01 * theirs for mine, theirs in pairs)

    resistances = [layer.resistance for layer in other.layers]
    if len(one.layers) != len(resistances):
        return None
    return True if same(resistances[::-1]) else False if same(resistances) else None


def with_other_side(
    own: Sequence[Placement], other: Sequence[Placement], construction: Construction, reverse: bool
) -> tuple[Placement, ...]:
    """A side's placements, and those that only the other side of its pair was given, or at its own face."""
    last = len(construction.layers) - 1
    mine = {placement.assembly for placement in own if placement.assembly.materials}
    brought = [
        Placement(last - each.position, _OPPOSITE.get(each.action, each.action), each.assembly, turned=True)
        if reverse
        else each
        for each in other
        if each.assembly not in mine
    ]
    return _one_replacement_each([*own, *brought], construction)
