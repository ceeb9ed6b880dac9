"""Making a plan from a model's envelope and a spec. Nothing here reads or writes a file."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from bem_airgap.conversion.plan import remarks
from bem_airgap.conversion.plan.boundary_conditions import (
    BoundaryConditions,
    boundary_conditions,
    without_surface,
)
from bem_airgap.conversion.plan.changes import Change, Plan, Skipped
from bem_airgap.conversion.plan.derating import Derating
from bem_airgap.conversion.plan.equivalents import (
    EquivalentMaterial,
    Part,
    equivalents,
    keep_mass_apart,
    lay_out,
)
from bem_airgap.conversion.plan.faces import with_faces
from bem_airgap.conversion.plan.matching import Matcher, Placement, is_reversed, with_other_side
from bem_airgap.conversion.plan.naming import name_constructions
from bem_airgap.conversion.plan.obstacles import obstacle
from bem_airgap.conversion.plan.ventilation import written_resistances
from bem_airgap.conversion.progress import counted
from bem_airgap.conversion.references import EMS_CONSTRUCTION, naming, other_users, switched_surfaces
from bem_airgap.errors import InputError
from bem_airgap.model.constructions import Construction, Material
from bem_airgap.model.elements import Elements
from bem_airgap.model.surfaces import CTF, Surface
from bem_airgap.notes import Note, clause
from bem_airgap.physics.methods import Method
from bem_airgap.physics.stack import Stack
from bem_airgap.physics.stack_states import solve_blended
from bem_airgap.spec.loading import Spec

SAME_RESISTANCE = 0.002  # values this close share one material, so that no clone is made for nothing

BoundaryRule = Callable[[Surface, BoundaryConditions], BoundaryConditions]


class _Job(NamedTuple):
    """All that decides what a construction becomes."""

    construction: Construction
    placements: tuple[Placement, ...]
    boundary: BoundaryConditions
    algorithms: frozenset[str] = frozenset([CTF])
    far_side: Construction | None = None


def make_plan(
    elements: Elements, spec: Spec, refine: BoundaryRule | None = None, dynamic: bool = False
) -> Plan:
    """Plan the conversion of a model that holds no earlier one.

    `refine` may swap the design temperatures of a surface for others, such as a climate's. `dynamic` says
    that the values will follow the direction of heat flow, which then needs no warning.
    """
    planner = _Planner(elements, spec, refine)
    jobs = sorted(planner.jobs().items(), key=_order)
    derating = Derating((job.placements, surfaces) for job, surfaces in jobs)
    for job, surfaces in counted(jobs, "Planning"):
        planner.add(job, surfaces, derating)
    plan = planner.plan
    plan.notes += derating.notes(elements)
    plan.skipped = planner.skipped()
    name_constructions(plan)
    remarks.add_remarks(plan, spec, planner.matcher.assemblies, dynamic)
    return plan


def solve_parts(parts: Sequence[Part], boundary: BoundaryConditions, method: Method) -> Stack:
    layers = [layer for part in parts for layer in part.layers]
    try:
        return solve_blended(layers, boundary.cases, method)
    except InputError as error:
        likeliest = sorted(parts, key=lambda part: not any(layer.junction_u for layer in part.layers))
        raise error.at(next(part.assembly.where for part in likeliest if part.assembly)) from None


def _order(item: tuple[_Job, list[Surface]]) -> tuple[object, ...]:
    """An order that the order of a file's objects has no say in."""
    job, surfaces = item
    first = min((surface.record.key for surface in surfaces), default="")
    return job.construction.record.key, job.boundary.element.tilt, job.boundary.label, first


