"""Opening a run: where its results are, where they came from, and whether they are enough."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from bem_airgap.conversion.write.provenance import joint_share, read_provenance
from bem_airgap.energy.engine import run_folder
from bem_airgap.energy.engine.expansion import EXPANDED
from bem_airgap.energy.engine.messages import read_messages, severe_lines, warnings_to_show
from bem_airgap.energy.engine.requests import requests_file
from bem_airgap.energy.engine.sql import Results
from bem_airgap.energy.simulated import variables
from bem_airgap.energy.simulated.air_paths import Equipment
from bem_airgap.energy.simulated.loads import IDEAL_LOADS
from bem_airgap.errors import InputError, Location
from bem_airgap.model.elements import Elements
from bem_airgap.model.envelope import Envelope, read_envelope
from bem_airgap.model.idf.document import Document
from bem_airgap.model.idf.reading import read_model
from bem_airgap.notes import Note, assumption, clause, warning

_TAIL_BYTES = 2000
_SPOILING = {
    "representative-surfaces": r"\n Representative Surface Assignment,",
    "heat-balance-by-space": r"\n Zone Air Solution Algorithm, \w+, \w+, Yes",
}
_NOT_FOLLOWED = ("SwimmingPool:Indoor", "WindowProperty:AirflowControl", "ZoneHVAC:VentilatedSlab")


@dataclass(frozen=True)
class RunSource:
    database: Path
    model: str
    weather: str
    versions: dict[str, str] = field(default_factory=dict)
    notes: Sequence[Note] = ()
    joint_shares: dict[str, float] = field(default_factory=dict)  # by construction name in upper case
    is_ours: bool = False
    plenum_zones: dict[str, str] = field(default_factory=dict)  # by the name of the plenum object
    curtained: frozenset[str] = frozenset()  # the surfaces with movable insulation inside
    spoiling_options: tuple[Note, ...] = ()  # and objects, with which the outputs do not add up
    splitters: dict[str, list[str]] = field(default_factory=dict)  # as `AirPaths` takes them
    sensible_shares: dict[str, float] = field(default_factory=dict)  # of radiant heaters' input, by name


def open_run(path: Path) -> RunSource:
    """`path` is a run's folder or its SQLite file."""
    database = _find_database(path)
    messages = read_messages(database.with_suffix(".err"))
    if any(message.level == "Fatal" for message in messages) or _was_cut_off(database.with_suffix(".err")):
        causes = "".join(f"\n  {line}" for line in severe_lines(messages))
        raise InputError(
            f"this run did not finish, so it has no balance. Simulate again.{causes}", Location(str(path))
        )
    manifest = run_folder.read_manifest(database.parent) if database.name == run_folder.RESULTS else None
    envelope = stored_envelope(path)
    shares = _joint_shares(envelope) if envelope else {}
    systems = _with_systems(database, envelope)
    warnings, plenums = (*warnings_to_show(messages), *_defrost_warnings(systems)), _plenum_zones(systems)
    covers = envelope.document.objects("SurfaceControl:MovableInsulation") if envelope else ()
    curtained = frozenset(
        each.get("surface_name").upper() for each in covers if each.name.lower() == "inside"
    )
    echo = database.with_suffix(".eio")
    echoed = echo.read_text("utf-8", "replace") if echo.is_file() else ""
    spoiling = tuple(clause(code) for code, line in _SPOILING.items() if re.search(line, echoed))
    if kinds := [kind for kind in _NOT_FOLLOWED if systems and kind.lower() in systems.kinds]:
        spoiling += (clause("heat-not-followed", kinds=kinds),)
    of_model = plenums, curtained, spoiling, _splitters(systems), _sensible_shares(systems)
    if manifest is None:
        name = database.resolve().parent.name if database.name == run_folder.RESULTS else database.name
        foreign = (assumption("foreign-run"), *warnings)
        return RunSource(database, name, _site(echoed), {}, foreign, shares, False, *of_model)
    versions = {
        "Simulated with bem-airgap": manifest.bem_airgap,
        "Model SHA-256": manifest.model_sha256,
        "Weather SHA-256": manifest.weather_sha256,
        **{f"SHA-256 of {name}": sha256 for name, sha256 in (manifest.named_files or {}).items()},
    }
    notes = (*manifest.recorded_notes, *warnings)
    return RunSource(database, manifest.model, manifest.weather, versions, notes, shares, True, *of_model)


def stored_envelope(path: Path) -> Envelope | None:
    """That of the model which was run, where the run's folder has it."""
    database = _find_database(path)
    copies = (database.with_name(name) for name in ("in.idf", "in.epJSON"))
    model = next((copy for copy in copies if copy.is_file()), None)
    if model is None or database.name != run_folder.RESULTS:
        return None
    try:
        return read_envelope(read_model(model))
    except InputError:
        return None  # beside somebody's own run it may be any file, and the balance does not need it


