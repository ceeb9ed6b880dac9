"""The result of `assembly`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from bem_airgap.conversion.plan import claims
from bem_airgap.model.elements import Element
from bem_airgap.notes import Note, assumption, clause, warning
from bem_airgap.physics import airspace, stack_response
from bem_airgap.physics.humidity import Airs
from bem_airgap.physics.layers import SolvedLayer
from bem_airgap.physics.periodic import PeriodicResponse
from bem_airgap.physics.stack import Stack
from bem_airgap.physics.surface_resistance import PLAIN, Emissivities
from bem_airgap.physics.uncertainty import airspace_uncertainty, resistance_uncertainty, u_value_uncertainty
from bem_airgap.physics.vip import Equivalence
from bem_airgap.report.assembly.condensation import Assessed, NotAssessed, assess_condensation
from bem_airgap.report.results import Detailed, Result, noted
from bem_airgap.spec.assemblies import SIDES, Assembly
from bem_airgap.spec.loading import Spec
from bem_airgap.weather.airs import airs_for

if TYPE_CHECKING:
    from bem_airgap.weather.climate import Climate


@dataclass(frozen=True)
class AirConditions:
    """Temperatures in °C, the tilt in degrees, and the surface resistances in m²K/W."""

    inside: float
    outside: float
    tilt: float
    r_inside: float
    r_outside: float


@dataclass(frozen=True)
class LayerResult:
    """One layer in its place. Those fields that its kind has no use for are absent.

    Attributes:
        thickness: m.
        resistance: m²K/W.
        conductivity: W/(m·K): thickness over resistance.
        conduction: W/(m²·K), of an airspace, as are convection and radiation.
        psi: W/(m·K), per joint or rib.
        resistance_1d: m²K/W of a ribbed layer between isothermal faces.
        joint_length: m per m² of wall.
        bridge_u_value: W/(m²·K) that the known bridges in it add to U.
        uncertainty: of an airspace's resistance, as a fraction, for a coverage of about 95 %.
    """

    kind: str
    name: str
    thickness: float
    resistance: float
    conductivity: float | None
    emittance: float | None = None
    t_mean: float | None = None
    delta_t: float | None = None
    conduction: float | None = None
    convection: float | None = None
    radiation: float | None = None
    nusselt: float | None = None
    psi: float | None = None
    psi_error: float | None = None
    resistance_1d: float | None = None
    joint_length: float | None = None
    equivalent: Equivalence | None = None
    conductivities: dict[Equivalence, float] | None = None
    u_values: dict[Equivalence, float] | None = None
    bridge_u_value: float | None = None
    uncertainty: float | None = None


@dataclass(frozen=True)
class EquivalentLayer:
    """All layers as one: m, W/(m·K), kg/m³, J/(kg·K) and J/(m²·K)."""

    thickness: float
    conductivity: float | None
    density: float
    specific_heat: float | None
    heat_capacity: float


@dataclass(frozen=True)
class DailySwing:
    """By ISO 13786, air to air, for a period in hours."""

    period: float
    real: PeriodicResponse
    equivalent: PeriodicResponse


@dataclass(frozen=True)
class AssemblyResult(Result):
    """One assembly on its own.

    Attributes:
        resistance: m²K/W, without surface resistances.
        u_value: W/(m²·K), with them.
        heat_flux: W/m², positive outwards.
        temperatures: °C, from the outside surface to the inside surface.
        u_value_uncertainty: that its airspaces give it, as a fraction, for a coverage of about 95 %.
    """

    name: str
    resistance: float
    u_value: float
    heat_flux: float
    temperatures: list[float]
    temperature_factor: float
    conditions: AirConditions
    layers: list[LayerResult]
    equivalent: EquivalentLayer
    periodic: DailySwing
    condensation: Assessed | NotAssessed
    u_value_uncertainty: float | None = None


@dataclass(frozen=True)
class WeatherFile:
    name: str
    file: str


@dataclass(frozen=True)
class AssembliesResult(Result, Detailed[Spec]):
    """The assemblies of a spec. The weather serves only for condensation."""

    method: str
    weather: WeatherFile | None
    assemblies: list[AssemblyResult]


def assemblies_result(
    spec: Spec, solved: Sequence[tuple[Assembly, Stack]], climate: "Climate | None"
) -> AssembliesResult:
    airs, notes = airs_for(spec, climate), [*spec.notes, *(climate.notes if climate else ())]
    remarks = [(assembly, stack, list(_remarks(assembly, stack))) for assembly, stack in solved]
    notes += [
        note if note.where else note.within("named", name=assembly.name)
        for assembly, _, own in remarks
        for note in own
        if note.is_warning
    ]
    notes += (
        note for each in spec.assemblies or () if not each.layers for note in _without_layers(each, spec)
    )
    weather = WeatherFile(climate.name, climate.file) if climate else None
    assemblies = [_assembly(assembly.name, own, stack, airs) for assembly, stack, own in remarks]
    return AssembliesResult(spec.method.label, weather, assemblies, **noted(notes)).keeping(spec)


def _remarks(assembly: Assembly, stack: Stack) -> Iterator[Note]:
    foils: list[Note] = []
    for side in (0, 1):
        assembly.face_emissivity(side, assembly.layers[-side], foils)
    yield from (*assembly.notes, *foils, *stack.notes, *claims.layer_claims(stack))
    at = stack.conditions
    yield from claims.face_claims(Element(at.tilt, emissivities=at.emissivities), stack.resistance)
    if assembly.junctions and assembly.junctions.total:
        yield warning("bridges-need-area", conductance=assembly.junctions.total)


def _without_layers(assembly: Assembly, spec: Spec) -> Iterator[Note]:
    plain = replace(spec.conditions, r_inside=None, r_outside=None)
    faces = Emissivities.of(*(PLAIN if each is None else each for each in assembly.emissivities))
    pairs = zip(
        SIDES, plain.surface_resistances, replace(plain, emissivities=faces).surface_resistances, strict=True
    )
    effects = [
        clause("surface-resistance-moves", side=side, old=old, new=new)
        for side, old, new in pairs
        if new != old
    ]
    yield warning("assembly-needs-model", assembly.where, assembly=assembly.name, effects=effects)


def _assembly(name: str, notes: Sequence[Note], stack: Stack, airs: Airs) -> AssemblyResult:
    layers, at = [solved.layer for solved in stack.layers], stack.conditions
    thickness, mass = sum(layer.thickness for layer in layers), sum(layer.mass for layer in layers)
    heat_capacity, notes = sum(layer.heat_capacity for layer in layers), list(notes)
    if any(layer.phase_change for layer in layers):
        notes.append(assumption("latent-heat-left-out"))
    written = stack.resistance + stack.shelter
    conductivity = thickness / written if written > 0 else None
    return AssemblyResult(
        *(
            name,
            stack.resistance,
            stack.u_value,
            stack.heat_flux,
            stack.temperatures,
            stack.temperature_factor,
        ),
        AirConditions(at.inside, at.outside, at.tilt, stack.r_inside, stack.r_outside),
        [_layer(solved, stack) for solved in stack.layers],
        EquivalentLayer(
            thickness, conductivity, mass / thickness, heat_capacity / mass if mass else None, heat_capacity
        ),
        DailySwing(
            stack_response.PERIOD,
            stack_response.real_response(stack),
            stack_response.equivalent_response(stack),
        ),
        assess_condensation(stack, airs),
        u_value_uncertainty(stack.u_value, resistance_uncertainty(stack)),
        **noted(notes),
    )


def _layer(solved: SolvedLayer, stack: Stack) -> LayerResult:
    layer, resistance = solved.layer, solved.resistance
    more: dict[str, Any] = {}
    if solved.gap:
        split = airspace.describe(solved.gap, stack.method)._asdict() | solved.gap._asdict()
        more = {
            key: split[key]
            for key in ("emittance", "t_mean", "delta_t", "conduction", "convection", "radiation", "nusselt")
        }
        more["uncertainty"] = airspace_uncertainty(solved.gap, stack.method).item()
    if solved.bridges:
        more |= {"psi": solved.bridges[0].psi, "psi_error": max(each.error for each in solved.bridges)}
    if panel := solved.panel:
        others, more = 1 / stack.u_value - resistance, more | panel._asdict()
        more["u_values"] = {
            key: 1 / (others + layer.thickness / each) for key, each in panel.conductivities.items()
        }
    elif solved.bridges:
        more["resistance_1d"] = layer.isothermal_planes_resistance(solved.bay_resistance)
    more["bridge_u_value"] = layer.junction_u or None
    conductivity = layer.thickness / resistance if resistance else None
    return LayerResult(layer.kind, layer.name, layer.thickness, resistance, conductivity, **more)
