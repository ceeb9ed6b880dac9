"""From a construction and its placements to the layers that EnergyPlus gets."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from bem_airgap.conversion.plan.lags import RcLayer, diffusion_time
from bem_airgap.conversion.plan.matching import Placement
from bem_airgap.conversion.references import source_holders
from bem_airgap.conversion.tags import checksum, tagged
from bem_airgap.errors import InputError
from bem_airgap.model.constructions import AIR_GAP, MASSIVE, MAX_LAYERS, NO_MASS, Construction, Face, Material
from bem_airgap.model.idf.document import NewObject
from bem_airgap.model.idf.text import plain_ascii
from bem_airgap.model.surfaces import CONDFD, EMPD, HAMT, KIVA
from bem_airgap.notes import Note, assumption
from bem_airgap.physics.layers import Layer, Massless, PhaseChange
from bem_airgap.physics.stack import Stack
from bem_airgap.physics.whole_wall import MIN_RESISTANCE
from bem_airgap.spec.assemblies import Assembly
from bem_airgap.spec.layers.airspace import AIR_DENSITY, AIR_SPECIFIC_HEAT
from bem_airgap.spec.layers.solid import Solid

# m²/s. From 1e-5, EnergyPlus finds a layer "too thin" under finite differences or with an internal source.
MAX_DIFFUSIVITY = 0.99e-5
MAX_DIFFUSION_TIME = 1000  # h: EnergyPlus finds no transfer functions from about three times this
MAX_THICKNESS = 3  # m: EnergyPlus refuses a thicker material
HEAVY_MASS = 40  # kg/m²: more than any board or insulation


class Part(NamedTuple):
    """What becomes one layer of the converted construction. `anchor` is the original layer that it is at."""

    layers: tuple[Layer, ...]
    anchor: int
    assembly: Assembly | None = None  # None for a layer that stays
    replaces: bool = False
    kept: bool = False  # the model's own material, written again with another face or conductivity
    face: Face | None = None  # where it is exposed, and written

    @property
    def is_own(self) -> bool:
        return self.assembly is None or self.kept

    def rewritten(self, assembly: Assembly) -> "Part":
        """The part, such that it is written even if it is the model's own."""
        return self if self.assembly else self._replace(assembly=assembly, replaces=True, kept=True)


@dataclass(frozen=True)
class EquivalentMaterial:
    """A material to write, in m²K/W, m, kg/m³ and J/(kg·K). Equal ones are one object in the model."""

    kind: str
    resistance: float
    thickness: float
    density: float
    specific_heat: float
    face: Face
    layers: tuple[Layer, ...]  # that it stands for
    replaced: Material | None  # None if it is added
    assembly_name: str
    label: str = field(compare=False)
    assembly: Assembly = field(compare=False)
    stack: Stack = field(compare=False, repr=False)  # the wall that it was worked out in
    span: slice = field(compare=False)  # its layers in that stack
    notes: tuple[Note, ...] = field(compare=False, default=())
    kept: Material | None = None  # the model's own, of which it is a copy with another face or conductivity

    @property
    def junction_u(self) -> float:
        """W/(m²·K) of known bridges that it carries."""
        return sum(layer.junction_u for layer in self.layers)

    @property
    def phase_change(self) -> PhaseChange | None:
        return self.layers[0].phase_change

    @property
    def heat_capacity(self) -> float:
        """J/(m²·K), as EnergyPlus gets it."""
        return self.thickness * self.density * self.specific_heat if self.kind == MASSIVE else 0

    @cached_property
    def name(self) -> str:
        digits = checksum(self.kind, self.material("").values[1:])
        if self.phase_change:  # two such layers may differ in nothing else
            digits = f"pcm{checksum('', list(map(str, self.phase_change)))} {digits}"
        if self.replaced is not None:
            return tagged(self.replaced.name, f"{self.label} {digits}")
        stem = plain_ascii(self.assembly_name).translate(str.maketrans(",;!#[]", "      "))
        return tagged(" ".join(stem.split()) or "Layer", f"{self.label} {digits}", added=True)

    def material(self, name: str, comments: Sequence[str] = ()) -> NewObject:
        face = {} if self.kind == AIR_GAP else self.face._asdict()
        values: dict[str, str | float] = {key: value for key, value in face.items() if value is not None}
        if self.kind == MASSIVE:
            values |= {
                "thickness": self.thickness,
                "conductivity": self.thickness / self.resistance,
                "density": self.density,
                "specific_heat": self.specific_heat,
            }
        else:
            values["thermal_resistance"] = self.resistance
        return NewObject.of(self.kind, comments, name=name, **values)


