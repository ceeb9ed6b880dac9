"""What the back ends write in common: sensors, output variables, and the calling points."""

from bem_airgap.conversion.dynamic import erl
from bem_airgap.conversion.tags import AIRSPACE_PREFIX, MAX_NAME
from bem_airgap.model.idf.document import Document, NewObject
from bem_airgap.model.idf.text import plain_ascii
from bem_airgap.model.surfaces import Surface

FIRST_TEMPERATURE = 23  # °C of every surface when EnergyPlus starts an environment


class Script:
    def __init__(self, document: Document) -> None:
        self.objects: list[NewObject] = []
        self.variables: list[str] = []
        self.start: list[str] = []  # lines of Erl, for the start of each environment
        self.programs: list[str] = []  # that run after each time step
        self.before_step: list[str] = []  # lines of Erl, for just before each heat balance
        self.labels: dict[Surface, str] = {}  # of their output variables
        self._outputs = document.names("EnergyManagementSystem:OutputVariable")

    def sense(self, surface: Surface) -> int:
        """Add sensors for its face temperatures. Gives its number in Erl's names, until it is `report`ed."""
        n = len(self.labels) + 1
        self.objects += [
            erl.filled(f"BemAirgap_{face}$n", n=n, surface=surface.name) for face in ("In", "Out")
        ]
        return n

    def report(self, surface: Surface, n: int) -> None:
        """Declare the variable for its airspaces' resistance, as an output."""
        self.labels[surface] = self._label(surface)
        self.objects.append(erl.filled(AIRSPACE_PREFIX + "$label", label=self.labels[surface], n=n))
        self.variables.append(f"{erl.R}{n}")

    def finish(self) -> list[NewObject]:
        note = (
            "Airspaces follow the weather. Converting again without --dynamic removes all BemAirgap_ objects."
        )
        actuator = next(each.values[0] for each in self.objects if each.kind.endswith(":Actuator"))
        if self.before_step:
            self.objects.append(erl.filled("BemAirgap_AddOwn", lines=self.before_step))
            self.objects.append(erl.filled("BemAirgap_BeforeStep"))
        return [
            erl.filled(erl.D, [note], variables=self.variables),
            erl.filled("BemAirgap_Start", lines=self.start),
            erl.filled("BemAirgap_StartSizing", actuator=actuator),
            erl.filled("BemAirgap_AtStart"),
            erl.filled("BemAirgap_EachStep", programs=self.programs),
            *self.objects,
        ]

    def _label(self, surface: Surface) -> str:
        """The surface's name as far as an output variable can have it: brackets would be read as a unit."""
        text = plain_ascii(surface.name).translate(str.maketrans("[]{},;!", "()()   "))
        label = stem = text[: MAX_NAME - len(AIRSPACE_PREFIX) - 6].strip() or "Surface"
        count = 1
        while (AIRSPACE_PREFIX + label).upper() in self._outputs:
            count += 1
            label = f"{stem} {count}"
        self._outputs.add((AIRSPACE_PREFIX + label).upper())
        return label