class _Planner:
    def __init__(self, elements: Elements, spec: Spec, refine: BoundaryRule | None) -> None:
        envelope = elements.envelope
        self.envelope, self.spec, self.refine = envelope, spec, refine
        self.matcher = Matcher(elements, spec)
        self.plan = Plan(elements, spec.method)
        # Most of a building's surfaces are alike.
        self.design_boundary = cache(partial(boundary_conditions, design=spec.conditions))
        self.obstacle = cache(obstacle)
        self.used = {surface.construction for surface in envelope.surfaces}
        self.written: dict[EquivalentMaterial, list[EquivalentMaterial]] = {}
        self.refused: dict[tuple[Construction, int], Note] = {}

    def jobs(self) -> dict[_Job, list[Surface]]:
        jobs: dict[_Job, list[Surface]] = {}
        for surface in self.envelope.surfaces:
            if (job := self._surface_job(surface)) and not self._refuses(job, surface):
                jobs.setdefault(job, []).append(surface)
        for construction in self.envelope.constructions.values():
            job = None if construction in self.used else self._surfaceless_job(construction)
            if job and not self._refuses(job):
                jobs[job] = []
        return jobs

    def _placements(self, surface: Surface) -> tuple[Placement, ...]:
        return self.matcher.placements(surface.construction, surface) if surface.construction else ()

    def _boundary(self, surface: Surface) -> BoundaryConditions:
        boundary = self.design_boundary(self.plan.elements[surface], surface.type)
        return self.refine(surface, boundary) if self.refine else boundary

    def _rank(self, surface: Surface) -> tuple[object, ...]:
        """The side of a pair that ranks lower leads: the assembly's outside and inside are its own."""
        origins = {placement.assembly.origin for placement in self._placements(surface)}
        unheated = not self.plan.elements[surface].heated
        names = surface.construction_name.upper(), surface.record.key
        return origins.isdisjoint(("spec", "catalogue")), not origins, unheated, -round(surface.tilt), *names

    def _surface_job(self, surface: Surface) -> _Job | None:
        placements, partner = self._placements(surface), surface.partner
        if not placements or surface.construction is None:
            return None
        if partner is None or partner.construction is None:
            return _Job(
                surface.construction, placements, self._boundary(surface), frozenset([surface.algorithm])
            )
        reverse = is_reversed(surface.construction, partner.construction)
        if reverse is None:
            reason = clause("sides-differ", other=partner.construction.name)
            self._refuse(surface.construction, placements, reason)
        if reverse is None or self._rank(partner) < self._rank(surface):
            return None
        return _Job(
            surface.construction,
            with_other_side(placements, self._placements(partner), surface.construction, reverse),
            self._boundary(surface),
            frozenset([surface.algorithm, partner.algorithm]),
            partner.construction,
        )

    def _surfaceless_job(self, construction: Construction) -> _Job | None:
        document = self.envelope.document
        placements = self.matcher.placements(construction)
        if not placements:
            return None
        if user := other_users(document).get(construction.record.key):
            reason = clause("used-by-no-surface", user_class=user.kind, user=user.name)
        elif not self.envelope.surfaces or document.is_partial:
            boundary = without_surface(self.spec.conditions)
            faces = construction.layers[0].face, construction.layers[-1].face
            return _Job(construction, placements, boundary.of(boundary.element.facing(*faces)))
        elif naming(construction.record, EMS_CONSTRUCTION):
            switched = switched_surfaces(document)
            hosts = [s for s in self.envelope.surfaces if s.record.key in switched and s.construction]
            if len({self._boundary(host) for host in hosts}) == 1 and not any(h.partner for h in hosts):
                algorithms = frozenset(host.algorithm for host in hosts)
                placements = self.matcher.placements(construction, hosts[0])
                return (
                    _Job(construction, placements, self._boundary(hosts[0]), algorithms)
                    if placements
                    else None
                )
            reason = clause("used-by-ems-only")
        else:
            reason = clause("unused")
        # An assembly for any face of the chosen surfaces has nothing to do with this construction.
        named = [each for each in placements if each.assembly.materials or each.assembly.constructions]
        self._refuse(construction, named, reason)
        return None

    def _refuses(self, job: _Job, surface: Surface | None = None) -> bool:
        between_zones = surface is not None and surface.boundary == "zone"
        in_one_order = job.far_side is not None and not is_reversed(job.construction, job.far_side)
        reason = self.obstacle(job.construction, job.placements, job.algorithms, between_zones, in_one_order)
        if reason is None and job.far_side is not None and surface and surface.partner:
            reason = self.obstacle(
                job.far_side, self._placements(surface.partner), job.algorithms, between_zones
            )
        if reason:
            self._refuse(job.construction, job.placements, reason)
        return reason is not None

    def _refuse(self, construction: Construction, placements: Sequence[Placement], reason: Note) -> None:
        self.refused |= {(construction, placement.position): reason for placement in placements}

    def add(self, job: _Job, surfaces: list[Surface], derating: Derating) -> None:
        construction, placements, notes = job.construction, job.placements, list[Note]()
        parts = lay_out(construction, placements)
        parts, element = with_faces(construction, parts, placements, job.boundary.element, notes)
        parts, boundary = derating.fold(parts, placements), job.boundary.of(element)
        stack = solve_parts(parts, boundary, self.spec.method)
        parts, resistances = written_resistances(keep_mass_apart(construction, parts, stack), stack, notes)
        layers = equivalents(construction, parts, resistances, stack, boundary.label, job.algorithms)
        shared = tuple(self._shared(layer, SAME_RESISTANCE) for layer in layers)
        change = Change(construction, surfaces, element.tilt, boundary, stack, parts, shared)
        change.element_before, change.notes = (
            job.boundary.element,
            notes + remarks.repeats(construction, placements),
        )
        change.assemblies = tuple(dict.fromkeys(each.assembly for each in placements))
        self.plan.changes.append(change)
        if job.far_side is not None:
            mirror = self._mirror(change, job.far_side)
            if (mirror.construction, mirror.layers, mirror.tilt) == (job.construction, shared, change.tilt):
                change.surfaces = [*surfaces, *mirror.surfaces]
            else:
                self.plan.changes.append(mirror)

    def _shared(
        self, layer: Material | EquivalentMaterial, tolerance: float
    ) -> Material | EquivalentMaterial:
        """An earlier material that is as good as the same, or else this one."""
        if isinstance(layer, Material):
            return layer
        tolerance = 0 if layer.junction_u else tolerance  # the bridges' heat flow is a small difference
        earlier = self.written.setdefault(replace(layer, resistance=0), [])
        for candidate in earlier:
            if abs(candidate.resistance - layer.resistance) <= tolerance * layer.resistance:
                return candidate
        earlier.append(layer)
        return layer

    def _mirror(self, lead: Change, construction: Construction) -> Change:
        reverse = is_reversed(lead.construction, construction)
        last, step = len(construction.layers) - 1, -1 if reverse else 1
        parts = [part._replace(anchor=last - part.anchor) if reverse else part for part in lead.parts[::step]]
        layers: list[Material | EquivalentMaterial] = []
        for part, layer in zip(parts, lead.layers[::step], strict=True):
            own = construction.layers[part.anchor]
            if isinstance(layer, Material):
                layers.append(own)
            else:
                layers.append(self._shared(replace(layer, replaced=own), 0) if part.replaces else layer)
        surfaces = [surface.partner for surface in lead.surfaces if surface.partner]
        mirror = Change(
            construction, surfaces, 180 - lead.tilt, lead.boundary, lead.stack, parts, tuple(layers), lead
        )
        mirror.element_before = lead.element_before
        return mirror

    def skipped(self) -> list[Skipped]:
        found: dict[tuple[Material, Note], list[str]] = {}
        for construction, index, reason in self._untouched():
            found.setdefault((construction.layers[index], reason), []).append(construction.name)
        return [
            Skipped(material.name, tuple(sorted(set(names))), reason, material.record.where)
            for (material, reason), names in sorted(
                found.items(), key=lambda item: (item[0][0].name, item[0][1].code, repr(item[0][1]))
            )
        ]

    def _untouched(self) -> Iterator[tuple[Construction, int, Note]]:
        changes = self.plan.changes
        replaced = {
            (c.construction, part.anchor)
            for c in changes
            for part in c.parts
            if part.replaces and not part.kept
        }
        for construction in self.envelope.constructions.values():
            in_use = construction in self.used or not self.envelope.surfaces
            for index, material in enumerate(construction.layers):
                place = construction, index
                if place in self.refused:
                    yield *place, self.refused[place]
                elif in_use and material in self.matcher.air and place not in replaced:
                    yield *place, self.matcher.doubts.get(place, self.matcher.left)
