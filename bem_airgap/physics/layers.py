"""What every kind of layer answers. The kinds that a spec can name are the modules of `spec/layers`.

Lengths are in m, conductivities in W/(m·K), densities in kg/m³, specific heats in J/(kg·K), resistances in
m²K/W and heat capacities in J/(m²·K). A density of 0 means that none was given.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from bem_airgap.notes import Note
from bem_airgap.physics.airspace import Gap
from bem_airgap.physics.bridges import Bridge, Surroundings
from bem_airgap.physics.profiles import Stroke

if TYPE_CHECKING:
    from bem_airgap.physics.vip import PanelResult


class PhaseChange(NamedTuple):
    """°C, and J/kg of the whole material."""

    melts_from: float
    melts_to: float
    latent_heat: float


class VapourResistance(NamedTuple):
    """As m of still air: that of a layer, or of the foil on its outer (0) or inner (1) face."""

    sd: float
    foil: int | None = None


class Insert(NamedTuple):
    """What crosses a layer at a regular pitch, for its picture."""

    name: str
    width: float
    pitch: float
    tiers: int = 1
    staggered: bool = False
    outline: tuple[Stroke, ...] = ()  # of a profile of sheet metal


class Framing(NamedTuple):
    """The path through a layer's ribs. Ribs of one `pitch` and `share` are taken to be in line."""

    pitch: float
    share: float  # of the wall's area
    resistance: float


class Drawing(NamedTuple):
    colour: str
    details: tuple[str, ...] = ()  # for the key, after the thickness and R
    insert: Insert | None = None
    hatch: str | None = None


class SolvedLayer(NamedTuple):
    """A layer in its place."""

    layer: "Layer"
    resistance: float  # all that it adds to the wall
    bay_resistance: float  # between ribs or at the centre of a panel, before any ventilation
    gap: Gap | None = None  # the state of an airspace
    panel: "PanelResult | None" = None
    bridges: tuple[Bridge, ...] = ()  # its 2D sections, if any were solved
    junction_loss: float = 0  # the resistance that it gives up for its `junction_u`
    crossed: range = range(0)  # where one stud runs through several layers, their places in the wall

    @property
    def joint_loss(self) -> float:
        """The resistance that junctions take away, and a vacuum panel's joints if its value counts them."""
        if self.panel and self.panel.counts_joints:
            return max(self.bay_resistance - self.resistance, 0)
        return self.junction_loss


@dataclass(frozen=True)
class Layer(ABC):
    """The defaults are those of a uniform layer that stores no heat."""

    kind: ClassVar[str]
    is_air: ClassVar[bool] = False
    is_porous: ClassVar[bool] = True  # water can form within it, and not only at its faces

    name: str
    thickness: float
    phase_change: PhaseChange | None = field(default=None, kw_only=True)
    junction_u: float = field(default=0, kw_only=True)  # W/(m²·K) of known bridges, folded into it

    @property
    @abstractmethod
    def bay_resistance(self) -> float:
        """Away from any bridge. For a layer with a `gap`, it is only the solver's first guess."""

    @property
    @abstractmethod
    def description(self) -> str:
        """In ASCII, so that it is safe in any model."""

    @property
    @abstractmethod
    def drawing(self) -> Drawing: ...

    @property
    def mass(self) -> float:
        """kg/m²."""
        return 0

    @property
    def heat_capacity(self) -> float:
        return 0

    @property
    def stores_heat(self) -> bool:
        """Whether it holds more than its air does, so that EnergyPlus gets a material with mass."""
        return self.mass > 0

    @property
    def ventilated_share(self) -> float:
        """How far outdoor air cancels it and the layers outside it, from 0 to 1."""
        return 0

    @property
    def foils(self) -> tuple[bool, bool]:
        """Whether the outer and the inner face are reflective."""
        return False, False

    @property
    def gap_faces(self) -> tuple[float, ...]:
        """The emissivities of the outer and the inner face of its air, if it holds any."""
        return ()

    @property
    def is_sealed(self) -> bool:
        return True

    @property
    def needs_section(self) -> bool:
        return False

    @property
    def framing(self) -> Framing | None:
        return None

    def sheltered_resistance(self, tilt: float, flow_tilt: float, plain: float) -> float:
        """What stands for itself and all outside it, if it is well ventilated. `plain` is ISO 6946's."""
        return plain

    def ventilation_notes(self, tilt: float, r_outside: float) -> list[Note]:
        """What its `sheltered_resistance` rests on. `r_outside` is the wall's, which follows from it."""
        return []

    def gap(self, outer: float, inner: float, flow_tilt: float) -> Gap | None:
        """The airspace that gives it its resistance, with its faces at these °C."""
        return None

    def sections(self, bay: float, wall: Surroundings, flow_tilt: float) -> tuple[Bridge, ...]:
        """Its bridges, solved in 2D, if it `needs_section`."""
        return ()

    def shares_bridge(self, following: "Layer") -> bool:
        """Whether its bridge goes on through the next layer, as one stud does through a batt and a cavity."""
        return False

    def isothermal_planes_resistance(self, bay: float) -> float:
        """Its resistance in 1D, between faces that are each at one temperature."""
        return bay

    def in_wall(self, bay: float, bounding: float, bridges: tuple[Bridge, ...]) -> SolvedLayer:
        """In a wall whose other layers and surfaces have the resistance `bounding`."""
        return SolvedLayer(self, self.isothermal_planes_resistance(bay), bay)

    def vapour_resistances(self, notes: list[Note]) -> list[VapourResistance] | None:
        """From outside to inside, or None if they are not known. What is assumed is added to `notes`."""
        return None

    def halved(self) -> "Layer":
        return replace(self, thickness=self.thickness / 2)

    def turned(self) -> "Layer":
        """As seen from its other side."""
        return self

    def with_emissivity(self, face: int, emissivity: float) -> "Layer":
        return self

    def with_known_psi(self, solved: SolvedLayer) -> "Layer":
        """The same layer, for solving again with no 2D section where that changes little."""
        return self

    def as_declared(self) -> "Layer":
        """With the design value of a data sheet, if it is a panel that loses nothing at its edges."""
        return self

    def aged(self) -> "Layer":
        """Over a usual service life, if it worsens and is taken as new."""
        return self


@dataclass(frozen=True)
class Massless(Layer):
    """A layer of a model that states nothing but its resistance."""

    kind: ClassVar[str] = "massless"

    thickness: float = field(default=0, init=False)
    resistance: float

    @property
    def bay_resistance(self) -> float:
        return self.resistance

    @property
    def description(self) -> str:
        return f"{self.name}, R {self.resistance:.4g} m2K/W"

    @property
    def drawing(self) -> Drawing:
        return Drawing("#f4f4f2", hatch="//")

    def halved(self) -> "Massless":
        return Massless(self.name, self.resistance / 2)


def in_mm(length: float) -> str:
    return f"{length * 1000:.5g} mm"
