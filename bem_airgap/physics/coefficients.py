"""The coefficients of Saber's Eq. 3, as data. `schemas/coefficients.schema.json` describes their file."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

Span = tuple[float, float]

# Saber's own cases, which a file's sets cover unless it says otherwise.
LENGTHS: Span = (0.203, 2.438)
MEAN_TEMPERATURES: Span = (-45.6, 32.2)
TEMPERATURE_DIFFERENCES: Span = (5.6, 16.7)
EMITTANCES: Span = (0.0, 0.82)


class Coefficients(NamedTuple):
    """The 19 numbers of Eq. 3 under Saber's names, for R in ft²·h·°F/Btu with T and ΔT in K."""

    a0: float
    alpha1: float
    a1: float
    c1: float
    a: float
    beta: float
    a2: float
    c2: float
    g1: float
    g2: float
    g3: float
    g4: float
    alpha2: float
    a3: float
    c3: float
    b1: float
    b2: float
    b3: float
    b4: float


class CoefficientSet(NamedTuple):
    """The coefficients for one tilt (degrees, 0 is heat flow up), thickness (m) and band of emittance."""

    tilt: float
    thickness: float
    emittance: Span
    coefficients: Coefficients


@dataclass(frozen=True)
class CoefficientSets:
    """The sets of one file, and the range of length (m), mean temperature (°C) and ΔT (K) that they cover."""

    file: str
    source: str
    sets: tuple[CoefficientSet, ...]
    length: Span = LENGTHS
    t_mean: Span = MEAN_TEMPERATURES
    delta_t: Span = TEMPERATURE_DIFFERENCES


def from_document(document: Mapping[str, Any], file: str) -> CoefficientSets:
    """Build the sets from a document that meets the schema and has all its values in SI numbers."""
    sets = tuple(
        CoefficientSet(
            float(entry["tilt"]),
            float(entry["thickness"]),
            _span(entry.get("emittance", EMITTANCES)),
            Coefficients(**{name: float(value) for name, value in entry["coefficients"].items()}),
        )
        for entry in document["sets"]
    )
    spans = {name: _span(span) for name, span in document.get("range", {}).items()}
    return CoefficientSets(file, document["source"], sets, **spans)


def _span(ends: Span) -> Span:
    return float(ends[0]), float(ends[1])
