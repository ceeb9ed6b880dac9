"""What a converted model says of each written material: comments for people, and one record for programs."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from bem_airgap import __version__
from bem_airgap.conversion.plan.changes import Change
from bem_airgap.conversion.plan.equivalents import EquivalentMaterial
from bem_airgap.conversion.tags import checksum, read_tag
from bem_airgap.conversion.write.old_comments import record_from_comments
from bem_airgap.model.constructions import Construction, Material
from bem_airgap.model.envelope import Envelope
from bem_airgap.model.idf.text import OUR_COMMENT
from bem_airgap.physics.uncertainty import resistance_uncertainty
from bem_airgap.spec.assemblies import SIDES
from bem_airgap.spec.layers import describe_layers

RECORD_FORMAT = 1  # keys may be added without a new one

_PREFIX, _RECORD = OUR_COMMENT.removeprefix("!"), "Record: "
_ORIGINS = {
    "spec": "",
    "catalogue": " (from the catalogue)",
    "comment": " (from its annotation)",
    "inferred": " (inferred)",
}


class Provenance(NamedTuple):
    """One written material. The `record` is empty where an editor dropped the comments."""

    material: Material
    edited: bool  # its values are no longer those that were written
    comments: tuple[str, ...]
    record: dict[str, Any]

    @property
    def options(self) -> dict[str, str]:
        """That `convert` was given beside the spec."""
        options = self.record.get("options")
        return {key: str(value) for key, value in options.items()} if isinstance(options, dict) else {}

    @property
    def has_panels(self) -> bool:
        return "resistance_without_joints" in self.record and self.record.get("panels") is not False

    @property
    def joint_loss(self) -> float:
        """m²K/W by which joints, fixings and junctions lower its resistance."""
        sealed = self.record.get("resistance_without_joints")
        return max(sealed - self.material.resistance, 0) if isinstance(sealed, float) else 0

    @property
    def resistance_uncertainty(self) -> float:
        """m²K/W, from its airspaces. 0.1.0 recorded none, and it does not hold for an edited material."""
        spread = self.record.get("resistance_uncertainty")
        return spread if isinstance(spread, float) and not self.edited else 0

    @property
    def needs_no_spec(self) -> bool:
        return self.record.get("origin") in ("catalogue", "comment", "inferred")


def comments_for(
    equivalent: EquivalentMaterial, changes: Sequence[Change], options: Mapping[str, str]
) -> list[str]:
    """`changes` are those that use the material."""
    stack, old, layers = equivalent.stack, equivalent.replaced, describe_layers(equivalent.layers)
    solved, at, origin = stack.layers[equivalent.span], stack.conditions, equivalent.assembly.origin
    record: dict[str, object] = {"format": RECORD_FORMAT, "version": __version__, "origin": origin}
    role = f'replaces "{old.name}", whose R is {old.resistance:.4g} m2K/W' if old else "is added"
    if equivalent.kept and old is None:
        role = f'is the inner half of "{equivalent.kept.name}", so that each face has its own emissivity'
    lines = [
        f'"{equivalent.assembly_name}"{_ORIGINS[origin]} {role}. Version {__version__}.',
        f"Layers: {layers}.",
        f"R is {equivalent.resistance:.4g} m2K/W at a tilt of {at.tilt:g}, with {at.inside:.3g} C inside and "
        f"{at.outside:.3g} C outside.",
    ]
    record |= {"layers": layers, "tilt": at.tilt, "inside": at.inside, "outside": at.outside}
    if len(changes[0].boundary.cases) > 1:
        lines.append(
            "It is weighted by heat flow over several temperatures, of which those carry the most heat."
        )
    if any(each.gap for each in solved):
        lines.append(f"Method: {stack.method.label}.")
        record["method"] = stack.method.name
        record["resistance_uncertainty"] = round(resistance_uncertainty(stack, equivalent.span), 4)
    sealed = round(equivalent.resistance + sum(each.joint_loss for each in solved), 4)
    if psi := [f"{each.panel.psi:.4g}" for each in solved if each.panel]:
        lines.append(f"Joints: psi {', '.join(psi)} W/mK. R without them {sealed:.4f} m2K/W.")
    if equivalent.junction_u:
        lines.append(
            f"Bridges add {equivalent.junction_u:.4g} W/m2K to U. R without them {sealed:.4f} m2K/W."
        )
    if psi or equivalent.junction_u:
        record["resistance_without_joints"] = sealed
    if equivalent.junction_u:
        record["panels"] = bool(psi)
    lines += dict.fromkeys(
        f"The {side} face has an emissivity of {emissivity:g}."
        for each in changes
        for side, emissivity, layer in zip(
            SIDES, each.new_emissivities, (each.layers[0], each.layers[-1]), strict=True
        )
        if emissivity is not None and layer.name == equivalent.name
    )
    lines += dict.fromkeys(
        f'U of "{each.name}": {each.u_before:.4f} before, {each.u_after:.4f} W/m2K after.' for each in changes
    )
    if options:
        lines.append(f"Options: {', '.join(f'{key} {value}' for key, value in options.items())}.")
    # A comment keeps no run of spaces, which a name may have.
    return [*lines, _RECORD + json.dumps(record | {"options": options}).replace("  ", r" \u0020")]


def read_provenance(envelope: Envelope) -> dict[str, Provenance]:
    """The materials that bem-airgap wrote into a model, by name in upper case."""
    found = {}
    for key, material in envelope.materials.items():
        if tag := read_tag(material.name):
            texts = (text for _, text in envelope.document.comments(material.record))
            lines = [text.removeprefix(_PREFIX) for text in texts if text.startswith(_PREFIX)]
            comments = tuple(line for line in lines if not line.startswith(_RECORD))
            record = _record(lines) if len(comments) < len(lines) else record_from_comments(comments)
            edited = checksum(material.kind, material.record.values[1:]) != tag.checksum
            found[key] = Provenance(material, edited, comments, record)
    return found


def _record(lines: Sequence[str]) -> dict[str, Any]:
    """One that is damaged, or of a later format, counts as gone."""
    try:
        record = json.loads(next(line for line in lines if line.startswith(_RECORD)).removeprefix(_RECORD))
    except (ValueError, RecursionError):
        return {}
    return record if isinstance(record, dict) and record.get("format") == RECORD_FORMAT else {}


def joint_share(construction: Construction, written: Mapping[str, Provenance], u_value: float) -> float:
    """The share of a converted construction's U that VIP joints and known bridges cause.

        s = (U − U_without)/U = ΔR·U/(1 + ΔR·U)

    ΔR is the resistance in m²K/W that they take away, and U is in W/(m²·K).

    Example:
        Joints take R from 4 to 3 m²K/W, so U rises from 1/4 to 1/3:

        >>> from bem_airgap.model.envelope import read_envelope
        >>> from bem_airgap.model.idf.reading import parse_model
        >>> model = parse_model("a.idf", b"Material:NoMass,VIP,Rough,3; Construction,Wall,VIP;")
        >>> wall = read_envelope(model).constructions["WALL"]
        >>> written = {"VIP": Provenance(wall.layers[0], False, (), {"resistance_without_joints": 4.0})}
        >>> joint_share(wall, written, u_value=1 / 3)
        0.25
    """
    loss = sum(
        written[key].joint_loss for layer in construction.layers if (key := layer.record.key) in written
    )
    return loss * u_value / (1 + loss * u_value)
