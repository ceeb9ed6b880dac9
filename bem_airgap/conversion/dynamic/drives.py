"""Which surfaces the EMS drives, and by which back end."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from bem_airgap.conversion import finite_differences, references
from bem_airgap.conversion.changes import Change, Plan
from bem_airgap.conversion.dynamic.outcome import StaticSurfaces
from bem_airgap.conversion.dynamic.response import Response, driven_positions, response_of
from bem_airgap.conversion.equivalents import Equivalent
from bem_airgap.conversion.lags import Lags, Slab, lags
from bem_airgap.conversion.matching import is_reversed
from bem_airgap.conversion.options import AUTO, CONDUCTIVITY, SWITCHING
from bem_airgap.model.constructions import MASSIVE, Material
from bem_airgap.model.surfaces import CONDFD, HAMT, KIVA, Surface
from bem_airgap.physics.layers import Airspace

NO_NET_FLOW = "both faces are at one temperature, so no heat crosses it"
_FIRST_VERSION = (8, 0)  # with today's names for the face temperatures
_FIRST_CONDFD_VERSION = (22, 1)  # in which the conductivity actuator reaches every node
_STATE_SPACING = 0.025  # of the construction's resistance, so a steady flux is within half of that
_FEWEST_STATES = 3
# In time steps, of (Σ√RC)². See "Heavy constructions" in docs/dynamic.md.
_LONGEST_DIFFUSION = 150

Layers = tuple[Material | Equivalent, ...]


class Side(NamedTuple):
    """One side of a driven element. `positions` are those of the driven layers, in the near side's order."""

    surface: str
    change: Change
    layers: Layers
    positions: tuple[int, ...]


@dataclass(eq=False)
class Drive:
    """The surfaces of one leading change that the EMS drives."""

    change: Change
    far_change: Change | None
    surfaces: list[Surface]
    backend: str
    response: Response
    states: list[float] = field(default_factory=list)  # total resistances of the driven layers

    @property
    def changes(self) -> list[Change]:
        return list(dict.fromkeys([self.change, self.far_change or self.change]))

    def sides(self, surface: Surface) -> list[Side]:
        near = Side(surface.name, self.change, self.change.layers, self.response.positions)
        opposite = tuple(len(near.layers) - 1 - position for position in near.positions)
        if generated := finite_differences.generated_side(surface):
            return [near, Side(generated, self.change, near.layers[::-1], opposite)]
        if surface.partner is None or (far := self.far_change) is None:
            return [near]
        positions = opposite if is_reversed(self.change.construction, far.construction) else near.positions
        return [near, Side(surface.partner.name, far, far.layers, positions)]

    @property
    def lags(self) -> Lags:
        """For the middle of the driven layer that varies most."""
        spans = self.response.table.max(axis=(0, 1)) - self.response.table.min(axis=(0, 1))
        middle, slabs = self.response.positions[int(spans.argmax())], list(map(_slab, self.change.layers))
        half = Slab(slabs[middle].resistance / 2, slabs[middle].heat_capacity / 2)
        return lags([*slabs[:middle], half], [half, *slabs[middle + 1 :]])


def _slab(layer: Material | Equivalent) -> Slab:
    capacity = layer.thickness * layer.density * layer.specific_heat
    return Slab(layer.resistance, capacity if layer.kind == MASSIVE else 0)


def plan_drives(plan: Plan, wanted: str, melting: Collection[Change]) -> list[Drive]:
    """Adds the surfaces that stay static to the plan, and gives the CondFD drives layers that can be driven.

    `melting` are the changes that go under CondFD in any case.
    """
    chooser = _Chooser(plan, wanted, melting)
    drives = [drive for change in plan.changes if change.lead is None and (drive := chooser.drive(change))]
    plan.static_surfaces = [
        StaticSurfaces(construction, names, reason)
        for (construction, reason), names in chooser.static.items()
    ]
    for drive in drives:
        if drive.backend == SWITCHING:
            drive.states = _states(drive.response)
            continue
        for change in drive.changes:
            finite_differences.make_suitable(plan, change)
            positions = driven_positions(change)
            change.layers = tuple(
                finite_differences.thinned(layer)
                if at in positions and isinstance(layer, Equivalent)
                else layer
                for at, layer in enumerate(change.layers)
            )
    return drives


def _states(response: Response) -> list[float]:
    least, most = (math.log(response.fixed + limit) for limit in response.limits)
    count = max(math.ceil((most - least) / _STATE_SPACING), _FEWEST_STATES)
    return [math.exp(least + (most - least) * (step + 0.5) / count) - response.fixed for step in range(count)]