def as_layer(material: Material) -> Layer:
    """A model's material as the physics takes it."""
    if not material.thickness:
        return Massless(material.name, material.resistance)
    conductivity = material.thickness / material.resistance
    return Solid(material.name, material.thickness, conductivity, material.density, material.specific_heat)


def lay_out(construction: Construction, placements: Sequence[Placement]) -> list[Part]:
    """The parts of the converted construction, outside to inside."""
    parts: list[Part] = []
    for index, material in enumerate(construction.layers):
        for action in ("before", "replaces", "after"):
            here = [each for each in placements if (each.position, each.action) == (index, action)]
            if action == "replaces" and not here:
                parts.append(Part((as_layer(material),), index))
            for placement in here:
                for number, run in enumerate(_runs(placement.oriented.layers)):
                    parts.append(Part(run, index, placement.assembly, action == "replaces" and not number))
    _require_possible(parts, construction)
    return parts


def _runs(layers: Sequence[Layer]) -> list[tuple[Layer, ...]]:
    """A phase-change solid stays a layer of its own, and all between such solids merges."""
    runs: list[tuple[Layer, ...]] = []
    for melts, group in itertools.groupby(layers, lambda layer: bool(layer.phase_change)):
        run = tuple(group)
        runs += [(layer,) for layer in run] if melts else [run]
    return runs


def keep_mass_apart(construction: Construction, parts: list[Part], stack: Stack) -> list[Part]:
    """Split assemblies between heavy and light layers, where one layer would be too slow for EnergyPlus."""
    merged = [
        RcLayer(
            sum(each.resistance for each in stack.layers[span]),
            sum(each.heat_capacity for each in part.layers),
        )
        for part, span in zip(parts, spans_of(parts), strict=True)
    ]
    if diffusion_time(merged) <= MAX_DIFFUSION_TIME:
        return parts
    split = [
        part._replace(layers=tuple(run), replaces=part.replaces and not number)
        for part in parts
        for number, (_, run) in enumerate(itertools.groupby(part.layers, _heavy))
    ]
    _require_possible(split, construction)
    return split


def _heavy(layer: Layer) -> bool:
    return layer.mass > HEAVY_MASS


def spans_of(parts: Sequence[Part]) -> list[slice]:
    """Where each part's layers are in the solved stack."""
    ends = itertools.accumulate((len(part.layers) for part in parts), initial=0)
    return [slice(*pair) for pair in itertools.pairwise(ends)]


def _require_possible(parts: Sequence[Part], construction: Construction) -> None:
    for part, face, side in ((parts[0], 0, "outside"), (parts[-1], -1, "inside")):
        if part.assembly and part.layers[face].is_air:
            raise InputError(
                f'"{part.assembly.name}" would make an airspace the {side} face of "{construction.name}". '
                "An airspace lies between two solids. For a foil that faces a room or an attic, "
                f'give "{side}_'
                'emissivity" and no layers. Otherwise add a solid layer on that side. If the assembly is '
                'not meant for this construction, limit it, as with "boundary: outdoors".',
                part.assembly.where,
            )
    for part in parts:
        if part.assembly and sum(layer.thickness for layer in part.layers) > MAX_THICKNESS:
            raise InputError(
                f'"{part.assembly.name}" is over {MAX_THICKNESS} m thick, which EnergyPlus refuses. Check '
                "its thicknesses and their units.",
                part.assembly.where,
            )
    if len(parts) > MAX_LAYERS:
        assembly = next(part.assembly for part in reversed(parts) if part.assembly and not part.replaces)
        raise InputError(
            f'"{assembly.name}" would give "{construction.name}" {len(parts)} layers, and EnergyPlus takes '
            f'{MAX_LAYERS}. Use "replaces" on a neighbouring layer, and include that layer in the assembly.',
            assembly.where,
        )


