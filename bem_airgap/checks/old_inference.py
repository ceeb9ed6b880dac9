"""Air layers whose names 0.1.0 read in another way, so that a model of that release is not called stale."""

import re

from bem_airgap.checks.corrections import superseded_u
from bem_airgap.checks.findings import Problem
from bem_airgap.checks.subject import CheckedModel
from bem_airgap.checks.uses import ModelLayer, Use
from bem_airgap.conversion.plan import air_layers
from bem_airgap.conversion.plan.changes import Plan
from bem_airgap.conversion.tags import read_tag
from bem_airgap.conversion.write.old_comments import OLD_VERSION
from bem_airgap.model.constructions import Construction, Material
from bem_airgap.model.elements import Element
from bem_airgap.model.idf.text import plain_ascii
from bem_airgap.notes import Note, clause
from bem_airgap.spec.layers import describe_layers

# What made 0.1.0 leave a name that is understood today.
_PUT_OFF_0_1_0 = re.compile(
    r"(?<!un)(?<!non)(?<!non )vent|(?<!unbe)l(?:ü|ue)ftet|refle|foil|\bunder|\d \d+(?![\d/])|\d ?- ?\d|[¼-¾]"
)


def inference_correction(built: Construction, use: Use, plan: Plan, subject: CheckedModel) -> Problem | None:
    """The finding for a construction that differs only in which of its air layers are inferred."""
    is_old = all(each.record.get("version") == OLD_VERSION for each in subject.written.values())
    if not is_old or len(built.layers) != len(use.layers):
        return None
    reasons = []
    for have, want in zip(built.layers, use.layers, strict=True):
        if reason := _no_longer(have, want, plan, subject) or _newly(have, want):
            reasons.append(reason)
        elif not _is_same(have, want, subject):
            return None
    if not reasons:
        return None
    element = plan.elements[use.surfaces[0]] if use.surfaces else Element(subject.spec.conditions.tilt)
    old, new = element.u_value(built.resistance), element.u_value(use.resistance)
    return superseded_u(built, reasons, old, new)


def _no_longer(have: Material, want: ModelLayer, plan: Plan, subject: CheckedModel) -> Note | None:
    written, tag = subject.written.get(have.record.key), read_tag(have.name)
    if not (written and tag and isinstance(want, Material) and written.record.get("origin") == "inferred"):
        return None
    is_its_own = tag.original([want.name]).upper() == want.record.key
    reasons = {each.reason.code for each in plan.skipped if each.material == want.name}
    is_newly_left = reasons & {*air_layers.OF_NAME, "may-be-vented"}
    return clause("corrected-name", material=want.name) if is_its_own and is_newly_left else None


def _newly(have: Material, want: ModelLayer) -> Note | None:
    if isinstance(want, Material) or want.assembly.origin != "inferred" or want.replaced is None:
        return None
    was_left = want.replaced.record.key == have.record.key and _PUT_OFF_0_1_0.search(
        air_layers.words_of(have)
    )
    return clause("corrected-plain-name", material=have.name) if was_left else None


def _is_same(have: Material, want: ModelLayer, subject: CheckedModel) -> bool:
    if isinstance(want, Material):
        return have.record.key == want.record.key
    written = subject.written.get(have.record.key)
    return written is not None and written.record.get("layers") == plain_ascii(describe_layers(want.layers))
