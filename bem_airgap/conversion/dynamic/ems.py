"""The objects that carry out the drives, and the two back ends that change the construction itself."""

import math
from collections.abc import Sequence
from dataclasses import replace

from bem_airgap.conversion.dynamic import erl
from bem_airgap.conversion.dynamic.drives import Drive, Side, actuated
from bem_airgap.conversion.dynamic.response import INWARD, OUTWARD
from bem_airgap.conversion.dynamic.script import FIRST_TEMPERATURE, Script
from bem_airgap.conversion.dynamic.sources import SourceWriter
from bem_airgap.conversion.options import SOURCE, SWITCHING
from bem_airgap.conversion.plan.changes import DrivenSurfaces, Plan
from bem_airgap.conversion.plan.equivalents import EquivalentMaterial
from bem_airgap.conversion.plan.properties import property_copies
from bem_airgap.conversion.progress import counted
from bem_airgap.conversion.tags import AIRSPACE_PREFIX, tagged
from bem_airgap.model.idf.document import Edits, NewObject
from bem_airgap.model.surfaces import Surface

_SHOWN_DIFFERENCE = 16  # K
_LEVEL_WALL, _LEVEL_FLOOR = 2, 1  # K across a partition, below which its R is left; a floor's has a direction
_D, _R, _STATE = erl.D, erl.R, "BemAirgap_State"


def ems_edits(plan: Plan, drives: Sequence[Drive]) -> Edits:
    """Also tells the plan which surfaces are driven."""
    edits = Edits()
    if not drives:
        return edits
    script = Script(plan.envelope.document)
    layers, sources = _LayerWriter(script), SourceWriter(script, plan, edits)
    for group, drive in enumerate(counted(drives, "Writing the EMS"), 1):
        surfaces = sorted(drive.surfaces, key=lambda surface: surface.record.key)
        states = (sources if drive.backend == SOURCE else layers).add(drive, group, surfaces)
        shown = script.labels[max(surfaces, key=lambda surface: round(surface.area, 3))]
        script.objects.append(erl.filled("EMS", label=shown))
        plan.driven_surfaces.append(
            DrivenSurfaces(
                drive.change.construction.name,
                drive.change.tilt,
                [side.name for surface in surfaces for side in (surface, surface.partner) if side],
                drive.backend,
                states,
                drive.usual[_SHOWN_DIFFERENCE],
                drive.usual[-_SHOWN_DIFFERENCE],
                AIRSPACE_PREFIX + shown,
            )
        )
    sources.finish()
    edits.added = script.finish()
    return edits