def equivalents(
    construction: Construction,
    parts: Sequence[Part],
    resistances: Sequence[float],
    stack: Stack,
    label: str,
    algorithms: frozenset[str],
) -> tuple[Material | EquivalentMaterial, ...]:
    """The converted construction's layers, given the solved stack and the resistance of each part."""
    needs_diffusivity_limit = CONDFD in algorithms or bool(source_holders(construction.record))
    result: list[Material | EquivalentMaterial] = []
    for position, (part, span, resistance) in enumerate(
        zip(parts, spans_of(parts), resistances, strict=True)
    ):
        original = construction.layers[part.anchor]
        if part.assembly is None:
            result.append(original)
            continue
        if resistance < MIN_RESISTANCE * 0.999 and not part.kept:
            raise InputError(
                f'"{part.assembly.name}" comes to less than {MIN_RESISTANCE} m²K/W in "{construction.name}", '
                "which EnergyPlus refuses. A foil is an emissivity, never a layer: that of an airspace, or "
                '"inside_emissivity" where it faces a room or an attic.',
                part.assembly.where,
            )
        exposed = position in (0, len(parts) - 1)
        thickness = sum(layer.thickness for layer in part.layers)
        mass = sum(layer.mass for layer in part.layers)
        kind = original.kind if part.kept else _kind(part, exposed, algorithms)
        equivalent = EquivalentMaterial(
            kind,
            max(resistance, 0 if kind == MASSIVE else MIN_RESISTANCE)
            if part.kept
            else float(f"{resistance:.5g}"),
            thickness,
            mass / thickness if mass else AIR_DENSITY,
            sum(layer.heat_capacity for layer in part.layers) / mass if mass else AIR_SPECIFIC_HEAT,
            (part.face if exposed else None) or (original.face if part.kept else Face()),
            part.layers,
            original if part.replaces else None,
            part.assembly.name,
            label,
            part.assembly,
            stack,
            span,
            kept=original if part.kept else None,
        )
        if needs_diffusivity_limit and is_too_diffusive(equivalent):
            note = assumption("layer-thinned", layer=part.assembly.name, raised_to=None)
            equivalent = thinned(replace(equivalent, notes=(note,)))
        result.append(equivalent)
    return tuple(result)


def _kind(part: Part, exposed: bool, algorithms: frozenset[str]) -> str:
    needs_mass = algorithms & {KIVA, HAMT} or (exposed and EMPD in algorithms)
    if needs_mass or any(layer.stores_heat for layer in part.layers):
        return MASSIVE
    return AIR_GAP if all(layer.is_air for layer in part.layers) else NO_MASS


def is_too_diffusive(layer: Material | EquivalentMaterial) -> bool:
    """Whether EnergyPlus refuses it under finite differences, or beside an internal source."""
    diffusivity = layer.thickness / layer.resistance / max(layer.density * layer.specific_heat, 1e-9)
    return layer.kind == MASSIVE and diffusivity > MAX_DIFFUSIVITY * 1.001


def thinned(layer: EquivalentMaterial) -> EquivalentMaterial:
    """A `Material` of the same resistance and heat capacity, thin enough for its diffusivity to pass."""
    mass = layer.thickness * layer.density
    thickness = min(
        layer.thickness, math.sqrt(MAX_DIFFUSIVITY * layer.resistance * mass * layer.specific_heat)
    )
    return replace(layer, kind=MASSIVE, thickness=thickness, density=mass / thickness)
