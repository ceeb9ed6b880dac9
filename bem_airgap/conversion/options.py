"""A conversion's choices besides the spec: from a user's words, or from a model's record."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from bem_airgap.errors import InputError, Location, suggest
from bem_airgap.files import FilePath

if TYPE_CHECKING:
    from bem_airgap.spec.catalogue import AddedAssembly
    from bem_airgap.weather.climate import Climate

SEASONS = ("heating", "cooling", "annual")
AUTO, SWITCHING, CONDUCTIVITY, SOURCE = BACKENDS = ("auto", "switching", "condfd", "source")
FIRST_AUTO = "auto of 0.1.0"  # which had no heat sources; `check` repeats it for the models of that release
_FINGERPRINT_LENGTH = 12
_BETWEEN_ADDED = " | "


class ConversionOptions(NamedTuple):
    """Static values are for a `season` of the `climate`. `dynamic` is one of `BACKENDS`, or None."""

    method: str | None = None
    climate: "Climate | None" = None
    season: str = "annual"
    dynamic: str | None = None
    gap: float | None = None
    added: "tuple[AddedAssembly, ...]" = ()

    @property
    def recorded(self) -> dict[str, str]:
        """What the converted model keeps of them, so that `check` can repeat the conversion."""
        gap = f"{self.gap * 1000:.12g} mm" if self.gap else None
        chosen = {"method": self.method, "dynamic": self.dynamic, "gap": gap}
        chosen["add"] = _BETWEEN_ADDED.join(each.request for each in self.added)
        if self.climate:
            fingerprint = self.climate.sha256[:_FINGERPRINT_LENGTH]
            chosen |= {"weather": self.climate.source, "weather_sha256": fingerprint, "season": self.season}
        return {key: value for key, value in chosen.items() if value}


def make_options(
    method: str | None = None,
    weather: "FilePath | Climate | None" = None,
    season: str | None = None,
    dynamic: bool | str | None = False,
    backend: str | None = None,
    gap: float | str | None = None,
    add: str | Sequence[str] | None = None,
) -> ConversionOptions:
    """`weather` is an EPW file or a town, and `dynamic` is True or the name of a back end."""
    if backend and not dynamic:
        raise InputError(fix="{--backend} says how {--dynamic} works. Add {--dynamic}.")
    backend = (
        _one_of(backend or (AUTO if dynamic is True else dynamic), BACKENDS, "back end") if dynamic else None
    )
    choices = None if gap is None else gap_thickness(gap, fix="Check {--gap}."), _added(add)
    if weather is None:
        if season is not None:
            raise InputError("a season needs a year of weather.", fix="Name an EPW file with {--weather}.")
        return ConversionOptions(method, None, "annual", backend, *choices)
    from bem_airgap.weather.climate import load_climate

    season, climate = _one_of(season or "annual", SEASONS, "season"), load_climate(weather)
    if climate.hourly_temperatures is None:
        message = "monthly means hide the hours in which heat flows the other way. Name an EPW file."
        raise InputError(message, Location(climate.file))
    return ConversionOptions(method, climate, season, backend, *choices)


def gap_thickness(gap: float | str, fix: str = "") -> float:
    """In m, from a number in m or a text with a unit."""
    from bem_airgap.datafile import Entry
    from bem_airgap.spec.quantities import AIRSPACE_THICKNESS

    try:
        return AIRSPACE_THICKNESS(Entry(gap, ("the gap",), ""))
    except InputError as error:
        raise InputError(error.cause, fix=fix or error.fix) from None


def _added(add: str | Sequence[str] | None) -> "tuple[AddedAssembly, ...]":
    if not add:
        return ()
    from bem_airgap.spec.catalogue import read_request

    added = tuple(map(read_request, add if isinstance(add, list | tuple) else [add]))
    names = [each.name for each in added]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f"{twice} is named twice.", fix="Give it to {--add} once.")
    return added


def added_names(recorded: Mapping[str, str]) -> set[str]:
    """The ready assemblies among recorded options, without their figures."""
    return {each.partition(":")[0] for each in recorded.get("add", "").split(_BETWEEN_ADDED) if each}


def recorded_options(recorded: Mapping[str, str], model: Path | None = None) -> ConversionOptions:
    """The options that a model was converted with, from `Provenance.options`.

    The weather file is looked for where it was, beside `model`, and among those that come with EnergyPlus.

    Raises:
        InputError: that file cannot be found, or is no longer the same.
    """
    method, season, dynamic = map(recorded.get, ("method", "season", "dynamic"))
    gap, add = recorded.get("gap"), recorded["add"].split(_BETWEEN_ADDED) if "add" in recorded else None
    if "weather" not in recorded:
        return make_options(method, dynamic=dynamic, gap=gap, add=add)
    from bem_airgap.weather.climate import read_weather
    from bem_airgap.weather.towns import find_weather

    source = Path(recorded["weather"])
    places = [source, *([model.parent / source, model.parent / source.name] if model else [])]
    with suppress(InputError):
        places.append(find_weather(source.name))
    places = [path for path in dict.fromkeys(places) if path.is_file()]
    for path in places:
        climate = read_weather(path)
        for digest in _digests_with_any_line_ends(path.read_bytes()):
            if digest[:_FINGERPRINT_LENGTH] == recorded.get("weather_sha256"):
                climate = replace(climate, source=recorded["weather"], sha256=digest)
                return make_options(method, climate, season, dynamic, gap=gap, add=add)
    problem = f"but {places[0]} now holds other weather" if places else "which cannot be found"
    raise InputError(
        f'it was converted for the weather "{recorded["weather"]}", {problem}. Put that file beside the '
        "model, or convert again.",
        Location(str(model)) if model else None,
    )


def _digests_with_any_line_ends(data: bytes) -> list[str]:
    """EnergyPlus's own weather files have other line ends on Windows, and Git may change them too."""
    import hashlib

    unix = data.replace(b"\r\n", b"\n")
    return [hashlib.sha256(each).hexdigest() for each in (data, unix, unix.replace(b"\n", b"\r\n"))]


def _one_of(word: object, choices: Sequence[str], what: str) -> str:
    text = str(word).lower()
    if text not in choices:
        raise InputError(f'"{word}" is no {what}.{suggest(text, choices)}')
    return text
