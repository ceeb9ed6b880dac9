"""The vapour resistances of a wall's layers and foils, each as sd: an equal thickness of still air, in m."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bem_airgap.physics.layers import Airspace, Layer, Solid, Vip
from bem_airgap.physics.moisture import AIRSPACE_SD

TIGHT_SD = 1500.0  # our assumption for a metal foil or a layer of vacuum panels with sealed seams
COATING_EMISSIVITY = 0.4  # a reflective face from here up is taken for paint, which stops no vapour
_MOST_SD = 1e5  # tighter changes no result, and would round away the layers beside it


class Barrier(NamedTuple):
    """A layer, or the foil on one face of an airspace (0 the outer face, 1 the inner)."""

    layer: int
    sd: float
    foil: int | None = None


@dataclass(frozen=True)
class VapourPath:
    """From outside to inside. Layers that ventilation puts outdoors are left out."""

    barriers: tuple[Barrier, ...]
    unknown: tuple[str, ...]  # the names of layers with no vapour resistance
    notes: tuple[str, ...]  # every value that is assumed


def vapour_path(layers: Sequence[Layer], given: Mapping[int, float] | None = None) -> VapourPath:
    """`given` has the sd of layers that do not know their own, by their index."""
    airspaces = [(index, layer) for index, layer in enumerate(layers) if isinstance(layer, Airspace)]
    outdoors = max((index for index, layer in airspaces if layer.ventilated_share == 1), default=-1)
    barriers: list[Barrier] = []
    unknown: list[str] = []
    notes: list[str] = []
    if outdoors >= 0:
        notes.append("A well-ventilated airspace holds outdoor air, so the layers outside it stop no vapour.")
    if any(layer.ventilated_share for index, layer in airspaces if index > outdoors):
        notes.append("A slightly ventilated airspace counts as closed to vapour, which overstates the water.")
    for index, layer in enumerate(layers):
        if index < outdoors:
            continue
        if isinstance(layer, Airspace):
            for barrier in _airspace(index, layer, index == outdoors, notes):
                if barrier.foil == 0 and barriers and barriers[-1].foil == 1:
                    # One sheet, reflective on both sides, parts two airspaces.
                    barriers[-1] = barriers[-1]._replace(sd=max(barriers[-1].sd, barrier.sd))
                else:
                    barriers.append(barrier)
        elif (sd := given[index] if given and index in given else _own_sd(layer, notes)) is None:
            unknown.append(layer.name)
        else:
            barriers.append(Barrier(index, sd))
    capped = tuple(barrier._replace(sd=min(barrier.sd, _MOST_SD)) for barrier in barriers)
    return VapourPath(capped, tuple(dict.fromkeys(unknown)), tuple(dict.fromkeys(notes)))


def _own_sd(layer: Layer, notes: list[str]) -> float | None:
    if isinstance(layer, Vip):
        if layer.sd is None:
            notes.append(f"{layer.name} is assumed to have sealed joints: sd = {TIGHT_SD:g} m (sd).")
        return TIGHT_SD if layer.sd is None else layer.sd
    if not isinstance(layer, Solid) or layer.vapour_factor is None:
        return None
    if layer.vapour_factor_assumed:
        notes.append(f"{layer.name} is assumed to have μ = {layer.vapour_factor:g} (vapour_factor).")
    return layer.vapour_factor * layer.thickness


def _airspace(index: int, layer: Airspace, outdoors: bool, notes: list[str]) -> Iterator[Barrier]:
    if not outdoors:
        notes.append(f"An airspace has an sd of {AIRSPACE_SD} m, as in ISO 13788.")
        yield from _foil(index, layer, 0, notes)
        yield Barrier(index, AIRSPACE_SD)
    yield from _foil(index, layer, 1, notes)


def _foil(index: int, layer: Airspace, face: int, notes: list[str]) -> Iterator[Barrier]:
    if not layer.foils[face]:
        return
    if layer.foil_sd is not None:
        yield Barrier(index, layer.foil_sd, face)
    elif layer.emissivity[face] < COATING_EMISSIVITY:
        notes.append(f"A foil is assumed to be unbroken and vapour tight: sd = {TIGHT_SD:g} m (foil_sd).")
        yield Barrier(index, TIGHT_SD, face)
    else:
        notes.append(
            f"A face with an emissivity of {layer.emissivity[face]:g} is assumed to be a coating that stops "
            "no vapour (foil_sd)."
        )