class _LayerWriter:
    """Switches constructions, or sets conductivities."""

    def __init__(self, script: Script) -> None:
        self.script = script
        self.materials: set[str] = set()
        self.constructions: dict[tuple[str, ...], str] = {}  # Erl's name for each, by its layers

    def add(self, drive: Drive, group: int, surfaces: Sequence[Surface]) -> int | None:
        """Gives the number of constructions that it switches between."""
        change, response = drive.change, drive.response
        outward, inward = (response.one_way(direction).lines() for direction in (OUTWARD, INWARD))
        least, most = map(erl.number, response.limits)
        limits = [f"SET {_R} = @Max {_R} {least}", f"SET {_R} = @Min {_R} {most}"]
        rounding = self._choice_of_state(drive) if drive.backend == SWITCHING else limits
        note = f'R of the airspaces in "{change.name}" at a tilt of {change.tilt:g}, in m2K/W.'
        self.script.objects += [
            erl.filled("BemAirgap_Table$g", [note], g=group, outward=outward, inward=inward),
            erl.filled("BemAirgap_Round$g", g=group, lines=rounding),
        ]
        if not drive.is_light:
            self._add_weights(drive, group)
        for surface in surfaces:
            self._add_surface(drive, group, surface)
        return len(drive.states) if drive.backend == SWITCHING else None

    def _choice_of_state(self, drive: Drive) -> list[str]:
        """Lines that round the resistance to a state's, and name that state's construction for each side."""
        sides, steps = _state_variables(drive.sides(drive.surfaces[0])), []
        self.script.variables += [name for name, _ in sides if name not in (_STATE, *self.script.variables)]
        for end, state in zip([*drive.state_limits, math.inf], drive.states, strict=True):
            resistances = [float(f"{each:.5g}") for each in drive.response.split(state)]
            body = [f"SET {name} = {self._state_construction(side, resistances)}" for name, side in sides]
            steps.append((end, [f"SET {_R} = {erl.number(sum(resistances))}", *dict.fromkeys(body)]))
        return erl.ladder(_R, steps)

    def _state_construction(self, side: Side, resistances: Sequence[float]) -> str:
        names = [layer.name for layer in side.layers]
        for position, resistance in zip(side.positions, resistances, strict=True):
            layer = side.layers[position]
            assert isinstance(layer, EquivalentMaterial)
            state = replace(layer, resistance=resistance, label="state")
            names[position] = state.name
            if state.name.upper() not in self.materials:
                self.materials.add(state.name.upper())
                self.script.objects += [state.material(state.name), *property_copies(state)]
        if (layers := tuple(names)) not in self.constructions:
            index = len(self.constructions) + 1
            name = tagged(side.change.construction.name, f"state {index}")
            variable = erl.filled("BemAirgap_C$index", index=index, construction=name)
            self.script.objects += [NewObject("Construction", [name, *layers]), variable]
            self.constructions[layers] = variable.values[0]
        return self.constructions[layers]

    def _add_weights(self, drive: Drive, group: int) -> None:
        """The share of the way that each of the two lags goes in a time step, however long that is."""
        slow, fast = f"BemAirgap_Slow{group}", f"BemAirgap_Fast{group}"
        slowest = drive.slowest_mode
        self.script.variables += [slow, fast]
        self.script.start += [
            f"SET {slow} = 0 - ZoneTimeStep/{erl.number(slowest)}",
            f"SET {slow} = @Exp {slow}",
            f"SET {slow} = 1 - {slow}",
            # The sensors are already one step old, so this one delays by a step less than its lag.
            f"SET {fast} = @Max ZoneTimeStep {erl.number(max(drive.lags.whole - slowest, 0))}",
            f"SET {fast} = ZoneTimeStep/{fast}",
        ]

    def _add_surface(self, drive: Drive, group: int, surface: Surface) -> None:
        n, lags = self.script.sense(surface), drive.lags
        actuate = self._switches if drive.backend == SWITCHING else self._conductivities
        apply = erl.lines("Apply", n=n, g=group, settings=actuate(drive, drive.sides(surface), n))
        self.script.start += [f"SET {_R} = {erl.number(drive.planned)}", *apply]
        if drive.backend == SWITCHING:
            margin = erl.number(drive.state_limits[0] - drive.states[0])
            apply = erl.lines("UnlessSame", n=n, margin=margin, apply=apply)
        update = erl.lines(
            "Update",
            n=n,
            g=group,
            # The airspace's temperature follows the face with less mass in between.
            inside_face=f"BemAirgap_In{n}" if lags.inner <= lags.outer else f"BemAirgap_Out{n} + {_D}",
            apply=apply,
        )
        if surface.boundary == "zone" and drive.is_light:
            least = _LEVEL_WALL if round(surface.tilt) == 90 else _LEVEL_FLOOR
            update = erl.lines("UnlessLevel", least=least, update=update)
        lines = self._difference(drive, group, n) + update
        program = erl.filled("BemAirgap_Surface$n", [f'Drives "{surface.name}".'], n=n, lines=lines)
        self.script.objects.append(program)
        self.script.programs.append(program.values[0])
        self.script.report(surface, n)

    def _difference(self, drive: Drive, group: int, n: int) -> list[str]:
        lags, slowest = drive.lags, drive.slowest_mode
        if drive.is_light:
            return erl.lines("Light", n=n)
        at_rest = (lags.inner - lags.outer) / slowest * FIRST_TEMPERATURE
        self.script.variables += [f"BemAirgap_Lag{n}", f"{_D}{n}"]
        self.script.start += [f"SET BemAirgap_Lag{n} = {erl.number(at_rest)}", f"SET {_D}{n} = 0"]
        outer, inner = (erl.number(lag / slowest) for lag in (lags.outer, lags.inner))
        return erl.lines("Heavy", n=n, g=group, outer=outer, inner=inner)

    def _switches(self, drive: Drive, sides: Sequence[Side], n: int) -> list[str]:
        lines = []
        for number, (variable, side) in enumerate(_state_variables(sides), 1):
            actuator = erl.filled("BemAirgap_Switch$index", index=f"{n}_{number}", surface=side.surface)
            self.script.objects.append(actuator)
            lines.append(f"SET {actuator.values[0]} = {variable}")
        return lines

    def _conductivities(self, drive: Drive, sides: Sequence[Side], n: int) -> list[str]:
        lines: list[str] = []
        at_zero, at_one = drive.response.split(0), drive.response.split(1)
        for side in sides:
            for position, base, one in zip(side.positions, at_zero, at_one, strict=True):
                resistance = _R if len(at_zero) == 1 else f"({erl.total((base, ''), (one - base, _R))})"
                for layer in actuated(side, position):
                    key = f"{side.surface}:{side.layers[layer].name}"
                    actuator = erl.filled("BemAirgap_K$index", index=f"{n}_{len(lines) + 1}", layer=key)
                    self.script.objects.append(actuator)
                    thickness = erl.number(side.layers[position].thickness)
                    lines.append(f"SET {actuator.values[0]} = {thickness}/{resistance}")
        return lines


def _state_variables(sides: Sequence[Side]) -> list[tuple[str, Side]]:
    """The variable that holds each side's construction. The sides of a symmetrical one share it."""
    near = sides[0]
    return [
        (_STATE if (side.layers, side.positions) == (near.layers, near.positions) else f"{_STATE}2", side)
        for side in sides
    ]
