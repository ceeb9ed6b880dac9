"""What a rule receives: one model, with its spec and the plan that the spec gives it."""

from dataclasses import dataclass
from functools import cached_property

from bem_airgap.conversion.changes import Plan
from bem_airgap.conversion.provenance import Provenance, read_provenance
from bem_airgap.model.envelope import Envelope
from bem_airgap.spec.loading import Spec


@dataclass
class Subject:
    """A model under check.

    Attributes:
        envelope: the model as its file has it, converted or not. It may have faults.
        spec: `Spec()` if it has none.
        plan: what `convert` makes of the model; each change holds its real layers, solved. None if the
            model is neither converted nor meant to be, or cannot be. A converted model's plan is made on a
            copy with the conversion undone, whose line numbers differ: point at an assembly's `where`, or
            at a record of `envelope`.
    """

    envelope: Envelope
    spec: Spec
    plan: Plan | None = None

    @cached_property
    def written(self) -> dict[str, Provenance]:
        """The materials that `convert` wrote into the model, by name in upper case."""
        return read_provenance(self.envelope)