class _Chooser:
    def __init__(self, plan: Plan, wanted: str, melting: Collection[Change]) -> None:
        self.plan, self.wanted, self.melting = plan, wanted, melting
        self.document = plan.envelope.document
        self.version = self.document.version or _FIRST_CONDFD_VERSION
        self.change_of = {surface: change for change in plan.changes for surface in change.surfaces}
        self.switched = references.switched_surfaces(self.document)
        actuators = self.document.objects("EnergyManagementSystem:Actuator")
        self.actuated_layers = [
            actuator.get("actuated_component_unique_name").upper()
            for actuator in actuators + self.document.family("ExternalInterface:")
            if actuator.get("actuated_component_type").lower() == "condfd surface material layer"
        ]
        self.static: dict[tuple[str, str], list[str]] = {}

    def drive(self, change: Change) -> Drive | None:
        if not driven_positions(change):
            return None
        if not change.surfaces:
            self.static.setdefault((change.construction.name, "no surface in this file has it"), [])
        near: list[Surface] = []
        seen: set[Surface] = set()
        for surface in change.surfaces:
            if surface.partner in seen:
                continue
            seen.add(surface)
            if reason := self._obstacle(change, surface):
                self._leave(surface, reason)
            else:
                near.append(surface)
        if not near:
            return None
        far = self.change_of[near[0].partner] if near[0].partner else None
        drive = Drive(change, far, near, SWITCHING, response_of(change))
        obstacles = {SWITCHING: self._against_switching(drive), CONDUCTIVITY: self._against_condfd(drive)}
        order = [CONDUCTIVITY, SWITCHING] if self.wanted == CONDUCTIVITY else [SWITCHING, CONDUCTIVITY]
        backend = next((each for each in order if obstacles[each] is None), None)
        if backend is None:
            for surface in near:
                self._leave(surface, f"{obstacles[SWITCHING]}, and {obstacles[CONDUCTIVITY]}")
            return None
        if backend != order[0]:
            remarks = self.plan.assumptions if self.wanted == AUTO else self.plan.warnings
            remark = f'"{change.construction.name}" gets the {backend} back end: {obstacles[order[0]]}.'
            remarks += [remark] * (remark not in remarks)
        return replace(drive, backend=backend)

    def _leave(self, surface: Surface, reason: str) -> None:
        for side in filter(None, (surface, surface.partner)):
            self.static.setdefault((self.change_of[side].construction.name, reason), []).append(side.name)

    def _obstacle(self, change: Change, surface: Surface) -> str | None:
        """What rules out both back ends."""
        sides = [side for side in (surface, surface.partner) if side]
        names = [side.record.key for side in sides] + [f"IZ-{surface.record.key}"]
        algorithms = {side.algorithm for side in sides}
        layers = [solved.layer for solved in change.stack.layers]
        if self.version < _FIRST_VERSION:
            return "the model's EnergyPlus is older than 8.0"
        if KIVA in algorithms:
            return "EnergyPlus cannot change a Kiva foundation during a run"
        if HAMT in algorithms:
            return "EnergyPlus cannot change a layer under its heat and moisture algorithm (HAMT)"
        if self.switched.intersection(names) or any(
            layer.startswith(f"{name}:") for layer in self.actuated_layers for name in names
        ):
            return "the model's own controls already actuate it"
        if surface.boundary == "adiabatic":
            return NO_NET_FLOW
        if any(references.source_holders(self.change_of[side].construction.record) for side in sides):
            return "with a heat source inside it, its faces do not tell the temperatures of its airspace"
        if any(isinstance(layer, Airspace) and layer.ventilated_share for layer in layers):
            return "ISO 6946's rule for a ventilated airspace is a steady one"
        if any(layer.kind == "Material:RoofVegetation" for layer in change.layers):
            return "EnergyPlus's green roof model works on one fixed construction"
        if any(self.document.is_conditional(side.record) for side in sides):
            return "a macro condition decides whether it exists"
        return None

    def _against_switching(self, drive: Drive) -> str | None:
        surfaces = [side for surface in drive.surfaces for side in (surface, surface.partner) if side]
        if drive.change in self.melting or any(surface.algorithm == CONDFD for surface in surfaces):
            return "EnergyPlus drops a switch of construction under finite differences"
        if any(
            references.naming(each.construction.record, references.INCIDENT_SOLAR) for each in drive.changes
        ):
            return "a switch of construction would lose its SurfaceProperty:SolarIncidentInside"
        if self._diffusion_steps(drive) > _LONGEST_DIFFUSION:
            return "it is too heavy for switching to be reliable at this time step"
        return None

    def _diffusion_steps(self, drive: Drive) -> float:
        slabs = list(map(_slab, drive.change.layers))
        for position, most in zip(
            drive.response.positions, drive.response.split(drive.response.limits[1]), strict=True
        ):
            slabs[position] = slabs[position]._replace(resistance=most)
        seconds = sum(math.sqrt(slab.resistance * slab.heat_capacity) for slab in slabs) ** 2
        return seconds / 3600 * finite_differences.steps_per_hour(self.document)

    def _against_condfd(self, drive: Drive) -> str | None:
        if self.version < _FIRST_CONDFD_VERSION:
            return "driving a conductivity needs EnergyPlus 22.1 or later"
        for side in drive.sides(drive.surfaces[0]):
            names = [layer.name.upper() for layer in side.layers]
            if any(
                names.count(names[at]) > 1 for position in side.positions for at in actuated(side, position)
            ):
                return "EnergyPlus cannot tell apart two of its layers that have one name"
        return next(filter(None, map(finite_differences.obstacle, drive.changes)), None)


def actuated(side: Side, position: int) -> list[int]:
    """The layers whose conductivity is set in order to drive one of them.

    Just inside a massless layer, EnergyPlus (25.2) reads that layer's actuator in place of the right one.
    """
    before = position - 1
    misread = before >= 0 and side.layers[before].kind != MASSIVE and before not in side.positions
    return [position, before] if misread else [position]
