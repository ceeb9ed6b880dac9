"""The `moisture` of a spec: what the condensation check needs beyond the layers."""

from typing import NamedTuple

from bem_airgap.datafile import Entry
from bem_airgap.errors import Location
from bem_airgap.physics.air import Humidity
from bem_airgap.spec import quantities
from bem_airgap.spec.patterns import Pattern, read_patterns


class VapourValue(NamedTuple):
    """For a model's own materials. One of μ and sd (m) is given."""

    names: tuple[Pattern, ...]
    vapour_factor: float | None
    sd: float | None


class Moisture(NamedTuple):
    humidity: Humidity = Humidity()
    materials: tuple[VapourValue, ...] = ()
    where: Location | None = None  # None where the spec says nothing of moisture


def read_moisture(entry: Entry) -> Moisture:
    if "inside_humidity" in entry and "humidity_class" in entry:
        raise entry["humidity_class"].error(
            '"inside_humidity" and "humidity_class" both set the indoor humidity. Keep one.'
        )
    humidity = Humidity(
        quantities.HUMIDITY.optional(entry, "inside_humidity"),
        int(entry["humidity_class"].value) if "humidity_class" in entry else None,
        quantities.HUMIDITY.optional(entry, "outside_humidity"),
    )
    materials = tuple(map(_vapour_value, entry["materials"])) if "materials" in entry else ()
    return Moisture(humidity, materials, entry.where)


def _vapour_value(entry: Entry) -> VapourValue:
    if ("vapour_factor" in entry) == ("sd" in entry):
        raise entry.error('a material takes either "vapour_factor" or "sd". Give one of the two.')
    return VapourValue(
        read_patterns(entry, "name"),
        quantities.VAPOUR_FACTOR.optional(entry, "vapour_factor"),
        quantities.SD.optional(entry, "sd"),
    )