def check_variables(results: Results, equipment: Mapping[str, Equipment], source: RunSource) -> list[Note]:
    """Name each variable that the file lacks, or has for only some zones or surfaces.

    Where the user can add it, that is an error. Where we asked for it in vain, it is a warning.
    """
    surfaces = results.surfaces
    glazed = surfaces["ClassName"].str.contains("Window|Glass|Tubular")
    outer_windows = surfaces["SurfaceName"][
        (surfaces["ClassName"] == "Window") & (surfaces["ExtBoundCond"] == 0)
    ]
    ideal = [name for name, each in equipment.items() if each.kind == IDEAL_LOADS]
    radiant = [name for name, each in equipment.items() if "TEMPERATURERADIANT" in each.kind]
    needed: dict[str, Sequence[str]] = {
        variables.OUTDOOR_TEMPERATURE: ["Environment"],
        **dict.fromkeys(variables.FOR_EVERY_ZONE, tuple(results.zones["ZoneName"])),
        **dict.fromkeys((*variables.IDEAL_SUPPLY, *variables.IDEAL_ZONE), ideal),
        variables.RADIANT.heating: radiant,
        variables.CONDUCTION: list(surfaces["SurfaceName"][~glazed]),
        **dict.fromkeys((variables.WINDOW_NET, variables.WINDOW_SOLAR), tuple(outer_windows)),
    }
    lines = []
    for variable, keys in needed.items():
        present = results.keys(variable)
        if absent := [key for key in keys if key not in present]:
            lines.append(f"  {variable}" + (f" (for {absent[0]})" if present else ""))
    if lines and not (source.is_ours and all(map(results.has, variables.FOR_EVERY_ZONE))):
        raise InputError(
            "lacks these output variables, monthly or finer:\n" + "\n".join(lines) + "\nRun the model with "
            f"`bem-airgap simulate`, or paste {requests_file()} into it.",
            Location(str(source.database)),
        )
    return [warning("variable-not-reported", variable=line.strip()) for line in lines]


def _find_database(path: Path) -> Path:
    where = Location(str(path))
    if path.is_file():
        with path.open("rb") as file:
            if file.read(6) == b"SQLite":
                return path
        raise InputError("this is no SQLite file. Name the folder of a run, which `simulate` makes.", where)
    if not path.is_dir():
        raise InputError("there is no such folder. Name the folder of a run, which `simulate` makes.", where)
    if (path / run_folder.RESULTS).is_file():
        return path / run_folder.RESULTS
    found = sorted(path.glob("*.sql")) or sorted(path.glob(f"*/{run_folder.RESULTS}"))
    if len(found) == 1:
        return found[0]
    if found:
        runs = (each.parent if each.name == run_folder.RESULTS else each for each in found[:6])
        raise InputError(f"holds several runs. Name one: {', '.join(map(str, runs))}.", where)
    if causes := severe_lines(read_messages(path / run_folder.ERRORS)):
        raise InputError("\n  ".join(["this run failed, so it has no balance.", *causes]), where)
    raise InputError(
        f"holds no SQLite output ({run_folder.RESULTS}). Run the model with `bem-airgap simulate`, or paste "
        f"{requests_file()} into it.",
        where,
    )


def _was_cut_off(error_file: Path) -> bool:
    """The database does not tell: its own flags say "FALSE" even after a good run."""
    if not error_file.is_file():
        return False
    with error_file.open("rb") as file:
        file.seek(max(error_file.stat().st_size - _TAIL_BYTES, 0))
        return b"Completed Successfully" not in file.read()


def _site(echoed: str) -> str:
    """The place whose weather was used, from the .eio file."""
    match = re.search(r"(?m)^ *Site:Location,([^,]+)", echoed)
    return match[1].strip() if match else "not on record"


def _with_systems(database: Path, envelope: Envelope | None) -> Document | None:
    """The model that was run, with its templates expanded."""
    if (expanded := database.with_name(EXPANDED)).is_file():
        return read_model(expanded)
    return envelope.document if envelope else None


def _defrost_warnings(document: Document | None) -> list[Note]:
    exchangers = document.objects("HeatExchanger:AirToAir:SensibleAndLatent") if document else ()
    controls = {each.get("frost_control_type").lower() for each in exchangers}
    return [warning("defrost-recirculates")] if "exhaustairrecirculation" in controls else []


def _plenum_zones(document: Document | None) -> dict[str, str]:
    plenums = document.objects("AirLoopHVAC:ReturnPlenum", "AirLoopHVAC:SupplyPlenum") if document else ()
    return {each.key: each.get("zone_name").upper() for each in plenums}


def _splitters(document: Document | None) -> dict[str, list[str]]:
    splitters = document.objects("AirLoopHVAC:Splitter") if document else ()
    return {each.get("inlet_node_name").upper(): list(map(str.upper, each.extension)) for each in splitters}


def _sensible_shares(document: Document | None) -> dict[str, float]:
    heaters = document.objects("ZoneHVAC:HighTemperatureRadiant") if document else ()
    unfelt = "fraction_of_input_that_is_lost", "fraction_of_input_converted_to_latent_energy"
    return {each.key: 1 - sum(each.number(name, 0) for name in unfelt) for each in heaters}


def _joint_shares(envelope: Envelope) -> dict[str, float]:
    written, elements = read_provenance(envelope), Elements(envelope)
    layered = (
        (surface.construction, elements[surface]) for surface in envelope.by_name().surfaces if written
    )
    shares = {
        each.record.key: joint_share(each, written, element.u_value(each.resistance))
        for each, element in layered
        if each
    }
    return {name: share for name, share in shares.items() if share}
