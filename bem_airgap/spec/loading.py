"""A whole spec: from a file, from Python data, or one layer of it from a comment in a model."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bem_airgap import datafile
from bem_airgap.datafile import Entry
from bem_airgap.errors import InputError, Location
from bem_airgap.notes import Note, warning
from bem_airgap.physics.methods import Method
from bem_airgap.physics.stack import Conditions, Stack, solve
from bem_airgap.physics.surface_resistance import PLAIN, Emissivities
from bem_airgap.spec import quantities
from bem_airgap.spec.assemblies import Assembly, read_assembly
from bem_airgap.spec.ignores import Ignore, read_ignore
from bem_airgap.spec.junctions import carrying
from bem_airgap.spec.moisture import Moisture, read_moisture
from bem_airgap.spec.patterns import Pattern
from bem_airgap.spec.requirements import Requirement, read_requirement

if TYPE_CHECKING:
    from bem_airgap.spec.catalogue import AddedAssembly

SPEC_SUFFIXES = (".airgap.yaml", ".airgap.yml", ".airgap.json")


@dataclass(frozen=True)
class Spec:
    """`Spec()` stands for no spec at all."""

    file: str | None = None
    method: Method = field(default_factory=Method)
    conditions: Conditions = field(default_factory=Conditions)
    stated: frozenset[str] = frozenset()  # the conditions that are not defaults
    assemblies: tuple[Assembly, ...] | None = None  # None leaves it to what the model itself says
    requirements: tuple[Requirement, ...] = ()
    notes: tuple[Note, ...] = ()  # on how the file was read
    moisture: Moisture = field(default_factory=Moisture)
    ignores: tuple[Ignore, ...] = ()
    gap: float | None = None  # m, for the plain air layers that state no thickness
    added: tuple["AddedAssembly", ...] = ()

    def with_choices(self, gap: float | None, added: tuple["AddedAssembly", ...]) -> "Spec":
        """With `--gap` and `--add`. A ready assembly takes the place of the spec's own of that name."""
        names = {each.assembly.name.upper() for each in added}
        gone = [each for each in self.assemblies or () if each.name.upper() in names]
        kept = tuple(each for each in self.assemblies or () if each not in gone) if gone else self.assemblies
        notes = (*self.notes, *(warning("added-in-place", each.where, assembly=each.name) for each in gone))
        return replace(self, assemblies=kept, notes=notes, gap=gap, added=added)

    def with_method(self, name: str | None) -> "Spec":
        """The spec with a method from the command line, if there is one."""
        return self if name is None else replace(self, method=replace(self.method, name=name))

    def solve_all(self) -> list[tuple[Assembly, Stack]]:
        """Those with layers. The others are nothing without a model's construction."""
        return [(assembly, self.solve(assembly)) for assembly in self.assemblies or () if assembly.layers]

    def solve(self, assembly: Assembly) -> Stack:
        """An assembly on its own, under the spec's conditions."""
        given = (assembly.face_emissivity(side, assembly.layers[-side], []) for side in (0, 1))
        faces = (PLAIN if each is None else each for each in given)
        layers, junctions = assembly.layers, assembly.junctions
        try:
            if junctions and junctions.per_area:
                layers = carrying(layers, junctions.per_area)
            return solve(layers, replace(self.conditions, emissivities=Emissivities.of(*faces)), self.method)
        except InputError as error:
            raise error.at(assembly.where) from None


def find_spec(model: Path) -> Path | None:
    """The spec beside a model. `house.converted.idf` shares that of `house.idf`."""
    for stem in dict.fromkeys([model.stem, model.stem.removesuffix(".converted")]):
        found = [path for suffix in SPEC_SUFFIXES if (path := model.parent / (stem + suffix)).is_file()]
        if len(found) > 1:
            raise InputError(
                f"{found[0].name} and {found[1].name} both lie beside it.",
                Location(str(model)),
                fix="Remove one, or choose with {--spec}.",
            )
        if found:
            return found[0]
    return None


def load_spec(path: Path) -> Spec:
    root, notes = datafile.read(path, "spec", "spec")
    return replace(read_spec(root, path.parent), notes=notes)


def spec_for(model: Path | None) -> Spec:
    """The spec beside a model, or else none."""
    path = model and find_spec(model)
    return load_spec(path) if path else Spec()


def spec_from_data(data: Mapping[str, Any], name: str = "spec", folder: Path = Path()) -> Spec:
    """A spec from the values that its file would hold."""
    root = datafile.from_python(data, name)
    datafile.validate(root, "spec")
    return read_spec(root, folder)


def read_spec(root: Entry, folder: Path) -> Spec:
    """A spec from an entry that meets the schema. Files that it names are looked for in `folder`."""
    coefficients = None
    if "coefficients" in root:
        from bem_airgap.spec.coefficients import load_coefficients

        coefficients = load_coefficients(folder / root["coefficients"].text.replace("\\", "/"))
    return Spec(
        root.file,
        Method(root.value.get("method", "saber"), coefficients),
        _conditions(root["conditions"]) if "conditions" in root else Conditions(),
        frozenset(root.value.get("conditions", ())),
        tuple(map(read_assembly, root["assemblies"])) if root.value.get("assemblies") is not None else None,
        tuple(map(read_requirement, root["requirements"])) if "requirements" in root else (),
        moisture=read_moisture(root["moisture"]) if "moisture" in root else Moisture(),
        ignores=tuple(map(read_ignore, root["ignore"])) if "ignore" in root else (),
    )


def assembly_from_comment(text: str, material: str, where: Location) -> Assembly:
    """The assembly that a comment such as `airspace: {thickness: 25 mm}` puts in place of a material."""
    layers = text if text.startswith("[") else f"[{text}]" if text.startswith("{") else f"[{{{text}}}]"
    root = datafile.parse(f"assemblies: [{{name: comment, layers: {layers}}}]", where.file, where.line or 1)
    datafile.validate(root, "spec")
    return replace(
        read_assembly(root["assemblies"][0]),
        name=material,
        action="replaces",
        materials=(Pattern(material, where, literal=True),),
        origin="comment",
    )


def _conditions(entry: Entry) -> Conditions:
    default = Conditions()
    return Conditions(
        quantities.TEMPERATURE.get(entry, "inside", default.inside),
        quantities.TEMPERATURE.get(entry, "outside", default.outside),
        quantities.TILT.get(entry, "tilt", default.tilt),
        quantities.SURFACE_RESISTANCE.optional(entry, "r_inside"),
        quantities.SURFACE_RESISTANCE.optional(entry, "r_outside"),
    )
