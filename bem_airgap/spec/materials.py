"""The material library. Every value names its source."""

from typing import NamedTuple

from bem_airgap.errors import InputError, suggest

_ASHRAE = "ASHRAE Handbook of Fundamentals 2005, as in EnergyPlus's data sets"
_EN_12524 = "EN 12524, as in the ht library"
_ISAIA = "Isaia et al. (2015), Table 1"
_ASSUMED = "our assumption"


class LibraryMaterial(NamedTuple):
    """W/(m·K), kg/m³, J/(kg·K) and μ. `source` is for the first three; every μ is our assumption."""

    conductivity: float
    density: float
    specific_heat: float
    vapour_factor: float
    source: str


LIBRARY = {
    "eps": LibraryMaterial(0.036, 20, 1210, 60, _ASHRAE),
    "xps": LibraryMaterial(0.035, 29, 1210, 150, f"conductivity: {_ISAIA}; the rest: {_ASHRAE}"),
    "pir": LibraryMaterial(0.0245, 24, 1590, 60, _ASHRAE),
    "mineral_wool": LibraryMaterial(0.036, 64, 960, 1, _ASHRAE),
    "cellulose": LibraryMaterial(0.04, 55, 1880, 2, "EnergyPlus's data set MoistureMaterials"),
    "aerogel": LibraryMaterial(0.015, 150, 1000, 5, f"conductivity: {_ISAIA}; the rest: {_ASSUMED}"),
    "mdf": LibraryMaterial(
        0.103,
        740,
        1700,
        20,
        f"conductivity: {_ISAIA}; density: Juanicó and González (2017); specific heat: {_EN_12524}",
    ),
    "rubber": LibraryMaterial(0.205, 930, 1100, 10_000, f"conductivity: {_ISAIA}; the rest: {_EN_12524}"),
    "timber": LibraryMaterial(0.13, 500, 1600, 50, _EN_12524),
    "osb": LibraryMaterial(0.13, 650, 1700, 50, _EN_12524),
    "plywood": LibraryMaterial(0.12, 544, 1210, 200, _ASHRAE),
    "gypsum_board": LibraryMaterial(0.16, 800, 1090, 10, _ASHRAE),
    "plaster": LibraryMaterial(0.97, 1600, 900, 10, _ASHRAE),
    "brick": LibraryMaterial(0.89, 1920, 790, 16, _ASHRAE),
    "concrete": LibraryMaterial(1.95, 2240, 900, 100, _ASHRAE),
    "steel": LibraryMaterial(50, 7800, 450, 1e8, _EN_12524),
    "aluminium": LibraryMaterial(
        200, 2800, 880, 1e8, f"conductivity: {_ASSUMED}, for nearly pure foil; the rest: {_EN_12524}"
    ),
    "polyethylene": LibraryMaterial(0.33, 920, 2200, 100_000, _EN_12524),
    "polyester": LibraryMaterial(0.19, 1400, 1200, 10_000, _EN_12524),
}
_OTHER_NAMES = {
    "aluminum": "aluminium",
    "gypsum": "gypsum_board",
    "plasterboard": "gypsum_board",
    "wood": "timber",
    "pe": "polyethylene",
    "pet": "polyester",
}


def material_name(text: str) -> str:
    """The key in `LIBRARY` that a text names, however it is spaced or hyphenated."""
    key = "_".join(text.lower().replace("-", " ").split())
    key = _OTHER_NAMES.get(key, key)
    if key not in LIBRARY:
        raise InputError(
            f'"{text}" is not in the material library.{suggest(key, LIBRARY)} Or give its conductivity.'
        )
    return key
